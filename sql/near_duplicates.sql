-- Near-duplicate expressions: among 700 random terms, the pairs that are at most 2 edits apart.
-- An edit inserts, deletes or relabels one node.
--
--   sqlite3 -cmd '.load build/trees' :memory: < sql/near_duplicates.sql

CREATE TEMP TABLE term AS
  SELECT id, tree, tree_print(tree, '{"neg":"-{1}"}', '({1} {0} {2})') AS formula
    FROM random_trees(11, '{"symbols":{"+":2,"*":2,"neg":1,"x":0,"y":0}}', 7, 700);

-- With a third argument, the function gives up on a pair as soon as it knows that the distance is
-- greater. It then returns that argument plus 1.
.headers on
SELECT a.id AS a, b.id AS b, tree_edit_distance(a.tree, b.tree, 2) AS edits,
       a.formula AS formula_a, b.formula AS formula_b
  FROM term AS a JOIN term AS b ON a.id < b.id
 WHERE edits <= 2
 ORDER BY edits, a, b;
