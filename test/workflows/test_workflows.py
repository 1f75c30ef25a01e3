"""Both workflows, under their real engines, give what the direct commands give."""

import csv
import gzip
import json
import os
import shutil
from pathlib import Path

import pytest

WORKFLOWS = Path(__file__).parents[2] / "workflows"
EXAMPLE = WORKFLOWS / "example"
SNAKEFILE = WORKFLOWS / "snakemake/workflow/Snakefile"
MATCH_FLAGS = ["--error-rate", "0.03", "--ambiguous", "mismatch"]
SHELL_TEXT = "it's $HOME; $(touch ran) `touch ran` & *"


class Snakemake:
    def example(self, folder):
        shutil.copytree(WORKFLOWS, folder / "workflows")
        workflow = folder / "workflows/snakemake"
        settings = ["--configfile", workflow / "config/config.yaml", "--config", f"outdir={folder}/results"]
        return ["snakemake", "-c2", "-s", workflow / "workflow/Snakefile", "-d", workflow, *settings]

    def configured(self, settings):
        return ["snakemake", "-c2", "--rerun-incomplete", "-s", SNAKEFILE, "--configfile", settings]


class Nextflow:
    def example(self, folder):
        return ["nextflow", "run", WORKFLOWS / "nextflow", "-profile", "test"]

    def configured(self, settings):
        limits = settings.with_name("limits.config")
        limits.write_text("process.resourceLimits = [cpus: 1, memory: 2.GB]\nprocess.maxRetries = 0\n")
        return ["nextflow", "run", WORKFLOWS / "nextflow", "-resume", "-c", limits, "-params-file", settings]


@pytest.fixture(params=[Snakemake(), Nextflow()], ids=["snakemake", "nextflow"])
def engine(request):
    return request.param


def unzipped(path):
    return gzip.decompress(path.read_bytes()).decode()


def add_program(folder, name, script, monkeypatch):
    (folder / "bin").mkdir(exist_ok=True)
    (folder / "bin" / name).write_text(f"#!/bin/bash\n{script}\n")
    (folder / "bin" / name).chmod(0o755)
    monkeypatch.setenv("PATH", str(folder / "bin"), prepend=os.pathsep)


def check_sample(run, folder, results, sample_id, name, reads):
    bed = results / f"hits/{sample_id}.bed.gz"
    direct = run("edscan", "match", "direct.edx", *reads, *MATCH_FLAGS).splitlines()
    direct.sort(key=lambda line: (int(line.split("\t")[1]), int(line.split("\t")[2]), line))
    assert unzipped(bed).splitlines() == direct
    assert run("tabix", bed, "20").splitlines() == direct

    flags, files = [], []
    for verdict in ("matched", "unmatched"):
        for mate, suffix in enumerate(["", "-mates"][: len(reads)], start=1):
            files.append(f"{verdict}_{mate}.fq")
            flags += [f"--{verdict}{suffix}", files[-1]]
    run("edscan", "filter", "direct.edx", *reads, *flags, f"--sample={name}", "--summary", "direct.json")
    for file in files:
        assert unzipped(results / f"reads/{sample_id}.{file}.gz") == (folder / file).read_text()
    summary = json.loads((results / f"reads/{sample_id}_mqc.json").read_text())
    assert summary == json.loads((folder / "direct.json").read_text())
    return summary["matched"], summary["unmatched"]


def check_results(run, folder, results, samples):
    """Compares with the direct commands. Returns each sample's matched and unmatched counts."""
    run("edscan", "build", "-r", EXAMPLE / "reference.fa.gz", "-v", EXAMPLE / "variants.vcf.gz", "-o", "direct.edx")
    run("edscan", "primers", "direct.edx", EXAMPLE / "panel.tsv", "-o", "panel")
    for table in ("panel.primers.tsv", "panel.amplicons.tsv", "panel.offtargets.bed"):
        assert (results / "primers" / table).read_text() == (folder / table).read_text()
    report = json.loads((results / "multiqc/multiqc_data/multiqc_data.json").read_text())["report_saved_raw_data"]
    assert "snp_at_3prime" in json.dumps(report)
    (charted,) = (rows for section, rows in report.items() if "edscan_filter" in section)
    assert {name for name, _ in samples.values()} == set(charted)
    return [check_sample(run, folder, results, key, *sample) for key, sample in samples.items()]


def test_the_example(engine, run, tmp_path):
    run(*engine.example(tmp_path))
    samples = {
        "single": ("single", [EXAMPLE / "single.fq.gz"]),
        "paired": ("paired", [EXAMPLE / "paired_1.fq.gz", EXAMPLE / "paired_2.fq.gz"]),
    }
    for matched, unmatched in check_results(run, tmp_path, tmp_path / "results", samples):
        assert matched > 390 and unmatched >= 100


