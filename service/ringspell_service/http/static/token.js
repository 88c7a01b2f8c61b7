// The token, or a customer's key, for a server that wants one. It lasts as long as the tab, and never enters the URL.

import { byId } from "./dom.js";

const KEY = "ringspell.token";
let asking = null;

export const storedToken = () => sessionStorage.getItem(KEY);

/** Resolve to whether there is another token to try than the refused one. Parallel requests share a dialog. */
export async function replaceToken(refused) {
  if (storedToken() !== refused) return true;
  asking ??= ask(refused).finally(() => (asking = null));
  return asking;
}

function ask(refused) {
  const dialog = byId("token-dialog");
  byId("token-note").textContent = refused
    ? "The server refused that one. Try again."
    : "Ask whoever runs it. It is kept until you close this tab.";
  byId("token").value = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.oncancel = () => resolve(false);
    byId("token-form").onsubmit = (event) => {
      event.preventDefault();
      sessionStorage.setItem(KEY, byId("token").value.trim());
      dialog.close();
      resolve(true);
    };
  });
}
