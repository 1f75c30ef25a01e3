"""The manual's commands print what it shows, and its links lead somewhere."""

import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("page", ["README.md", "docs/cookbook.md"])
def test_commands_print_what_the_page_shows(run, tmp_path, page):
    shutil.copytree(ROOT / "workflows/example", tmp_path, dirs_exist_ok=True)
    sessions = re.findall(r"```console\n(.*?)```", (ROOT / page).read_text(), re.S)
    steps = [step.partition("\n") for session in sessions for step in re.split(r"^\$ ", session, flags=re.M)[1:]]
    assert steps
    for command, _, shown in steps:
        assert run("bash", "-o", "pipefail", "-c", command) == shown, command


def test_the_library_page_shows_the_program_that_is_tested():
    assert (ROOT / "test/package/consumer/main.cpp").read_text() in (ROOT / "docs/library.md").read_text()


def test_relative_links_lead_to_files():
    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), *ROOT.glob("workflows/*/*.md")]
    links = [(page, target) for page in pages for target in re.findall(r"\]\(([^):#\s]+)[#)]", page.read_text())]
    assert links
    assert [f"{page.name}: {target}" for page, target in links if not (page.parent / target).exists()] == []
