"""The npm packages, installed from their tarballs."""
import json
import re
import shutil
import subprocess

import pytest

from outside import MAIN_JOB, attempt, dependency, example, main_job_output, run
from platforms import BUILD, HERE, launcher
from support import ROOT

NATIVE = "sqlite-trees", "sqlite-trees-linux-x64"
BUILT_IN = 'new (require("node:sqlite").DatabaseSync)(":memory:", { allowExtension: true })'
BETTER = 'new (require("better-sqlite3"))(":memory:")'


def main_job_on(*databases):
    return f"""
        const databases = [{", ".join(databases)}];
        databases.forEach(require("sqlite-trees").load);
        for (const db of databases) for (const sql of {json.dumps(MAIN_JOB)}) {{
          const statement = db.prepare(sql);
          (statement.safeIntegers ?? statement.setReadBigInts).call(statement, true);
          for (const row of statement.all()) console.log(Object.values(row).join("|"));
        }}"""


def node_22(port, project, script):
    """Under Wine, Node can write to files but not to pipes."""
    [node] = dependency(f"node_{port}").iterdir()
    (project / "main.js").write_text(script)
    (project / "in").touch()
    with open(project / "in") as nothing, open(project / "out", "w") as output:
        subprocess.run([*launcher(port), node, "--no-warnings", "main.js"], cwd=project,
                       stdin=nothing, stdout=output, stderr=output, timeout=300)
    return (project / "out").read_text()


@pytest.fixture
def better():
    return {"NODE_PATH": str(dependency("better_sqlite3") / "node_modules")}


def test_better_sqlite3(install, better):
    assert run("node", "-e", main_job_on(BETTER), cwd=install(*NATIVE),
               **better) == main_job_output()


@pytest.mark.parametrize("port, system, cpu", [
    ("native", "linux", "x64"), ("arm64", "linux", "arm64"), ("windows", "win32", "x64")])
def test_node_sqlite(install, port, system, cpu):
    project = install("sqlite-trees", f"sqlite-trees-{system}-{cpu}", options=["--force"])
    manifest = json.loads((project / f"node_modules/sqlite-trees-{system}-{cpu}/package.json")
                          .read_text())
    assert (manifest["os"], manifest["cpu"]) == ([system], [cpu])
    assert node_22(port, project, main_job_on(BUILT_IN)) == main_job_output()


def test_node_sqlite_beside_another_sqlite(install):
    """better-sqlite3 here is built for another Node, so a library that links to the system's SQLite
    stands in for it."""
    project = install(*NATIVE)
    (project / "first.c").write_text("""
        #include <sqlite3.h>
        #include <stdlib.h>
        __attribute__((constructor)) static void load(void) {
            sqlite3 *db;
            if (sqlite3_open(":memory:", &db) || sqlite3_enable_load_extension(db, 1) ||
                sqlite3_load_extension(db, "node_modules/sqlite-trees-linux-x64/trees", 0, 0))
                exit(1);
        }""")
    run("cc", "-shared", "-fPIC", "-o", "first.so", "first.c", "-lsqlite3", cwd=project)
    script = f"""try {{ process.dlopen(module, "./first.so", 8 | 2); }} catch {{}}
        try {{ {BUILT_IN}.loadExtension(require("sqlite-trees").getLoadablePath()); }}
        catch (error) {{ console.log(error.message.includes("another copy of SQLite")); }}"""
    assert node_22("native", project,
                   script + main_job_on(BUILT_IN)) == "true\n" + main_job_output()


def test_the_shell_loads_the_path_that_an_es_module_gets(install):
    project = install(*NATIVE)
    path = run("node", "--input-type=module", "-e", """
               import { getLoadablePath } from "sqlite-trees";
               process.stdout.write(getLoadablePath())""", cwd=project)
    assert path == f"{project}/node_modules/sqlite-trees-linux-x64/trees.so"
    assert run("sqlite3", "-cmd", f".load {path}", ":memory:", "SELECT tree_count(4, 2)",
               cwd=project) == "14\n"


@pytest.mark.parametrize("packages, argument, cause", [
    (NATIVE[:1], BUILT_IN, "needs the package sqlite-trees-linux-x64"),
    (NATIVE, BUILT_IN.replace("true", "false"), "open the database with { allowExtension: true }"),
    (NATIVE, "'my.db'", "TypeError: load() takes a database")])
def test_a_mistake_is_named(install, packages, argument, cause):
    output = node_22("native", install(*packages), f"""
        try {{ require("sqlite-trees").load({argument}); }}
        catch (e) {{ console.log(`${{e}}`); }}""")
    assert cause in output


def test_the_types(install):
    project, tools = install(*NATIVE, "sqlite-trees-wasm"), dependency("tools") / "node_modules"
    shutil.copy(HERE / "types.mts", project)
    run(tools / ".bin/tsc", "--strict", "--noEmit", "--module", "nodenext", "--target", "es2022",
        "--typeRoots", tools / "@types", "--types", "node", "types.mts", cwd=project)


def test_the_webassembly_interface(install):
    project = install("sqlite-trees-wasm")
    shutil.copy(HERE / "wasm.test.mjs", project)
    run("node", "--test", "wasm.test.mjs", cwd=project)


def test_the_manuals_programs(install, better, db):
    project = install(*NATIVE, "sqlite-trees-wasm")
    first = f"1000 {db.call('tree_random', 50, 2, 42)}\n"
    assert run("node", "-e", example("better-sqlite3", "js"), cwd=project, **better) == first
    assert node_22("native", project, example("node:sqlite", "js")) == first
    assert run("node", "--input-type=module", "-e", example("WebAssembly", "js"),
               cwd=project) == example("WebAssembly", "text")


@pytest.mark.parametrize("name, port", [("sqlite-trees-win32-x64", "windows"),
                                        ("sqlite-trees-wasm", "wasm")])
def test_what_contains_gmp_has_its_licence(install, name, port):
    licences = install(name, options=["--force"]) / "node_modules" / name / "licences"
    assert "GNU LESSER GENERAL PUBLIC LICENSE" in (licences / "LGPL-3.txt").read_text()
    assert "GNU GENERAL PUBLIC LICENSE" in (licences / "GPL-3.txt").read_text()
    notice = (licences / "NOTICE.txt").read_text()
    assert f"make {port} GMP=" in notice and "@" not in notice


@pytest.mark.parametrize("port, library", [("windows", "trees.dll"), ("wasm", "trees.wasm")])
def test_relinking_takes_the_users_gmp(tmp_path, port, library):
    """Theirs differs from ours in one message."""
    gmp = shutil.copytree(dependency(f"gmp_{port}"), tmp_path / "gmp")
    archive = gmp / "libgmp.a"
    archive.write_bytes(archive.read_bytes().replace(b"GNU MP: Cannot", b"OUR MP: Cannot"))
    shutil.copytree(BUILD / port, tmp_path / port)
    for dependencies in tmp_path.rglob("*.d"):
        dependencies.unlink()
    done = attempt("make", port, f"GMP={gmp}", f"BUILD={tmp_path}", cwd=ROOT)
    assert done.returncode == 0, done.stderr
    assert b"OUR MP: Cannot" in (tmp_path / port / library).read_bytes()


def test_the_windows_library_needs_only_what_windows_has():
    headers = run("x86_64-w64-mingw32-objdump", "-p", BUILD / "windows/trees.dll", cwd=ROOT)
    assert set(re.findall(r"DLL Name: (\S+)", headers)) == {"KERNEL32.dll", "msvcrt.dll"}
