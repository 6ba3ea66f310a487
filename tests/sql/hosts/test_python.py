"""The Python package, installed from a wheel and from git."""
import shutil
import sqlite3
import sys
import zipfile
from pathlib import Path

import apsw
import pytest

from outside import MAIN_JOB, MAIN_SCRIPT, QUICK, attempt, main_job_output, run
from support import ROOT

pytestmark = pytest.mark.unsanitized

PRINT_MAIN_JOB = f"""
import importlib, sys, sqlite_trees
hosts = [importlib.import_module(name).Connection(":memory:") for name in sys.argv[1:]]
for connection in hosts:
    sqlite_trees.load(connection)
for connection in hosts:
    for query in {MAIN_JOB}:
        for row in connection.cursor().execute(query):
            print(*("" if value is None else value for value in row), sep="|")
"""
PIP_INSTALL = ("-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-cache-dir",
               "--ignore-installed")


def new_python(folder):
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv", cwd=folder)
    return folder / "venv/bin/python"


def test_the_wheel_is_for_any_python_on_one_platform(wheel, db):
    name, version, python, abi, platform = wheel.stem.split("-")
    assert (name, version, python, abi) == ("sqlite_trees", db.call("tree_version"), "py3", "none")
    assert platform != "any"
    names = zipfile.ZipFile(wheel).namelist()
    assert {"sqlite_trees/trees.so", "sqlite_trees/py.typed"} <= set(names)
    assert {name.split("/")[0] for name in names} == {name, f"{name}-{version}.dist-info"}


@pytest.mark.parametrize("host", ["sqlite3", "apsw"])
def test_the_wheel_runs_the_main_job(site, tmp_path, host):
    output = run(sys.executable, "-c", PRINT_MAIN_JOB, host, cwd=tmp_path, PYTHONPATH=str(site))
    assert output == main_job_output()


def test_apsw_with_a_sqlite_of_its_own_works_beside_sqlite3(site, tmp_path):
    """As in APSW's own wheels. Here a copy of APSW is linked to a renamed copy of SQLite."""
    [library] = {line.split()[-1] for line in open("/proc/self/maps") if "/libsqlite3.so" in line}
    module = Path(apsw.__file__)
    folder = tmp_path / "apsw" if module.parent.name == "apsw" else tmp_path
    folder.mkdir(exist_ok=True)
    for old, new in (Path(library), tmp_path / "libsqlite3.so.9"), (module, folder / module.name):
        new.write_bytes(old.read_bytes().replace(b"libsqlite3.so.0", b"libsqlite3.so.9"))
    script = PRINT_MAIN_JOB + "assert 'libsqlite3.so.9' in open('/proc/self/maps').read()"
    output = run(sys.executable, "-c", script, "sqlite3", "apsw", cwd=tmp_path,
                 PYTHONPATH=str(site), LD_LIBRARY_PATH=str(tmp_path))
    assert output == main_job_output() * 2


def test_pip_installs_from_git_and_uninstalls(unpack, tmp_path):
    source, python = unpack(tmp_path), new_python(tmp_path)
    for command in ["init"], ["add", "."], ["commit", "-m", "Release"]:
        run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", *command,
            cwd=source, GIT_CONFIG_GLOBAL="/dev/null")
    run(python, *PIP_INSTALL, f"git+file://{source}", cwd=tmp_path, **QUICK)
    shutil.rmtree(source)
    assert run(python, "-c", PRINT_MAIN_JOB, "sqlite3", cwd=tmp_path) == main_job_output()
    assert list(tmp_path.glob("venv/**/trees.so"))
    run(python, "-m", "pip", "uninstall", "--yes", "sqlite-trees", cwd=tmp_path)
    assert not list(tmp_path.glob("venv/**/sqlite_trees*"))


