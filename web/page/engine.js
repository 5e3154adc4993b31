// The library runs in a worker, so the page never waits for it. A computation cannot be
// interrupted there, so stopping ends the worker, and the next request starts another.

/** @import { Question, Reply, WorkerMessage } from "../types.js" */

export class Engine {
  /** @type {Worker | undefined} */
  #worker;
  /** @type {((reply: Reply | undefined) => void) | undefined} */
  #finish;

  /**
   * Returns the reply, or undefined if the question is stopped or another follows it.
   * @param {Question} question
   * @param {(phase: string, percent: number) => void} report
   * @returns {Promise<Reply | undefined>}
   */
  ask(question, report) {
    this.stop();
    const worker = (this.#worker ??= new Worker("worker.js"));
    return new Promise((resolve) => {
      /** @param {Reply | undefined} reply */
      const finish = (reply) => {
        this.#finish = undefined;
        resolve(reply);
      };
      /** @param {string} cause */
      const fail = (cause) => {
        this.#end();
        finish({ answers: [], messages: [{ text: `the engine stopped: ${cause}`, error: true }] });
      };
      this.#finish = finish;
      worker.onerror = (event) => fail(event.message || "its script did not load");
      /** @param {MessageEvent<WorkerMessage>} event */
      worker.onmessage = ({ data }) => {
        if ("phase" in data) {
          report(data.phase, data.percent);
        } else if ("reply" in data) {
          finish(data.reply);
        } else {
          fail(data.failure);
        }
      };
      worker.postMessage(question);
    });
  }

  stop() {
    if (this.#finish) {
      this.#end();
      this.#finish(undefined);
    }
  }

  #end() {
    if (this.#worker) {
      this.#worker.onmessage = null;
      this.#worker.terminate();
    }
    this.#worker = undefined;
  }
}
