"""The speed-up over each peer, as one picture."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from matplotlib import rcParams
from matplotlib.figure import Figure
from setting import Race


def draw(races: Sequence[Race], path: Path) -> None:
    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "edscan", "font.size": 9})
    figure = Figure(figsize=(8, 0.3 * len(races) + 0.8), layout="constrained")
    axes = figure.subplots()
    rows = range(len(races))
    bars = axes.barh(rows, [race.speedup - 1 for race in races], left=1, color="#2b6f9e", height=0.65)
    axes.bar_label(bars, [f"{race.speedup:.3g}×" for race in races], padding=3)
    axes.set_yticks(rows, [f"{race.work} ({race.peer.split()[0]})".replace("`", "") for race in races])
    axes.invert_yaxis()
    axes.set_xscale("log")
    axes.set_xticks([1, 3, 10, 30, 100], ["1", "3", "10", "30", "100"])
    axes.margins(x=0.1)
    axes.set_xlabel("times as fast as the peer; only edscan searches the variants")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(path, metadata={"Date": None, "Creator": None})
