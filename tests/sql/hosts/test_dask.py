"""sqlite_trees.dask on a local cluster of two worker processes."""
import os
import signal
import sqlite3
from contextlib import closing
from importlib import import_module

import pytest

pytestmark = pytest.mark.unsanitized

RANGE = "WHERE id BETWEEN :first AND :last"
# Most ranks of this size are INTEGERs, and the rest are TEXT.
SAMPLE = f"""SELECT id, tree, tree_rank(tree, 2) AS rank, nullif(id % 3, 0) AS sometimes,
                    tree_height(tree) / 2.0 AS half FROM random_trees(36, 2, :seed) {RANGE}"""
SEED = {"seed": 42}
IDS = f"SELECT id FROM random_trees(1, 2, 1) {RANGE}"


@pytest.fixture(scope="module")
def pipeline(installed):
    return import_module("sqlite_trees.dask")


@pytest.fixture(scope="module")
def client(pipeline):
    from distributed import Client, LocalCluster
    # Even with no dashboard, each process serves HTTP, by default on every interface.
    no_dashboard = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=0, threads_per_worker=1, processes=True, host="127.0.0.1",
                      dashboard_address=None, scheduler_kwargs=no_dashboard) as cluster:
        cluster.new_spec["options"].update(no_dashboard)
        cluster.scale(2)
        with Client(cluster) as client:
            client.wait_for_workers(2, timeout=60)
            yield client


def single(db, query, first, last):
    return db.execute(query, {**SEED, "first": first, "last": last}).fetchall()


def rows_of(frame):
    frame = frame.astype(object)
    return list(frame.where(frame.notna(), None).itertuples(index=False, name=None))


def rows_in(paths, table="trees"):
    rows = []
    for path in paths:
        with closing(sqlite3.connect(path)) as connection:
            rows += connection.execute(f"SELECT * FROM {table}")
    return rows


def assert_identical(rows, expected):
    assert repr(rows) == repr(expected)  # for 1 == 1.0


def write(pipeline, folder, query=SAMPLE, first=1, last=100, **options):
    return pipeline.write_files(query, first, last, folder,
                                **{"range_size": 30, "parameters": SEED, **options})


def stamps(folder):
    return {path: (path.stat().st_ino, path.stat().st_mtime_ns) for path in folder.iterdir()}


def test_a_frame_equals_the_single_query(pipeline, client, db):
    frame = pipeline.read_query(SAMPLE, 1, 50, range_size=3, parameters=SEED)
    expected = single(db, SAMPLE, 1, 50)
    assert {type(row[2]) for row in expected} == {int, str}
    assert_identical(rows_of(frame.compute()), expected)
    parts = client.gather(client.compute(frame.to_delayed()))
    assert [len(part) for part in parts] == [3] * 16 + [2]
    for part in frame, *parts:
        assert list(map(str, part.dtypes)) == ["Int64", "object", "object", "Int64", "float64"]


def test_ranks_that_become_text_partway(pipeline, client):
    query = """SELECT rank FROM all_trees(36, 2, :start) LIMIT :last - :first + 1 OFFSET :first"""
    options = {"range_size": 5, "parameters": {"start": 2**63 - 10}}
    ranks = range(2**63 - 10, 2**63 + 10)
    frame = pipeline.read_query(query, 0, 19, **options)
    assert_identical(list(frame.compute()["rank"]), [r if r < 2**63 else str(r) for r in ranks])
    frame = pipeline.read_query(query, 0, 19, dtypes={"rank": "bigint"}, **options)
    assert_identical(list(frame.compute()["rank"]), list(ranks))


def test_big_integers_beside_nulls_and_empty_partitions(pipeline, client, db):
    query = f"""SELECT iif(id = 1, NULL, 9223372036854775807 - id) AS big, NULL AS nothing_,
                       iif(id = 2, NULL, tree_count(8000 + id, 2)) AS huge
                FROM random_trees(1, 2, 1) {RANGE} AND id NOT BETWEEN 3 AND 4"""
    frame = pipeline.read_query(query, 1, 6, range_size=2, dtypes={"big": "Int64",
                                                                   "huge": "bigint"})
    expected = [(big, None, huge and int(huge)) for big, _, huge in single(db, query, 1, 6)]
    assert_identical(rows_of(frame.compute()), expected)
    assert list(map(str, frame.partitions[1].compute().dtypes)) == ["Int64", "object", "object"]


