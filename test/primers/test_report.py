"""The report of edscan primers in a real browser, and the command's gate."""

import csv
import json
import tempfile
import unittest
from pathlib import Path

from browser import Browser
from cohort import edscan, write_cohort

PAIRS = 500
MARKUP = "</title></script><img src=x onerror=document.title=1>&amp;'\""


class ReportTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = folder = Path(scratch.name)
        write_cohort(folder, 100 * PAIRS + 400, [MARKUP, "s2", "s3", "s4"], variant_id="<img>rs{}")
        names = [MARKUP] + [f"tile{i}x" for i in range(1, PAIRS)]
        with (folder / "scheme.bed").open("w") as bed:
            for i, name in enumerate(names):
                bed.write(f"c\t{100 * i + 50}\t{100 * i + 70}\t{name}_LEFT\t1\t+\n")
                bed.write(f"c\t{100 * i + 300}\t{100 * i + 320}\t{name}_RIGHT\t1\t-\n")
        edscan(
            "build", "-r", folder / "ref.fa", "-v", folder / "calls.vcf", "-o", folder / "text.edx"
        ).check_returncode()
        cls.gated = edscan(
            "primers", folder / "text.edx", folder / "scheme.bed", "-o", folder / "out", "-k", 1, "--fail-below", 0.5
        )
        cls.amplicons = sorted(cls.table("amplicons"), key=lambda row: float(row["held_min"]))
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    @classmethod
    def table(cls, name):
        with (cls.folder / f"out.{name}.tsv").open() as lines:
            return list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))

    def setUp(self):
        self.browser.open(self.folder / "out.html")

    def tearDown(self):
        self.assertEqual(self.browser.complaints(), [])

    def test_the_gate_fails_after_writing_everything(self):
        below = sum(float(row["held_min"]) < 0.5 for row in self.amplicons)
        self.assertEqual(self.gated.returncode, 3)
        self.assertIn(f"{below} of {PAIRS}", self.gated.stderr)
        rows = json.loads((self.folder / "out_mqc.json").read_text())["data"]
        self.assertEqual(sum(row["held_min"] < 50 for row in rows.values()), below)

    def test_worst_amplicons_come_first_and_all_are_drawn(self):
        self.assertEqual(self.browser.texts("summary .name b"), [row["amplicon"] for row in self.amplicons])
        self.assertEqual(len(self.browser.texts("svg rect")), PAIRS)
        worst, best = (
            self.browser.evaluate(f"getComputedStyle(document.querySelector('a[href=\"#a{i}\"] rect')).fill")
            for i in (0, PAIRS - 1)
        )
        self.assertNotEqual(worst, best)

    def test_alignments_add_up_to_the_table_and_mark_the_three_prime_end(self):
        primer = next(row for row in self.table("primers") if row["primer"] == self.amplicons[0]["left"])
        table = "#a0 .primer:first-child"
        self.assertEqual(self.browser.texts(f"{table} th mark"), [primer["sequence"][-3:]])
        counts = self.browser.texts(f"{table} td:nth-child(2)")
        rows = list(zip(self.browser.texts(f"{table} .verdict"), counts, strict=True))
        for verdict in ("exact", "tolerated", "lost"):
            self.assertEqual(sum(int(count) for each, count in rows if each == verdict), int(primer[verdict]))

    def test_names_stay_text(self):
        self.assertIn(MARKUP, self.browser.texts("summary .name b"))
        self.assertEqual(self.browser.evaluate("document.querySelectorAll('img, [src], link').length"), 0)
        self.assertEqual(self.browser.evaluate("document.title"), "scheme.bed: edscan primer report")

    def test_the_list_can_be_narrowed_and_the_picture_leads_back(self):
        self.browser.click("#lossy")
        self.assertEqual(len(self.browser.texts("summary")), sum(row["held_min"] != "1" for row in self.amplicons))
        self.browser.type("#find", self.amplicons[3]["amplicon"].upper())
        self.assertEqual(self.browser.texts("summary .name b"), [self.amplicons[3]["amplicon"]])
        self.browser.click('a[href="#a1"] rect')
        self.assertEqual(self.browser.texts("#a1 h3"), [self.amplicons[1]["left"], self.amplicons[1]["right"]])

    def test_a_narrow_window_needs_no_sideways_scrolling(self):
        self.browser.open(self.folder / "out.html", width=500)
        self.assertTrue(self.browser.evaluate("document.documentElement.scrollWidth <= innerWidth"))
