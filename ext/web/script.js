// Reads a script as the sqlite3 shell does: SQL, and dot commands between its statements.

/** @typedef {"comment" | "string" | "number" | "word" | "space" | "command" | "other"} Kind */

const TOKEN = new RegExp([
  String.raw`(?<comment>--.*|/\*[^]*?(?:\*/|$))`,
  "(?<string>'[^']*'?|\"[^\"]*\"?|`[^`]*`?|\\[[^\\]]*\\]?)",
  String.raw`(?<number>\d[\w.]*)`,
  String.raw`(?<word>[\w$]+)`,
  String.raw`(?<space>\s+)`,
  "(?<other>[^])",
].join("|"), "y");

// These set how the shell prints, or load what is here already.
const HARMLESS = /^(bail|changes|echo|headers?|load|mode|nullvalue|separator|timer|width)$/;

/**
 * @param {string} script
 * @returns {Generator<{ kind: Kind, text: string }>}
 */
export function* tokens(script) {
  let isInStatement = false;
  for (let at = 0; at < script.length;) {
    TOKEN.lastIndex = at;
    const groups = Object.entries(TOKEN.exec(script)?.groups ?? {});
    let [kind, text] = /** @type {[Kind, string]} */ (groups.find(([, found]) => found));
    if (text === "." && !isInStatement) {
      kind = "command";
      [text] = script.slice(at).split("\n", 1);
    } else if (kind !== "space" && kind !== "comment") isInStatement = text !== ";";
    yield { kind, text };
    at += text.length;
  }
}

/** @param {string} line */
function wordsOf(line) {
  const unescaped = (/** @type {string} */ text) =>
    text.replace(/\\(.)/g, (_, letter) => (letter === "n" ? "\n" : letter === "t" ? "\t" : letter));
  return Array.from(line.matchAll(/'([^']*)'|"((?:\\.|[^"\\])*)"|\S+/g),
    ([word, single, double]) => single ?? unescaped(double ?? word));
}

/**
 * Stretches of SQL, and the notes that .print asks for.
 * @param {string} script
 * @returns {Generator<{ sql: string } | { note: string }>}
 */
export function* steps(script) {
  let sql = "";
  for (const { kind, text } of tokens(script)) {
    if (kind !== "command") {
      sql += text;
      continue;
    }
    yield { sql };
    sql = "";
    const [name = "", ...words] = wordsOf(text.slice(1));
    if (name === "print") yield { note: words.join(" ").trim() };
    else if (name === "quit" || name === "exit") return;
    else if (!HARMLESS.test(name)) throw new Error(`The playground has no command .${name}`);
  }
  yield { sql };
}
