#!/usr/bin/env python3
"""Times `edscan build` against merely reading its inputs, and weighs its genotypes against BCF's."""

from __future__ import annotations

import argparse
import json
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import simulate
from inputs import Inputs
from measure import Command, duration, output_of, print_table, side_by_side

COHORT_SAMPLES = 2500
SWITCH_RATE = 0.002  # of a mosaic haplotype, for each site
FLIP_RATE = 0.0002
SMALL_CONTIGS = 100_000
SMALL_CONTIG_LENGTH = 500


def cohort_lines(panel: Path, separator: str) -> Iterator[bytes]:
    """A VCF of the panel's sites, whose haplotypes are mosaics of the panel's with a few alleles flipped."""
    rng = np.random.default_rng(5)
    names = "\t".join(f"s{number}" for number in range(COHORT_SAMPLES))
    yield b'##fileformat=VCFv4.2\n##contig=<ID=20>\n##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">\n'
    yield f"#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\t{names}\n".encode()
    calls = np.frombuffer(f"\t0{separator}0".encode() * COHORT_SAMPLES, np.uint8).copy()
    copied = rng.integers(0, 2**30, 2 * COHORT_SAMPLES)
    sites = output_of(["bcftools", "query", "-f", r"%CHROM\t%POS\t%ID\t%REF\t%ALT [%GT|]\n", panel])
    for site in sites.splitlines():
        fixed, _, genotypes = site.partition(" ")
        real = np.frombuffer(genotypes.encode(), np.uint8)[::2] == ord("1")
        switching = rng.random(copied.size) < SWITCH_RATE
        copied[switching] = rng.integers(0, 2**30, switching.sum())
        alleles = (real[copied % real.size] ^ (rng.random(copied.size) < FLIP_RATE)).reshape(-1, 2)
        calls[1::2] = (alleles if separator == "|" else np.sort(alleles)).ravel() + ord("0")
        yield f"{fixed}\t.\t.\t.\tGT".encode() + calls.tobytes() + b"\n"


def cohort(inputs: Inputs, name: str, separator: str) -> Path:
    lines = cohort_lines(inputs.thousand_genomes, separator)
    return inputs.made(name, lambda path: path.write_bytes(piped(["bgzip"], b"".join(lines))))


def piped(command: list[str | Path], data: bytes = b"") -> bytes:
    return subprocess.run(command, input=data, check=True, stdout=subprocess.PIPE).stdout


def small_contigs(inputs: Inputs) -> tuple[Path, Path]:
    bases = simulate.random_bases(SMALL_CONTIGS * SMALL_CONTIG_LENGTH, seed=6)
    starts = range(0, len(bases), SMALL_CONTIG_LENGTH)
    contigs = {f"c{number}": bases[start : start + SMALL_CONTIG_LENGTH] for number, start in enumerate(starts)}
    records = (
        (name, [simulate.Record(at, text[at], simulate.OTHER_BASES[text[at]][0], 0.1) for at in (100, 200, 300)])
        for name, text in contigs.items()
    )
    lengths = dict.fromkeys(contigs, SMALL_CONTIG_LENGTH)
    return (
        inputs.written("small-contigs.fa", lambda: (f">{name}\n{text}\n" for name, text in contigs.items())),
        inputs.made("small-contigs.vcf.gz", lambda path: simulate.write_vcf(path, lengths, records)),
    )


def build_command(edscan: Path, fasta: Path, variants: Path, store: Path) -> Command:
    return [edscan, "build", "-q", "-t", 1, "-r", fasta, "-v", variants, "-o", store]


def time_row(edscan: Path, fasta: Path, variants: Path, store: Path) -> list[str]:
    ours, bcftools, seqkit = side_by_side(
        build_command(edscan, fasta, variants, store),
        ["bcftools", "view", "-Ou", variants],
        ["seqkit", "stats", "-j", 1, fasta],
    )
    ratio = ours.seconds / (bcftools.seconds + seqkit.seconds)
    times = [duration(cost.seconds) for cost in (ours, bcftools, seqkit)]
    return [*times, f"{ratio:.2f}", f"{ours.megabytes:.0f} MB"]


def size_row(edscan: Path, fasta: Path, variants: Path, store: Path) -> list[str]:
    """BCF's share is what the compressed file loses when its genotypes are dropped."""
    output_of(build_command(edscan, fasta, variants, store))
    ours = json.loads(output_of([edscan, "info", "--json", store]))["genotype_bytes"]
    whole, sites = (len(piped(["bcftools", "view", "-Ob", *flags, variants])) for flags in ([], ["-G"]))
    return [f"{ours / 1e3:,.0f} kB", f"{(whole - sites) / 1e3:,.0f} kB", f"{ours / (whole - sites):.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edscan", type=Path, required=True, help="the program to measure")
    parser.add_argument("--data", type=Path, required=True, help="where the inputs are, or will be made")
    arguments = parser.parse_args()
    edscan, inputs = arguments.edscan.resolve(), Inputs(arguments.data)
    panel = inputs.thousand_genomes
    cohorts = {
        "1000 Genomes, 300 samples": panel,
        "2,500 simulated samples, phased": cohort(inputs, "cohort-phased.vcf.gz", "|"),
        "2,500 simulated samples, unphased": cohort(inputs, "cohort-unphased.vcf.gz", "/"),
    }
    builds = {
        "1.8 million variants, no samples": (inputs.chr20, inputs.dense),
        **{name: (inputs.chr20, variants) for name, variants in cohorts.items()},
        "100,000 contigs of 500 bases": small_contigs(inputs),
    }
    with tempfile.TemporaryDirectory(dir=arguments.data) as scratch:
        store = Path(scratch, "text.edx")
        print_table(
            ["input", "`edscan build`", "`bcftools view -Ou`", "`seqkit stats`", "ratio to their sum", "memory"],
            ([name, *time_row(edscan, *files, store)] for name, files in builds.items()),
        )
        print_table(
            ["genotypes", "in the store", "in BCF", "ratio"],
            ([name, *size_row(edscan, inputs.chr20, variants, store)] for name, variants in cohorts.items()),
        )


if __name__ == "__main__":
    main()
