import csv
import re
import shlex
from collections import namedtuple
from pathlib import Path

from snakemake.exceptions import WorkflowError
from snakemake.utils import validate

validate(config, "../schemas/config.schema.yaml")

Sample = namedtuple("Sample", ["name", "files"])


def read_samples(sheet):
    """The samples by id. An id is the name made safe for a file."""
    samples = {}
    with open(sheet, newline="", encoding="utf-8-sig") as lines:
        for cells in csv.DictReader(lines):
            row = {key.strip(): (cell or "").strip() for key, cell in cells.items() if key}
            if not any(row.values()):
                continue
            validate(row, "../schemas/samples.schema.yaml")
            name = row["sample"]
            sample_id = re.sub(r"^[.-]|[^A-Za-z0-9._-]", "_", name)
            if sample_id in samples:
                raise WorkflowError(f"{sheet}: two samples would be written as {sample_id}; rename one")
            files = [row[column] for column in ("fastq_1", "fastq_2") if row.get(column)]
            samples[sample_id] = Sample(name, [str(Path(sheet).parent / file) for file in files])
    return samples


SAMPLES = read_samples(config["samples"]) if config["samples"] else {}
CHUNKS = [f"{number:04}" for number in range(config["chunks"])]
VERDICTS = ["matched", "unmatched"]


wildcard_constraints:
    sample="|".join(map(re.escape, SAMPLES)) or "none",
    chunk=r"\d{4}",
    mate="1|2",
    verdict="|".join(VERDICTS),


def result(path):
    return f"{config['outdir']}/{path}"


def flags(command):
    return shlex.split(config[f"{command}_args"])


def growing(amount):
    """A resource that is raised on each retry."""
    return lambda wildcards, attempt: amount * attempt


def mates(sample):
    return range(1, len(SAMPLES[sample].files) + 1)


def sample_file(wildcards):
    return SAMPLES[wildcards.sample].files[int(wildcards.mate) - 1]


def chunk_files(wildcards):
    return [result(f"chunks/{wildcards.sample}/reads_{mate}.{wildcards.chunk}.gz") for mate in mates(wildcards.sample)]


def mate_flags(wildcards, output):
    if len(mates(wildcards.sample)) == 1:
        return []
    return ["--matched-mates", output.matched_2, "--unmatched-mates", output.unmatched_2]


def per_chunk(name):
    return [result("chunks/{sample}/") + name.replace("CHUNK", chunk) for chunk in CHUNKS]


def multiqc_inputs():
    summaries = [result(f"reads/{sample}_mqc.json") for sample in SAMPLES]
    return summaries + ([result("primers/panel_mqc.json")] if config["primers"] else [])


def final_outputs():
    files = [result("store/text.edx")]
    for sample in SAMPLES:
        files += [result(f"hits/{sample}.bed.gz"), result(f"hits/{sample}.bed.gz.{config['bed_index']}")]
        files += [result(f"reads/{sample}.{verdict}_{mate}.fq.gz") for verdict in VERDICTS for mate in mates(sample)]
    if multiqc_inputs():
        files += [*multiqc_inputs(), result("multiqc/multiqc_report.html")]
    return files