def write_awkward_inputs(folder):
    """Returns the settings and the samples: interleaved pairs, and a file with fewer reads than chunks."""
    data = folder / SHELL_TEXT
    shutil.copytree(EXAMPLE, data)
    mates = [unzipped(EXAMPLE / f"paired_{mate}.fq.gz").splitlines(keepends=True) for mate in (1, 2)]
    interleaved = (line for start in range(0, 4 * 101, 4) for lines in mates for line in lines[start : start + 4])
    (data / "both, mates.fq").write_text("".join(interleaved))
    (folder / "it's (one).fq").write_text("".join(mates[0][:4]))
    samples = {
        "it_s__HOME____touch_ran___touch_ran_____": (SHELL_TEXT, [data / "both, mates.fq"]),
        "_a_b.1": ("-a b.1", [folder / "it's (one).fq"]),
    }
    with (data / "sheet.csv").open("w", newline="", encoding="utf-8-sig") as sheet:
        rows = [[name, os.path.relpath(reads[0], data), ""] for name, reads in samples.values()]
        csv.writer(sheet).writerows([["sample", "fastq_1", "fastq_2"], *rows, ["", "", ""]])
    files = {"reference": "reference.fa.gz", "primers": "panel.tsv", "samples": "sheet.csv"}
    settings = {key: str(data / name) for key, name in files.items()}
    settings |= {"variants": [str(data / "variants.vcf.gz")], "chunks": 3, "outdir": "my results", "bed_index": "csi"}
    (folder / "settings.json").write_text(json.dumps(settings))
    return folder / "settings.json", samples


def test_a_killed_run_resumes_and_names_stay_text(engine, run, tmp_path, monkeypatch):
    settings, samples = write_awkward_inputs(tmp_path)
    calls, kill = tmp_path / "calls", tmp_path / "kill"
    # While the file `kill` exists, match dies after leaving a damaged output, which is its last argument.
    script = f"""echo "$1" >>'{calls}'
        if [[ $1 == match && -e '{kill}' ]]; then echo damaged >"${{@: -1}}"; kill -KILL $$; fi
        exec '{shutil.which("edscan")}' "$@" """
    add_program(tmp_path, "edscan", script, monkeypatch)

    kill.touch()
    run(*engine.configured(settings), fails=True)
    assert "match" in calls.read_text().split()
    kill.unlink()
    run(*engine.configured(settings))

    assert [calls.read_text().split().count(command) for command in ("build", "index")] == [1, 1]
    assert [sum(counts) for counts in check_results(run, tmp_path, tmp_path / "my results", samples)] == [101, 1]
    assert not list(tmp_path.rglob("ran"))


def test_samples_that_would_share_files_are_refused(engine, run, tmp_path):
    reads = EXAMPLE / "single.fq.gz"
    (tmp_path / "sheet.csv").write_text(f"sample,fastq_1\na b,{reads}\na_b,{reads}\n")
    settings = tmp_path / "settings.json"
    settings.write_text(json.dumps({"reference": str(EXAMPLE / "reference.fa.gz"), "samples": "sheet.csv"}))
    assert "two samples would be written as a_b" in run(*engine.configured(settings), fails=True)


def test_snakemake_lints_clean_and_loads_its_slurm_profile(run, tmp_path):
    command = Snakemake().example(tmp_path)
    run(*command, "--lint")
    plan = run(*command, "--dry-run", "--profile", WORKFLOWS / "snakemake/profiles/slurm")
    assert "mem_mb=16000" in plan


def test_snakemake_rules_work_as_a_module(run, tmp_path):
    settings = {"reference": str(EXAMPLE / "reference.fa.gz"), "samples": str(EXAMPLE / "samples.csv"), "chunks": 1}
    (tmp_path / "Snakefile").write_text(
        f"module edscan:\n    snakefile: {str(SNAKEFILE)!r}\n    config: {settings!r}\n\n"
        "use rule * from edscan as edscan_*\n"
    )
    run("snakemake", "-c2", "results/reads/paired.unmatched_2.fq.gz")
    assert unzipped(tmp_path / "results/reads/paired.unmatched_2.fq.gz").count("@lambda") == 100


def test_nextflow_stubs_go_through_a_mock_slurm(run, tmp_path, monkeypatch):
    script = f"""grep '^#SBATCH' "$1" >>'{tmp_path}/requests'; bash "$1" &>/dev/null; echo "Submitted batch job $$" """
    add_program(tmp_path, "sbatch", script, monkeypatch)
    add_program(tmp_path, "squeue", "", monkeypatch)
    (tmp_path / "quick.config").write_text("executor.pollInterval = '200ms'\n")
    run("nextflow", "run", WORKFLOWS / "nextflow", "-profile", "test,slurm", "-stub", "-c", "quick.config")
    assert "#SBATCH --mem 2048M" in (tmp_path / "requests").read_text()
    assert (tmp_path / "results/reads/paired.unmatched_2.fq.gz").exists()
    assert run("edscan", "--version").strip().replace(" ", ": ") in (tmp_path / "results/versions.yml").read_text()
