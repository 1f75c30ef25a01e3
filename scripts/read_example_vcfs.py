#!/usr/bin/env python3
"""Builds a store from every VCF and BCF in Debian's python-pyvcf-examples and htslib-test.

Each file gets a reference made to fit it. A file must be read with every record and ALT accounted for, or be
refused for the reason that REFUSALS gives.
"""

from __future__ import annotations

import argparse
import gzip
import json
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

PACKAGES = ["python-pyvcf-examples", "htslib-test"]
LONGEST_CONTIG = 2**31 - 1

# By the end of the file's path: what the error must say, and why that is right.
REFUSALS: dict[str, tuple[str, str]] = {
    "longrefs/index.expected1.vcf": ("it lacks its header", "it has no header"),
    "longrefs/index.expected2.vcf": ("it lacks its header", "it has no header"),
    "longrefs/index.vcf": ("gives 1 a length of 10249250621", "no reference within the limit can fit it"),
    "noroundtrip-out.vcf": ("the genotype '2,4' of sample NA1 is malformed", "GT holds a comma"),
    "issue-16.vcf": ("has 9 tab-separated columns", "its record mixes tabs and spaces"),
    "issue-214.vcf": ("REF '*' is no sequence of bases", "VCF allows * only in ALT"),
}


class Record(NamedTuple):
    contig: str
    start: int
    ref: str
    alts: list[str]
    end: int


def text_of(path: Path) -> str:
    if path.suffix == ".bcf":
        return subprocess.run(["bcftools", "view", path], check=True, capture_output=True, text=True).stdout
    return (gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()).decode("latin-1")


def records_of(text: str) -> list[Record]:
    records = []
    for line in text.splitlines():
        fields = line.split("\t") if "\t" in line else line.split()
        if line.startswith("#") or len(fields) < 5 or not fields[1].strip().isdigit():
            continue
        contig, pos, _, ref, alts = (field.strip() for field in fields[:5])
        ends = [int(end) for end in re.findall(r"\bEND=(\d+)", line)]
        ends += [int(pos) + int(length) for length in re.findall(r"\bSVLEN=-?(\d+)", line)]
        records.append(Record(contig, int(pos) - 1, ref.upper(), alts.split(","), max([int(pos) + len(ref), *ends])))
    return records


def write_reference(text: str, records: list[Record], path: Path) -> None:
    """N but for each REF, and N too where REFs contradict each other."""
    declared = dict(re.findall(r"^##contig=<ID=([^,>]+),.*?\blength=(\d+)", text, re.MULTILINE))
    by_contig = defaultdict(list)
    for record in records:
        by_contig[record.contig].append(record)
    with path.open("wb") as out:
        for name, on_contig in (by_contig or {"unused": []}).items():
            length = int(declared.get(name, 0)) or max((record.end for record in on_contig), default=1)
            bases = bytearray(b"N") * (length if length <= LONGEST_CONTIG else 1000)
            seen: dict[int, str] = {}
            for record in on_contig:
                for place, base in enumerate(record.ref, record.start):
                    seen[place] = base if seen.get(place, base) == base and base in "ACGT" else "N"
                    if 0 <= place < len(bases):
                        bases[place] = ord(seen[place])
            out.writelines([f">{name}\n".encode(), bases, b"\n"])


def judge(edscan: str, path: Path, scratch: Path) -> tuple[bool, str]:
    text = text_of(path)
    records = records_of(text)
    reference, summary = scratch / "reference.fa", scratch / "summary.json"
    write_reference(text, records, reference)
    command: list[str | Path] = [edscan, "build", "-q", "-r", reference, "-v", path, "--summary", summary]
    done = subprocess.run([*command, "-o", "/dev/null"], check=False, capture_output=True, text=True)
    message = done.stderr.strip().replace(f"{path}: ", "")
    for ending, (expected, why) in REFUSALS.items():
        if str(path).endswith(ending):
            return done.returncode == 1 and expected in message, f"refused, as {why}: {message}"
    if done.returncode != 0:
        return False, message
    counts = json.loads(summary.read_text())
    stored, skipped = counts["alleles"]["total"], sum(counts["skipped"].values())
    adds_up = counts["records"] == len(records) and stored + skipped == sum(len(each.alts) for each in records)
    return adds_up, f"records {counts['records']}, alleles {stored}, skipped {counts['skipped']} {message}"


def fetch_packages(folder: Path) -> Path:
    subprocess.run(["apt-get", "download", *PACKAGES], cwd=folder, check=True)
    for package in PACKAGES:
        subprocess.run(["dpkg-deb", "-x", next(folder.glob(f"{package}_*.deb")), folder / package], check=True)
    return folder


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--edscan", default="edscan", help="the program to try")
    parser.add_argument("folders", nargs="*", type=Path, help="the unpacked packages (default: download them)")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folders = arguments.folders or [fetch_packages(Path(scratch))]
        paths = [path for folder in folders for glob in ("*.vcf", "*.vcf.gz", "*.bcf") for path in folder.rglob(glob)]
        failures = 0
        for path in sorted(paths):
            right, outcome = judge(arguments.edscan, path, Path(scratch))
            failures += not right
            print("ok  " if right else "FAIL", f"{path.parent.name}/{path.name}:", outcome, flush=True)
    print(f"{len(paths)} files, {failures} failed")
    return 1 if failures or not paths else 0


if __name__ == "__main__":
    sys.exit(main())
