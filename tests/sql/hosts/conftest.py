"""Builds that several tests use. Each is made once, whichever xdist worker asks first."""
import fcntl
import shutil
import sys
from pathlib import Path

import pytest

from outside import QUICK, dependency, run
from support import ROOT


@pytest.fixture(scope="session")
def made_once(tmp_path_factory, request):
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if hasattr(request.config, "workerinput") else base

    def folder_made_by(name, make):
        folder, done = shared / name, shared / f"{name}.done"
        with open(shared / f"{name}.lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not done.exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                make(folder)
                done.touch()
        return folder
    return folder_made_by


@pytest.fixture(scope="session")
def archive(made_once):
    def make(folder):
        run("make", "dist", f"BUILD={folder}/build", f"DISTDIR={folder}", cwd=ROOT)
    [path] = made_once("archive", make).glob("*.tar.gz")
    return path


@pytest.fixture(scope="session")
def unpack(archive):
    def source_in(folder):
        run("tar", "-xzf", archive, cwd=folder)
        return folder / archive.name.removesuffix(".tar.gz")
    return source_in


@pytest.fixture(scope="session")
def wheel(made_once, unpack):
    """Built from Python's source distribution, which shows that to be complete too."""
    def make(folder):
        source = unpack(folder)
        run(sys.executable, "-c", "from setuptools.build_meta import *; build_sdist('dist')",
            cwd=source)
        [sdist] = (source / "dist").iterdir()
        run(sys.executable, "-m", "pip", "wheel", "--no-index", "--no-build-isolation",
            "--no-cache-dir", sdist, cwd=folder, **QUICK)
        shutil.rmtree(source)
    [path] = made_once("wheel", make).glob("*.whl")
    return path


@pytest.fixture(scope="session")
def site(made_once, wheel):
    """A folder for sys.path, with the wheel installed in it."""
    def make(folder):
        run(sys.executable, "-m", "pip", "install", "--no-index", "--target", folder, wheel,
            cwd=folder)
    return made_once("site", make)


@pytest.fixture(scope="session")
def installed(site):
    """The wheel's package, imported here and by the processes that Dask starts."""
    sys.path.insert(0, str(site))
    yield __import__("sqlite_trees")
    sys.path.remove(str(site))


@pytest.fixture(scope="session")
def node_modules():
    """A folder for NODE_PATH with better-sqlite3, compiled here and kept between runs."""
    if not (shutil.which("node") and shutil.which("npm")):
        pytest.skip("needs Node 20 or later, and npm")
    executable, version = run("node", "-p", "process.execPath + '\\n' + process.versions.node",
                              cwd=ROOT).splitlines()
    prefix = Path(executable).parents[1]
    if int(version.split(".")[0]) < 20 or not (prefix / "include/node/node.h").exists():
        pytest.skip(f"needs Node 20 or later with its headers; this is {version}, in {prefix}")
    return dependency("better_sqlite3") / "node_modules"
