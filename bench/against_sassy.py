"""Primers: edscan with the variants against Sassy on the bare reference."""

from __future__ import annotations

import re
from collections.abc import Iterator

from measure import Command, side_by_side
from setting import Race, Setting

# Patterns, k, and the speed-up to reach.
CASES = [(1, 1, 3), (10, 1, 5), (200, 1, 10), (10_000, 1, 50), (1, 2, 1), (200, 2, 1), (1, 3, 1), (200, 3, 1)]
MODES = [["-a", "dna"], ["-a", "iupac"], ["-a", "iupac", "--v2"]]
RECORD_LENGTH = 100_000
OVERLAP = 24
# With more patterns than this only --v2 is run, which is then several times the faster.
MOST_FOR_ALL_MODES = 200


def records_without_n(reference: str) -> Iterator[str]:
    """Sassy is fastest on short records, and runs of N would match everything."""
    for run in re.finditer("[ACGT]+", reference):
        for start in range(run.start(), run.end(), RECORD_LENGTH):
            yield f">{start}\n{reference[start : min(run.end(), start + RECORD_LENGTH + OVERLAP)]}\n"


def run(setting: Setting) -> None:
    text = setting.inputs.written("20-without-n.fa", lambda: records_without_n(setting.inputs.chr20_bases))
    for count, k, target in CASES:
        primers = setting.inputs.primers(count)
        modes = MODES if count <= MOST_FOR_ALL_MODES else MODES[-1:]
        peers: list[Command] = [["sassy", "search", "-j", 1, "-k", k, *mode, "-f", primers, text] for mode in modes]
        ours, *theirs = side_by_side(
            setting.command("match", setting.dense, primers, "-k", k), *peers, rounds=15 if count <= 10 else 3
        )
        best, mode = min(zip(theirs, modes, strict=True), key=lambda pair: pair[0].seconds)
        work = f"{count:,} 22-mer{'s' * (count > 1)}, k = {k}"
        setting.races.append(Race(work, ours, f"Sassy `{' '.join(mode)}`", best, target))
