#!/usr/bin/env python3
"""Times the algorithms of `edscan edsm` as n, m, N and the number of strings G grow, and against the baseline.

Prints the tables of docs/paper.md and draws its plot, which needs matplotlib. Takes under two minutes.
"""

from __future__ import annotations

import argparse
import math
import random
import resource
import statistics
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure
from measure import output_of, print_table

BASELINE = "bit-parallel"
EXACT, EDIT, HAMMING = ("-k", "0"), ("-k", "1"), ("-k", "1", "--hamming")
PROBLEMS = {"exact": EXACT, "stabbing": EDIT, "grid": EDIT, "errata": HAMMING, "decision": EDIT, BASELINE: EDIT}
# A shorter run is repeated on several copies of the text, end to end.
ENOUGH_SECONDS = 0.1
MOST_BYTES = 40_000_000


@dataclass(frozen=True)
class Case:
    text: str
    pattern: str


def letters(rng: random.Random, length: int, alphabet: str = "ab") -> str:
    return "".join(rng.choices(alphabet, k=length))


def absent(pattern: str) -> str:
    """Puts in two letters that no text here holds, so that no algorithm can stop early."""
    return pattern[:-4] + "xx" + pattern[-2:]


def hard_case(n: int, m: int, lengths: list[int]) -> Case:
    """Each segment holds a and b, which keep every prefix active, and a piece of the pattern of each length."""
    rng = random.Random(1)
    source = letters(rng, 16_384)

    def piece(length: int) -> str:
        start = rng.randrange(max(1, m - length))
        return source[start : start + length]

    segments = ["{" + ",".join(["a", "b", *map(piece, lengths)]) + "}" for _ in range(min(n, 64))]
    # This first segment makes the prefixes active from the start.
    opening = "{" + ",".join(source[:length] for length in range(m)) + "}" if n < 4 * m else ""
    return Case(opening + "".join(rng.choices(segments, k=n)), absent(source[:m]))


@dataclass(frozen=True)
class Sweep:
    name: str
    fixed: str
    values: list[int]
    case: Callable[[int], Case]


