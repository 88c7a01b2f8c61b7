// Starts the page, and shows the view that the address names.

import { get, send } from "./api.js";
import { byId } from "./dom.js";
import { Explore } from "./explore/explore.js";
import { Latest } from "./latest.js";
import { Write } from "./write/write.js";

new Latest(null, byId("start-problem")).run(async () => {
  const { languages } = await get("languages");
  // An empty text has no language to detect, so the answer names the server's own, if it has one.
  const { lang } = await send("POST", "check", { text: "" });
  const opening = lang ?? openingLanguage(languages);
  const explore = new Explore(languages, opening);
  new Write(languages, opening);
  window.addEventListener("hashchange", () => showView(explore));
  showView(explore);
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

function showView(explore) {
  const shown = location.hash.startsWith("#explore") ? "explore" : "write";
  for (const view of ["write", "explore"]) {
    byId(view).hidden = view !== shown;
    byId(`to-${view}`).setAttribute("aria-current", view === shown ? "page" : "false");
  }
  if (shown === "explore") {
    byId("to-explore").href = location.hash;
    explore.show();
  }
}
