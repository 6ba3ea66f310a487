"""What setuptools needs beyond pyproject.toml. The Makefile does the compiling."""
import os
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
PACKAGE = Path("ext", "python", "sqlite_trees")
NEEDS = ("It needs make, a C compiler and the headers of SQLite and GMP; on Debian: "
         "make gcc libsqlite3-dev libgmp-dev")


def compile_extension() -> None:
    if not shutil.which("make"):
        raise SystemExit(f"sqlite-trees cannot be compiled, for make was not found. {NEEDS}")
    if subprocess.call(["make", "-s", f"-j{os.cpu_count() or 1}", f"BUILD={BUILD}"]) != 0:
        raise SystemExit(f"sqlite-trees did not compile. {NEEDS}")


def copies(package: Path) -> list[Path]:
    """Where the extension goes, once it is compiled. load() says why there are two."""
    return [folder / extension.name for extension in BUILD.glob("trees.*")
            for folder in (package, package / "for_apsw")]


class BuildPackage(build_py):
    def run(self) -> None:
        super().run()
        compile_extension()
        # An editable install imports the package from the checkout.
        for copy in copies(PACKAGE if self.editable_mode else Path(self.build_lib, PACKAGE.name)):
            copy.parent.mkdir(exist_ok=True)
            copy.unlink(missing_ok=True)  # writing over a loaded library would crash its program
            shutil.copy(BUILD / copy.name, copy)

    def get_output_mapping(self) -> dict[str, str]:
        """What a strict editable install links to."""
        outputs = copies(Path(self.build_lib, PACKAGE.name)) if self.editable_mode else []
        links = {str(output): str(source) for output, source in zip(outputs, copies(PACKAGE))}
        return {**super().get_output_mapping(), **links}

    def get_source_files(self) -> list[str]:
        """The contents of a source distribution."""
        patterns = ["Makefile", "tests/**/*.mk", "ext/ports/*.mk", "core/**/*.[ch]", "ext/*.c",
                    "ext/adapter/**/*.[ch]", "ext/functions/**/*.[ch]", "ext/python/*.py"]
        others = [str(path) for pattern in patterns for path in Path().glob(pattern)]
        return [*super().get_source_files(), *others]


class BuildWheel(bdist_wheel):
    """A wheel for one platform and every Python, for the extension does not link to Python."""

    def finalize_options(self) -> None:
        self.distribution.has_ext_modules = lambda: True
        super().finalize_options()

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]