SWEEPS = [
    Sweep("n", "m = 16, 4 strings a segment", [2**e for e in range(14, 19)], lambda n: hard_case(n, 16, [2, 5])),
    Sweep(
        "m", "n = 2,100, 10 strings a segment", [32, 64, 128, 256, 512], lambda m: hard_case(2100, m, [*range(2, 10)])
    ),
    Sweep(
        "N",
        "n = 256, m = 64, G = 4,608",
        [2**e for e in range(17, 26, 2)],
        lambda size: hard_case(256, 64, [size // 4096] * 16),
    ),
    Sweep(
        "G",
        "n = 256, m = 64, N = 2^20",
        [2**e for e in range(10, 19, 2)],
        lambda strings: hard_case(256, 64, [2**20 // strings] * (strings // 256)),
    ),
]


def contests() -> Iterator[tuple[str, Case]]:
    rng = random.Random(2)
    sites = ["{" + ",".join(rng.sample("ACGT", 2)) + "}" for _ in range(16)] + ["{,AC}"]
    genome = "".join(letters(rng, rng.randint(1, 70), "ACGT") + rng.choice(sites) for _ in range(20_000))
    for m in (22, 1000):
        yield f"DNA with a variant every 35 bases, m = {m:,}", Case(genome, absent(letters(rng, m, "ACGT")))
    crowd = "{" + ",".join(letters(rng, rng.randint(1, 4)) for _ in range(100_000)) + "}"
    for m in (1024, 8192):
        activation = ("{" + "a" * (m // 8) + "}") * 8
        yield f"100,000 short strings a segment, m = {m:,}", Case(activation + crowd * 4, absent("a" * m))
    for m in (256, 4096):
        yield f"one letter 4 million times, m = {m:,}", Case("{" + "a" * 4_000_000 + "}", absent("a" * m))


class Stopwatch:
    """Processor time of whole runs, less the time to start."""

    def __init__(self, edscan: str, folder: Path) -> None:
        self.edscan, self.text, self.patterns = edscan, folder / "text.eds", folder / "patterns.txt"
        self.start_up = 0.0
        self.start_up = min(self.run(Case("b", "aaa"), BASELINE, EDIT) for _ in range(9))

    def run(self, case: Case, algorithm: str, problem: tuple[str, ...]) -> float:
        self.text.write_text(case.text)
        self.patterns.write_text(case.pattern)
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        answer = output_of([self.edscan, "edsm", "-q", self.text, self.patterns, "--algorithm", algorithm, *problem])
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        if answer not in ("", f"{case.pattern}\tno\n"):
            raise SystemExit(f"{algorithm} found a pattern that does not occur")
        return max(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime - self.start_up, 1e-4)

    def seconds(self, case: Case, algorithm: str, problem: tuple[str, ...], copy: bool = True) -> float:
        first = self.run(case, algorithm, problem)
        if first > 2 * ENOUGH_SECONDS:
            return first
        copies = max(1, min(round(ENOUGH_SECONDS / first), MOST_BYTES // len(case.text))) if copy else 1
        longer = Case(case.text * copies, case.pattern)
        return min(self.run(longer, algorithm, problem) for _ in range(2)) / copies


Curves = dict[str, list[float]]


def measure_sweep(watch: Stopwatch, sweep: Sweep) -> Curves:
    cases = [sweep.case(value) for value in sweep.values]
    return {
        algorithm: [watch.seconds(case, algorithm, problem, copy=sweep.name != "n") for case in cases]
        for algorithm, problem in PROBLEMS.items()
    }


def exponent(values: list[int], seconds: list[float]) -> str:
    """The slope of the last three points on logarithmic axes."""
    fit = statistics.linear_regression([math.log(v) for v in values[-3:]], [math.log(s) for s in seconds[-3:]])
    return f"{fit.slope:.1f}"


def contest_row(watch: Stopwatch, name: str, case: Case) -> list[str]:
    baseline = {problem: watch.seconds(case, BASELINE, problem) for problem in set(PROBLEMS.values())}
    rivals = [(a, problem) for a, problem in PROBLEMS.items() if a != BASELINE] + [("auto", EXACT), ("auto", EDIT)]
    ratios = [watch.seconds(case, algorithm, problem) / baseline[problem] for algorithm, problem in rivals]
    return [name, f"{baseline[EDIT] * 1000:.1f} ms", *(f"{r:.0f}" if r >= 10 else f"{r:.2g}" for r in ratios)]


def draw(results: list[Curves], path: Path) -> None:
    figure = Figure(figsize=(9, 6.5), layout="constrained")
    for place, (sweep, curves) in enumerate(zip(SWEEPS, results, strict=True), start=1):
        axes = figure.add_subplot(2, 2, place)
        for (algorithm, seconds), marker in zip(curves.items(), "osD^vx", strict=True):
            axes.loglog(sweep.values, seconds, marker=marker, markersize=4, label=algorithm)
        axes.set(xlabel=sweep.name, ylabel="seconds", title=sweep.fixed)
        axes.set_xscale("log", base=2)
        axes.grid(alpha=0.3)
    figure.axes[2].legend(loc="lower right", fontsize="small", frameon=False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "edscan"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edscan", default="edscan", help="a release build")
    parser.add_argument("--plot", type=Path, default=Path(__file__).parents[1] / "docs" / "paper-growth.svg")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        watch = Stopwatch(args.edscan, Path(folder))
        results = [measure_sweep(watch, sweep) for sweep in SWEEPS]
        draw(results, args.plot)
        print_table(
            ["algorithm", *(sweep.name for sweep in SWEEPS)],
            (
                [f"`{a}`", *(exponent(s.values, curves[a]) for s, curves in zip(SWEEPS, results, strict=True))]
                for a in PROBLEMS
            ),
        )
        print_table(
            ["text", "baseline", *(f"`{a}`" for a in PROBLEMS if a != BASELINE), "`auto -k 0`", "`auto -k 1`"],
            (contest_row(watch, name, case) for name, case in contests()),
        )


if __name__ == "__main__":
    main()
