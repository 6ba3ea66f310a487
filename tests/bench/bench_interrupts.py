"""The longest stretch of a long call in which an interrupt would go unnoticed."""
import subprocess
import sys
from pathlib import Path

from harness import BUILD, at_most, table

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parent / "sql" / "helpers"))
from long_calls import LONG, VERY_LONG  # noqa: E402


def build_watch():
    [library] = [path for path in BUILD.glob("trees.*") if path.suffix in (".so", ".dylib")]
    watch = BUILD / f"poll_watch{library.suffix}"
    subprocess.check_call(["cc", "-O2", "-shared", "-fPIC", "-o", watch, HERE / "poll_watch.c",
                           library.resolve()])
    return watch


def longest_gap(watch, call):
    column, separator, source = call.partition(" FROM ")
    done = subprocess.run(
        ["sqlite3", "-cmd", f".load {watch}", ":memory:"], capture_output=True, text=True,
        input=f"SELECT typeof({column}){separator}{source};\nSELECT longest_wait();\n")
    if done.stderr and "interrupted" not in done.stderr:
        raise RuntimeError(done.stderr)
    return float(done.stdout.split()[-1])


def run():
    watch = build_watch()
    gaps = sorted(((longest_gap(watch, call), call) for call in VERY_LONG + LONG), reverse=True)
    table(f"The longest waits for an interrupt, of {len(gaps)} calls",
          ["call", "seconds", "target"],
          ([f"`{' '.join(call.split())[:90]}`", *at_most(gap, 1)] for gap, call in gaps[:8]))
