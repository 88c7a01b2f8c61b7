// All that Explore shows is in the address: #explore?word=oak&lang=en&to=ship&open=tree&relation=BROADER

import { queryOf } from "../api.js";
import { isBuiltIn } from "../wording.js";

export const FIRST_LIMIT = 40;
export const MOST_NEIGHBOURS = 320;
export const MOST_OPEN = 12;

export function currentView() {
  const query = new URLSearchParams(location.hash.replace(/^[^?]*/, ""));
  const limit = Number.parseInt(query.get("limit"), 10);
  return {
    word: query.get("word"),
    to: query.get("to"),
    lang: query.get("lang"),
    open: query.getAll("open").slice(-MOST_OPEN),
    relation: query
      .getAll("relation")
      .map((name) => (isBuiltIn(name.toUpperCase()) ? name.toUpperCase() : name)),
    source: query.getAll("source"),
    sources: query.getAll("sources"),
    limit: limit > 0 ? Math.min(limit, MOST_NEIGHBOURS) : FIRST_LIMIT,
  };
}

export function addressOf(view) {
  return `#explore?${queryOf({ ...view, limit: view.limit === FIRST_LIMIT ? null : view.limit })}`;
}
