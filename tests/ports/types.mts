// Compiled against the packed declarations, and never run.
import { DatabaseSync } from "node:sqlite";
import { getLoadablePath, load } from "sqlite-trees";
import { open, type Database, type Result, type Value } from "sqlite-trees-wasm";

load(new DatabaseSync(":memory:", { allowExtension: true }));
getLoadablePath() satisfies string;
// @ts-expect-error: a path is no database
load("trees.db");

const db: Database = await open();
db.query("SELECT ?, ?, ?", [1n, "a", null]) satisfies Result;
for (const { rows } of db.results("SELECT :n", { n: 3 })) [...rows] satisfies Value[][];
// @ts-expect-error: a date is no value
db.query("SELECT ?", [new Date()]);
// @ts-expect-error: a cell may be of any type
db.query("SELECT 1").rows[0][0] satisfies string;
