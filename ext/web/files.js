// The files that the user has opened, and a first query for each kind.

import { find, make, makeButton } from "./page.js";

const MAX_BYTES = 200000000;

/** @type {Map<string, Uint8Array>} */
export const files = new Map();

/** @param {Uint8Array} bytes */
const isDatabase = (bytes) => String.fromCharCode(...bytes.subarray(0, 16)) === "SQLite format 3\0";

/** Runs start from a copy of the SQLite file that was opened last. */
export const currentDatabase = () => [...files.values()].reverse().find(isDatabase);

/** @param {string} name */
export const readerOf = (name) => `readfile('${name.replaceAll("'", "''")}')`;

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/**
 * By the name's ending where that is plain, else by how the text starts.
 * @param {string} name
 * @param {string} start
 */
function formatOf(name, start) {
  if (/^#nexus/i.test(start)) return "nexus";
  if (/\.(mrg|ptb|treebank)$/i.test(name)) return "treebank";
  if (/\.(sexp|lisp|scm)$/i.test(name)) return "sexp";
  if (/\.[eg]?bnf$/i.test(name) || /::=|^\{\s*"<\S+>"\s*:/.test(start)) return "syntax";
  if (/\.json$/i.test(name)) return "json";
  if (/\.(nwk|newick|nhx|tre|tree|trees|treefile)$/i.test(name)) return "newick";
  return /^[([]/.test(start) ? "newick" : /^\{[^"]/.test(start) ? "braces" : undefined;
}

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function firstQuery(name, bytes) {
  if (isDatabase(bytes)) return "SELECT name, type, sql FROM sqlite_schema;\n";
  if (/\.sql$/i.test(name)) return decode(bytes);
  const file = readerOf(name);
  const format = formatOf(name, decode(bytes.subarray(0, 20000)).trimStart());
  if (format === "syntax") {
    return `-- Random strings of 30 characters from this grammar, and their parse trees.
SELECT tree_print(tree) AS string, tree
  FROM random_trees(30, json_object('size', 'characters',
         'syntax', CAST(${file} AS TEXT)), 1, 10);\n`;
  }
  if (!format) return `SELECT CAST(${file} AS TEXT) AS text;\n`;
  return `-- Each tree in the file, read as '${format}'.
SELECT tree, tree_leaves(tree) AS leaves, tree_height(tree) AS height
  FROM tree_split(tree_from(${file}, '${format}'));\n`;
}

function list() {
  find("files", HTMLUListElement).replaceChildren(...Array.from(files.keys(), (name) => {
    const remove = makeButton("×", () => {
      files.delete(name);
      list();
    });
    remove.ariaLabel = `Close ${name}`;
    return make("li", "", name, remove);
  }));
}

/**
 * Keeps the file for readfile(), and gives a query that reads it.
 * @param {File} file
 */
export async function addFile(file) {
  if (file.size > MAX_BYTES) throw new Error(`${file.name} passes the limit of 200 MB for a file`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  files.delete(file.name);
  files.set(file.name, bytes);
  list();
  return firstQuery(file.name, bytes);
}
