"""Times whole processes side by side and prints the results as Markdown."""

from __future__ import annotations

import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path | int]

# A command that takes longer is run once, as noise matters little to it.
LONG_SECONDS = 10


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float  # peak resident memory, mapped files included


def words(command: Command) -> list[str]:
    return [str(word) for word in command]


def output_of(command: Command) -> str:
    return subprocess.run(words(command), check=True, stdout=subprocess.PIPE, text=True).stdout


def run_once(command: Command, output: Path | str = os.devnull) -> Cost:
    # A child starts out with its parent's peak memory, so GNU time, which is small, is the parent.
    with open(output, "wb") as sink, tempfile.NamedTemporaryFile("r") as peak:
        began = time.perf_counter()
        done = subprocess.run(
            ["time", "-f", "%M", "-o", peak.name, *words(command)],
            stdout=sink,
            stderr=subprocess.PIPE,
            check=False,
        )
        seconds = time.perf_counter() - began
        if done.returncode != 0:
            raise SystemExit(f"{' '.join(words(command))} failed:\n{done.stderr.decode(errors='replace')}")
        return Cost(seconds, int(peak.read()) / 1000)


def side_by_side(*commands: Command, rounds: int = 5) -> list[Cost]:
    """The median time and peak memory of each command. They take turns, so drift hits all alike."""
    runs: list[list[Cost]] = [[] for _ in commands]
    for _ in range(rounds):
        for command, costs in zip(commands, runs, strict=True):
            if not costs or costs[0].seconds < LONG_SECONDS:
                costs.append(run_once(command))
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs)) for costs in runs
    ]


def duration(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms" if seconds < 1 else f"{seconds:.3g} s"


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
