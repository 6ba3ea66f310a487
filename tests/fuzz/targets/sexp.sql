SELECT tree_from(tree_to(t, 'sexp'), 'sexp') = t FROM (SELECT tree_from(?1, 'sexp') AS t)
SELECT tree_from(tree_to(t, 'treebank'), 'treebank') = t FROM (SELECT tree_from(?1, 'treebank') AS t)
