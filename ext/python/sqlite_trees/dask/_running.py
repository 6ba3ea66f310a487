"""Computing with a progress bar, on a cluster or without one."""
from __future__ import annotations

import sys
import time
from collections.abc import Sequence
from contextlib import nullcontext
from typing import TypeVar

import dask
import distributed
from dask.diagnostics import ProgressBar

Collection = TypeVar("Collection")

BAR_WIDTH = 40


def run(collections: Sequence[Collection], progress: bool) -> Sequence[Collection]:
    """The collections with their results in memory. A failure or Ctrl-C cancels the rest."""
    # A local scheduler works, and draws its bar, in persist. A cluster returns futures at once.
    with ProgressBar(width=BAR_WIDTH, out=sys.stderr) if progress else nullcontext():
        persisted: Sequence[Collection] = dask.persist(*collections)
    futures = distributed.futures_of(persisted)
    if futures:
        try:
            _wait(futures, progress)
        except BaseException:
            futures[0].client.cancel(futures)
            raise
    return persisted


def _wait(futures: list[distributed.Future], progress: bool) -> None:
    """Draws its own bar, for that of distributed.progress keeps drawing after Ctrl-C."""
    start, percent = time.monotonic(), 0

    def draw(end: str = "") -> None:
        if progress:
            bar = "#" * (BAR_WIDTH * percent // 100)
            print(f"\r[{bar:{BAR_WIDTH}}] | {percent}% Completed | "
                  f"{time.monotonic() - start:.1f} s", end=end, file=sys.stderr, flush=True)

    try:
        draw()
        for done, future in enumerate(distributed.as_completed(futures), 1):
            if future.status in ("error", "cancelled"):
                future.result()
            if 100 * done // len(futures) > percent:
                percent = 100 * done // len(futures)
                draw()
    finally:
        draw("\n")
