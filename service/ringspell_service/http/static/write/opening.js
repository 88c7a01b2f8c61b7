// Reads a file that the user chose. Where its encoding can only be guessed, the user sees each guess and picks.

import { Refusal } from "../api.js";
import { byId, element, refill } from "../dom.js";
import { bytesIn } from "../handover.js";
import { figure } from "../wording.js";
import { readingsOf } from "./textfile.js";

/** The most characters that the service checks at once. */
const LONGEST_TEXT = 1_000_000;
const MOST_BYTES_A_CHARACTER = 4;
const SAMPLE = { lead: 16, length: 70 };

/** Resolve to the file's `text` and `form`, or to nothing if the user backs out. */
export async function readFile(file) {
  const refusal = (cause) => new Refusal(`“${file.name}” ${cause} \`ringspell check\` may read it.`);
  const tooLong = refusal(`has more than the ${figure(LONGEST_TEXT)} characters that this page takes.`);
  if (file.size > LONGEST_TEXT * MOST_BYTES_A_CHARACTER) throw tooLong;
  const readings = readingsOf(await bytesIn(file));
  if (!readings.length) throw refusal("is not text in an encoding that this page reads.");
  if ([...readings[0].text].length > LONGEST_TEXT) throw tooLong;
  return readings[0].label ? choose(readings, file.name) : readings[0];
}

function choose(readings, name) {
  const dialog = byId("encoding-dialog");
  byId("encoding-file").textContent = name;
  refill(
    byId("readings"),
    readings.map(({ text, form, label }, at) =>
      element(
        "button",
        { type: "button", onclick: () => dialog.close(at) },
        element("bdi", {}, sampleOf(text)),
        element("small", {}, `${label} (${form.encoding})`),
      ),
    ),
  );
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(readings[dialog.returnValue])));
}

/** The readings differ only beyond ASCII, so the sample starts just before the first such letter. */
function sampleOf(text) {
  const start = Math.max(text.search(/[^\0-\x7f]/) - SAMPLE.lead, 0);
  return (start ? "…" : "") + text.slice(start, start + SAMPLE.length);
}
