-- Is my phylogeny's shape unusual? This compares three measures of it with those of 9,999 random trees
-- that have as many leaves, under each of the two usual null models:
--
--   PDA   "proportional to distinguishable arrangements": all binary phylogenies are equally likely
--   Yule  every lineage is equally likely to split next, which gives more balanced trees
--
--   sqlite3 -cmd '.load build/trees' < sql/null_model.sql
--
-- Sackin's and Colless's indices are high in a lopsided tree. The third measure counts a pattern, here
-- the cherry: two leaves with one parent. Patterns are ordered, so choose a symmetric one. To ask about
-- your own rooted tree, make this table first:
--
--   CREATE TEMP TABLE question AS SELECT readfile('my.nwk') AS newick, '(()())' AS pattern;
--
-- Both models make only binary trees. Any other tree is compared instead with the ordered trees that
-- have as many nodes of each child count, and has no Colless index.

-- Eighteen genera of apes and Old World monkeys.
CREATE TEMP TABLE IF NOT EXISTS question AS
SELECT '(((((Homo,Pan),Gorilla),Pongo),(Hylobates,Symphalangus)),
         (((Macaca,((Papio,Theropithecus),(Mandrillus,Cercocebus))),(Chlorocebus,Cercopithecus)),
          ((Colobus,Piliocolobus),(Trachypithecus,(Nasalis,Pygathrix)))));' AS newick,
       '(()())' AS pattern;

.headers on
WITH mine AS MATERIALIZED (
  SELECT tree, pattern, tree_is(tree, 2) AS is_binary
    FROM (SELECT tree_shape(tree_from(newick, 'newick')) AS tree, pattern FROM question)
),
models(model, size, family) AS MATERIALIZED (
  SELECT 'PDA', tree_leaves(tree), 'phylogeny' FROM mine WHERE is_binary UNION ALL
  SELECT 'Yule', tree_leaves(tree), 'yule' FROM mine WHERE is_binary UNION ALL
  SELECT 'same degrees', tree_size(tree), json_object('degrees', tree_degrees(tree))
    FROM mine WHERE NOT is_binary
),
trees(model, tree) AS (
  SELECT NULL, tree FROM mine UNION ALL
  SELECT model, tree FROM models, random_trees(size, family, 'null model', 9999)
),
measured AS MATERIALIZED (
  SELECT model, column1 AS measure,
         CASE column1 WHEN 'Sackin' THEN tree_sackin(trees.tree)
                      WHEN 'Colless' THEN iif(is_binary, tree_colless(trees.tree), NULL)
                      ELSE tree_pattern_count(trees.tree, pattern, 'subtree') END AS value
    FROM mine CROSS JOIN trees CROSS JOIN (VALUES ('Sackin'), ('Colless'), ('pattern'))
)
SELECT drawn.model, measure, seen.value AS observed,
       round(avg(drawn.value), 2) AS expected,
       -- The observed tree counts as one more draw, so p is never 0.
       (1.0 + sum(drawn.value <= seen.value)) / (1 + count(*)) AS p_as_low,
       (1.0 + sum(drawn.value >= seen.value)) / (1 + count(*)) AS p_as_high
  FROM measured AS seen JOIN measured AS drawn USING (measure)
 WHERE seen.model IS NULL AND seen.value NOT NULL AND drawn.model NOT NULL
 GROUP BY drawn.model, measure;
