"""JSON that keeps its tree elsewhere than under "children": it is read, or the key is named."""
import json

import pytest
from hypothesis import given, strategies

import reference


@pytest.mark.slow
@given(forest=reference.any_forest(), generator=strategies.randoms(use_true_random=False))
def test_rows_under_any_ids(db, forest, generator):
    key = generator.choice(["parent", "parentId", "parent_id"])
    text = reference.text(*forest)
    rows = db.rows("SELECT node, parent, label, edge FROM tree_nodes(?) ORDER BY depth DESC", text)
    numbers = generator.sample(range(-5, 200), len(rows))
    ids = {row[0]: generator.choice([n, str(n), f"n\"{n}"]) for row, n in zip(rows, numbers)}
    table = [{"name": label, key: ids.get(parent), "size": [1], "id": ids[node], "edge": edge}
             for node, parent, label, edge in rows]
    for spelling in [json.dumps(table), "\n".join(map(json.dumps, table))]:
        assert db.call("tree_from", spelling, "json") == text


@pytest.mark.parametrize("text, tree", [
    ('[{"id":1,"name":"r"},{"id":2,"name":"a","parent":1}]', "(r(a))"),
    ('[{"id":1,"parent":0},{"id":2,"parent":1.0,"children":[]},{"id":3,"parent":""}]', "(())()"),
    ('[{"id":1,"parent":null}]', "()"),
    ('[{"name":"Eve","parent":""},{"name":"Seth","parent":"Eve"}]', "(Eve(Seth))"),
    ('{"id":2,"name":"a","parent":1}', "(a)"),
    ('[{"id":1,"name":"a","pid":70},{"id":2,"name":"b","pid":71}]', "(a)(b)"),
    ('[{"id":1,"name":"a","apparent":2},{"id":2,"name":"b","boss":{"id":1}}]', "(a)(b)"),
    ('[{"name":"a","pid":7},{"name":"b","pid":7,"parents":[]}]', "(a)(b)"),
    ('{"name":"r","left":"10px","right":-4,"leaves":3}', "(r)"),
    ('{"name":"r","leaves":["a"],"children":[{"name":"a"}]}', "(r(a))"),
    ('{"name":"r","parent":"null","children":[{"name":"a","parent":"r"}]}', "(r(a))"),
    ('[{"id":1,"parent":9,"children":[{"id":2,"parent":1}]},{"id":3,"parent":9}]', "(())()"),
    ('{"name":"r","left":{"name":"a"},"right":{"name":"b"}}', "(r(a)(b))"),
    ('{"left":null,"right":{"left":{},"right":null,"name":"b"},"name":"r"}', "(r(b()))"),
    ('{"name":"r","left":1,"right":4,"children":[{"left":2,"right":3}]}', "(r())"),
    ('{"children":[{"name":"a","children":null,"_children":[{"name":"b"}]}]}', "((a(b)))"),
    ('{"children":[{}],"_children":[ ]}', "(())"),
    ('{"name":"r","owner":{"name":"Ada"},"style":{"fill":"red"}}', "(r)"),
    ('{"children":[{"company":{"name":"Acme"},"tags":[{"name":"x"}],"at":[{"x":1}]}]}', "(())"),
])
def test_reading(db, text, tree):
    assert db.call("tree_from", text, "json") == tree


@pytest.mark.parametrize("text, cause", [
    ('[{"id":1,"name":"r"},{"id":2,"parent":7}]', "the parent 7 of id 2 does not exist"),
    ('[{"id":1,"name":"r"},{"id":1,"parent":1}]', "duplicate id 1"),
    ('[{"id":1,"parent":2},{"id":2,"parent":1}]', "cycle"),
    ('[{"id":1},{"name":"a","parent":1}]', 'the row at byte 11 has no "id"'),
    ('[{"id":1},{"id":2,"parent":{"id":1}}]', "must be a string or a number"),
    ('[{"id":1},{"id":2,"parent":1,"parentId":2}]', "one id and one parent"),
    ('[{"key":1,"name":"r"},{"key":2,"name":"a","parent":1}]', 'no row has the key "id"'),
    ('[{"id":1,"name":"r"},{"id":2,"name":"a","manager_id":1}]', '"manager_id" seems to hold'),
    ('[{"emp_id":1,"name":"r"},{"emp_id":2,"manager_id":1.0}]', '"manager_id" seems to hold'),
    ('[{"id":1,"name":"r","boss":9},{"id":2,"boss":"r"}]', '"boss" seems to hold'),
    ('[{"id":1,"name":"r"},{"id":2,"categoryParentId":1}]', '"categoryParentId" seems to hold'),
    ('[{"id":"1","name":"r"},{"id":"2","parentIds":["1"]}]', '"parentIds" seems to hold'),
    ('{"pid":1,"name":"init"}\n{"pid":2,"ppid":1}', '"ppid" seems to hold'),
    ('[{"id":1,"name":"r","childIds":[2]},{"id":2}]', '"childIds" holds objects or names'),
    ('{"name":"+","left":"x","right":"y"}', '"right" seems to name some'),
    ('{"name":"r","nodes":["a","b"]}', '"nodes" seems to name some'),
    ('{"children":[{"name":"+","lhs":{"name":"x"}}]}', '"lhs" holds objects'),
    ('{"children":[{"name":"+","leftChild":{"name":"x"}}]}', '"leftChild" holds objects'),
    ('[{"id":1,"children":[{}]},{"id":2,"parent":1}]', "use one way or the other"),
    ('{"name":"r","right":{"name":"b"},"left":{"name":"a"}}', 'the key "left" at byte 41'),
    ('{"name":"+","left":1,"right":{"name":"x"}}', '"left" holds a plain value'),
    ('{"children":[{}],"_children":[{}]}', 'the key "_children"'),
    ('{"children":[{"name":"a","more":[{"name":"b"}]}]}', '"more" holds objects'),
    ('{"children":[{"name":"a","next":{"name":"b"}}]}', '"next" holds objects'),
    ('{"children":[{"data":{"children":[{}]}}]}', '"data" holds objects'),
    ('{"children":[{"sub":{"sub":{}}}]}', '"sub" holds objects'),
    ('{"name":"r","kids":["a","b"]}', '"kids" holds objects or names'),
    ('{"name":"r","lhs":{"name":"a"},"rhs":{"name":"b"}}', '"lhs" holds objects'),
])
def test_nothing_hides_nodes(db, text, cause):
    assert cause in db.error("SELECT tree_from(?, 'json')", text)
