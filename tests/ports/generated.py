"""Seeded statements over all the families and functions, with many numbers on both sides of 2^32.

Some are errors, and those are compared too.
"""
import itertools
import json
import random

# In these sizes, counts pass 32 bits, then 64, then several limbs.
SIZES = [1, 2, 3, 5, 8, 13, 17, 21, 26, 33, 37, 45, 65, 70, 129]
WORDS = [-2**63, -2**32 - 1, -1, 0, 1, 2, 2**31 - 1, 2**31, 2**32 - 1, 2**32, 2**32 + 1, 2**32 + 3,
         2**53 + 1, 2**63 - 1]
SYMBOLS = {"+": 2, "*": 2, "neg": 1, "x": 0, "é": 0}
GRAMMAR = {"Int": ["(+ ?Int ?Int)", "(if ?Bool ?Int ?Int)", "(max ?Int %Int)", "(x)"],
           "Bool": ["(< ?Int ?Int)", "(not ?Bool)", "(true)"]}
SYNTAXES = ['list ::= "[" (item ("," item)*)? "]"\nitem ::= [a-z]{1,3} | [^a-z] | "\\u00e9" | list',
            {"<start>": ["<digit>+<start>", "-<start>", "<digit>"], "<digit>": ["0", "1"]}]
BASES = [{}, {"arities": [0, 2]}, {"arities": [0, 1, 3]}, {"min_arity": 2},
         {"min_arity": 2, "max_arity": 5}, {"symbols": SYMBOLS},
         {"symbols": {"-": [1, 2], "IS NULL": 1, "x": 0}},
         {"labels": [["a", "1"], ["a", ""], ["a_label_of_many_bytes", "2"]]}, {"grammar": GRAMMAR},
         {"grammar": GRAMMAR, "start": "Bool"},
         *({"syntax": syntax} for syntax in SYNTAXES)]
KEYS = [{}, {"trees": 3}, {"max_height": 5}, {"min_height": 3}, {"leaves": 7},
        {"avoid": ["((??)?)"]}, {"avoid": ["(%()()%)"], "mode": "subtree"},
        {"avoid": ["((??)?)"], "sampler": "fast"}, {"pattern": "(()())", "occurrences": 2},
        {"pattern": "((??)?)", "frequency": 0.1}, {"size": "leaves"}, {"size": "internal"},
        {"size": "characters"}, {"weights": "even"}, {"weights": {"x": 10, "+": 0.123456789}},
        {"weights": {"0": 3, "2": 0.5}}, {"frequencies": {"x": 0.3}}, {"frequencies": {"2": 0.2}},
        {"avoid": ["(?)"], "mode": "prefix"}, {"size": "characters", "weights": "even"},
        {"pattern": "(()())", "frequency": 0.05, "frequencies": {"2": 0.2}},
        {"trees": 2, "min_height": 2, "max_height": 6, "avoid": ["(((?)))"], "size": "leaves"}]
OTHERS = [1, 2, 3, 70, "plane", "motzkin", "unordered", "free", "cayley", "phylogeny", "yule",
          "coalescent", "recursive", "preferential", {"kind": "unordered", "max_height": 4},
          {"kind": "unordered", "arities": [0, 2], "size": "leaves"},
          {"kind": "unordered", "min_arity": 2, "max_arity": 4}, {"kind": "free", "max_degree": 4},
          {"kind": "cayley", "rooted": False}, {"kind": "phylogeny", "rooted": False},
          {"kind": "phylogeny", "binary": False}, {"kind": "recursive", "max_arity": 3},
          {"kind": "recursive", "max_height": 4}]
FORMATS = ["newick", "json", "arrays", "degrees", "parents", "nexus", "treebank", "sexp", "braces",
           "ascii", "dot", "svg", "phylogram"]
READERS = ["size", "leaves", "height", "width", "path_length", "strahler", "degrees", "valid",
           "shape", "canonical", "to_binary", "from_binary", "sackin", "colless", "cophenetic",
           "name_leaves", "print"]
