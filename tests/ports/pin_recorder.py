"""A pytest plugin that runs only the tests that pin values, and keeps the SQL that they run.

Those are the tests with pin, pins, pinned, frozen or golden in their name or their file's. The
statements go to the file that PINS names, as a JSON list for each connection.
"""
import json
import os
import re
from pathlib import Path

from support import Database

PIN = re.compile(r"(?<![a-z])(pins?|pinned|frozen|golden)(?![a-z])")
connections = []
open_database = Database.open.__func__


def open_recorded(cls, path=":memory:"):
    db = open_database(cls, path)
    connections.append([])
    db.set_trace_callback(connections[-1].append)
    return db


def pytest_collection_modifyitems(items):
    items[:] = [item for item in items if PIN.search(f"{item.path.name} {item.originalname}")]
    Database.open = classmethod(open_recorded)


def pytest_sessionfinish():
    Path(os.environ["PINS"]).write_text(json.dumps(connections))
