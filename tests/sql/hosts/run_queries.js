// Runs statements on one better-sqlite3 connection. Reads {extensions, statements} as JSON, where
// a statement is [sql, ...parameters], and prints for each its rows, or {error}.
"use strict";
const Database = require("better-sqlite3");

const { extensions, statements } = JSON.parse(require("fs").readFileSync(0, "utf8"));
const db = new Database(":memory:");
db.defaultSafeIntegers(true);
for (const extension of extensions) db.loadExtension(extension);

// JSON has no 64-bit integers and no blobs, and does not tell 1 from 1.0.
function tagged(value) {
  if (typeof value === "bigint") return ["integer", String(value)];
  if (typeof value === "number") return ["real", String(value)];
  return Buffer.isBuffer(value) ? ["blob", value.toString("hex")] : value;
}

function answer([sql, ...parameters]) {
  try {
    const statement = db.prepare(sql);
    if (statement.reader) return statement.raw().all(parameters).map((row) => row.map(tagged));
    statement.run(parameters);
    return [];
  } catch (error) {
    return { error: error.message };
  }
}

console.log(JSON.stringify(statements.map(answer)));
