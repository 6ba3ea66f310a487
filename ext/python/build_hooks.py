"""What setuptools needs beyond pyproject.toml. The Makefile does the compiling."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70.1
    from wheel.bdist_wheel import bdist_wheel

# Paths are relative to the root, where setuptools runs: make cannot take a space in one.
BUILD = Path("build", "python")
[VERSION] = re.findall(r'#define TREES_VERSION "(.+)"', Path("ext/trees.c").read_text("utf-8"))


class BuildPackage(build_py):
    def run(self) -> None:
        super().run()
        if subprocess.call(["make", "-s", f"-j{os.cpu_count() or 1}", f"BUILD={BUILD}"]) != 0:
            raise SystemExit("sqlite-trees did not compile. It needs a C compiler and the headers "
                             "of SQLite and GMP; on Debian: gcc libsqlite3-dev libgmp-dev")
        [extension] = BUILD.glob("trees.*")
        package = Path(self.build_lib, "sqlite_trees")
        for folder in package, package / "for_apsw":  # load() says why there are two
            folder.mkdir(exist_ok=True)
            shutil.copy(extension, folder)

    def get_source_files(self) -> list[str]:
        """The contents of a source distribution."""
        patterns = ["Makefile", "tests/tests.mk", "core/**/*.[ch]", "ext/*.c",
                    "ext/adapter/*.[ch]", "ext/functions/*.[ch]", "ext/python/*.py"]
        others = [str(path) for pattern in patterns for path in Path().glob(pattern)]
        return [*super().get_source_files(), *others]


class BuildWheel(bdist_wheel):
    """A wheel for one platform and every Python, for the extension does not link to Python."""

    def finalize_options(self) -> None:
        self.distribution.has_ext_modules = lambda: True
        super().finalize_options()

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]
