"""What build/release installs and packs works outside the checkout."""

import os
import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BUILD = ROOT / "build/release"
VIA_INDEL = "CCATCCCTGGAGTTCAGGACAG"
ITS_SITE = "20\t1094164\t1094196"


@pytest.fixture
def prefix(run, tmp_path):
    """An installation that has been moved since it was made."""
    run("cmake", "--install", BUILD, "--prefix", tmp_path / "first")
    return (tmp_path / "first").rename(tmp_path / "the prefix")


@pytest.fixture
def debs(run, tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    return {path.name.split("_")[0]: path for path in tmp_path.glob("*.deb")}


def check_program(run, prefix):
    edscan, example = prefix / "bin/edscan", prefix / "share/edscan/example"
    run(edscan, "build", "-r", example / "reference.fa.gz", "-v", example / "variants.vcf.gz", "-o", "text.edx")
    assert f"{ITS_SITE}\tvia_indel\t0" in run(edscan, "match", "text.edx", example / "primers.fq")


def check_consumer(run, folder, *options):
    shutil.copytree(Path(__file__).with_name("consumer"), folder / "consumer")
    run("cmake", "-G", "Ninja", "-S", "consumer", "-B", "build", "-DCMAKE_DISABLE_FIND_PACKAGE_doctest=ON", *options)
    run("cmake", "--build", "build")
    example = ROOT / "workflows/example"
    found = run(folder / "build/consumer", example / "reference.fa.gz", example / "variants.vcf.gz", VIA_INDEL)
    assert found == ITS_SITE + "\n"


def flags_by_command(run):
    """Read from --help, which CLI11 writes without the code that writes the man page and the completions."""
    commands = re.findall(r"^  (\w+)  ", run("edscan", "--help").lower().partition("subcommands:")[2], re.M)
    assert "match" in commands
    flag = r"^ +(?:-\w, *)?(--[\w-]+)"
    return {command: set(re.findall(flag, run("edscan", command, "--help"), re.M)) for command in commands}


def test_the_installed_program_and_package(run, prefix, tmp_path):
    check_program(run, prefix)
    without = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("CLI11", "nlohmann_json")]
    check_consumer(run, tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}", *without)
    assert (prefix / "share/edscan/snakemake/workflow/Snakefile").is_file()
    assert (prefix / "share/edscan/nextflow/environment.yaml").is_file()


def test_the_umbrella_header_has_every_header():
    headers = ROOT / "include/edscan"
    included = re.findall(r'"edscan/(.+)"', (headers / "edscan.hpp").read_text())
    assert {*included, "edscan.hpp"} == {path.name for path in headers.iterdir()}


def test_the_recipe_has_the_current_version(run):
    assert (
        f'version: "{run("edscan", "--version").split()[1]}"'
        in (ROOT / "scripts/packaging/conda/meta.yaml").read_text()
    )


def test_the_man_page_has_every_flag_and_example(run, prefix):
    page = prefix / "share/man/man1/edscan.1"
    assert run("sh", "-c", 'groff -man -ww -z "$0" 2>&1', page) == ""
    text = run("groff", "-man", "-Tascii", "-P-cbou", "-rLL=200n", page)
    for command, flags in flags_by_command(run).items():
        section = re.search(rf"^   {command}\n(.*?)^ {{0,3}}\S", text, re.M | re.S)[1]
        assert flags <= set(re.findall(r"--[\w-]+", section))
        assert "Example:" in section


def test_bash_completes_commands_flags_and_choices(run, prefix):
    def complete(*words):
        script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
            _edscan edscan "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}" """
        return run("bash", "-c", script, prefix / "share/bash-completion/completions/edscan", "edscan", *words).split()

    assert complete("ma") == ["match"]
    assert complete("match", "--paths", "h") == ["haplotypes"]
    assert complete("match", "te") == []
    for command, flags in flags_by_command(run).items():
        assert set(complete(command, "--")) == flags


def test_zsh_completes_in_a_terminal(run, prefix):
    script = r"""zmodload zsh/zpty; zpty shell zsh -f -i
        zpty -w shell "fpath=(${(q)0} \$fpath); autoload compinit; compinit -u -D; edscan() { echo \"got:\$*:\" }"
        zpty -w shell $'edscan mat\t--ham\t--paths hap\t'
        zpty -w shell exit
        zpty -r shell"""
    seen = run("timeout", "60", "zsh", "-fc", script, prefix / "share/zsh/site-functions")
    assert "got:match --hamming --paths haplotypes:" in seen


def test_the_debian_packages(run, debs, tmp_path):
    assert set(debs) == {"edscan", "libedscan-dev"}
    assert "libhts" in run("dpkg-deb", "--field", debs["edscan"], "Depends")
    run("apt-get", "install", "--simulate", *debs.values())
    run("dpkg-deb", "--extract", debs["edscan"], "root")
    check_program(run, tmp_path / "root/usr")
    assert (tmp_path / "root/usr/share/man/man1/edscan.1.gz").is_file()
    assert (tmp_path / "root/usr/share/zsh/vendor-completions/_edscan").is_file()


@pytest.mark.skipif(os.geteuid() != 0 or not os.environ.get("CI"), reason="changes the system: needs root and CI=true")
def test_the_debian_packages_install(run, debs, tmp_path):
    try:
        run("dpkg", "--install", *debs.values())
        check_program(run, Path("/usr"))
        check_consumer(run, tmp_path)
    finally:
        run("dpkg", "--purge", *debs)


@pytest.mark.release
def test_fetch_content_builds_the_last_commit(run, tmp_path):
    commit = run("git", "rev-parse", "HEAD", cwd=ROOT).strip()
    check_consumer(run, tmp_path, f"-DEDSCAN_URL={ROOT.as_uri()}", f"-DEDSCAN_TAG={commit}")
