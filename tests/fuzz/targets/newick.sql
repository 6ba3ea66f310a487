SELECT tree_from(tree_to(t, 'newick'), 'newick') = t FROM (SELECT tree_from(?1, 'newick') AS t)
