// The picture in a sentence, which is also what a screen reader gets in its place.

import { element } from "../dom.js";
import { counted, relationName } from "../wording.js";

const word = (text) => element("b", {}, element("bdi", {}, text));

export function storyOf({ finding, context }, reason, radius) {
  if (!reason)
    return ["No word is close enough to ", word(finding.word), ". A larger edit budget may find one."];
  const { text, ring, path, relations } = reason;
  if (ring === 0) return [word(text), " is already among the words around it."];
  if (ring !== null && !relations.length)
    return [word(text), ` is ${counted(ring, "link")} from its context.`];
  if (ring !== null) {
    const isForm = text.toLowerCase() !== path.at(-1);
    const steps = path.slice(1, -1).map((lemma, at) => [at ? ", " : ", by way of ", word(lemma)]);
    return [
      word(text),
      isForm && [", a form of ", word(path.at(-1)), ","],
      [` is ${counted(ring, "link")} from the context word `, word(path[0]), steps],
      ` (${[...new Set(relations)].map(relationName).join(", then ")}).`,
    ];
  }
  const fallback = [word(text), " comes from the whole lexicon, on its spelling and usage."];
  if (finding.kind === "realword") return [word(finding.word), " is a word too, but ", fallback];
  if (!radius) return ["At radius 0 the graph is off, so ", fallback];
  return [context.length ? "No ring placed it, so " : "It has no context words, so ", fallback];
}
