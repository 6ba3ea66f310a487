SELECT tree_from(tree_to(t, 'newick'), 'newick') = t FROM (SELECT tree_from(?1, 'newick') AS t)
SELECT tree_from(tree_to(t, 'nexus'), 'nexus') = t AND (instr(tree_to(t, 'phylogram'), '="-') = 0 OR instr(t, '="-')) FROM (SELECT tree_from(?1, 'newick') AS t)
