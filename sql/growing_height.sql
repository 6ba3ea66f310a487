-- The height of a growing ternary tree is of order √n: four times the size, twice the height.
-- The mean over 50 sequences is divided by √n. For d-ary trees that ratio tends to
-- √(2πd / (d - 1)).
.mode column
SELECT g.step AS n,
       round(avg(tree_height(g.tree)), 1) AS height,
       round(avg(tree_height(g.tree)) / sqrt(g.step), 2) AS height_over_root_n,
       round(sqrt(3 * pi()), 2) AS tends_to
  FROM generate_series(1, 50) AS s CROSS JOIN grow_sequence(16384, 3, s.value) AS g
 WHERE g.step IN (16, 64, 256, 1024, 4096, 16384)
 GROUP BY g.step;
