// Explore: every action changes the address, and the address decides what is shown.

import { get } from "../api.js";
import { byId } from "../dom.js";
import { Latest } from "../latest.js";
import { counted } from "../wording.js";
import { listRegion } from "./listing.js";
import { GraphMap } from "./map.js";
import { QueryForm } from "./query.js";
import { fetchRegion } from "./region.js";
import { FIRST_LIMIT, MOST_NEIGHBOURS, MOST_OPEN, addressOf, currentView } from "./view.js";

const OPENING_WORDS = { en: "boat", uk: "книга", ru: "корабль" };

export class Explore {
  #latest = new Latest(byId("map"), byId("explore-problem"));
  #map = new GraphMap((lemma) => this.#toggle(lemma));
  #form;
  #opening;
  #view;

  constructor(languages, opening) {
    this.#opening = opening;
    this.#form = new QueryForm(languages, (fields) => this.#go({ limit: FIRST_LIMIT, ...fields }));
    byId("share").addEventListener("click", () => share());
  }

  show() {
    const view = (this.#view = currentView());
    view.lang ||= this.#opening;
    view.word ||= OPENING_WORDS[view.lang.split("-")[0]];
    history.replaceState(null, "", addressOf(view));
    this.#form.show(view);
    byId("share").textContent = "Copy link";
    this.#latest.run(async (signal) => {
      byId("extent").textContent = "Looking…";
      try {
        this.#form.showSources((await get("sources", { lang: view.lang }, signal)).sources, view.source);
        this.#draw(view.word ? await fetchRegion(view, signal) : null);
      } catch (error) {
        if (!signal.aborted) this.#draw(null);
        throw error;
      }
    });
  }

  #draw(region) {
    const view = this.#view;
    byId("extent").textContent = region ? summary(region, view) : "Search for a word.";
    this.#map.show(region);
    listRegion(region, {
      toggle: (lemma) => this.#toggle(lemma),
      point: (lemma) => this.#map.point(lemma),
      addressOf: (word) => addressOf({ ...view, word, to: null, open: [] }),
      more:
        view.limit < MOST_NEIGHBOURS &&
        (() => this.#go({ limit: Math.min(2 * view.limit, MOST_NEIGHBOURS) })),
    });
  }

  #toggle(lemma) {
    const { open, word, to } = this.#view;
    if (lemma === word && !to) return;
    this.#go({
      open: open.includes(lemma) ? open.filter((each) => each !== lemma) : [...open, lemma].slice(-MOST_OPEN),
    });
  }

  #go(fields) {
    const address = addressOf({ ...this.#view, ...fields });
    if (address === location.hash) this.show();
    else location.hash = address;
  }
}

function summary({ path, hubs }, { word, to, source }) {
  if (path?.length === null) return `No path joins “${word}” and “${to}”.`;
  if (path) {
    const caveat = source.length ? " A path follows every source." : "";
    return `${counted(path.length, "link")} from “${path.lemmas[0]}” to “${path.lemmas.at(-1)}”.${caveat}`;
  }
  const [{ lemma, total }] = hubs;
  return `“${lemma}” has ${counted(total, "neighbour")}.${total ? " Click one to expand it." : ""}`;
}

async function share() {
  try {
    await navigator.clipboard.writeText(location.href);
    byId("share").textContent = "Copied";
  } catch {
    // Browsers keep the clipboard from a page that came over plain HTTP from another machine.
    prompt("The link to this view", location.href);
  }
}
