// Starts the page, and shows the view that the address names.

import { get } from "./api.js";
import { byId } from "./dom.js";
import { Explore } from "./explore/explore.js";
import { Latest } from "./latest.js";
import { Scope } from "./scope.js";
import { Search } from "./search/search.js";
import { Write } from "./write/write.js";

new Latest(null, byId("start-problem")).run(async () => {
  const [{ languages }, settings, { markups }] = await Promise.all(
    ["languages", "settings", "markups"].map((route) => get(route)),
  );
  const scope = new Scope(languages, settings, settings.lang ?? openingLanguage(languages));
  let explore;
  const search = new Search(scope);
  const views = {
    write: () => {},
    search: () => search.show(),
    explore: () => (explore ??= new Explore(languages, scope)).show(),
  };
  new Write(scope, settings, markups);
  window.addEventListener("hashchange", () => showView(views));
  showView(views);
});

/** Prefer the reader's language, but never build a pack only to show a sample. */
function openingLanguage(languages) {
  const built = languages.filter((each) => each.built).map(({ lang }) => lang);
  return (
    navigator.languages.map((tag) => tag.split("-")[0]).find((lang) => built.includes(lang)) ??
    built[0] ??
    "en"
  );
}

/** `views` has, for each name, what to do when that view comes up. */
function showView(views) {
  const names = Object.keys(views);
  const shown = names.find((view) => location.hash.startsWith(`#${view}`)) ?? "write";
  for (const view of names) {
    byId(view).hidden = view !== shown;
    byId(`to-${view}`).setAttribute("aria-current", view === shown ? "page" : "false");
  }
  // Explore keeps its language and sources in the address.
  byId("scope").hidden = shown === "explore";
  if (shown === "explore") byId("to-explore").href = location.hash;
  views[shown]();
}
