SELECT tree_from(tree_to(t, 'braces'), 'braces') = t FROM (SELECT tree_from(?1, 'braces') AS t)
