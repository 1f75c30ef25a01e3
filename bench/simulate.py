"""Seeded genomes, variants, primers and reads."""

from __future__ import annotations

import random
import subprocess
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

BASES = "ACGT"
COMPLEMENT = str.maketrans(BASES, BASES[::-1])
OTHER_BASES = {base: BASES.replace(base, "") for base in BASES}

INDEL_SHARE = 0.05
MULTI_ALLELIC_SHARE = 0.01
LONG_DELETION_SHARE = 500 / 1_800_000
LONGEST_DELETION = 2000
READ_MISMATCH_RATE = 0.002
READ_INDEL_RATE = 0.0001


class Record(NamedTuple):
    start: int  # 0-based
    ref: str
    alts: str  # comma-separated
    frequency: float


def random_bases(count: int, seed: int) -> str:
    codes = np.random.default_rng(seed).integers(0, 4, count, dtype=np.uint8)
    return codes.tobytes().translate(BASES.encode() * 64).decode()


def read_contig(fasta: Path) -> str:
    """The sequence of a FASTA file with one record."""
    return fasta.read_text().partition("\n")[2].replace("\n", "").upper()


def write_contig(out: BinaryIO, name: str, sequence: str) -> None:
    lines = (sequence[i : i + 80] for i in range(0, len(sequence), 80))
    out.write("\n".join([f">{name}", *lines, ""]).encode())


def variants(reference: str, count: int, seed: int) -> Iterator[Record]:
    """SNPs, short indels and a few long deletions. Frequencies make a haplotype differ every kilobase or so."""
    rng = random.Random(seed)
    numbers = np.random.default_rng(seed)
    drawn = np.unique(numbers.integers(1, len(reference) - LONGEST_DELETION - 1, count * 5 // 4))
    usable = drawn[np.isin(np.frombuffer(reference.encode(), np.uint8)[drawn], list(BASES.encode()))]
    starts = np.sort(numbers.choice(usable, count, replace=False))
    long_deletions = set(rng.sample(range(count), round(count * LONG_DELETION_SHARE)))
    for number, start in enumerate(starts.tolist()):
        base, kind, frequency = reference[start], rng.random(), 0.3 * 5000 ** -rng.random()
        if number in long_deletions:
            yield Record(start, reference[start : start + 1 + rng.randint(50, LONGEST_DELETION)], base, frequency)
        elif kind < INDEL_SHARE / 2:
            yield Record(start, reference[start : start + 2 + int(rng.expovariate(0.4))], base, frequency)
        elif kind < INDEL_SHARE:
            yield Record(start, base, base + "".join(rng.choices(BASES, k=1 + int(rng.expovariate(0.4)))), frequency)
        elif kind < INDEL_SHARE + MULTI_ALLELIC_SHARE:
            yield Record(start, base, ",".join(rng.sample(OTHER_BASES[base], 2)), frequency)
        else:
            yield Record(start, base, OTHER_BASES[base][int(rng.random() * 3)], frequency)


def write_vcf(path: Path, lengths: dict[str, int], records: Iterable[tuple[str, Iterable[Record]]]) -> None:
    with path.open("wb") as out, subprocess.Popen(["bgzip"], stdin=subprocess.PIPE, stdout=out, text=True) as bgzip:
        assert bgzip.stdin
        bgzip.stdin.write('##fileformat=VCFv4.2\n##INFO=<ID=AF,Number=A,Type=Float,Description="Frequency">\n')
        bgzip.stdin.writelines(f"##contig=<ID={name},length={length}>\n" for name, length in lengths.items())
        bgzip.stdin.write("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n")
        for name, contig_records in records:
            for start, ref, alts, frequency in contig_records:
                each = f"{frequency:.3g},{frequency:.3g}" if "," in alts else f"{frequency:.3g}"
                bgzip.stdin.write(f"{name}\t{start + 1}\t.\t{ref}\t{alts}\t.\tPASS\tAF={each}\n")
    if bgzip.returncode != 0:
        raise SystemExit(f"bgzip could not write {path}")


@dataclass
class Haplotype:
    sequence: str
    edited: bytes  # 1 at each base that comes from an allele


def haplotype(reference: str, records: Iterable[Record], seed: int) -> Haplotype:
    rng = random.Random(seed)
    pieces, edited, copied = [], [], 0
    for start, ref, alts, frequency in records:
        if rng.random() < frequency and start >= copied:
            alt = rng.choice(alts.split(","))
            pieces += [reference[copied:start], alt]
            edited += [bytes(start - copied + len(alt) - 1), b"\1"]
            copied = start + len(ref)
    return Haplotype("".join(pieces) + reference[copied:], b"".join(edited) + bytes(len(reference) - copied))


def place_without_n(sequence: str, length: int, rng: random.Random) -> int:
    while True:
        start = rng.randrange(len(sequence) - length)
        if sequence.find("N", start, start + length) < 0:
            return start


def primers(reference: str, count: int, length: int, seed: int) -> Iterator[str]:
    """FASTA records of places drawn evenly, repeats and all."""
    rng = random.Random(seed)
    for number in range(count):
        start = place_without_n(reference, length, rng)
        yield f">p{number}\n{reference[start : start + length]}\n"


def with_errors(read: str, rng: random.Random) -> str:
    rate = READ_MISMATCH_RATE + READ_INDEL_RATE
    place = int(rng.expovariate(rate))
    while place < len(read):
        if rng.random() < READ_MISMATCH_RATE / rate:
            letters = rng.choice(OTHER_BASES[read[place]])
        else:
            letters = rng.choice(["", read[place] + rng.choice(BASES)])
        read = read[:place] + letters + read[place + 1 :]
        place += 1 + int(rng.expovariate(rate))
    return read


def reads(source: Haplotype, count: int, length: int, foreign_share: float, seed: int) -> Iterator[str]:
    """FASTQ records. A name's first letter says whether the read is foreign, reference or variant-bearing."""
    rng = random.Random(seed)
    foreign = Haplotype(random_bases(50_000_000, seed), b"")
    qualities = "I" * length
    for number in range(count):
        origin = foreign if rng.random() < foreign_share else source
        start = place_without_n(origin.sequence, length + 10, rng)
        read = with_errors(origin.sequence[start : start + length + 10], rng)[:length]
        if rng.random() < 0.5:
            read = read.translate(COMPLEMENT)[::-1]
        kind = "f" if origin is foreign else "v" if 1 in origin.edited[start : start + length] else "r"
        yield f"@{kind}{number}\n{read}\n+\n{qualities}\n"
