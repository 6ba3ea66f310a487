"""The extension is a good guest in the program that loads it."""
import re
import shutil
import sqlite3
import subprocess
import sys

import pytest

from support import EXTENSION, ROOT, Database, shell

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads an ELF file")


def library():
    return EXTENSION if EXTENSION.endswith(".so") else EXTENSION + ".so"


def test_loading_twice_is_harmless(db):
    running = db.execute("SELECT rank FROM all_trees(5)")
    assert running.fetchone() == (0,)
    db.load_extension(EXTENSION)
    db.call("load_extension", EXTENSION)
    assert len(running.fetchall()) == 13
    assert re.fullmatch(r"\d+\.\d+\.\d+", db.call("tree_version"))


@pytest.mark.unsanitized
@pytest.mark.parametrize("name, entry_point", [
    ("sqlite-trees.so", ""), ("trees-linux-x86_64.so", ""), ("a b.2.so", "sqlite3_trees_init")])
def test_a_renamed_library_loads(tmp_path, name, entry_point):
    shutil.copy(library(), tmp_path / name)
    command = ["sqlite3", "-bail", "-cmd", f".load './{name}' {entry_point}", ":memory:"]
    assert subprocess.check_output([*command, "SELECT tree_count(4, 2)"], cwd=tmp_path) == b"14\n"


def test_functions_work_in_an_untrusted_schema(db):
    db.executescript("""
        PRAGMA trusted_schema = OFF;
        CREATE TABLE t(tree CHECK (tree_is(tree, '{"arities":[0,2]}')), size AS (tree_size(tree)));
        CREATE INDEX by_rank ON t(tree_rank(tree, 2));
        CREATE VIEW listed AS SELECT tree FROM all_trees(3, 2), tree_nodes(tree) WHERE node = 1;
        INSERT INTO t SELECT tree FROM listed;""")
    assert db.rows("SELECT size FROM t INDEXED BY by_rank WHERE tree_rank(tree, 2) = 4") == [(7,)]
    assert "CHECK" in db.error("INSERT INTO t VALUES ('(())')")


def test_every_function_is_deterministic_and_innocuous(db):
    wanted = 0x800 | 0x200000
    flags = db.rows("SELECT name, flags FROM pragma_function_list WHERE name GLOB 'tree_*'")
    assert len(flags) > 20
    assert [name for name, found in flags if found & wanted != wanted] == []


def test_a_schema_cannot_change_how_a_family_is_read(db):
    db.execute("CREATE TABLE json_each(type, value, key)")
    assert db.call("tree_count", 5, '{"leaves":2}') == 6


@pytest.mark.skipif(sys.version_info < (3, 11), reason="needs Connection.setlimit")
@pytest.mark.parametrize("call", [
    "tree_random(501, 'plane', 1)", "tree_unrank(250, 2, 0)", "tree_count(2000)",
    "tree FROM random_trees(300, '{\"labels\":[[\"a\",\"b\"],[\"\",\"long\"]]}', 1)",
    "tree FROM all_trees(501)", "tree_to(tree_random(200, 'plane', 1), 'dot')",
])
def test_the_length_limit_is_checked(db, call):
    db.call("tree_random", 2000, "plane", 1)  # leaves a roomy buffer behind
    db.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, 1000)
    assert "length limit of 1000 bytes" in db.error(f"SELECT {call}")
    assert len(db.call("tree_random", 500, "plane", 1)) == 1000


def test_more_families_than_the_cache_holds(db):
    assert db.value("""WITH RECURSIVE d(value) AS (
                         SELECT 1 UNION ALL SELECT value + 1 FROM d LIMIT 600)
                       SELECT sum(tree_count(2, value) = value AND tree_is(tree, 'motzkin'))
                         FROM random_trees(9, 'motzkin', 1, 2) CROSS JOIN d""") == 1200


@pytest.mark.parametrize("encoding", ["UTF-16le", "UTF-16be"])
def test_a_utf16_database_gives_the_same_rows(db, encoding):
    other = Database.open()
    other.execute(f"PRAGMA encoding = '{encoding}'")
    query = """SELECT tree, tree_rank(tree, d), seed
                 FROM random_trees(3000, '{"labels":[["é","𝄞"],["a",""]]}', 'sé', 2)
               UNION ALL
               SELECT tree, rank, d FROM all_trees(50) WHERE rank = '100000000000000000000'"""
    assert other.rows(query) == db.rows(query)


@linux_only
@pytest.mark.unsanitized
def test_the_library_exports_and_imports_only_what_it_should():
    def symbols(kind):
        listed = subprocess.check_output(["nm", "-D", kind, library()], text=True)
        return {line.split()[-1].split("@")[0] for line in listed.splitlines()}
    assert symbols("--defined-only") == {"sqlite3_trees_init", "sqlite3_extension_init"}
    imported = symbols("--undefined-only")
    assert "__gmpz_mul" in imported
    assert not imported & {"__gmp_set_memory_functions", "abort", "exit", "printf", "puts",
                           "fprintf", "__assert_fail", "strtod", "rand", "__gmpz_urandomm"}
    headers = subprocess.check_output(["readelf", "-d", library()], text=True)
    assert set(re.findall(r"NEEDED.*\[(\w+)", headers)) <= {"libgmp", "libc", "ld"}


@pytest.mark.slow
@pytest.mark.unsanitized
def test_the_tour():
    output = shell((ROOT / "sql" / "tour.sql").read_text())
    leaves = re.search(r"│ 1000000 +│ [\d.]+ +│ ([\d.]+)", output)[1]
    assert abs(float(leaves) - 20 / 2) < 0.02
    assert "1000000000000" in output
