SELECT subtree = tree_subtree(?1, node) AND leaves = json_array_length(taxa) AND height = tree_height(subtree) FROM tree_subtrees(?1)
SELECT coalesce(abs(length) < 1.1e300, 1) AND distance IS NOT NULL FROM tree_subtrees(?1)
SELECT tree_common_ancestor(?1, node - 1, node) IS parent FROM tree_nodes(?1) WHERE node > 1
SELECT tree_sackin(?1) = sum(depth * (degree = 0)) AND tree_path_length(?1) = sum(depth) AND tree_colless(?1) <= tree_sackin(?1) FROM tree_nodes(?1)
SELECT tree_cophenetic(?1) = total(leaves * (leaves - 1) / 2 * (depth > 0)) FROM tree_nodes(?1) JOIN tree_subtrees(?1) USING (node)
SELECT tree_pattern_count(?1, '(''a b''%)') = total(label = 'a b') AND tree_pattern_count(?1, '(%)1') = total(edge = '1') FROM tree_nodes(?1)
