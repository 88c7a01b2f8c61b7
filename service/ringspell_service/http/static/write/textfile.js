// Bytes to text and back. A file's `form` is what a textarea forgets: its encoding, mark and line ends.

export const USUAL_FORM = { encoding: "utf-8", hasMark: false, lineEnds: ["\n"] };

const MARKS = { "utf-8": [0xef, 0xbb, 0xbf], "utf-16le": [0xff, 0xfe], "utf-16be": [0xfe, 0xff] };
const CODE_PAGES = {
  "windows-1252": "Western, Windows",
  "windows-1251": "Cyrillic, Windows",
  "koi8-u": "Cyrillic, Unix",
  ibm866: "Cyrillic, DOS",
  "windows-1250": "Central European, Windows",
  "iso-8859-2": "Central European, Unix",
  macintosh: "Western, Mac",
};
const WIDE = { "utf-16le": "Unicode, Windows", "utf-16be": "Unicode, big-endian" };
const LINE_END = /\r\n|\r|\n/g;

/**
 * Return the ways to read the bytes as text, each with its `text` and `form`. One that the file itself proves, by a
 * mark or as valid UTF-8, comes alone. The others are guesses, and have a `label` for the user to choose by.
 */
export function readingsOf(bytes) {
  const marked = Object.keys(MARKS).find((name) => MARKS[name].every((byte, at) => bytes[at] === byte));
  const proven = reading(bytes, marked ?? "utf-8", Boolean(marked));
  if (proven || marked) return proven ? [proven] : [];
  const guesses = Object.entries(bytes.includes(0) ? WIDE : CODE_PAGES)
    .map(([encoding, label]) => ({ ...reading(bytes, encoding, false), label }))
    .filter(({ text }) => text !== undefined);
  return guesses.filter(({ text }, at) => guesses.findIndex((other) => other.text === text) === at);
}

/** Return the text as a file of that form, or null if its code page lacks one of the characters. */
export function bytesOf(text, { encoding, hasMark, lineEnds }) {
  const whole = (hasMark ? "\ufeff" : "") + withLineEnds(text, lineEnds);
  if (encoding === "utf-8") return new TextEncoder().encode(whole);
  if (encoding in WIDE) {
    const units = new DataView(new ArrayBuffer(2 * whole.length));
    for (let at = 0; at < whole.length; at += 1)
      units.setUint16(2 * at, whole.charCodeAt(at), encoding === "utf-16le");
    return units;
  }
  // Browsers only decode code pages, so the way back is a table of all 256 bytes.
  const letters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const bytes = Array.from(whole, (letter) => letters.indexOf(letter));
  return bytes.includes(-1) ? null : Uint8Array.from(bytes);
}

function reading(bytes, encoding, hasMark) {
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
  if (text.includes("\0")) return null;
  const ends = text.match(LINE_END) ?? USUAL_FORM.lineEnds;
  const lineEnds = new Set(ends).size > 1 ? ends : [ends[0]];
  return { text: text.replace(LINE_END, "\n"), form: { encoding, hasMark, lineEnds } };
}

/** Mixed ends go back line by line while the number of lines holds. After that, the commonest serves for all. */
function withLineEnds(text, ends) {
  const lines = text.split("\n");
  if (lines.length === ends.length + 1) return lines.map((line, at) => line + (ends[at] ?? "")).join("");
  const [commonest] = [...Map.groupBy(ends, (end) => end).values()].sort((a, b) => b.length - a.length);
  return lines.join(commonest[0]);
}
