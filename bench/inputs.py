"""The benchmarks' input files, each made when first asked for and then kept."""

from __future__ import annotations

import gzip
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path

import simulate

DENSE_VARIANTS = 1_800_000


class Inputs:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def made(self, name: str, make: Callable[[Path], object]) -> Path:
        path = self.folder / name
        if not path.exists():
            partial = self.folder / f"partial-{name}"
            make(partial)
            partial.rename(path)
        return path

    def written(self, name: str, lines: Callable[[], Iterable[str]]) -> Path:
        def write(path: Path) -> None:
            with path.open("w") as out:
                out.writelines(lines())

        return self.made(name, write)

    def from_debian(self, name: str, package: str, member: str) -> Path:
        def fetch(path: Path) -> None:
            with tempfile.TemporaryDirectory() as scratch:
                subprocess.run(["apt-get", "download", package], cwd=scratch, check=True)
                subprocess.run(["dpkg-deb", "-x", next(Path(scratch).glob("*.deb")), scratch], check=True)
                found = next(Path(scratch).rglob(member))
                with open(found, "rb") if name.endswith(".gz") else gzip.open(found) as data:
                    with path.open("wb") as out:
                        shutil.copyfileobj(data, out)

        return self.made(name, fetch)

    @property
    def chr20(self) -> Path:
        return self.from_debian("20.fa", "vt-examples", "20.fa.gz")

    @property
    def thousand_genomes(self) -> Path:
        return self.from_debian("1kg.vcf.gz", "shapeit4-example", "reference.vcf.gz")

    @cached_property
    def chr20_bases(self) -> str:
        return simulate.read_contig(self.chr20)

    def dense_records(self) -> Iterable[simulate.Record]:
        return simulate.variants(self.chr20_bases, DENSE_VARIANTS, seed=1)

    @property
    def dense(self) -> Path:
        return self.made(
            "dense.vcf.gz",
            lambda path: simulate.write_vcf(path, {"20": len(self.chr20_bases)}, [("20", self.dense_records())]),
        )

    def primers(self, count: int) -> Path:
        return self.written(f"primers-{count}.fa", lambda: simulate.primers(self.chr20_bases, count, 22, seed=2))

    @cached_property
    def haplotype(self) -> simulate.Haplotype:
        return simulate.haplotype(self.chr20_bases, self.dense_records(), seed=3)

    def reads(self, count: int, length: int, foreign_share: float = 0) -> Path:
        return self.written(
            f"reads-{count}x{length}-{foreign_share}.fq",
            lambda: simulate.reads(self.haplotype, count, length, foreign_share, seed=4),
        )
