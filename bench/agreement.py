"""On chromosome 20 with the 1000 Genomes variants: edscan against seqkit's sites, and into bedtools and tabix."""

from __future__ import annotations

from measure import output_of, run_once
from setting import Setting

PRIMERS = 10


def run(setting: Setting) -> None:
    inputs, store = setting.inputs, setting.scratch / "1kg.edx"
    run_once(setting.build(inputs.chr20, inputs.thousand_genomes, store))
    primers = inputs.primers(PRIMERS)
    for k in (0, 1, 2):
        ours = output_of(setting.command("match", store, primers, "-k", k, "--hamming", "--paths", "reference"))
        theirs = output_of(["seqkit", "locate", "--bed", "-m", k, "-f", primers, inputs.chr20])
        sites = [sorted((*row[:4], row[5]) for row in map(str.split, bed.splitlines())) for bed in (ours, theirs)]
        if sites[0] != sites[1] or not sites[0]:
            raise SystemExit(f"with {k} mismatches, edscan has {len(sites[0])} sites and seqkit {len(sites[1])}")
        print(f"With {k} mismatches, edscan and `seqkit locate` give the same {len(sites[0]):,} sites.")

    hits, ordered = setting.scratch / "1kg.bed", setting.scratch / "ordered.bed"
    run_once(setting.command("match", store, inputs.primers(200), "--header"), hits)
    run_once(["bedtools", "sort", "-header", "-i", hits], ordered)
    run_once(["bgzip", "-f", ordered])
    run_once(["tabix", "-f", "-p", "bed", f"{ordered}.gz"])
    lines = hits.read_text().splitlines()[1:]
    through_variants = {line for line in lines if line.split("\t")[8] != "."}
    touching = set(output_of(["bedtools", "intersect", "-u", "-a", hits, "-b", inputs.thousand_genomes]).splitlines())
    if sorted(output_of(["tabix", f"{ordered}.gz", "20"]).splitlines()) != sorted(lines):
        raise SystemExit("tabix does not give the hits back")
    print(
        f"tabix gives all {len(lines):,} hits back. Of the {len(through_variants)} that use a variant, "
        f"`bedtools intersect` finds a VCF record on {len(through_variants & touching)}."
    )
