SELECT tree_print('(+(x)(sq(''a b'')))'), tree_print('(+(x)(sq(y)))', '{"sq":[null,"{1}*{1}"],"x":"{{}}"}', '({* + })')
SELECT tree_relabel(tree, '{"":["a",null,"b c"],"k":{"x":1,"y":0.5}}', id) FROM random_trees(9, 'plane', 1, 2)
SELECT tree_name_leaves('(()(t1)())'), tree_name_leaves('(()())', '["a","b\u00e9"]')
