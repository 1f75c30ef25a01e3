"""What every benchmark of run.py shares: the program, the inputs, and the stores made from them."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from inputs import Inputs
from measure import Command, Cost, run_once


@dataclass
class Race:
    """One row against a peer, for the table and the plot."""

    work: str
    ours: Cost
    peer: str
    theirs: Cost
    target: float

    @property
    def speedup(self) -> float:
        return self.theirs.seconds / self.ours.seconds


@dataclass
class Setting:
    edscan: Path
    inputs: Inputs
    scratch: Path
    races: list[Race] = field(default_factory=list)

    def command(self, name: str, *arguments: str | Path | int, threads: int = 1) -> Command:
        return [self.edscan, name, "-q", "-t", threads, *arguments]

    def build(self, fasta: Path, variants: Path, store: Path) -> Command:
        return self.command("build", "-r", fasta, "-v", variants, "-o", store)

    def filter(self, store: Path, reads: Path, *flags: str | Path | int, threads: int = 1) -> Command:
        return self.command(
            "filter", store, reads, "-k", 4, "--matched", os.devnull, "--unmatched", os.devnull, *flags, threads=threads
        )

    @cached_property
    def dense(self) -> Path:
        """Chromosome 20 with the simulated variants."""
        store = self.scratch / "dense.edx"
        run_once(self.build(self.inputs.chr20, self.inputs.dense, store))
        return store

    def index(self, store: Path, piece_length: int = 30) -> Command:
        return self.command("index", store, "--piece-length", piece_length, "-o", store.with_suffix(".edi"))

    def indexed(self, store: Path) -> list[str | Path]:
        """The flags that make a search use the store's index."""
        if not store.with_suffix(".edi").exists():
            run_once(self.index(store))
        return ["--index", store.with_suffix(".edi")]
