SELECT tree_rank(tree_unrank(tree_size(?1), column1, tree_rank(?1, column1)), column1) = tree_rank(tree_canonical(?1), column1) FROM (VALUES ('cayley'), ('{"kind":"cayley","rooted":false}')) WHERE tree_is(?1, column1)
SELECT tree_canonical(tree_unrank(tree_size(?1), 'cayley', tree_rank(?1, 'cayley'))) = tree_canonical(?1)
SELECT tree_canonical(tree_shape(tree_unrank(tree_leaves(?1), column1, tree_rank(?1, column1)))) = tree_canonical(tree_shape(?1)) FROM (VALUES ('phylogeny'), ('{"kind":"phylogeny","binary":false}')) WHERE tree_is(?1, column1)
SELECT tree_rank(?1, column1) = tree_rank(tree_canonical(?1), column1) FROM (VALUES ('{"kind":"phylogeny","rooted":false}'), ('{"kind":"phylogeny","rooted":false,"binary":false}'), ('{"kind":"phylogeny","rooted":false,"taxa":["a","b","c d","e"]}')) WHERE tree_is(?1, column1)
SELECT tree_rank(tree, d) = rank AND tree_subtree(tree, 1) = tree FROM all_trees(4, '{"kind":"phylogeny","rooted":false,"binary":false,"taxa":' || ?1 || '}')
SELECT tree_leaves(tree_random(4, '{"kind":"yule","taxa":' || ?1 || '}', 1)) = 4
