"""Computing with a progress bar, on a cluster or without one."""
from __future__ import annotations

import sys
from collections.abc import Sequence
from contextlib import nullcontext, redirect_stdout
from typing import TypeVar

import dask
import distributed
from dask.diagnostics import ProgressBar

Collection = TypeVar("Collection")


def run(collections: Sequence[Collection], progress: bool) -> Sequence[Collection]:
    """The collections with their results in memory. The first failure stops the rest."""
    # A local scheduler works, and draws its bar, in persist. A cluster returns futures at once.
    with ProgressBar(out=sys.stderr) if progress else nullcontext():
        persisted: Sequence[Collection] = dask.persist(*collections)
    futures = distributed.futures_of(persisted)
    try:
        if futures and progress:
            with redirect_stdout(sys.stderr):
                distributed.progress(futures, notebook=False)
        for future in distributed.as_completed(futures) if futures else ():
            if future.status in ("error", "cancelled"):
                future.result()
    except BaseException:
        if futures:
            futures[0].client.cancel(futures)
        raise
    return persisted
