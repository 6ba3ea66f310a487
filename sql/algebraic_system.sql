-- Prints a pattern's grammar as an algebraic system, one equation a line, in a syntax that Maple,
-- Sage and SymPy read. T is the series of all the trees: z counts nodes and u counts occurrences.
-- Change the two arguments of tree_grammar to suit.
WITH terms AS (
  SELECT head,
         (SELECT group_concat(factor, '*')
            FROM (SELECT 'z' AS factor WHERE g.node
                  UNION ALL SELECT 'u' WHERE g.marked
                  UNION ALL SELECT value FROM json_each(g.body))) AS term
    FROM tree_grammar('((()())(()()))', 2) AS g
)
SELECT head || ' = ' || group_concat(term, ' + ')
  FROM terms
 GROUP BY head
 ORDER BY head <> 'T', head;
