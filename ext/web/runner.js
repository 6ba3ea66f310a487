// The page's side of a worker, which does one task at a time.

/** @import { Report, Task } from "./worker.js" */

export class Runner {
  /** @type {Worker | undefined} */
  #worker;
  #isBusy = false;

  /**
   * Ends any task that is still running, and starts this one.
   * @param {Task} task
   * @param {(report: Report) => void} receive
   */
  start(task, receive) {
    this.stop();
    this.#worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    const worker = this.#worker;
    worker.onmessage = (/** @type {MessageEvent<Report>} */ { data }) => {
      this.#isBusy = data.kind !== "done";
      receive(data);
    };
    worker.onerror = (event) => {
      this.stop();
      receive({ kind: "error", text: event.message ?? "The worker could not start" });
      receive({ kind: "done" });
    };
    this.#isBusy = true;
    worker.postMessage(task);
  }

  /** A worker that is computing hears no message, so it is ended. The next task starts another. */
  stop() {
    if (!this.#isBusy || !this.#worker) return;
    this.#worker.onmessage = null;
    this.#worker.terminate();
    this.#worker = undefined;
    this.#isBusy = false;
  }
}
