"""What the other sections ran on."""
import os
import platform
import re
import sqlite3
import subprocess
from pathlib import Path

from harness import table

R_VERSIONS = 'for (name in c("ape", "phangorn")) cat(name, format(packageVersion(name)), "")'


def printed(*command):
    try:
        return subprocess.run(command, capture_output=True, text=True).stdout.strip()
    except OSError:
        return ""


def found(pattern, text):
    match = re.search(pattern, text, re.MULTILINE)
    return match[1] if match else ""


def read(path):
    return Path(path).read_text() if Path(path).exists() else ""


def rows():
    processor = read("/proc/cpuinfo")
    yield ["hardware", found(r"^model name\s*: (.*)", processor) or platform.machine(),
           f"{os.cpu_count()} cores", "virtual" * (" hypervisor" in processor),
           "AVX-512" if " avx512bw" in processor else "AVX2" * (" avx2" in processor)]
    yield ["software", found(r'^PRETTY_NAME="(.*)"', read("/etc/os-release")) or platform.system(),
           printed("cc", "--version").partition("\n")[0], f"SQLite {sqlite3.sqlite_version}",
           (gmp := printed("pkg-config", "--modversion", "gmp")) and f"GMP {gmp}"]
    nauty = found(r"(\d+\.\d+\.\d+)", printed("dpkg-query", "-W", "nauty"))
    igraph = printed("pkg-config", "--modversion", "igraph")
    yield ["peers", igraph and f"igraph {igraph}", nauty and f"nauty {nauty}",
           *re.findall(r"\w+ [\d.]+", printed("Rscript", "-e", R_VERSIONS))]


def run():
    table("This machine", ["what", "the run had"],
          ([name, ", ".join(filter(None, facts))] for name, *facts in rows()))
