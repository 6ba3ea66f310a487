"""Text in one format that is given to the reader of another is told the right one."""
import pytest

SAMPLES = [
    ("newick", "((a,b),c);"), ("newick", "(a:1, b:2);"),
    ("nexus", "#nexus\nbegin trees; tree t=(a,b); end;"),
    ("sexp", "(S (N dogs) (V bark))"), ("sexp", "(+ x 1)"), ("sexp", '; sum\n(f "a, b" (g 1))'),
    ("treebank", "( (S (CD 1,000) (, ,) (: ;) (POS 's)))"),
    ("braces", "{a{b}{c}}"), ("braces", "{{x:1}{}}"), ("json", '{"name":"a","children":[{}]}')]
READERS = ["newick", "nexus", "json", "sexp", "treebank", "braces", "arrays", "degrees", "parents"]


@pytest.mark.parametrize("name, text", SAMPLES)
def test_where_tree_text_is_wanted(db, name, text):
    assert f"'{name}'" in db.error("SELECT tree_size(?)", text)


@pytest.mark.parametrize("name, text", SAMPLES)
def test_in_tree_from(db, name, text):
    alike = {"sexp": ["treebank"], "treebank": ["sexp"], "json": ["degrees", "parents"]}
    for reader in set(READERS) - {name, *alike.get(name, [])}:
        assert f"'{name}'" in db.error("SELECT tree_from(?, ?)", text, reader), reader


def test_newick_with_spaces_and_no_semicolon(db):
    assert "use the format 'newick'" in db.error("SELECT tree_from('(a:1, b:2)', 'json')")


@pytest.mark.parametrize("text", ["(a (b)", "( a (b) ))"])
def test_a_slip_in_tree_text_is_no_other_format(db, text):
    assert "tree_from" not in db.error("SELECT tree_size(?)", text)
