-- Mutating a term, as in genetic programming or mutation testing: each subterm in turn is replaced
-- by a random term of three symbols.
--
--   sqlite3 -cmd '.load build/trees' :memory: < sql/mutation.sql

CREATE TEMP TABLE original AS
  SELECT '(+(*(x)(x))(abs(-(y)(2))))' AS term,
         '{"symbols":{"+":2,"-":2,"*":2,"abs":1,"x":0,"y":0,"2":0}}' AS terms;

-- The node's number is also the id of its sample, so every node gets a draw of its own.
CREATE TEMP TABLE mutant AS
  SELECT node, tree_replace(term, node, tree_random(3, terms, 'mutants', node)) AS tree
    FROM original, tree_nodes(term);

.headers on
SELECT node, tree_edit_distance(term, tree) AS edits,
       tree_print(tree, '{"abs":"abs({1})"}', '({1} {0} {2})') AS expression
  FROM original, mutant
 ORDER BY node;
