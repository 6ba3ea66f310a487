"""python -m sqlite_trees."""
import csv
import io
import signal
import sqlite3
import subprocess
import sys

import pytest

from outside import MAIN_SCRIPT, attempt, main_job_output

pytestmark = pytest.mark.unsanitized

COMMAND = sys.executable, "-m", "sqlite_trees"


@pytest.fixture
def command(site, tmp_path):
    return lambda *words, **options: attempt(*COMMAND, *words, cwd=tmp_path, PYTHONPATH=str(site),
                                             **options)


def test_the_main_job_from_standard_input(command):
    rows = csv.reader(io.StringIO(command("--no-header", "-", input=MAIN_SCRIPT).stdout))
    assert ["|".join(row) for row in rows] == main_job_output().splitlines()


def test_values_are_whole_and_quoted(command):
    done = command("""SELECT tree_count(50, 2) AS "a,b", 9223372036854775807 AS i, 0.1 AS r,
                             NULL AS n, '' AS e, 'é;"' || char(10) AS t, x'00ff' AS b; -- end""",
                   PYTHONIOENCODING="ascii")
    assert done.stdout == ('"a,b",i,r,n,e,t,b\n1978261657756160653623774456,'
                           '9223372036854775807,0.1,,"","é;""\n",00ff\n')


def test_a_database_keeps_what_was_written(command, tmp_path):
    assert command("-d", "t.db", "CREATE TABLE t(tree); INSERT INTO t VALUES ('(())')").stdout == ""
    assert sqlite3.connect(tmp_path / "t.db").execute("SELECT * FROM t").fetchall() == [("(())",)]


def test_readfile_is_for_the_query_and_not_for_a_schema(command, tmp_path):
    (tmp_path / "my.nwk").write_text("(a,b);")
    assert command("SELECT tree_from(readfile('my.nwk'), 'newick') AS t").stdout == "t\n((a)(b))\n"
    done = command("CREATE VIEW v AS SELECT readfile('my.nwk'); SELECT * FROM v")
    assert "unsafe use of readfile" in done.stderr


@pytest.mark.parametrize("words, cause", [
    (["SELECT tree_size('(')"], "tree_size"), (["SELEC 1"], "syntax error"),
    (["SELECT readfile('no.nwk')"], "no.nwk"), (["-d", "no/t.db", "SELECT 1"], "unable to open")])
def test_an_error_is_one_line(command, words, cause):
    done = command(*words)
    [line] = done.stderr.splitlines()
    assert done.returncode == 1 and line.startswith("Error: ") and cause in line


@pytest.mark.parametrize("ending", [signal.SIGPIPE, signal.SIGINT])
def test_an_endless_query_ends_quietly(site, ending):
    with subprocess.Popen([*COMMAND, "SELECT tree FROM random_trees(9, 2, 1)"],
                          env={"PYTHONPATH": str(site)}, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"tree\n"
        if ending == signal.SIGPIPE:
            process.stdout.close()
        else:
            process.send_signal(ending)
        assert (process.wait(60), process.stderr.read()) == (-ending, b"")
