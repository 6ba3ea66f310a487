"""Other samplers of random trees, where they are installed, beside this one."""
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from bench_sampling import NODES_A_RUN, sampling_ns
from harness import BUILD, table

NODES = 10_001
LABELLED = "labelled, unordered"

TIMER = """
{setup}
import sys, time, timeit
sys.setrecursionlimit(100000)
print(min(timeit.repeat(lambda: {call}, timer=time.process_time, number=5, repeat=3)) / 5)
"""


def python_ns(interpreter, setup, call):
    script = TIMER.format(setup=setup, call=call)
    return 1e9 * float(subprocess.check_output([*interpreter, "-c", script])) / NODES


def igraph():
    if not shutil.which("pkg-config") or subprocess.call(["pkg-config", "--exists", "igraph"]):
        return []
    flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "igraph"], text=True)
    subprocess.check_call(["cc", "-O2", "-o", BUILD / "igraph",
                           Path(__file__).with_name("igraph.c"), *flags.split()])
    costs = subprocess.check_output([BUILD / "igraph", str(NODES)]).split()
    return [(f"igraph_tree_game, {method}", LABELLED, float(cost))
            for method, cost in zip(["Prüfer", "loop-erased walk"], costs)]


def networkx():
    if not find_spec("networkx"):
        return []
    setup = "import networkx as x; make = getattr(x, 'random_labeled_tree', None) or x.random_tree"
    return [("NetworkX", LABELLED, python_ns([sys.executable], setup, f"make({NODES})"))]


def sage():
    if not shutil.which("sage"):
        return []
    return [(f"SageMath, {name}", trees, python_ns(["sage", "-python"], "from sage.all import *",
                                                   f"{name}({n}).random_element()"))
            for name, n, trees in [("DyckWords", NODES - 1, "plane"),
                                   ("OrderedTrees", NODES, "plane"),
                                   ("BinaryTrees", NODES // 2, "binary")]]


def rows():
    ours = {"plane": sampling_ns(NODES, "'plane'", NODES, 10 * NODES_A_RUN),
            "binary": sampling_ns(NODES // 2, 2, NODES, 2 * NODES_A_RUN)}
    for trees, cost in ours.items():
        yield ["sqlite-trees, through SQL", trees, cost, ""]
    for name, peer in [("igraph", igraph), ("NetworkX", networkx), ("SageMath", sage)]:
        found = peer()
        for sampler, trees, cost in found:
            yield [sampler, trees, cost, cost / ours.get(trees, ours["plane"])]
        if not found:
            yield [name, "not installed", "", ""]


def run():
    table(f"Peers, at {NODES:,} nodes", ["sampler", "trees", "ns a node", "times our cost"], rows())
