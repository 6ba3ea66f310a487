// One running copy of trees.wasm: its memory, its functions, and what it asks of JavaScript.

/**
 * The Makefile exports every name here that starts with sqlite3_ or host_. Pointers are numbers,
 * and stay positive because the memory ends at 2 GiB.
 * @typedef {{
 *   memory: WebAssembly.Memory,
 *   _initialize(): void,
 *   host_open(image: number, length: number): number,
 *   sqlite3_malloc64(length: bigint): number,
 *   sqlite3_free(bytes: number): void,
 *   sqlite3_errmsg(db: number): number,
 *   sqlite3_serialize(db: number, schema: number, length: number, flags: number): number,
 *   sqlite3_prepare_v2(db: number, sql: number, length: number, out: number, rest: number): number,
 *   sqlite3_step(statement: number): number,
 *   sqlite3_finalize(statement: number): number,
 *   sqlite3_bind_parameter_count(statement: number): number,
 *   sqlite3_bind_parameter_name(statement: number, index: number): number,
 *   sqlite3_bind_null(statement: number, index: number): number,
 *   sqlite3_bind_int64(statement: number, index: number, value: bigint): number,
 *   sqlite3_bind_double(statement: number, index: number, value: number): number,
 *   sqlite3_bind_text(statement: number, index: number, text: number, n: number, free: -1): number,
 *   sqlite3_bind_blob(statement: number, index: number, blob: number, n: number, free: -1): number,
 *   sqlite3_column_count(statement: number): number,
 *   sqlite3_column_name(statement: number, column: number): number,
 *   sqlite3_column_type(statement: number, column: number): number,
 *   sqlite3_column_int64(statement: number, column: number): bigint,
 *   sqlite3_column_double(statement: number, column: number): number,
 *   sqlite3_column_text(statement: number, column: number): number,
 *   sqlite3_column_blob(statement: number, column: number): number,
 *   sqlite3_column_bytes(statement: number, column: number): number,
 * }} Exports
 */

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();

/** @type {Promise<WebAssembly.Module> | undefined} */
let compiled;

/** @param {URL} url */
async function download(url) {
  if (url.protocol === "file:") {
    const name = "node:fs/promises"; // not a literal, so that bundlers for browsers pass over it
    return (await import(/* webpackIgnore: true */ /* @vite-ignore */ name)).readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be fetched: ${response.status}`);
  return response.arrayBuffer();
}

/** Compiles the trees.wasm that lies beside this file, once. */
export function compile() {
  compiled ??= download(new URL("trees.wasm", import.meta.url))
    .then((bytes) => WebAssembly.compile(bytes))
    .catch((error) => {
      compiled = undefined;
      throw error;
    });
  return compiled;
}

export class Engine {
  /** @type {Map<string, Uint8Array>} */
  files = new Map();
  /** @type {Exports | undefined} */
  #exports;

  /** @param {WebAssembly.Module} module */
  static async start(module) {
    const engine = new Engine();
    const { exports } = await WebAssembly.instantiate(module, engine.#imports());
    engine.#exports = /** @type {Exports} */ (exports);
    engine.#exports._initialize();
    return engine;
  }

  get isRunning() {
    return this.#exports !== undefined;
  }

  get c() {
    if (!this.#exports) throw new Error("The database is closed");
    return this.#exports;
  }

  stop() {
    this.#exports = undefined;
    this.files.clear();
  }

  /**
   * Gives the error to throw. After a trap the memory may be half written, so nothing more runs.
   * @param {unknown} error
   */
  failure(error) {
    if (!(error instanceof WebAssembly.RuntimeError)) return error;
    this.stop();
    const cause = "The database stopped, most likely at WebAssembly's limit of 2 GiB of memory";
    return new Error(`${cause} (${error.message})`, { cause: error });
  }

  /**
   * A view, which lasts until the next call into the module.
   * @param {number} address
   * @param {number} [length]
   */
  bytes(address, length) {
    return new Uint8Array(this.c.memory.buffer, address, length);
  }

  /** @param {number} address */
  integer(address) {
    return new DataView(this.c.memory.buffer).getInt32(address, true);
  }

  /**
   * @param {number} address
   * @param {number} length by default, up to the first NUL
   */
  text(address, length = this.bytes(address).indexOf(0)) {
    if (!address) throw new Error("out of memory");
    return decoder.decode(this.bytes(address, length));
  }

  /**
   * Copies a value in, with a NUL after it. The caller frees it.
   * @param {string | Uint8Array} value
   */
  copy(value) {
    const bytes = typeof value === "string" ? encoder.encode(value) : value;
    const address = this.c.sqlite3_malloc64(BigInt(bytes.length + 1));
    if (!address) throw new Error("out of memory");
    this.bytes(address).set(bytes);
    this.bytes(address)[bytes.length] = 0;
    return { address, length: bytes.length };
  }

  #imports() {
    /** @type {(name: number, length: number) => Uint8Array | undefined} */
    const file = (name, length) => this.files.get(this.text(name, length));
    // GMP's last words before it aborts are all that the C library would write.
    const badDescriptor = () => 8;
    return {
      wasi_snapshot_preview1: {
        fd_close: badDescriptor,
        fd_seek: badDescriptor,
        fd_write: badDescriptor,
      },
      env: {
        js_milliseconds: () => Date.now(),
        /** @type {(address: number, length: number) => unknown} */
        js_random_bytes: (address, length) => crypto.getRandomValues(this.bytes(address, length)),
        /** @type {(name: number, length: number) => number} */
        js_file_length: (name, length) => file(name, length)?.length ?? -1,
        /** @type {(name: number, length: number, address: number) => void} */
        js_file_copy: (name, length, address) => this.bytes(address).set(file(name, length) ?? []),
      },
    };
  }
}
