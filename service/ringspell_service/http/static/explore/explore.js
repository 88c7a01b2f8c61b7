// Explore: every action changes the address, and the address decides what is shown.

import { get } from "../api.js";
import { byId, element, refill } from "../dom.js";
import { copy } from "../handover.js";
import { Latest } from "../latest.js";
import { graphOf } from "../scope.js";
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
  #scope;
  #view;

  constructor(languages, scope) {
    this.#scope = scope;
    this.#form = new QueryForm(languages, (fields) => this.#go({ limit: FIRST_LIMIT, ...fields }));
    byId("share").addEventListener("click", () => share());
    byId("save-image").addEventListener("click", () => {
      this.#map.save([this.#view.word, this.#view.to].filter(Boolean).join(" to "));
    });
  }

  show() {
    const view = (this.#view = currentView());
    if (!view.lang) {
      view.lang = this.#scope.current;
      if (!view.sources.length) view.sources = this.#scope.sources ?? [];
    }
    view.word ||= OPENING_WORDS[graphOf(view.lang)];
    history.replaceState(null, "", addressOf(view));
    this.#form.show(view);
    byId("share").textContent = "Copy link";
    refill(byId("meant"));
    this.#latest.run(async (signal) => {
      byId("extent").textContent = "Looking…";
      try {
        const [{ sources }, { notices }] = await Promise.all([
          get("sources", { lang: view.lang, all: true }, signal),
          get("notices", { lang: view.lang }, signal),
        ]);
        this.#form.showSources(sources, view.source);
        refill(byId("notices"), notices.map(noticeLine));
        this.#draw(
          view.word ? await fetchRegion({ ...view, sources: sourcesToRead(view, sources) }, signal) : null,
        );
      } catch (error) {
        if (signal.aborted) return;
        this.#draw(null);
        if (!error.suggestions?.length) throw error;
        this.#suggest(error);
      }
    });
  }

  #draw(region) {
    const view = this.#view;
    byId("extent").textContent = region ? summary(region, view) : "Search for a word.";
    byId("save-image").disabled = !region;
    const links = region?.hubs.flatMap((hub) => hub.links) ?? [];
    this.#form.showRelations(
      [...links.map(({ relation }) => relation), ...(region?.path?.relations ?? [])],
      view.relation,
    );
    this.#map.show(region);
    listRegion(region, view.limit, {
      toggle: (lemma) => this.#toggle(lemma),
      point: (lemma) => this.#map.point(lemma),
      addressOf: (word) => addressOf({ ...view, word, to: null, open: [] }),
      more:
        view.limit < MOST_NEIGHBOURS &&
        (() => this.#go({ limit: Math.min(2 * view.limit, MOST_NEIGHBOURS) })),
    });
  }

  #suggest({ word: missing, suggestions }) {
    const { word, to, open } = this.#view;
    const link = (lemma) => {
      const mended = (each) => (each === missing ? lemma : each);
      const href = addressOf({ ...this.#view, word: mended(word), to: mended(to), open: open.map(mended) });
      return element("a", { href }, element("bdi", {}, lemma));
    };
    byId("extent").textContent = `“${missing}” is not in the graph.`;
    refill(byId("meant"), element("span", {}, "Did you mean"), suggestions.map(link));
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

/** A private source is read only where it is named, and ticking its filter names it. Empty leaves it to the server. */
function sourcesToRead({ source: ticked, sources: named }, listed) {
  const own = listed.filter(({ kind }) => kind === "own");
  const read = named.length ? named : own.filter(({ chosen }) => chosen).map(({ source }) => source);
  const added = own
    .map(({ source }) => source)
    .filter((name) => ticked.includes(name) && !read.includes(name));
  return added.length ? [...read, ...added] : named;
}

const noticeLine = ({ message, command }) =>
  element("p", { class: "note" }, message, " ", element("code", {}, command));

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
  if (await copy(location.href)) byId("share").textContent = "Copied";
  else prompt("The link to this view", location.href);
}
