-- Is a pattern unusually frequent in my tree? This compares its count with the counts in 9,999 trees
-- drawn uniformly from all ordered trees that have as many nodes of each child count. For a binary
-- phylogeny that is the "proportional to distinguishable arrangements" model.
--
--   sqlite3 -cmd '.load build/trees' < sql/null_model.sql
--
-- To ask about your own tree and pattern, make this table first:
--
--   CREATE TEMP TABLE question AS SELECT readfile('my.nwk') AS newick, '(()())' AS pattern;
--
-- Patterns are ordered. If the order of children means nothing in your tree, choose a symmetric one,
-- like this cherry: two leaves with one parent.

CREATE TEMP TABLE IF NOT EXISTS question AS
SELECT '((((A:1,B:1):2,(C:2,D:2):1):3,((E:1,F:1):1,G:2):4):1,
         (((H:3,I:3):1,(J:1,K:1):3):2,((L:2,M:2):3,((N:1,O:1):2,P:3):2):1):1);' AS newick,
       '(()())' AS pattern;

.headers on
WITH mine AS MATERIALIZED (
  SELECT tree_size(tree) AS nodes, json_object('degrees', tree_degrees(tree)) AS family, pattern,
         tree_pattern_count(tree, pattern, 'subtree') AS observed
    FROM (SELECT tree_from(newick, 'newick') AS tree, pattern FROM question)
),
draws AS MATERIALIZED (
  SELECT observed, tree_pattern_count(tree, pattern, 'subtree') AS found
    FROM mine, random_trees(nodes, family, 'null model', 9999)
)
SELECT observed,
       round(avg(found), 2) AS expected,
       -- The observed tree counts as one more draw, so p is never 0.
       (1.0 + sum(found >= observed)) / (1 + count(*)) AS p_value
  FROM draws GROUP BY observed;
