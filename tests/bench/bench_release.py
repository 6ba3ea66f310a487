"""Every family and function of the first release, on that release and on this build, in turns."""
import os
import subprocess
from pathlib import Path

from bench_families import VERBS, Trial, released_families
from bench_functions import GENERATED, RELEASED, SIZES, Stored
from bench_sampling import spelt
from bench_small import SMALL
from harness import BUILD, at_least, figure, table
from in_process import connect, ns_a_row, seconds_once

RELEASE = "91e4f610b19df0c39fb8b87090bc3de45ca602da"
NOISE = 0.9


def build_release():
    """The folder of the first release's library, or None where the git history lacks it."""
    folder = BUILD / "release"
    if not (folder / "Makefile").exists():
        try:
            source = subprocess.run(["git", "archive", RELEASE], cwd=Path(__file__).parents[2],
                                    capture_output=True, check=True).stdout
        except (OSError, subprocess.CalledProcessError):
            return None
        folder.mkdir(exist_ok=True)
        subprocess.run(["tar", "-xC", folder], input=source, check=True)
    subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "-C", folder, "BUILD=build"], check=True)
    return folder / "build"


def first_seconds(call, build=BUILD):
    return seconds_once(connect(build), f"SELECT length({call})")


def target_rows(release):
    for name, n, d in SMALL:
        query = f"SELECT count(tree) FROM random_trees({n}, {d}, 1, :rows)"
        # In turns, so that a busy moment of the machine falls on both.
        turns = [[ns_a_row(connect(build), query, runs=2) for build in [release, BUILD]]
                 for _ in range(3)]
        before, now = map(min, zip(*turns))
        yield [f"a sample of {n} nodes, {name}, ns", before, now, *at_least(before / now, 1.5)]
    for name, d, nodes, target in [("motzkin", "'motzkin'", 10_000, 20),
                                   ("arities 0,2", spelt(arities=[0, 2], trees=2), 2000, None),
                                   ("min_arity 1", spelt(min_arity=1), 2000, None)]:
        tree = f"tree_random({nodes}, {d}, 1)"
        [rank] = connect().execute(f"SELECT tree_rank({tree}, {d})").fetchone()
        # The release spends either call on the same table.
        before = first_seconds(f"tree_unrank({nodes}, {d}, '{rank}')", release)
        for verb, call in [("unrank", f"tree_unrank({nodes}, {d}, '{rank}')"),
                           ("rank", f"tree_rank({tree}, {d})")]:
            now = first_seconds(call)
            ratio = at_least(before / now, target or 0)
            yield [f"first {verb} at {nodes:,} nodes, {name}, s", before, now, ratio[0],
                   ratio[1] if target else ""]


def gain(turns):
    """From turns of (the release's cost, this build's)."""
    before, now = zip(*turns)
    if any(isinstance(cost, str) for cost in before + now):
        return "SLOWER" if "slow" in now and "slow" not in before else "–"
    ratio = min(before) / min(now)
    return figure(ratio) + (" SLOWER" if ratio < NOISE else "")


def until_even(turn):
    """A loss must show in every one of several turns, for a busy moment can fake one."""
    turns = []
    while len(turns) < 8:
        turns.append(turn())
        cells = [gain(zip(before, now)) for before, now in zip(*(
            zip(*(pair[side] for pair in turns)) for side in range(2)))]
        if not any("SLOWER" in cell for cell in cells):
            break
    return cells


def family_rows(release):
    for nodes in [20, 300]:
        for name, family in released_families(nodes).items():
            yield [f"{name}, {nodes}", *until_even(lambda: [
                Trial(connect(build), *family).row(connect(build))[2:]
                for build in [release, BUILD]])]


def function_rows(release):
    stores = [Stored(kind, nodes, 100_000) for kind in GENERATED for nodes in SIZES]
    old = connect(release)
    for call in RELEASED:
        cells = []
        for stored in stores:
            if not stored.prepare(call):
                cells.append("–")
                continue
            stored.db.backup(old)
            cells += until_even(lambda: [[stored.ns_a_node(call, db)] for db in [old, stored.db]])
        yield [f"`{call}`", *cells]


def run():
    release = build_release()
    if not release:
        print(f"\nSkipped: release {RELEASE[:7]} is not in the git history.")
        return
    table("Beside the first release", ["work", "release", "now", "times faster", "target"],
          target_rows(release))
    table("Its families: times faster now", ["family, nodes", *VERBS], family_rows(release))
    table("Its functions: times faster now",
          ["call", *(f"{kind}, {nodes:,}" for kind in GENERATED for nodes in SIZES)],
          function_rows(release))
