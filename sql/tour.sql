-- A short tour: make demo
.mode box
.print "There are five binary trees with 3 internal nodes:"
SELECT rank, tree FROM all_trees(3, 2);

.print "Counts and ranks are exact at any size:"
SELECT tree_count(100, 'plane') AS "plane trees of 100 nodes";

.print "A table of a million uniform random trees of 20 nodes:"
CREATE TABLE sample AS SELECT id, tree FROM random_trees(20, 'plane', 42, 1000000);
SELECT * FROM sample LIMIT 3;
SELECT count(*) AS trees,
       round(avg(tree_height(tree)), 2) AS "mean height",
       round(avg(tree_leaves(tree)), 2) AS "mean leaves"
  FROM sample;

.print "Any row comes straight from its seed and its id:"
SELECT id, tree FROM random_trees(20, 'plane', 42) WHERE id IN (3, 1000000000000);

.print "Keys say which trees. Here are expressions with 4 operators and no double negation:"
SELECT tree_print(tree, '{"neg":"-{1}"}', '({1} {0} {2})') AS expression
  FROM random_trees(4, '{"symbols":{"+":2,"*":2,"neg":1,"x":0,"y":0},
                         "size":"internal","avoid":["(neg(neg?))"]}', 42, 3);
