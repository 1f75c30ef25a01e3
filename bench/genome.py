"""A simulated genome of human size, and a store of more than 2^32 bases."""

from __future__ import annotations

import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import simulate
from inputs import Inputs
from measure import Command, duration, output_of, print_table, run_once, words
from setting import Setting

# Each contig is so many mutated copies of chromosome 20, which keeps part of its repeats.
COPIES = [4, 4, 3, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1]
DIVERGENCE = 0.1
VARIANTS = 85_000_000
READS = 10_000_000


def mutated_copy(bases: str, seed: int) -> str:
    rng = np.random.default_rng(seed)
    letters = np.frombuffer(bases.encode(), np.uint8).copy()
    places = rng.integers(0, letters.size, int(letters.size * DIVERGENCE * 4 / 3))
    places = places[letters[places] != ord("N")]
    letters[places] = rng.choice(list(simulate.BASES.encode()), places.size)
    return letters.tobytes().decode()


def write_genome(inputs: Inputs, vcf: Path) -> None:
    """Writes genome.fa and genome.fq beside the VCF, a contig at a time."""
    chr20 = inputs.chr20_bases
    with (inputs.folder / "genome.fa").open("wb") as fasta, (inputs.folder / "genome.fq").open("w") as fastq:

        def contigs() -> Iterator[tuple[str, list[simulate.Record]]]:
            for number, copies in enumerate(COPIES, start=1):
                bases = "".join(mutated_copy(chr20, seed=10 * number + copy) for copy in range(copies))
                share = copies / sum(COPIES)
                records = list(simulate.variants(bases, round(VARIANTS * share), seed=number))
                simulate.write_contig(fasta, f"chr{number}", bases)
                haplotype = simulate.haplotype(bases, records, seed=number)
                fastq.writelines(simulate.reads(haplotype, round(READS * share), 100, 0, seed=number))
                yield f"chr{number}", records

        simulate.write_vcf(vcf, {}, contigs())


def genome_files(inputs: Inputs) -> tuple[Path, Path, Path]:
    vcf = inputs.made("genome.vcf.gz", lambda path: write_genome(inputs, path))
    return inputs.folder / "genome.fa", vcf, inputs.folder / "genome.fq"


def run(setting: Setting) -> None:
    fasta, vcf, reads = genome_files(setting.inputs)
    store = setting.scratch / "genome.edx"
    index = store.with_suffix(".edi")
    steps: dict[str, Command] = {
        "`build`": setting.build(fasta, vcf, store),
        "200 22-mers, k = 1": setting.command("match", store, setting.inputs.primers(200)),
        "`index --piece-length 50`": setting.index(store, 50),
        "10 million 100 bp reads, k = 1": setting.command("match", store, reads, "--index", index),
    }
    costs = ((work, run_once(command)) for work, command in steps.items())
    print_table(
        ["3.1 Gbp, 85 million variants", "time", "memory"],
        ([work, duration(cost.seconds), f"{cost.megabytes / 1000:.1f} GB"] for work, cost in costs),
    )
    print(f"\nThe store takes {store.stat().st_size / 1e9:.1f} GB and the index {index.stat().st_size / 1e9:.1f} GB.")
    store.unlink()
    index.unlink()


def run_past_32_bits(setting: Setting) -> None:
    """The last contig lies wholly past base 2^32. Its hits must be those that it gives in a store of its own."""
    inputs, store = setting.inputs, setting.scratch / "huge.edx"
    filler = simulate.random_bases(2**26, seed=7).encode()
    build = words(setting.command("build", "-r", "-", "-v", inputs.dense, "-o", store))
    with subprocess.Popen(build, stdin=subprocess.PIPE) as builder:
        assert builder.stdin
        for number, length in enumerate([2**31 - 1, 2**31 - 1, 2**26]):
            builder.stdin.write(f">filler{number}\n".encode())
            for written in range(0, length, len(filler)):
                builder.stdin.write(
                    filler[: length - written] if written + len(filler) >= length else b"N" * len(filler)
                )
            builder.stdin.write(b"\n")
        builder.stdin.write(inputs.chr20.read_bytes())
    planted = inputs.written("filler-end.fa", lambda: [f">end\n{filler[-101:-1].decode()}\n"])
    for name, patterns, flags in (
        ("10 primers", inputs.primers(10), []),
        ("200 primers", inputs.primers(200), []),
        ("100,000 reads, indexed", inputs.reads(100_000, 100), setting.indexed(store)),
    ):
        alone = output_of(setting.command("match", setting.dense, patterns)).splitlines()
        lines = output_of(setting.command("match", store, patterns, planted, *flags)).splitlines()
        if [line for line in lines if line.startswith("20\t")] != alone:
            raise SystemExit(f"{name}: the hits past 2^32 bases differ")
        if not any(line.startswith(f"filler1\t{2**31 - 101}\t{2**31 - 1}\tend\t0\t+") for line in lines):
            raise SystemExit(f"{name}: the end of the longest possible contig was not found")
        print(f"{name}: the same {len(alone):,} hits past 2^32 bases as in a store of their contig alone.")
    store.unlink()
