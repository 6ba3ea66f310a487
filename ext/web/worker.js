// Runs SQL away from the page, which stays responsive and can end this worker at any time.

import { open } from "../wasm/index.js";
import { counted, messageOf } from "./page.js";
import { steps } from "./script.js";

/** @import { Database, LazyResult, Value } from "../wasm/index.js" */

/**
 * @typedef {{ kind: "run", script: string, files: Map<string, Uint8Array>, database?: Uint8Array }
 *   | { kind: "draw", tree: string, format: string }} Task
 * @typedef {{ kind: "table", columns: string[], rows: Value[][], isCut: boolean,
 *   trees: boolean[][] }} Table `trees` marks the cells of the rows that may be shown
 * @typedef {Table | { kind: "note" | "error", text: string }
 *   | { kind: "picture", svg: string, caption: string } | { kind: "done" }} Report
 */

// Some tables are endless, so a run keeps only so much.
const MAX_ROWS = 100000;
const MAX_CHARACTERS = 50000000;
const MAX_TABLES = 200;
const MAX_SHOWN_ROWS = 2000;
const MAX_DRAWN_NODES = 20000;

/** @param {Report} message */
const report = (message) => postMessage(message);

/**
 * @param {Database} db
 * @param {LazyResult} result
 * @param {{ characters: number }} kept
 * @returns {Table}
 */
function gather(db, { columns, rows: source }, kept) {
  const rows = [];
  let isCut = false;
  for (const row of source) {
    isCut = rows.length === MAX_ROWS || (kept.characters > MAX_CHARACTERS && rows.length > 0);
    if (isCut) break;
    rows.push(row);
    for (const value of row) {
      const hasLength = typeof value === "string" || value instanceof Uint8Array;
      kept.characters += hasLength ? value.length : 8;
    }
  }
  const trees = rows.slice(0, MAX_SHOWN_ROWS).map((row) => row.map((value) =>
    typeof value === "string" && value.trimStart().startsWith("(") &&
    db.query("SELECT tree_valid(?)", [value]).rows[0][0] === 1n));
  return { kind: "table", columns, rows, isCut, trees };
}

/**
 * @param {Database} db
 * @param {string} script
 */
function run(db, script) {
  const kept = { characters: 0, tables: 0 };
  for (const step of steps(script)) {
    if ("note" in step) {
      if (step.note) report({ kind: "note", text: step.note });
      continue;
    }
    for (const result of db.results(step.sql)) {
      if (result.columns.length === 0) continue;
      if (++kept.tables > MAX_TABLES) {
        throw new Error(`The script passes the limit of ${MAX_TABLES} statements that give rows`);
      }
      report(gather(db, result, kept));
    }
  }
}

/**
 * @param {Database} db
 * @param {string} tree
 * @param {string} format
 */
function draw(db, tree, format) {
  const measures = db.query("SELECT tree_size(?1), tree_leaves(?1), tree_height(?1)", [tree]);
  const [nodes, leaves, height] = measures.rows[0].map(Number);
  if (nodes > MAX_DRAWN_NODES) {
    throw new Error(`This tree has ${counted(nodes, "node")}, and the limit for a drawing here ` +
      `is ${counted(MAX_DRAWN_NODES, "node")}.`);
  }
  const svg = String(db.query("SELECT tree_to(?, ?)", [tree, format]).rows[0][0]);
  const facts = [counted(nodes, "node"), counted(leaves, "leaf", "leaves"), `height ${height}`];
  report({ kind: "picture", svg, caption: facts.join(", ") });
}

/** @param {MessageEvent<Task>} event */
onmessage = async ({ data: task }) => {
  try {
    const db = await open(task.kind === "run" ? { database: task.database } : {});
    if (task.kind === "run") {
      task.files.forEach((bytes, name) => db.addFile(name, bytes));
      run(db, task.script);
    } else draw(db, task.tree, task.format);
    db.close();
  } catch (error) {
    report({ kind: "error", text: messageOf(error) });
  }
  report({ kind: "done" });
};
