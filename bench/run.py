#!/usr/bin/env python3
"""Prepares the inputs, times edscan beside its peers and prints the tables of docs/benchmarks.md."""

from __future__ import annotations

import argparse
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import against_mappers
import against_sassy
import agreement
import genome
import plot
import scaling
from inputs import Inputs
from measure import duration, print_table, words
from setting import Setting

BENCH = Path(__file__).resolve().parent


def run_build(setting: Setting) -> None:
    flags = words(["--edscan", setting.edscan, "--data", setting.inputs.folder])
    subprocess.run([sys.executable, BENCH / "build.py", *flags], check=True)


PARTS: dict[str, Callable[[Setting], None]] = {
    "agreement": agreement.run,
    "primers": against_sassy.run,
    "reads": against_mappers.run,
    "build": run_build,
    "scaling": scaling.run,
    "genome": genome.run,
    "past-32-bits": genome.run_past_32_bits,
}


def report_races(setting: Setting, picture: Path) -> None:
    print_table(
        ["work", "edscan", "its memory", "peer", "peer's time", "speed-up", "target"],
        (
            [
                race.work,
                duration(race.ours.seconds),
                f"{race.ours.megabytes:.0f} MB",
                race.peer,
                duration(race.theirs.seconds),
                f"{race.speedup:.3g}",
                race.target or "",
            ]
            for race in setting.races
        ),
    )
    plot.draw(setting.races, picture)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; all by default")
    parser.add_argument("--edscan", type=Path, default=BENCH.parent / "build/release/edscan")
    parser.add_argument("--data", type=Path, default=BENCH.parent / "build/bench", help="where inputs are kept")
    parser.add_argument("--plot", type=Path, help="where to draw the speed-ups (default: in --data)")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    inputs = Inputs(arguments.data)
    with tempfile.TemporaryDirectory(dir=inputs.folder) as scratch:
        setting = Setting(arguments.edscan.resolve(), inputs, Path(scratch))
        for part in arguments.parts or PARTS:
            print(f"\n## {part}", flush=True)
            PARTS[part](setting)
        if setting.races:
            report_races(setting, arguments.plot or inputs.folder / "speed.svg")


if __name__ == "__main__":
    main()
