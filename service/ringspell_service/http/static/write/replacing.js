// Puts chosen words in the places of findings. A choice is a finding's `from` and `to`, with the new `text`.

import { send } from "../api.js";
import { sentenceCase } from "../wording.js";
import { folded } from "./ignored.js";
import { inCodePoints } from "./offsets.js";

export const choice = ({ from, to }, text) => ({ from, to, text });

export const twinsOf = ({ word }, findings) => findings.filter((each) => folded(each.word) === folded(word));

/** Choose `text` for each finding of the same word, in that finding's own capitals. */
export function everywhere(finding, text, findings) {
  return twinsOf(finding, findings).map((twin) => {
    const own = twin.suggestions.find((each) => folded(each.text) === folded(text));
    return choice(twin, twin.word === finding.word ? text : (own?.text ?? casedLike(twin.word, text)));
  });
}

export function sureOnes(findings, confidence) {
  return findings
    .filter(({ suggestions }) => suggestions[0]?.score >= confidence)
    .map((finding) => choice(finding, finding.suggestions[0].text));
}

/** Resolve to the new `text`, and the choices that were `left`, each with its `reason`. */
export async function replaced(text, markup, choices, signal) {
  // A word may have markup inside it, as in "**med**cine", and only the server can tell which is which.
  if (markup !== "text")
    return send("POST", "replace", { text, markup, replacements: inCodePoints(choices, text) }, signal);
  const pieces = choices.map((each, at) => text.slice(choices[at - 1]?.to ?? 0, each.from) + each.text);
  return { text: pieces.join("") + text.slice(choices.at(-1).to), left: [] };
}

function casedLike(model, text) {
  if (model === model.toLowerCase()) return text.toLowerCase();
  return model === model.toUpperCase() ? text.toUpperCase() : sentenceCase(text);
}
