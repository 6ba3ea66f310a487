SELECT tree_from(tree_to(t, 'json'), 'json') = t FROM (SELECT tree_from(?1, 'json') AS t)
SELECT tree_from(tree_to(t, 'arrays'), 'arrays') = t FROM (SELECT tree_from(?1, 'arrays') AS t)
SELECT tree_from(tree_to(t, 'degrees'), 'degrees') = t FROM (SELECT tree_from(?1, 'degrees') AS t)
SELECT tree_from(tree_to(t, 'parents'), 'parents') = t FROM (SELECT tree_from(?1, 'parents') AS t)
