"""Serves the playground as `make playground` does, and drives it in Chromium."""
import re
import shutil
import subprocess

import pytest

from outside import dependency, run
from platforms import BUILD, HERE
from support import ROOT


@pytest.fixture
def address():
    command = ["make", "-s", "-o", "playground-files", "playground", "PORT=0", f"BUILD={BUILD}"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                          text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
        finally:
            server.terminate()


def test_the_playground(address):
    """It leaves screenshots in build/screenshots."""
    print(run("node", "--test", "--test-reporter=spec", HERE / "playground.test.js", cwd=ROOT,
              PLAYGROUND=address, CHROMIUM=shutil.which("chromium"),
              SCREENSHOTS=str(BUILD / "screenshots"),
              NODE_PATH=str(dependency("tools") / "node_modules")))
