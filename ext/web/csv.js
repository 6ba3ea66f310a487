// Values as text, for the page and for CSV.

/** @import { Value } from "../wasm/index.js" */

/**
 * A REAL keeps its point, and a BLOB is in hexadecimal.
 * @param {Exclude<Value, null>} value
 */
export function textOf(value) {
  if (value instanceof Uint8Array) {
    return `x'${Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("")}'`;
  }
  return typeof value === "number" ? String(value).replace(/^-?\d+$/, "$&.0") : String(value);
}

/** @param {Value} value */
function field(value) {
  if (value === null) return "";
  if (typeof value !== "string") return textOf(value);
  // A spreadsheet would run text that starts like a formula; an apostrophe keeps it text.
  const text = /^(\s*[-=+@＝＋－＠]|[\t\r])/.test(value) ? `'${value}` : value;
  return `"${text.replaceAll('"', '""')}"`;
}

/**
 * The byte order mark tells spreadsheets that this is UTF-8.
 * @param {Value[][]} rows
 */
export const toCsv = (rows) =>
  `\ufeff${rows.map((row) => `${row.map(field).join(",")}\r\n`).join("")}`;