@pytest.mark.parametrize("usual, odd", [("1", "tree_count(40, 2)"), ("1", "0.5"), ("1", "'7'"),
                                        ("0.5", "9007199254740993")])
def test_a_value_that_does_not_fit_is_an_error_with_a_way_out(pipeline, client, db, usual, odd):
    query = f"SELECT iif(id = 15, {odd}, {usual}) AS x FROM random_trees(1, 2, 1) {RANGE}"
    with pytest.raises(ValueError, match="column x is .* pass dtypes={'x': 'object'}"):
        pipeline.read_query(query, 1, 30, range_size=10).compute()
    frame = pipeline.read_query(query, 1, 30, range_size=10, dtypes={"x": "object"})
    assert_identical(rows_of(frame.compute()), single(db, query, 1, 30))


def test_numpy_integers_and_the_last_ids(pipeline, client, db):
    from numpy import int64
    first, last = 2**63 - 5, 2**63 - 1
    frame = pipeline.read_query(SAMPLE, int64(first), int64(last), range_size=int64(2),
                                parameters={"seed": int64(42)})
    assert_identical(rows_of(frame.compute()), single(db, SAMPLE, first, last))


def test_files_equal_the_single_query(pipeline, client, db, tmp_path):
    folder = tmp_path / "new [folder]?#"
    paths = write(pipeline, folder, SAMPLE + "; -- a comment", table='my "trees"')
    assert len(paths) == 4 and paths == sorted(folder.iterdir())
    assert_identical(rows_in(paths, '[my "trees"]'), single(db, SAMPLE, 1, 100))
    assert write(pipeline, folder, SAMPLE + "; -- a comment", table='my "trees"') == paths


def test_a_rerun_makes_only_the_missing_files(pipeline, client, db, tmp_path):
    write(pipeline, tmp_path, last=90)[1].unlink()
    before = stamps(tmp_path)
    paths = write(pipeline, tmp_path, last=130)
    assert len(before) == 2 and before.items() < stamps(tmp_path).items()
    assert_identical(rows_in(paths), single(db, SAMPLE, 1, 130))


@pytest.mark.parametrize("change, cause", [
    ({"query": SAMPLE.replace("36", "35")}, "another query"), ({"table": "t"}, "another query"),
    ({"parameters": {"seed": 43}}, "another query"), ({"range_size": 50}, "other ranges"),
    ({"first": 2}, "other ranges"), ({"last": 60}, "other ranges"), ({"last": 120}, "other ranges"),
])
def test_files_from_another_run_are_refused(pipeline, client, tmp_path, change, cause):
    write(pipeline, tmp_path, progress=False)
    before = stamps(tmp_path)
    with pytest.raises(FileExistsError, match=cause):
        write(pipeline, tmp_path, **change)
    assert stamps(tmp_path) == before


@pytest.mark.parametrize("kept", [0, 8192])
def test_a_file_that_was_cut_short_is_refused(pipeline, client, tmp_path, kept):
    os.truncate(write(pipeline, tmp_path)[2], kept)
    with pytest.raises(FileExistsError, match="not a whole file"):
        write(pipeline, tmp_path)


@pytest.mark.parametrize("progress", [False, True])
def test_a_range_that_fails_leaves_no_file(pipeline, client, tmp_path, progress):
    query = f"SELECT tree_size(iif(id = 20, '((', tree)) FROM random_trees(3, 2, 1) {RANGE}"
    with pytest.raises(sqlite3.OperationalError, match="tree_size: "):
        write(pipeline, tmp_path, query, last=30, progress=progress)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("on_cluster", [True, False])
