SELECT tree_sackin(t), tree_colless(t), tree_cophenetic(t), tree_width(t), tree_degrees(t) FROM (SELECT tree_random(3000, 2, 1) AS t)
SELECT * FROM tree_subtrees('(r((b)0.2(''a"''))1e-40()3)7(x)')
SELECT tree_subtree(t, node), tree_common_ancestor(t, node, 3) FROM (SELECT '(a(b)(c(d)))' AS t UNION ALL SELECT '(()()())'), tree_nodes(t)
SELECT tree_subtree(tree_random(600, 'plane', 1), node), tree_pattern_count('()', tree_random(600, 'plane', 1) || substr('', node)) FROM tree_nodes('(()()())')
SELECT node, (SELECT count(*) FROM tree_matches('(a(b)(c(b)))', '(b)') m WHERE m.node = n.node) FROM tree_nodes('(a(b)(c(b)))') n
SELECT tree_size(t), tree_canonical(t), tree_pattern_count(t, '(%(''b c'')1%)') FROM (SELECT '(a(é)(''b c'')1(d(e)))' AS t UNION ALL SELECT ' ( a (b) ) ')
