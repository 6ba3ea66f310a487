"""Runs a query on Dask, one task for each range of ids.

    query = "SELECT id, tree FROM random_trees(100, 2, 42) WHERE id BETWEEN :first AND :last"
    frame = read_query(query, 1, 1_000_000, range_size=50_000)
    paths = write_files(query, 1, 1_000_000, "trees", range_size=50_000)
"""
try:
    from ._files import write_files
    from ._frames import read_query
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"sqlite_trees.dask needs Dask and pandas ({error}): pip install "
        "'dask[dataframe,distributed]', or on Debian, apt install python3-distributed "
        "python3-pandas", name=error.name) from error

__all__ = ["read_query", "write_files"]