def test_the_progress_bar(pipeline, client, db, tmp_path, capsys, on_cluster):
    import dask
    with dask.config.set({} if on_cluster else {"scheduler": "threads"}):
        write(pipeline, tmp_path / "quiet", progress=False)
        assert capsys.readouterr() == ("", "")
        paths = write(pipeline, tmp_path / "shown")
        shown = [capsys.readouterr()]
        frame = pipeline.read_query(SAMPLE, 1, 100, range_size=30, parameters=SEED, progress=True)
        shown.append(capsys.readouterr())
        assert rows_of(frame.compute()) == rows_in(paths) == single(db, SAMPLE, 1, 100)
    assert all("100% Completed" in err and not out for out, err in shown)


def die_during_a_query(tombstone, folder):
    """Run on each worker. The first to get well into its second range kills itself there."""
    import sqlite_trees
    load, ranges = sqlite_trees.load, []

    def die():
        try:
            with open(tombstone, "x") as file:
                print(os.getpid(), *os.listdir(folder), file=file)
        except FileExistsError:
            return
        os.kill(os.getpid(), signal.SIGKILL)

    def load_and_watch(connection):
        load(connection)
        ranges.append(None)
        if len(ranges) == 2:
            connection.set_progress_handler(die, 2000)
    sqlite_trees.load = load_and_watch


@pytest.mark.parametrize("to_files", [True, False])
def test_a_worker_is_killed_partway(pipeline, client, db, tmp_path, to_files):
    tombstone, folder = tmp_path / "tombstone", tmp_path / "trees"
    folder.mkdir()
    workers = client.run(os.getpid).values()
    client.run(die_during_a_query, tombstone, folder)
    if to_files:
        paths = write(pipeline, folder, last=4000, range_size=500)
        rows = rows_in(paths)
        assert sorted(folder.iterdir()) == paths
    else:
        rows = rows_of(pipeline.read_query(SAMPLE, 1, 4000, range_size=500, parameters=SEED,
                                           progress=True).compute())
    pid, *names = tombstone.read_text().split()
    assert int(pid) in workers and int(pid) not in client.run(os.getpid).values()
    assert any(name.endswith(".partial") for name in names) == to_files
    assert_identical(rows, single(db, SAMPLE, 1, 4000))
    client.wait_for_workers(2, timeout=60)


@pytest.mark.parametrize("change, error, cause", [
    ({"query": "SELECT 1"}, ValueError, "both :first and :last"),
    ({"query": "SELECT :first, ':last' -- :last"}, ValueError, "both :first and :last"),
    ({"query": "SELECT :first, :last, :seed"}, sqlite3.ProgrammingError, "seed"),
    ({"query": "SELECT :first, :last FROM nowhere"}, sqlite3.OperationalError, "nowhere"),
    ({"first": 11}, ValueError, "last must be from 11"),
    ({"first": -1}, ValueError, "first must be from 0"),
    ({"last": 2**63}, ValueError, "2\\^63 - 1"),
    ({"last": 1e6}, TypeError, "last must be an integer"),
    ({"range_size": 0}, ValueError, "range_size must be from 1"),
    ({"last": 10**12}, ValueError, "limit of 1000000 ranges"),
    ({"parameters": {"first": 1}}, ValueError, "cannot set first or last"),
    ({"parameters": {"d": {"leaves": 5}}}, TypeError, "parameter d must be"),
])
def test_mistakes_show_before_any_work(pipeline, tmp_path, change, error, cause):
    arguments = {"query": IDS, "first": 1, "last": 10, "range_size": 5, **change}
    with pytest.raises(error, match=cause):
        pipeline.read_query(**arguments)
    with pytest.raises(error, match=cause):
        pipeline.write_files(folder=tmp_path / "trees", **arguments)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("query, dtypes, cause", [
    (IDS, {"rank": "bigint"}, "the columns are id"), (IDS, {"id": "int8"}, "must be one of"),
    ("SELECT :first AS x, :last AS x", {}, "two columns named x"),
])
def test_mistakes_in_columns(pipeline, query, dtypes, cause):
    with pytest.raises(ValueError, match=cause):
        pipeline.read_query(query, 1, 10, range_size=5, dtypes=dtypes)
