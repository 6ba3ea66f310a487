// The twin of replay.c, on the WebAssembly build. Usage: node replay.mjs INDEX_JS SCRIPTS
import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const MAX_ROWS = 20000;
const { open } = await import(pathToFileURL(process.argv[2]));

const toBuffer = (part) => Buffer.from(part);

function tagged(value) {
  if (typeof value === "bigint") return `i${value}\t`;
  if (typeof value === "string") return `t${value}\t`;
  if (value instanceof Uint8Array) return Buffer.concat(["b", value, "\t"].map(toBuffer));
  if (value === null) return "\t";
  return `r${new BigUint64Array(new Float64Array([value]).buffer)[0].toString(16)}\t`;
}

function* answer(db, script) {
  try {
    for (const { rows } of db.results(script)) {
      let count = 0;
      for (const row of rows) {
        yield* row.map(tagged);
        yield "\n";
        if (++count === MAX_ROWS) break;
      }
    }
  } catch (error) {
    yield `\x1eerror ${error.message}\n`;
  }
  yield "\x1eend\n";
}

let db = await open();
for (const script of readFileSync(process.argv[3], "utf8").split("\0").slice(0, -1)) {
  if (!script) {
    db.close();
    db = await open();
  }
  writeFileSync(1, Buffer.concat(Array.from(answer(db, script), toBuffer)));
}
