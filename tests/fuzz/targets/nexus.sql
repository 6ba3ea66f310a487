SELECT tree_from(tree_to(t, 'nexus'), 'nexus') = t FROM (SELECT tree_from(?1, 'nexus') AS t)
