"""Every port gives the rows and the errors that x86-64 Linux gives, on the same SQLite."""
import os
import re
import sqlite3
from functools import partial

import pytest

import gathered
import generated
from platforms import replay

PORTS = ["arm64", "windows", "wasm"]
SOURCES = [gathered.pins, generated.keys_that_combine, generated.kinds_and_formulas,
           generated.functions_of_trees, generated.wide_numbers, gathered.workload, gathered.manual,
           gathered.fuzz_cases]
ERROR = b"\x1eerror "


def difference(port, script, expected, actual):
    if actual == expected:
        return None
    # JavaScript's strings cannot hold bytes that are not UTF-8.
    if port == "wasm" and expected.decode(errors="replace") == actual.decode(errors="replace"):
        return None
    at = max(0, len(os.path.commonprefix([expected, actual])) - 30)
    return f"{port}: {script[:400]}\n  {actual[at:at + 200]}, not\n  {expected[at:at + 200]}"


@pytest.mark.parametrize("source", SOURCES, ids=lambda source: source.__name__)
def test_the_ports_agree(source, tmp_path):
    scripts = list(source(tmp_path))
    expected = replay("native", scripts, tmp_path)
    with_rows = sum(bool(answer) and ERROR not in answer for answer in expected)
    print(f"{source.__name__}: {sum(map(bool, scripts))} scripts, {with_rows} with rows")
    assert with_rows > max(10, len(scripts) / 20)
    differences = [text for port in PORTS for text in map(
        partial(difference, port), scripts, expected, replay(port, scripts, tmp_path)) if text]
    if differences:
        some = differences[::len(differences) // 12 + 1]
        pytest.fail("\n".join([f"{len(differences)} answers differ, such as:", *some]), False)


def test_every_base_key_and_kind_gives_trees_in_the_replay(tmp_path):
    """A misspelt family would be the same error on every platform."""
    scripts = [script for script in [*generated.keys_that_combine(tmp_path),
                                     *generated.kinds_and_formulas(tmp_path)]
               if "random_trees" in script and "tree_rank" not in script]
    sampled = "\n".join(script for script, answer in zip(
        scripts, replay("native", scripts, tmp_path)) if answer and ERROR not in answer)
    wanted = [f", {generated.literal(d)}," for d in [*generated.BASES, *generated.OTHERS]]
    wanted += [generated.literal(key)[2:] for key in generated.KEYS]
    assert [text for text in wanted if text not in sampled] == []


def test_every_function_gives_rows_in_the_replay(db, tmp_path):
    names = "SELECT name FROM pragma_function_list UNION SELECT name FROM pragma_module_list"
    ours = set(db.column(names)) - {name for name, in sqlite3.connect(":memory:").execute(names)}
    scripts = gathered.workload(tmp_path)
    used = {word for script, answer in zip(scripts, replay("native", scripts, tmp_path))
            if answer and ERROR not in answer for word in re.findall(r"\w+", script)}
    assert len(ours) > 30
    assert ours - used == set(), "give each a statement in tests/sql/workload"
