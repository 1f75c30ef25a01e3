"""Carriers and primer counts equal those of the haplotypes that bcftools consensus writes."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from cohort import write_cohort

SCRIPT = Path(__file__).parents[2] / "scripts" / "compare_consensus.py"


class ConsensusTest(unittest.TestCase):
    def test_no_count_differs(self):
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            write_cohort(folder, 5000, [f"s{i}" for i in range(8)])
            subprocess.run(["bcftools", "view", "-Ob", "-o", "calls.bcf", "calls.vcf"], cwd=folder, check=True)
            subprocess.run(["bcftools", "index", "calls.bcf"], cwd=folder, check=True)
            inputs = [folder / "ref.fa", folder / "calls.bcf", "c:1-5000"]
            command = [sys.executable, SCRIPT, *inputs, "--pairs", "60"]
            done = subprocess.run(command, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertRegex(done.stdout, r"16 haplotypes; \d+ hits, \d\d+ through variants; 120 primers, \d\d+ with loss")
