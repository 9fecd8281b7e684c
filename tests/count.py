"""Adds up JUnit reports into the closing line of scripts/test."""
import sys
from collections import Counter
from xml.etree import ElementTree

totals = Counter()
for report in sys.argv[1:]:
    for case in ElementTree.parse(report).iter("testcase"):
        marks = {child.tag for child in case}
        if marks & {"failure", "error"}:
            totals["failed"] += 1
        else:
            totals["skipped" if "skipped" in marks else "passed"] += 1

skipped = f", {totals['skipped']} skipped" if totals["skipped"] else ""
print(f"{totals['passed']} passed, {totals['failed']} failed{skipped}")
