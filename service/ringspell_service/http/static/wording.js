// Plain words for the service's names and numbers.

export const RELATIONS = {
  SYNONYM: "synonym",
  BROADER: "broader / narrower",
  PART_OF: "part / whole",
  ANTONYM: "opposite",
  DERIVED: "same root",
  RELATED: "related",
  COOCCURS: "seen together",
  IN_TERM: "in a term",
};

export const KINDS = {
  nonword: "Not in the lexicon",
  realword: "A word, but unlikely here",
  split: "Two words run together",
  merge: "One word broken in two",
};

/** An attached graph has relations of its own, with any names. */
export const isBuiltIn = (relation) => Object.hasOwn(RELATIONS, relation);

export const relationName = (relation) =>
  isBuiltIn(relation) ? RELATIONS[relation] : relation.toLowerCase().replaceAll("_", " ");

/** Sorts the built-in relations as they are listed here, and then the others by name. */
export function relationOrder(one, other) {
  const place = (relation) => (isBuiltIn(relation) ? Object.keys(RELATIONS).indexOf(relation) : Infinity);
  return place(one) - place(other) || one.localeCompare(other);
}

/** The name of a relation's colour in theme.css. */
export const hueName = (relation) => (isBuiltIn(relation) ? relation.toLowerCase() : "attached");

export const sentenceCase = (text) => text.replace(/./u, (first) => first.toUpperCase());

export const ringName = (ring) => (ring === null ? "lexicon" : ring === 0 ? "context" : `ring ${ring}`);

export const figure = (number) => number.toLocaleString("en");

export const counted = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

export function percent(score) {
  if (score < 0.01) return "<1%";
  return score > 0.99 ? ">99%" : `${Math.round(score * 100)}%`;
}
