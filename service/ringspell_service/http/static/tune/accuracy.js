// Accuracy on the user's case file, measured again as the dials move, beside that of the server's own settings.

import { Refusal, send } from "../api.js";
import { byId, element, refill } from "../dom.js";
import { bytesIn, offerFiles } from "../handover.js";
import { Latest } from "../latest.js";
import { counted, figure } from "../wording.js";

const PAUSE = 150;
const LARGEST_FILE = 2 * 2 ** 20;
const MEASURES = { top1: "Right word first", top5: "Among the first five", detection: "Misspellings found" };

export class Accuracy {
  #latest = new Latest(byId("accuracy"), byId("accuracy-problem"));
  #asked;
  #cases = null;
  /** The answer to each request about this file, so that a dial's way back costs nothing. */
  #answers = new Map();
  /** The server finishes a measurement even if nobody waits for it, so only one is sent at a time. */
  #running = Promise.resolve();

  /** `asked()` gives the `reading` (language and sources), the `dials`, and whether those are the `usual` ones. */
  constructor(asked) {
    this.#asked = asked;
    offerFiles(byId("choose-cases"), byId("cases"), (file) => this.#open(file));
  }

  measure() {
    if (this.#cases) this.#latest.run((signal) => this.#show(signal), PAUSE);
  }

  #open(file) {
    [this.#cases, this.#answers] = [null, new Map()];
    refill(byId("scores"));
    this.#latest.run(async (signal) => {
      if (file.size > LARGEST_FILE)
        throw new Refusal(`“${file.name}” is over 2 MiB. Use \`ringspell evaluate\` for it.`);
      const bytes = await bytesIn(file);
      signal.throwIfAborted();
      this.#cases = {
        name: file.name,
        file: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
      };
      refill(byId("scores"), element("p", { class: "hint" }, "Measuring…"));
      await this.#show(signal);
    });
  }

  async #show(signal) {
    const { reading, dials, usual } = this.#asked();
    try {
      const before = await this.#answer(reading, signal);
      const now = usual ? before : await this.#answer({ ...reading, ...dials }, signal);
      refill(byId("scores"), table(now, usual ? null : before), caption(this.#cases.name, now, usual));
    } catch (error) {
      if (!signal.aborted) refill(byId("scores"));
      throw error;
    }
  }

  async #answer(fields, signal) {
    const [key, answers] = [JSON.stringify(fields), this.#answers];
    await this.#running;
    signal.throwIfAborted();
    if (!answers.has(key)) {
      const request = send("POST", "evaluate", { ...fields, ...this.#cases }).then((answer) =>
        answers.set(key, answer),
      );
      this.#running = request.catch(() => {});
      await request;
      signal.throwIfAborted();
    }
    return answers.get(key);
  }
}

const points = (share) => (100 * share).toFixed(1);

function table({ rows: [all] }, before) {
  const rows = Object.entries(MEASURES).map(([name, label]) => {
    const gain = before && all[name] - before.rows[0][name];
    const title = `95% interval: ${points(all[`${name}_low`])} to ${points(all[`${name}_high`])}%`;
    return element(
      "tr",
      { "--share": all[name] },
      element("th", { scope: "row" }, label),
      element("td", { title }, `${points(all[name])}%`),
      element("td", { class: gain > 0 ? "gain" : gain < 0 ? "loss" : null }, before && signed(gain)),
    );
  });
  return element("table", {}, rows);
}

const signed = (gain) => (gain ? `${gain < 0 ? "−" : "+"}${points(Math.abs(gain))}` : "0");

function caption(name, { cases, measured }, usual) {
  const extent =
    measured < cases
      ? `A fixed sample of ${figure(measured)} of the ${counted(cases, "case")}`
      : counted(cases, "case");
  return element(
    "p",
    { class: "hint" },
    `${extent} in `,
    element("bdi", {}, name),
    ".",
    !usual && " Changes are from the server's settings.",
  );
}
