"""Reads: edscan with the variants against read mappers on the bare reference."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from measure import Command, duration, print_table, run_once, side_by_side
from setting import Race, Setting

READS = 1_000_000
KINDS = {"r": "reference reads", "v": "variant-bearing reads", "f": "foreign reads"}


def rows_of(path: Path) -> Iterator[list[str]]:
    with path.open() as lines:
        yield from (line.rstrip("\n").split("\t") for line in lines)


def read_names(fastq: Path) -> Iterator[str]:
    with fastq.open() as lines:
        yield from (line[1:] for number, line in enumerate(lines) if number % 4 == 0)


def print_found(reads: Path, found: dict[str, Iterable[str]]) -> None:
    counts = {"simulated": Counter(name[0] for name in read_names(reads))}
    counts |= {tool: Counter(name[0] for name in set(names)) for tool, names in found.items()}
    kinds = [kind for kind in KINDS if counts["simulated"][kind]]
    print_table([reads.name, *counts], ([KINDS[k], *(f"{c[k]:,}" for c in counts.values())] for k in kinds))


def build_indexes(setting: Setting) -> None:
    fasta, folder = setting.inputs.chr20, setting.scratch
    makers: dict[str, tuple[Command, str]] = {
        "edscan build": (setting.build(fasta, setting.inputs.dense, setting.dense), "dense.edx"),
        "edscan index": (setting.index(setting.dense), "dense.edi"),
        "bowtie-build": (["bowtie-build", "-q", fasta, folder / "bowtie"], "bowtie.*"),
        "hisat2-build": (["hisat2-build", "-q", fasta, folder / "hisat2"], "hisat2.*"),
        "minimap2 -d": (["minimap2", "-x", "sr", "-t", 1, "-d", folder / "20.mmi", fasta], "20.mmi"),
    }
    rows = []
    for name, (command, files) in makers.items():
        cost = run_once(command)
        size = sum(path.stat().st_size for path in folder.glob(files))
        rows.append([f"`{name}`", duration(cost.seconds), f"{cost.megabytes:.0f} MB", f"{size / 1e6:.0f} MB"])
    print_table(["made beforehand", "time", "memory", "on disk"], rows)


def check_covers_bowtie(bed: Path, bowtie: Path) -> None:
    ours = defaultdict(list)
    for _, start, end, name, distance, strand in rows_of(bed):
        ours[name, strand].append((int(start), int(end), int(distance)))
    checked = 0
    for name, strand, _, offset, sequence, _, _, mismatches in rows_of(bowtie):
        low, high, errors = int(offset), int(offset) + len(sequence), mismatches.count(">")
        if not any(start < high and low < end and distance <= errors for start, end, distance in ours[name, strand]):
            raise SystemExit(f"edscan has no hit as good as bowtie's of {name} at {offset} on {strand}")
        checked += 1
    print(f"\nEach of bowtie's {checked:,} hits overlaps one of edscan's with no more errors.")


def race_bowtie(setting: Setting) -> None:
    reads, bed, theirs = setting.inputs.reads(READS, 100), setting.scratch / "hits.bed", setting.scratch / "bowtie.out"
    match = setting.command("match", setting.dense, reads, "-k", 1)
    indexed, plain = side_by_side([*match, *setting.indexed(setting.dense)], match, rounds=3)
    bowtie = run_once(["bowtie", "-v", 1, "-a", "-x", setting.scratch / "bowtie", reads], theirs)
    setting.races += [
        Race("1 million 100 bp reads, k = 1", indexed, "`bowtie -v 1 -a`", bowtie, 10),
        Race("the same without a saved index", plain, "`bowtie -v 1 -a`", bowtie, 0),
    ]
    run_once([*match, "--bed6", *setting.indexed(setting.dense)], bed)
    check_covers_bowtie(bed, theirs)
    print_found(reads, {"edscan": (row[3] for row in rows_of(bed)), "bowtie": (row[0] for row in rows_of(theirs))})


def race_filters(setting: Setting) -> None:
    reads, folder = setting.inputs.reads(READS, 150, foreign_share=0.5), setting.scratch
    (ours,) = side_by_side(setting.filter(setting.dense, reads, *setting.indexed(setting.dense)), rounds=3)
    hisat2: Command = ["hisat2", "--no-spliced-alignment", "--no-hd", "--no-unal", "-k", 1, "-x", folder / "hisat2"]
    peers = {
        "HISAT2": run_once([*hisat2, "-U", reads], folder / "found.sam"),
        "`minimap2 -x sr`": run_once(["minimap2", "-x", "sr", "-t", 1, folder / "20.mmi", reads], folder / "found.paf"),
    }
    setting.races += [Race("`filter`, 1 million 150 bp reads, k = 4", ours, *peer, 5) for peer in peers.items()]
    matched = folder / "matched.fq"
    run_once(setting.command("filter", setting.dense, reads, "-k", 4, "--matched", matched))
    found: dict[str, Iterable[str]] = {
        "edscan": read_names(matched),
        "HISAT2": (row[0] for row in rows_of(folder / "found.sam")),
        "minimap2": (row[0] for row in rows_of(folder / "found.paf")),
    }
    print_found(reads, found)


def run(setting: Setting) -> None:
    build_indexes(setting)
    race_bowtie(setting)
    race_filters(setting)
