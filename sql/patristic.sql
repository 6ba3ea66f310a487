-- Patristic distances: the length of the path between each two leaves of a phylogeny.
--
--   sqlite3 -cmd '.load build/trees' :memory: < sql/patristic.sql
--
-- For your own tree, make the table first:
--
--   CREATE TEMP TABLE phylogeny AS SELECT tree_from(readfile('my.nwk'), 'newick') AS tree;

CREATE TEMP TABLE IF NOT EXISTS phylogeny AS SELECT tree_from(
  '((((Homo:6.5,Pan:6.5):2.25,Gorilla:8.75):7,Pongo:15.75):13.25,(Macaca:12,Papio:11.5):17);',
  'newick') AS tree;

-- `distance` is the sum of the lengths from the root down to a node.
CREATE TEMP TABLE place (node INTEGER PRIMARY KEY, distance REAL);
INSERT INTO place SELECT node, distance FROM phylogeny, tree_subtrees(tree);

CREATE TEMP TABLE leaf AS
  SELECT node, label AS taxon, distance
    FROM phylogeny, tree_nodes(tree) JOIN place USING (node)
   WHERE degree = 0;

-- The path between two leaves turns at their lowest common ancestor. As a subquery, the tree is
-- fetched once for the whole statement.
.headers on
SELECT a.taxon AS a, b.taxon AS b, round(a.distance + b.distance - 2 * fork.distance, 9) AS distance
  FROM leaf AS a
  JOIN leaf AS b ON a.taxon < b.taxon
  JOIN place AS fork
    ON fork.node = tree_common_ancestor((SELECT tree FROM phylogeny), a.node, b.node)
 ORDER BY a, b;
