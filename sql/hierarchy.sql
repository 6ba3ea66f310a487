-- Test data for an application: 20 companies of 200 staff, each with a random chain of command.
-- The seed fixes the data, so a failing test can be repeated anywhere.
--
--   sqlite3 -cmd '.load build/trees' test.db < sql/hierarchy.sql

PRAGMA foreign_keys = ON;

CREATE TABLE company (
  id   INTEGER PRIMARY KEY,
  name TEXT NOT NULL
);

CREATE TABLE employee (
  company INTEGER NOT NULL REFERENCES company,
  id      INTEGER NOT NULL,
  manager INTEGER,           -- NULL for the head
  name    TEXT NOT NULL,
  lft     INTEGER NOT NULL,  -- nested sets: everyone under a manager lies between these
  rgt     INTEGER NOT NULL,
  PRIMARY KEY (company, id),
  FOREIGN KEY (company, manager) REFERENCES employee (company, id)
);

INSERT INTO company SELECT value, 'Company ' || value FROM generate_series(1, 20);

-- A manager has 3 to 9 direct reports, and there are at most 4 levels under the head. Every such
-- company is equally likely.
INSERT INTO employee
SELECT t.id, n.node, n.parent, 'Employee ' || n.node, n.lft, n.rgt
  FROM random_trees(200, '{"min_arity":3,"max_arity":9,"max_height":4}', 'staff', 20) AS t,
       tree_nodes(t.tree) AS n;

-- The table needs no extension from here on, but it can be read back as trees.
.headers on
SELECT company, tree_size(chart) AS staff, tree_size(chart) - tree_leaves(chart) AS managers,
       tree_height(chart) + 1 AS levels
  FROM (SELECT company, tree_from_edges(id, manager) AS chart FROM employee GROUP BY company)
 ORDER BY company LIMIT 5;
