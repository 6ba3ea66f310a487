// sqlite-trees for Node's SQLite libraries. The compiled file is in a package for each platform.
//
//   load(db);
//   db.prepare("SELECT id, tree FROM random_trees(3, 2, 42, 5)").all();
"use strict";

const path = require("node:path");

/**
 * The path of the compiled extension, for any program that loads SQLite extensions.
 * @returns {string}
 */
function getLoadablePath() {
  const name = `sqlite-trees-${process.platform}-${process.arch}`;
  try {
    return require.resolve(name);
  } catch (cause) {
    throw new Error(`sqlite-trees needs the package ${name}, which is not installed. Install its ` +
      "tarball, which `make npm` builds from the source, or use sqlite-trees-wasm.", { cause });
  }
}

/**
 * Adds the functions of sqlite-trees to a database of better-sqlite3 or node:sqlite.
 * @param {{ loadExtension(path: string): unknown }} db
 * @returns {void}
 */
function load(db) {
  if (typeof db?.loadExtension !== "function") {
    throw new TypeError("load() takes a database of better-sqlite3, or of node:sqlite in Node " +
      "22.13 or later");
  }
  const file = getLoadablePath();
  // Each library has a SQLite of its own, and a loaded file can serve only one SQLite.
  const isBuiltIn = "enableLoadExtension" in db;
  const copy = path.join(path.dirname(file), "for_node_sqlite", path.basename(file));
  try {
    // With the suffix, SQLite would report a missing GMP as a missing trees.so.so.
    db.loadExtension((isBuiltIn ? copy : file).replace(/\.\w+$/, ""));
  } catch (cause) {
    if (!String(cause).includes("extension loading is not allowed")) throw cause;
    throw new Error("To load sqlite-trees, open the database with { allowExtension: true }",
      { cause });
  }
}

module.exports = { getLoadablePath, load };
