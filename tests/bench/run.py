"""Runs the sections named on the command line, or all. A section is a bench_*.py with run()."""
import importlib
import sys
from pathlib import Path

if __name__ == "__main__":
    paths = sorted(Path(__file__).parent.glob("bench_*.py"))
    for section in sys.argv[1:] or [path.stem[len("bench_"):] for path in paths]:
        importlib.import_module(f"bench_{section}").run()
