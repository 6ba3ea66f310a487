-- The mean height of a plane tree of n nodes is about sqrt(pi n) - 3/2, counting edges (de Bruijn,
-- Knuth and Rice, 1972). This joins sizes to samples, and compares. It needs SQLite's math functions.
--
--   sqlite3 -cmd '.load build/trees' < sql/mean_height.sql

.headers on
WITH sizes(size) AS (VALUES (100), (1000), (10000), (100000)),
heights AS MATERIALIZED (
  SELECT size, tree_height(tree) AS height FROM sizes, random_trees(size, 'plane', 1, 2000)
)
SELECT size AS n,
       round(avg(height), 2) AS mean_height,
       round(sqrt((avg(height * height) - avg(height) * avg(height)) / (count(*) - 1)), 2)
         AS standard_error,
       round(sqrt(pi() * size) - 1.5, 2) AS predicted,
       round(avg(height) / sqrt(pi() * size), 3) AS ratio_to_sqrt_pi_n
  FROM heights GROUP BY size ORDER BY size;
