-- Clade support: in what share of a set of rooted trees, such as a posterior sample, is each group
-- of taxa a clade? Those above one half make the majority-rule consensus.
--
--   sqlite3 -cmd '.load build/trees' :memory: < sql/clade_support.sql
--
-- For your own trees, make the table first:
--
--   CREATE TEMP TABLE sample AS SELECT * FROM tree_split(tree_from(readfile('my.nwk'), 'newick'));

CREATE TEMP TABLE IF NOT EXISTS sample AS SELECT * FROM tree_split(tree_from('
  ((((Homo,Pan),Gorilla),Pongo),(Macaca,Papio));
  ((Papio,Macaca),(Pongo,(Gorilla,(Pan,Homo))));
  ((((Homo,Gorilla),Pan),Pongo),(Macaca,Papio));
  (((Homo,Pan,Gorilla),Pongo),(Macaca,Papio));
  (((Gorilla,(Homo,Pan)),(Macaca,Papio)),Pongo);', 'newick'));

-- `taxa` lists a node's leaves in byte order, so the order of children does not matter. A node with
-- one child repeats that child's clade, which is why trees are counted and not nodes.
.headers on
SELECT taxa, round(1.0 * count(DISTINCT position) / (SELECT count(*) FROM sample), 3) AS support
  FROM (SELECT position, tree, tree_leaves(tree) AS all_leaves FROM sample), tree_subtrees(tree)
 WHERE leaves BETWEEN 2 AND all_leaves - 1
 GROUP BY taxa
 ORDER BY support DESC, taxa;
