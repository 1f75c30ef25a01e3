"""How time grows with threads, text, variants and reads."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import simulate
from inputs import DENSE_VARIANTS, Inputs
from measure import Command, duration, print_table, side_by_side
from setting import Setting


def ratio_row(work: str, before: Command, after: Command) -> list[str]:
    first, second = side_by_side(before, after, rounds=5)
    return [work, duration(first.seconds), duration(second.seconds), f"{second.seconds / first.seconds:.2f}"]


def thread_rows(setting: Setting) -> Iterator[list[str]]:
    inputs, store, index = setting.inputs, setting.dense, setting.indexed(setting.dense)
    jobs: dict[str, Command] = {
        "200 22-mers": [inputs.primers(200)],
        "10,000 22-mers": [inputs.primers(10_000)],
        "1 million 100 bp reads": [inputs.reads(1_000_000, 100), *index],
    }
    for work, arguments in jobs.items():
        yield ratio_row(work, *(setting.command("match", store, *arguments, threads=threads) for threads in (2, 1)))
    reads = inputs.reads(1_000_000, 150, foreign_share=0.5)
    yield ratio_row("`filter`", *(setting.filter(store, reads, *index, threads=threads) for threads in (2, 1)))


def first_tenth(inputs: Inputs) -> tuple[Path, Path, Path]:
    """Its FASTA and variants, and reads from it."""
    bases = inputs.chr20_bases[: len(inputs.chr20_bases) // 10]

    def records() -> Iterator[simulate.Record]:
        return (record for record in inputs.dense_records() if record.start + len(record.ref) <= len(bases))

    return (
        inputs.written("tenth.fa", lambda: [f">20\n{bases}\n"]),
        inputs.made("tenth.vcf.gz", lambda path: simulate.write_vcf(path, {"20": len(bases)}, [("20", records())])),
        inputs.written("tenth.fq", lambda: simulate.reads(simulate.haplotype(bases, records(), 3), 500_000, 100, 0, 4)),
    )


def growth_rows(setting: Setting) -> Iterator[list[str]]:
    inputs, dense = setting.inputs, setting.dense
    short_fasta, short_variants, reads = first_tenth(inputs)
    sparse = inputs.made(
        "sparse.vcf.gz",
        lambda path: simulate.write_vcf(
            path, {}, [("20", simulate.variants(inputs.chr20_bases, DENSE_VARIANTS // 10, seed=1))]
        ),
    )
    whole = setting.build(inputs.chr20, inputs.dense, dense)
    for grown, fasta, variants in (("text", short_fasta, short_variants), ("variants", inputs.chr20, sparse)):
        small = setting.scratch / f"less-{grown}.edx"
        yield ratio_row(f"{grown}: `build`", setting.build(fasta, variants, small), whole)
        yield ratio_row(
            f"{grown}: 200 22-mers", *(setting.command("match", s, inputs.primers(200)) for s in (small, dense))
        )
        yield ratio_row(
            f"{grown}: 500,000 reads",
            *(setting.command("match", s, reads, *setting.indexed(s)) for s in (small, dense)),
        )
    index = setting.indexed(dense)
    yield ratio_row(
        "reads, from 100,000", *(setting.command("match", dense, inputs.reads(n, 100), *index) for n in (10**5, 10**6))
    )


def run(setting: Setting) -> None:
    print_table(["work", "two threads", "one thread", "gain"], thread_rows(setting))
    print_table(["ten times the", "before", "after", "ratio"], growth_rows(setting))
