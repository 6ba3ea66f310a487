"""No function reads, locks or depends on the user's database."""
import resource
import sqlite3
import subprocess

import pytest

from support import EXTENSION, Database

# Each reads JSON that the connection has not seen; the last polls for an interrupt many times.
CALLS = {"""tree_count(5, '{"arities":[0,2,3]}')""": 2,
         "length(tree_enlarge('(()())', 2, '[2]', 1)) > 0": 1,
         "length(tree_reduce('(()())', 2, '[2]')) > 0": 1,
         """length(tree_random(9000000, '{"arities":[0,1,3]}', 1))""": 18000000}


@pytest.fixture
def pair(tmp_path):
    ours, other = Database.open(tmp_path / "a.db"), Database.open(tmp_path / "a.db")
    ours.execute("CREATE TABLE m(x)")
    for connection in ours, other:
        connection.execute("PRAGMA busy_timeout = 0")
    yield ours, other
    ours.close()
    other.close()


@pytest.mark.parametrize("call", CALLS)
def test_a_changed_schema_is_not_reloaded_under_the_statement(pair, call):
    ours, other = pair
    ours.execute("CREATE TEMP TABLE t(x TEXT, y INTEGER) STRICT")
    other.execute("CREATE TABLE other(x)")
    ours.execute(f"INSERT INTO t VALUES ({call}, 1)")
    assert ours.rows("SELECT * FROM t") == [(str(CALLS[call]), 1)]


@pytest.mark.parametrize("call", CALLS)
def test_a_call_works_beside_an_exclusive_writer(pair, call):
    ours, other = pair
    other.execute("BEGIN EXCLUSIVE")
    assert ours.value(f"SELECT {call}") == CALLS[call]


@pytest.mark.parametrize("call", CALLS)
def test_a_call_takes_no_lock_in_a_transaction(pair, call):
    ours, other = pair
    ours.execute("BEGIN")
    assert ours.value(f"SELECT {call}") == CALLS[call]
    other.execute("BEGIN EXCLUSIVE")
    assert other.in_transaction


@pytest.mark.parametrize("call", CALLS)
def test_an_authorizer_and_a_trace_see_only_the_users_statement(db, call):
    traced, actions = [], []
    db.execute("CREATE TEMP TABLE json_each(type, value, key)")
    db.set_trace_callback(traced.append)
    db.set_authorizer(lambda action, *_: actions.append(action) or sqlite3.SQLITE_OK)
    assert db.value(f"SELECT {call}") == CALLS[call]
    assert traced == [f"SELECT {call}"]
    assert [a for a in actions if a != sqlite3.SQLITE_FUNCTION] == [sqlite3.SQLITE_SELECT]


def test_sqlites_json_functions_are_not_needed(db):
    for name, arguments in [("json_valid", 1), ("json_type", 1), ("json_extract", 2)]:
        db.create_function(name, arguments, None)
    assert db.call("tree_count", 5, '{"leaves":2}') == 6


@pytest.mark.parametrize("two", ["2", "2.0", "2e0", "0.2E+1", "200e-2", "2.00000000000000000001",
                                 "0." + "0" * 400 + "2e401", "2" + "0" * 400 + "e-400"])
def test_every_spelling_of_a_number(db, two):
    assert db.call("tree_count", 5, f'\r\n{{ "le\\u0061ves"\t: {two} }} ') == 6


@pytest.mark.slow
@pytest.mark.unsanitized
@pytest.mark.parametrize("zeros, printed", [(4_000_000, "1"), (8_000_000, "limit of 5000000")])
def test_a_huge_argument_takes_bounded_memory(zeros, printed):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (450 << 20, 450 << 20))
    family = f"""'{{"arities":[0' || replace(hex(zeroblob({zeros})), '00', ',0') || ']}}'"""
    done = subprocess.run(["sqlite3", "-cmd", f".load {EXTENSION}", ":memory:",
                           f"SELECT tree_count(1, {family})"],
                          capture_output=True, text=True, preexec_fn=cap)
    assert printed in done.stderr if done.returncode else done.stdout == printed + "\n"
