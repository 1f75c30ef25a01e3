#!/usr/bin/env python3
"""Times `edscan primers` against `edscan match` on the same primers at the same k."""

from __future__ import annotations

import argparse
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path

import simulate
from inputs import Inputs
from measure import duration, output_of, print_table, side_by_side

PAIRS = 500
PRIMER_LENGTH = 22
GENOTYPED = slice(1_000_000, 4_000_000)


def pairs(reference: str, seed: int) -> Iterator[str]:
    """FASTA records for products of 150 to 600 bases, drawn evenly, repeats and all."""
    rng = random.Random(seed)
    for number in range(PAIRS):
        length = rng.randint(150, 600)
        start = simulate.place_without_n(reference, length, rng)
        product = reference[start : start + length]
        reverse = product[-PRIMER_LENGTH:].translate(str.maketrans("ACGT", "TGCA"))[::-1]
        yield f">pair{number}_F\n{product[:PRIMER_LENGTH]}\n>pair{number}_R\n{reverse}\n"


def rows(edscan: str, inputs: Inputs, scratch: Path) -> Iterator[list[str]]:
    primers = inputs.written(f"pairs-{PAIRS}.fa", lambda: pairs(inputs.chr20_bases[GENOTYPED], seed=5))
    store = scratch / "text.edx"
    for text, variants in (("600 haplotypes", inputs.thousand_genomes), ("dense, no genotypes", inputs.dense)):
        output_of([edscan, "build", "-q", "-r", inputs.chr20, "-v", variants, "-o", store])
        for k in (1, 2):
            shared: list[str | Path | int] = [store, primers, "-k", k, "-t", 1, "-o", scratch / "out"]
            match, judge = side_by_side([edscan, "match", *shared], [edscan, "primers", *shared])
            times = [duration(match.seconds), duration(judge.seconds), f"{judge.seconds / match.seconds:.2f}"]
            yield [text, str(k), *times, f"{judge.megabytes:.0f} MB"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edscan", default="edscan")
    parser.add_argument("--data", type=Path, required=True, help="where the inputs are, or are to be made")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        print_table(
            [f"{PAIRS} pairs on chromosome 20", "k", "`match`", "`primers`", "ratio", "memory of `primers`"],
            rows(args.edscan, Inputs(args.data), Path(scratch)),
        )


if __name__ == "__main__":
    main()
