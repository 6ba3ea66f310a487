"""A connection with the extension loaded, the shell, and a goodness-of-fit check."""
import os
import sqlite3
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from scipy.special import chdtrc

ROOT = Path(__file__).resolve().parents[3]
SHARED = ROOT.parent / "shared"
EXTENSION = os.environ.get("TREES_EXTENSION", str(ROOT / "build" / "trees"))
SANITIZED = "TREES_SANITIZED" in os.environ

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


class Database(sqlite3.Connection):
    @classmethod
    def open(cls, path=":memory:"):
        db = sqlite3.connect(path, factory=cls, isolation_level=None, check_same_thread=False)
        db.enable_load_extension(True)
        db.load_extension(EXTENSION)
        return db

    def rows(self, sql, *parameters):
        return self.execute(sql, parameters).fetchall()

    def column(self, sql, *parameters):
        return [row[0] for row in self.execute(sql, parameters)]

    def value(self, sql, *parameters):
        [[value]] = self.rows(sql, *parameters)
        return value

    def call(self, function, *arguments):
        return self.value(f"SELECT {function}({', '.join('?' * len(arguments))})", *arguments)

    def error(self, sql, *parameters):
        with pytest.raises(sqlite3.Error) as caught:
            self.rows(sql, *parameters)
        return str(caught.value)


def shell(script, **options):
    """What the sqlite3 shell prints for a script, with the extension loaded."""
    done = subprocess.run(["sqlite3", "-bail", "-cmd", f".load {EXTENSION}", ":memory:"],
                          input=script, capture_output=True, text=True, **{"cwd": ROOT, **options})
    assert done.returncode == 0, done.stderr
    return done.stdout


def assert_law(samples, weights):
    """Chi-square test that samples follow the law in proportion to `weights`, a mapping."""
    seen = Counter(samples)
    assert set(seen) <= {outcome for outcome, weight in weights.items() if weight}
    draws, total = sum(seen.values()), sum(weights.values())
    cells, observed, expected = [], 0, 0.0
    for outcome, weight in weights.items():
        observed += seen[outcome]
        expected += draws * (weight / total)
        if expected >= 5:  # rarer outcomes are pooled with their neighbours
            cells.append((observed, expected))
            observed, expected = 0, 0.0
    cells[-1] = (cells[-1][0] + observed, cells[-1][1] + expected)
    if sum(1 for weight in weights.values() if weight) > 1:
        assert len(cells) > 1, "too few samples to test anything"
        statistic = sum((o - e) ** 2 / e for o, e in cells)
        assert chdtrc(len(cells) - 1, statistic) > 1e-5, f"chi-square {statistic} on {len(cells)}"


def assert_uniform(samples, outcomes):
    """An outcome that is listed twice is expected twice as often."""
    assert_law(samples, Counter(outcomes))


def run_example(name, before="", after=""):
    """The rows of numbers that a script in sql/ prints, less their header."""
    output = shell(before + (ROOT / "sql" / name).read_text() + after)
    return [[float(cell) for cell in line.split("|")] for line in output.splitlines()[1:]]
