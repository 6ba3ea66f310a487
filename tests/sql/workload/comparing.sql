SELECT tree_edit_distance('(first(a)(second))', column1), tree_edit_distance(column1, '(a)', 1) FROM (VALUES ('(first(third(a)))'), ('(a)(b)'))
SELECT tree_edit_distance(tree_random(300, 2, 1), tree_random(200, 'plane', 2))
SELECT tree_edit_distance(t, tree_remove(tree_replace(t, 300, '(a(b))'), 100)) FROM (SELECT tree_random(400, 'plane', 1) AS t)
SELECT tree_rf_distance(column1, '(((a)(b))((c)(d)))', column2) FROM (VALUES ('((a)((b)((c)(d))))', 'rooted'), ('((b)(c)((a)(d)))', 'unrooted'))
