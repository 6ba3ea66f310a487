-- Random arithmetic to test a program with: uniform terms of 15 symbols, written as SQL expressions.
--
--   sqlite3 -cmd '.load build/trees' :memory: < sql/expressions.sql

CREATE TEMP TABLE term AS
  SELECT id, tree
    FROM random_trees(15, '{"symbols":{"+":2,"-":2,"*":2,"abs":1,"x":0,"y":0,"2":0}}', 42, 5);

-- A leaf is its label, abs has a template of its own, and the operators share the last one.
SELECT id, tree_print(tree, '{"abs":"abs({1})"}', '({1} {0} {2})') AS expression
  FROM term
 ORDER BY id;
