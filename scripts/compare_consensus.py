#!/usr/bin/env python3
"""Checks `edscan match` and `edscan primers` against every haplotype that `bcftools consensus` writes.

It draws primer pairs that lie over variants, searches each haplotype for them with plain code, and exits
with 1 if a count differs. The VCF must be indexed, phased and diploid.
"""

from __future__ import annotations

import argparse
import bisect
import csv
import functools
import random
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

MAX_ERRORS = 2
THREE_PRIME = 3
PRIMER_LENGTH = 22
VERDICTS = ("exact", "tolerated", "lost")
MISMATCH, GAP = 100, 101


class Primer(NamedTuple):
    name: str
    start: int
    end: int
    strand: str
    sequence: str


class Hit(NamedTuple):
    start: int
    end: int
    sequence: str


def run(*command: str | Path | int) -> str:
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return done.stdout


def bases_in(fasta: str) -> str:
    return "".join(fasta.splitlines()[1:]).upper()


def reverse_complement(bases: str) -> str:
    return bases.translate(str.maketrans("ACGT", "TGCA"))[::-1]


class Haplotype:
    """A consensus sequence, with the chain that ties it to the reference."""

    def __init__(self, bases: str, chain: str, origin: int) -> None:
        self.bases = bases
        # Aligned stretches and the gaps between them: start here, start and end there, whether aligned.
        self.blocks: list[tuple[int, int, int, bool]] = []
        here, there = 0, origin
        for line in chain.strip().splitlines()[1:]:
            size, gap_there, gap_here = [*map(int, line.split()), 0, 0][:3]
            self.blocks.append((here, there, there + size, True))
            here, there = here + size, there + size
            self.blocks.append((here, there, there + gap_there, False))
            here, there = here + gap_here, there + gap_there

    def stands_for(self, index: int) -> tuple[int, int]:
        here, start, end, aligned = self.blocks[bisect.bisect_right(self.blocks, index, key=lambda b: b[0]) - 1]
        return (start + index - here, start + index - here + 1) if aligned else (start, end)

    def bases_for(self, start: int, end: int) -> tuple[int, int]:
        everywhere = range(len(self.bases))
        return (
            bisect.bisect_right(everywhere, start, key=lambda i: self.stands_for(i)[1]),
            bisect.bisect_left(everywhere, end, key=lambda i: self.stands_for(i)[0]),
        )

    def has(self, hit: Hit) -> bool:
        first, last = self.bases_for(hit.start, hit.end)
        size = len(hit.sequence)
        at = self.bases.find(hit.sequence, max(min(first, last) - 2 * size, 0), max(first, last) + 2 * size)
        while at >= 0 and (self.stands_for(at)[0], self.stands_for(at + size - 1)[1]) != (hit.start, hit.end):
            at = self.bases.find(hit.sequence, at + 1, max(first, last) + 2 * size)
        return at >= 0

    def verdict(self, primer: Primer) -> int:
        first, last = self.bases_for(primer.start, primer.end)
        if first >= last:
            return VERDICTS.index("lost")
        flank = PRIMER_LENGTH + MAX_ERRORS
        window = self.bases[first - flank : last + flank]
        return judge(primer.sequence, window if primer.strand == "+" else reverse_complement(window), flank)


