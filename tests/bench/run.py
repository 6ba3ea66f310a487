"""Runs the sections named on the command line, or all. A section is a bench_*.py with run().

Its tables are printed, and saved in build/bench for page.py.
"""
import importlib
import json
import os
import sys
from pathlib import Path

import harness


def processor_seconds():
    return sum(os.times()[:4])


def run_section(name):
    start, saved = processor_seconds(), harness.SAVED / f"{name}.json"
    saved.unlink(missing_ok=True)
    harness.printed_tables.clear()
    print(f"\n## {name}")
    importlib.import_module(f"bench_{name}").run()
    saved.write_text(json.dumps(harness.printed_tables))
    spent = processor_seconds() - start
    print(f"\nSection {name} took {spent:.0f} s of processor time.", flush=True)


if __name__ == "__main__":
    paths = sorted(Path(__file__).parent.glob("bench_*.py"))
    sections = [path.stem[len("bench_"):] for path in paths]
    unknown = set(sys.argv[1:]) - set(sections)
    if unknown:
        sys.exit(f"There is no section {min(unknown)}. There are: {', '.join(sections)}.")
    harness.SAVED.mkdir(exist_ok=True)
    for section in sys.argv[1:] or sections:
        run_section(section)
