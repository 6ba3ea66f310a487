-- Random arithmetic to test a program with: uniform terms of 15 symbols, written as SQL expressions.
--
--   sqlite3 -cmd '.load build/trees' :memory: < sql/expressions.sql

CREATE TEMP TABLE term AS
  SELECT id, tree
    FROM random_trees(15, '{"symbols":{"+":2,"-":2,"*":2,"abs":1,"x":0,"y":0,"2":0}}', 42, 5);

-- A node writes something at its opening bracket (lft) and at its closing one (rgt). An operator
-- goes after its first operand.
WITH node AS MATERIALIZED (
  SELECT id, n.* FROM term, tree_nodes(tree) AS n
), token AS (
  SELECT id, lft AS place, CASE degree WHEN 0 THEN label WHEN 1 THEN label || '(' ELSE '(' END AS text
    FROM node
  UNION ALL
  SELECT child.id, child.rgt,
         iif(child.degree > 0, ')', '')
         || iif(child.position = 1 AND parent.degree = 2, ' ' || parent.label || ' ', '')
    FROM node AS child LEFT JOIN node AS parent ON parent.id = child.id AND parent.node = child.parent
)
SELECT DISTINCT id, group_concat(text, '') OVER (
         PARTITION BY id ORDER BY place ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING
       ) AS expression
  FROM token
 ORDER BY id;
