// Files and text, on their way between the page and the user's machine.

import { Refusal } from "./api.js";
import { element } from "./dom.js";

/** Milliseconds for which a download may still be reading its address. */
const DOWNLOAD_TIME = 60_000;

export function download(name, ...content) {
  // With a type that names text, some browsers add ".txt" to the name.
  const href = URL.createObjectURL(new Blob(content, { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIME);
}

/** Resolve to whether it worked. A page that came over plain HTTP from another machine has no clipboard. */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** `button` opens the hidden file `input`, and `onFile(file)` follows, even for the same file twice. */
export function offerFiles(button, input, onFile) {
  button.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    const [file] = input.files;
    input.value = "";
    if (file) onFile(file);
  });
}

export async function bytesIn(file) {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Refusal(`“${file.name}” can't be read. Choose a file that is still there, and not a folder.`);
  }
}
