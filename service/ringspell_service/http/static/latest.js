// Keeps a slow answer from overwriting a newer one.

import { Refusal } from "./api.js";
import { element, refill, withCommands } from "./dom.js";

/** Runs the requests of one part of the page. Starting a task aborts the one before it. */
export class Latest {
  #controller = null;

  /** `region` is marked busy while a task runs, and `problem` shows why one failed. */
  constructor(region, problem) {
    this.region = region;
    this.problem = problem;
  }

  cancel() {
    this.#controller?.abort();
    this.region?.setAttribute("aria-busy", "false");
    this.problem?.replaceChildren();
  }

  /** Run `task(signal)` after `delay` milliseconds. It passes the signal to each request that it makes. */
  async run(task, delay = 0) {
    this.cancel();
    const { signal } = (this.#controller = new AbortController());
    this.region?.setAttribute("aria-busy", "true");
    if (delay) await new Promise((resolve) => setTimeout(resolve, delay));
    try {
      if (!signal.aborted) await task(signal);
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof Refusal)) throw error;
      this.#report(error, () => this.run(task));
    } finally {
      if (!signal.aborted) this.region?.setAttribute("aria-busy", "false");
    }
  }

  #report({ message, status }, retry) {
    if (!this.problem) return;
    const passing = status === 0 || status === 401 || status >= 500;
    refill(
      this.problem,
      element("span", {}, withCommands(message)),
      passing && element("button", { type: "button", onclick: retry }, "Try again"),
    );
  }
}
