"""A small simulated cohort, and the edscan that is on the PATH."""

import random
import subprocess


def edscan(*arguments):
    return subprocess.run(["edscan", *map(str, arguments)], capture_output=True, text=True, check=False)


def write_cohort(folder, length, samples, variant_id="rs{}"):
    """Writes ref.fa and calls.vcf, with a phased SNV or indel every 25 bases or so. Returns the reference."""
    rng = random.Random(1)
    reference = "".join(rng.choices("ACGT", k=length))
    lines = [
        "##fileformat=VCFv4.2",
        f"##contig=<ID=c,length={length}>",
        '##FORMAT=<ID=GT,Number=1,Type=String,Description="">',
        "\t".join(["#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO", "FORMAT", *samples]),
    ]
    start = 10
    while start < length - 20:
        ref = reference[start : start + rng.choice([1, 1, 1, 2, 7])]
        alt = ref[0]
        if len(ref) == 1:
            inserted = "".join(rng.choices("ACGT", k=rng.randint(1, 5)))
            alt = ref + inserted if rng.random() < 0.3 else rng.choice("ACGT".replace(ref, ""))
        share = rng.random() ** 2
        calls = [f"{rng.random() < share:d}|{rng.random() < share:d}" for _ in samples]
        lines.append("\t".join(["c", str(start + 1), variant_id.format(start), ref, alt, ".", ".", ".", "GT", *calls]))
        start += len(ref) + rng.randint(2, 45)
    (folder / "ref.fa").write_text(f">c\n{reference}\n")
    (folder / "calls.vcf").write_text("\n".join(lines) + "\n")
    return reference
