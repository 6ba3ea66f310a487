"""How to run a program that was built for each platform. `make ports` builds them first."""
import functools
import os
import subprocess
from pathlib import Path

from outside import dependency
from support import ROOT

BUILD = Path(os.environ.get("TREES_BUILD", ROOT / "build"))
HERE = Path(__file__).parent


@functools.cache
def launcher(port):
    """The words that go before a program's name."""
    if port == "arm64":
        return ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", "-cpu", "cortex-a72",
                "-E", f"LD_LIBRARY_PATH={dependency('gmp_arm64')}"]
    return [HERE / "wine", BUILD / "wine"] if port == "windows" else []


def replayer(port):
    if port == "wasm":
        return ["node", HERE / "replay.mjs", BUILD / "npm/wasm/index.js"]
    folder = BUILD if port == "native" else BUILD / port
    # Wine reads a path from the root as one on the current drive.
    return [*launcher(port), BUILD / f"replay-{port}.exe", folder / "trees"]


def replay(port, scripts, folder):
    """For each script, what it printed."""
    (folder / "scripts").write_bytes("".join(f"{script}\0" for script in scripts).encode())
    with open(folder / "answers", "w+b") as output, open(folder / "errors", "w+b") as errors:
        code = subprocess.run([*replayer(port), "scripts"], cwd=folder, stdin=subprocess.DEVNULL,
                              stdout=output, stderr=errors, timeout=1200).returncode
    answers = (folder / "answers").read_bytes().split(b"\x1eend\n")[:-1]
    (folder / "answers").unlink()
    assert code == 0 and len(answers) == len(scripts), (
        f"{port} ended with {code} in {str(scripts[len(answers):][:1])[:500]}: "
        f"{(folder / 'errors').read_text(errors='replace')[-1000:]}")
    return answers