@pytest.mark.parametrize("mode", ["lenient", "strict"])
def test_an_editable_install_has_the_extension(unpack, tmp_path, mode):
    source, python = unpack(tmp_path), new_python(tmp_path)
    run(python, *PIP_INSTALL, f"--config-settings=editable_mode={mode}", "-e", source,
        cwd=tmp_path, **QUICK)
    path = run(python, "-c", "import sqlite_trees as t; print(t.loadable_path())", cwd=tmp_path)
    assert Path(path.strip()).is_file() and path.startswith(str(source))
    assert run(python, "-c", PRINT_MAIN_JOB, "sqlite3", "apsw",
               cwd=tmp_path) == main_job_output() * 2


def test_a_missing_make_is_named(unpack, tmp_path):
    done = attempt(sys.executable, *PIP_INSTALL, "--target", "site", unpack(tmp_path),
                   cwd=tmp_path, PATH=str(tmp_path))
    assert done.returncode != 0
    assert "make was not found" in done.stderr and "Errno" not in done.stderr


@pytest.mark.parametrize("platform, name", [("win32", "trees.dll"), ("darwin", "trees.dylib")])
def test_the_suffix_follows_the_platform(site, tmp_path, platform, name):
    script = (f"import pathlib, sys; sys.platform = '{platform}'; import sqlite_trees; "
              "print(sqlite_trees.loadable_path())")
    output = run(sys.executable, "-c", script, cwd=tmp_path, PYTHONPATH=str(site))
    assert output == f"{site}/sqlite_trees/{name}\n"


def test_the_package_has_the_version_and_the_readme(installed, site, db):
    assert installed.__version__ == db.call("tree_version")
    [metadata] = site.glob("*.dist-info/METADATA")
    assert (ROOT / "README.md").read_text("utf-8") in metadata.read_text("utf-8")


def test_the_shell_loads_loadable_path(installed, tmp_path):
    output = run("sqlite3", "-bail", "-cmd", f".load {installed.loadable_path()}", ":memory:",
                 input=MAIN_SCRIPT, cwd=tmp_path)
    assert output == main_job_output()


@pytest.mark.parametrize("allowed", [False, True])
@pytest.mark.parametrize("host, switch", [(sqlite3, "enable_load_extension"),
                                          (apsw, "enableloadextension")])
def test_load_leaves_the_permission_as_it_was(installed, host, switch, allowed):
    connection = host.Connection(":memory:")
    getattr(connection, switch)(allowed)
    installed.load(connection)
    installed.load(connection)
    assert list(connection.cursor().execute("SELECT tree_count(4, 2)")) == [(14,)]
    with pytest.raises(host.Error) as caught:
        connection.cursor().execute("SELECT load_extension('/no/such/file')")
    assert ("not authorized" in str(caught.value)) != allowed


def test_a_python_that_cannot_load_extensions_says_what_to_do(installed):
    class Unable(sqlite3.Connection):
        def __getattribute__(self, name):
            if name.endswith("load_extension"):
                raise AttributeError(name)
            return super().__getattribute__(name)

    with pytest.raises(RuntimeError, match="cannot load SQLite extensions.*apsw.*--enable-load"):
        installed.load(Unable(":memory:"))


def test_load_refuses_what_is_no_connection(installed):
    with pytest.raises(TypeError, match="sqlite3 or APSW connection, not str"):
        installed.load("trees.db")


def test_a_missing_gmp_is_named(site, tmp_path):
    extension = shutil.copytree(site / "sqlite_trees", tmp_path / "sqlite_trees") / "trees.so"
    extension.write_bytes(extension.read_bytes().replace(b"libgmp.so", b"libgmp.no"))
    assert "libgmp.no" in attempt(sys.executable, "-c", PRINT_MAIN_JOB, "sqlite3",
                                  cwd=tmp_path).stderr


def test_dask_is_optional(site, tmp_path):
    script = "import sqlite_trees; print('imported'); import sqlite_trees.dask"
    done = attempt(sys.executable, "-S", "-c", script, cwd=tmp_path, PYTHONPATH=str(site))
    assert done.stdout == "imported\n"
    assert "needs Dask and pandas" in done.stderr and "pip install" in done.stderr