ON_TREES = [
    *(f"SELECT tree_{name}($a)" for name in READERS),
    *(f"SELECT tree_to($a, '{form}')" for form in FORMATS),
    *(f"SELECT tree_from(tree_to($a, '{form}'), '{form}')" for form in FORMATS[:9]),
    *(f"SELECT * FROM tree_{table}($a)" for table in ("nodes", "subtrees", "split")),
    *(f"SELECT * FROM tree_matches($a, '(%(??)%)', '{mode}')"
      for mode in ("pattern", "subtree", "prefix")),
    """SELECT tree_to($a, 'newick', '{"underscores":"bare"}')""",
    """SELECT tree_from(json_group_array(json_object('id', node << 32, 'parent', parent << 32)),
                        'json') FROM tree_nodes($a)""",
    "SELECT tree_pattern_count($a, '(()())'), tree_subtree($a, 2), tree_is($a, 2)",
    "SELECT tree_from_edges(node, parent, label, -node) FROM tree_nodes($a)",
    "SELECT tree_from_edges(node << 32, parent << 32, label, node, edge) FROM tree_nodes($a)",
    "SELECT tree_edit_distance($a, $b), tree_edit_distance($a, $b, 6)",
    "SELECT tree_rf_distance(tree_name_leaves($a), tree_name_leaves($b))",
    "SELECT tree_rf_distance($a, $b, 'unrooted')",
    "SELECT tree_common_ancestor($a, 3, 7), tree_replace($a, 2, $b), tree_remove($a, 3)",
    """SELECT tree_prune(tree_name_leaves($a), '["t1","t2","t4"]')""",
    "SELECT tree_shape($a, 'labels'), tree_shape($a, 'leaves')",
    """SELECT tree_relabel($a, '{"":["p","q","r"],"x":{"u":0.25,"v":5e8},"t1":null}', 7)""",
    """SELECT tree_print($a, '{"+":"({1} + {2})"}', '{0}[{*, }]')""",
]
ON_WORDS = [
    "tree_count(2, $w)", "tree_count(3, $w)", "tree_count(40, $w)", "tree_count($w, 1)",
    "tree_random(9, 2, $w)", "tree_random(9, 2, -1, $w)", "tree_random(0, $w, 1)",
    "tree_unrank(50, 2, $w)", "tree_unrank(60, 'motzkin', $w)", "tree_unrank(60, 'unordered', $w)",
    "tree_unrank(30, 'cayley', $w)", "tree_unrank(30, 'phylogeny', $w)", "tree_is('(())', $w)",
    "tree_subtree('(()())', $w)", "tree_remove('(()())', $w)", "tree_replace('(())', $w, '(a)')",
    "tree_common_ancestor('(()())', 2, $w)", "tree_edit_distance('(()())', '(a(b(c)))', $w)",
    "tree_enlarge('(()())', 2, '[2]', $w)", "tree_reduce('(()(()()))', 2, json_array($w))",
    "tree_from(json_array(1, $w), 'degrees')", "tree_from(json_array(0, $w), 'parents')",
    "* FROM all_trees(50, 2, $w, 3)", "* FROM all_trees(4, 2, 0, $w)",
    "* FROM all_trees(50, 2) WHERE rank <= $w ORDER BY rank DESC LIMIT 2",
    "* FROM all_trees(50, 2) WHERE rank > $w LIMIT 2", "* FROM all_trees(50, 2) WHERE rank = $w",
    "* FROM random_trees(5, 2, 1) WHERE id >= $w LIMIT 2",
    "* FROM random_trees(5, 2, 1, $w) ORDER BY id DESC LIMIT 2",
    "* FROM tree_nodes('(()())') WHERE node <= $w",
    "* FROM tree_subtrees('(()())') WHERE node = $w",
    *(f"tree_count(9, json_object('{key}', $w))"
      for key in ("trees", "leaves", "min_arity", "max_arity", "max_height")),
    "tree_count(9, json_object('arities', json_array(0, 2, $w)))",
    "tree_count(9, json_object('pattern', '(())', 'occurrences', $w))",
    "tree_count(9, json_object('kind', 'free', 'max_degree', $w))",
    "tree_random(9, json_object('weights', json_object('2', $w)), 1)",
]


