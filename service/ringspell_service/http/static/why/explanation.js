// Asks the service to explain one finding, with no more of the text than that needs.

import { send } from "../api.js";
import { located } from "../write/offsets.js";

/** Characters on each side of a finding that are sent with it. Context never reaches farther. */
const SURROUNDINGS = 600;
/** The most characters that the service explains at once. */
const LONGEST_TEXT = 20_000;

/** Resolve to the explanation, or to nothing if the word is no longer in doubt. */
export async function explanationOf(text, finding, options, signal) {
  const ask = async ({ excerpt, offset }, markup) => {
    const { explanations } = await send("POST", "explain", { ...options, text: excerpt, markup }, signal);
    const findings = explanations.map((each) => each.finding);
    return explanations[located(findings, excerpt).findIndex(({ from }) => from + offset === finding.from)];
  };
  const { markup } = options;
  if (markup === "text") return ask(surroundings(text, finding), markup);
  if (text.length <= LONGEST_TEXT) return ask({ excerpt: text, offset: 0 }, markup);
  // An excerpt that starts inside a block of code or a comment reads differently, and may hide the word.
  return (await ask(surroundings(text, finding), markup)) ?? ask(surroundings(text, finding), "text");
}

/** Cut at white space, so that no word and no surrogate pair is halved. */
function surroundings(text, { from, to }) {
  const start = Math.max(from - SURROUNDINGS, 0);
  const offset = start && start + text.slice(start, from).search(/\s|$/);
  const after = text.slice(to, to + SURROUNDINGS);
  const end = to + (after.length < SURROUNDINGS ? after.length : after.search(/\s\S*$|$/));
  return { excerpt: text.slice(offset, end), offset };
}
