SELECT length(tree_print('(f(a)(g(b)(''{1}'')())(f(x)))(y)', ?1)) >= 0
SELECT tree_print('(f(a)(g(b)(c)))', NULL, ?1) = tree_print('(f(a)(g(b)(c)))', '{"h":"{9}"}', ?1)
SELECT tree_print(?1) = tree_print(?1, '{}', '{*}')
SELECT tree_print(?1, '["()","({1})"]', '({*})') = tree_shape(?1)
