"""The third argument of tree_to."""
import pytest

TREE = "((Homo_sapiens)1('a_b c'))"


@pytest.mark.parametrize("options, start", [
    ('{"underscores":"bare"}', "Homo_sapiens"), (' {"Underscores": "BARE"} ', "Homo_sapiens"),
    ('{"underscores":"quoted"}', "'Homo_sapiens'"), ('{"underscores":null}', "'Homo_sapiens'"),
    ("{}", "'Homo_sapiens'"), (None, "'Homo_sapiens'")])
def test_underscores(db, options, start):
    assert db.call("tree_to", TREE, "newick", options) == f"({start}:1,'a_b c');"


@pytest.mark.parametrize("name, options, cause", [
    ("newick", "bare", "options must be a JSON object such as"),
    ("newick", '["bare"]', "options must be a JSON object"),
    ("newick", '{"underscores":bare}', "options is malformed JSON"),
    ("newick", '{"underscores":true}', 'must be "bare" or "quoted", not true'),
    ("newick", '{"width":3}', "option \"width\"; the format 'newick' takes \"underscores\""),
    ("svg", '{"underscores":"bare"}', "the format 'svg' takes none"),
])
def test_bad_options(db, name, options, cause):
    assert cause in db.error("SELECT tree_to(?, ?, ?)", TREE, name, options)
