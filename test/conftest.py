"""What the end-to-end tests share. scripts/end-to-end.sh puts the built edscan and the tools on the PATH."""

import subprocess

import pytest


@pytest.fixture
def run(tmp_path):
    """Runs a command in the test's folder, checks whether it fails, and returns what it printed."""

    def run_command(*command, fails=False, cwd=tmp_path, **options):
        done = subprocess.run(
            list(map(str, command)), cwd=cwd, capture_output=True, text=True, timeout=1200, check=False, **options
        )
        assert (done.returncode != 0) == fails, f"{command}\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}"
        return done.stdout + done.stderr if fails else done.stdout

    return run_command
