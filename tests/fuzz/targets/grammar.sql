SELECT tree_rank(tree, d) = rank FROM all_trees(4, json_object('grammar', CAST(?1 AS TEXT)), 0, 3)
SELECT tree_is(tree, d) FROM random_trees(5, json_object('grammar', CAST(?1 AS TEXT), 'weights', 'even'), 1, 2)
