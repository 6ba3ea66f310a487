"""Queries that name one tree on every row, for the tests and the benchmark of their cost."""

# Each has {t} for the tree, and gives the same number as its twin, which reads the tree once.
QUERIES = {
    "tree_subtree": (
        "SELECT sum(length(tree_subtree({t}, node))) FROM tree_nodes({t}) WHERE size <= 3",
        "SELECT sum(2 * size) FROM tree_nodes({t}) WHERE size <= 3"),
    "tree_common_ancestor": (
        "SELECT sum(tree_common_ancestor({t}, node - 1, node)) FROM tree_nodes({t}) WHERE node > 1",
        "SELECT sum(parent) FROM tree_nodes({t})"),
    "LEFT JOIN tree_matches": (
        "SELECT count(m.node) FROM tree_nodes({t}) LEFT JOIN tree_matches({t}, '(??)') m "
        "USING (node)",
        "SELECT count(*) FROM tree_nodes({t}) WHERE degree = 2"),
    "JOIN tree_subtrees": (
        "SELECT sum(leaves = 1 AND degree = 0) FROM tree_nodes({t}) JOIN tree_subtrees({t}) "
        "USING (node)",
        "SELECT tree_leaves({t})"),
    "EXISTS, for a parent": (
        "SELECT count(*) FROM tree_nodes({t}) n "
        "WHERE EXISTS (SELECT 1 FROM tree_nodes({t}) m WHERE m.node = n.parent)",
        "SELECT tree_size({t}) - 1"),
    "a subquery, for children": (
        "SELECT sum((SELECT sum(m.size) FROM tree_nodes({t}) m WHERE m.parent = n.node)) "
        "FROM tree_nodes({t}) n",
        "SELECT tree_path_length({t})"),
}
