-- Tree grammars and syntaxes.
SELECT tree, tree_rank(tree, d), tree_is(tree, d) FROM random_trees(9, '{"grammar":{"A":["(f ?A %B)","(g (x) ?B)e","?B"],"B":["(x)","(''it''''s'' ?A)","?A"]}}', 1, 2)
SELECT tree_random(9, '{"grammar":{"A":["(f %A ?A)","?B"],"B":["(x)","(f ?A)","?A"]},"weights":"even"}', 1)
SELECT tree_print(tree_random(12, '{"syntax":"a ::= (\"\\\"\" | [a-c]{0,3} b?)* . b ::= \"(\" a \")\" | [^b]","weights":"even"}', 1))
SELECT tree_count(6, '{"syntax":"[1] a ::= ''\\'' a | #x41+","size":"characters"}')
SELECT tree FROM all_trees(5, '{"syntax":"{\"<a>\":[\"<a>+<b>\",\"\"],\"<b>\":[[\"0\"],[]]}"}', 0, 2)
