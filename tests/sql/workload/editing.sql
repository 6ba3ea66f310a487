SELECT tree_print('(+(x)(sq(''a b'')))'), tree_print('(+(x)(sq(y)))', '{"sq":[null,"{1}*{1}"],"x":"{{}}"}', '({* + })')
SELECT tree_relabel(tree, '{"":["a",null,"b c"],"k":{"x":1,"y":0.5}}', id) FROM random_trees(9, 'plane', 1, 2)
SELECT tree_name_leaves('(()(t1)())'), tree_name_leaves('(()())', '["a","b\u00e9"]')
SELECT tree_replace(t, 2, '(x(y))(z)1'), tree_remove(t, 3), tree_prune(t, '["a","c"]'), tree_shape(t, 'leaves') FROM (SELECT '(((a)0.1(b)2)0.2(c)3)' AS t)