def literal(d):
    text = json.dumps(d) if isinstance(d, dict) else d
    return str(d) if isinstance(d, int) else "'" + text.replace("'", "''") + "'"


def verbs(draw, n, d):
    sample = f"random_trees({n}, {d}, {draw.getrandbits(63)}, 4)"
    yield f"SELECT tree_count({n}, {d})"
    yield f"SELECT id, tree FROM {sample}"
    yield f"SELECT tree_rank(tree, d), tree_is(tree, d) FROM {sample}"
    yield f"SELECT * FROM all_trees({n}, {d}, (SELECT tree_rank(tree, d) FROM {sample}), 6)"
    yield f"SELECT * FROM all_trees({n}, {d}) ORDER BY rank DESC LIMIT 2"


def keys_that_combine(_):
    draw = random.Random(1)
    for base, key in itertools.product(BASES, KEYS):
        d = literal({**base, **key})
        # Tuning is slow where floating point is emulated, and changes only samples.
        if not key.keys() & {"frequency", "frequencies"}:
            for n in draw.sample(SIZES[:6], 1) + draw.sample(SIZES[6:12], 2):
                yield from verbs(draw, n, d)
        yield f"SELECT * FROM random_trees({45 if 'occurrences' in key else 301}, {d}, 'large', 3)"
    for base in BASES:
        yield f"SELECT * FROM tree_pattern_distribution(25, {literal(base)}, '((??)?)')"
        yield f"SELECT * FROM tree_grammar('(()(??))', {literal(base)})"


def kinds_and_formulas(_):
    draw = random.Random(2)
    for n in SIZES:
        for d in [*OTHERS, {"leaves": n // 3 + 1}, {"leaves": n // 2 + 1, "min_arity": 2},
                  {"degrees": [n // 4 + 1, n - 1 - n // 4 * 2, n // 4]},
                  {"pieces": [["(a?%)", n // 4], ["(b%(c))", n // 8],
                              ["()", n - n // 4 - n // 8 * 2]]}]:
            yield from verbs(draw, n, literal(d))
        for kind in "phylogeny", "yule", "coalescent":
            taxa = [f"é {draw.random()}" for _ in range(n)]
            yield from verbs(draw, n, literal({"kind": kind, "taxa": taxa}))
    for d in OTHERS:
        yield f"SELECT tree_random(2001, {literal(d)}, 'large', 4294967297)"
    for d in 2, 3, "plane", "motzkin", {"leaves": 900}, {"min_arity": 2}:
        yield from verbs(draw, 2500, literal(d))
    yield "SELECT tree_count(300000, 2), tree_count(30000, 4294967297)"
    yield "SELECT tree_count(20000, 'motzkin')"
    for d, method in (3, "marckert"), (2, "marckert"), (5, "shuffle"), (2, "remy"), (2, "lift"):
        yield f"SELECT * FROM grow_sequence(300, {d}, 1, '{method}') WHERE step % 50 = 1"
    for method in "marckert", "remy", "lift":
        yield f"SELECT tree_enlarge('(()(()()))', 2, '[3]', 1, '{method}')"
        yield f"SELECT tree_reduce('(()(()()))', 2, '[4]', '{method}')"


def functions_of_trees(_):
    draw = random.Random(3)
    families = [2, "plane", "phylogeny", "yule", "cayley", {"trees": 3}, *BASES[5:]]
    for d, n in itertools.product(families, [4, 9, 40, 150]):
        a, b = (f"tree_random({n}, {literal(d)}, {draw.getrandbits(40)})" for _ in "ab")
        yield from (sql.replace("$a", a).replace("$b", b) for sql in ON_TREES)
    # Sums over these pass 32 bits.
    comb = "tree_unrank(100000, 2, 0)"
    for tree in comb, "tree_random(200000, 1, 1)", "tree_random(300000, 2, 1)":
        yield from (f"SELECT tree_{name}({tree})" for name in READERS)
    yield f"SELECT sum(size), sum(depth), max(rgt) FROM tree_nodes({comb})"


def wide_numbers(_):
    yield from (f"SELECT {call}".replace("$w", f"({word})") for call in ON_WORDS for word in WORDS)
    yield """SELECT tree_count(9, '{"min_height":4294967297}')"""