@functools.cache
def judge(primer: str, window: str, flank: int) -> int:
    """By the best alignment of those that have a base in the window's middle."""
    rows = [[max(0, column + 1 - (len(window) - flank)) * GAP for column in range(len(window) + 1)]]
    for letter in primer:
        above, row = rows[-1], [rows[-1][0] + GAP]
        for column, base in enumerate(window):
            row.append(min(above[column] + MISMATCH * (letter != base), above[column + 1] + GAP, row[-1] + GAP))
        rows.append(row)
    ends = range(flank + 1, len(window) + 1)
    best = min(rows[-1][end] for end in ends)
    intact = any(
        window[:end].endswith(primer[-THREE_PRIME:]) and rows[-1 - THREE_PRIME][end - THREE_PRIME] == best
        for end in ends
    )
    return VERDICTS.index("lost" if not intact or best // MISMATCH > MAX_ERRORS else "tolerated" if best else "exact")


class Cohort:
    def __init__(self, reference: Path, vcf: Path, region: str, folder: Path) -> None:
        self.contig, _, span = region.rpartition(":")
        self.origin = int(span.partition("-")[0]) - 1
        self.folder = folder
        self.fasta = folder / "region.fa"
        self.fasta.write_text(run("samtools", "faidx", reference, region))
        self.reference = bases_in(self.fasta.read_text())
        self.calls = folder / "calls.bcf"
        run("bcftools", "view", "-r", region, "-Ob", "-o", self.calls, vcf)
        run("bcftools", "index", self.calls)
        self.samples = run("bcftools", "query", "-l", self.calls).split()

    def haplotypes(self) -> Iterator[Haplotype]:
        chain = self.folder / "chain"
        for sample in self.samples:
            for copy in (1, 2):
                fasta = run(
                    "bcftools", "consensus", "-f", self.fasta, "-s", sample, "-H", copy, "-c", chain, self.calls
                )
                yield Haplotype(bases_in(fasta), chain.read_text(), self.origin)

    def draw_pairs(self, count: int, rng: random.Random) -> list[Primer]:
        """Each primer lies over a variant, a third of them over an indel; a third have that variant's ALT."""
        lines = run("bcftools", "query", "-f", r"%POS0 %REF %ALT{0}\n", self.calls).splitlines()
        records = [(int(start) - self.origin, ref, alt) for start, ref, alt in map(str.split, lines)]
        records = [each for each in records if 100 < each[0] < len(self.reference) - 200 and "<" not in each[2]]
        indels = [record for record in records if len(record[1]) != len(record[2])]
        primers: list[Primer] = []
        while len(primers) < 2 * count:
            one = rng.choice(indels if indels and rng.random() < 2 / 3 else records)
            near = [record for record in records if 80 < abs(record[0] - one[0]) < 600]
            if not near:
                continue
            name = f"pair{len(primers) // 2}"
            for (at, ref, alt), side in zip(sorted([one, rng.choice(near)]), "FR", strict=True):
                start = at - rng.randrange(PRIMER_LENGTH)
                after = at + len(ref)
                spelled = self.reference[start:at] + rng.choice([ref, ref, alt]) + self.reference[after : after + 50]
                bases = spelled[:PRIMER_LENGTH]
                start += self.origin
                strand, sequence = ("+", bases) if side == "F" else ("-", reverse_complement(bases))
                primers.append(Primer(f"{name}_{side}", start, start + PRIMER_LENGTH, strand, sequence))
        return primers


def reported_counts(table: Path) -> list[tuple[int, ...]]:
    with table.open() as lines:
        return [tuple(int(row[verdict]) for verdict in VERDICTS) for row in csv.DictReader(lines, delimiter="\t")]


def compare(args: argparse.Namespace, folder: Path) -> int:
    cohort = Cohort(args.reference, args.vcf, args.region, folder)
    primers = cohort.draw_pairs(args.pairs, random.Random(args.seed))
    store, bed, patterns = folder / "text.edx", folder / "primers.bed", folder / "primers.fa"
    bed.write_text(
        "".join(f"{cohort.contig}\t{p.start}\t{p.end}\t{p.name}\t1\t{p.strand}\t{p.sequence}\n" for p in primers)
    )
    patterns.write_text("".join(f">{p.name}\n{p.sequence}\n" for p in primers))
    run(args.edscan, "build", "-r", args.reference, "-v", cohort.calls, "--region", args.region, "-o", store)
    run(args.edscan, "primers", store, bed, "-o", folder / "out")
    found = run(args.edscan, "match", store, patterns, "-k", MAX_ERRORS, "--max-hits", 5).splitlines()
    hits = {Hit(int(f[1]), int(f[2]), f[7]): f for f in (line.split("\t") for line in found)}

    carriers: Counter[Hit] = Counter()
    expected = [[0, 0, 0] for _ in range(len(primers) + args.pairs)]
    for haplotype in cohort.haplotypes():
        carriers.update(hit for hit in hits if haplotype.has(hit))
        verdicts = [haplotype.verdict(primer) for primer in primers]
        verdicts += [max(pair) for pair in zip(verdicts[::2], verdicts[1::2], strict=True)]
        for counts, verdict in zip(expected, verdicts, strict=True):
            counts[verdict] += 1

    names = [primer.name for primer in primers] + [f"pair{i}" for i in range(args.pairs)]
    reported = reported_counts(folder / "out.primers.tsv") + reported_counts(folder / "out.amplicons.tsv")
    differences = [
        f"{' '.join(line)}: consensus has {carriers[hit]}"
        for hit, line in hits.items()
        if int(line[9]) != carriers[hit]
    ]
    differences += [
        f"{name}: {ours}, but consensus has {tuple(theirs)}"
        for name, ours, theirs in zip(names, reported, expected, strict=True)
        if ours != tuple(theirs)
    ]
    print(
        *differences,
        f"{2 * len(cohort.samples)} haplotypes; {len(hits)} hits, {sum(f[8] != '.' for f in hits.values())} through "
        f"variants; {len(primers)} primers, {sum(counts[2] > 0 for counts in expected[: len(primers)])} with loss; "
        f"{args.pairs} amplicons; {len(differences)} differences",
        sep="\n",
    )
    return 1 if differences else 0


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reference", type=Path)
    parser.add_argument("vcf", type=Path)
    parser.add_argument("region", help="CONTIG:FROM-TO")
    parser.add_argument("--edscan", default="edscan")
    parser.add_argument("--pairs", type=int, default=500)
    parser.add_argument("--seed", type=int, default=1)
    with tempfile.TemporaryDirectory() as folder:
        return compare(parser.parse_args(), Path(folder))


if __name__ == "__main__":
    sys.exit(main())
