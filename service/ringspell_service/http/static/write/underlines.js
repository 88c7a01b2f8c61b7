// The unseen copy of the text behind the textarea. It is a block for each paragraph, so that a keystroke in a long
// text lays out one paragraph and not all.

import { element } from "../dom.js";

/** Pixels above and below a word that still count as a click on it. */
const SLACK = 4;

export class Underlines {
  #copy;
  #area;
  #blocks = [];
  #findings = [];
  #marks = [];

  constructor(copy, area) {
    [this.#copy, this.#area] = [copy, area];
    area.addEventListener("scroll", () => this.#keepUp());
  }

  draw(text, findings) {
    const [old, fresh] = [this.#blocks, paragraphs(text, findings)];
    const shorter = Math.min(old.length, fresh.length);
    let [head, tail] = [0, 0];
    while (head < shorter && isSame(old[head], fresh[head])) head += 1;
    while (tail < shorter - head && isSame(old.at(-1 - tail), fresh.at(-1 - tail))) tail += 1;
    const [changed, kept] = [fresh.slice(head, fresh.length - tail), old.slice(old.length - tail)];
    for (const { node } of old.slice(head, old.length - tail)) node.remove();
    for (const block of changed) this.#copy.insertBefore(built(block), kept[0]?.node ?? null);
    this.#blocks = [...old.slice(0, head), ...changed, ...kept];
    this.#findings = findings;
    this.#marks = this.#blocks.flatMap(({ marks }) => marks);
    this.#keepUp();
  }

  highlight(finding) {
    this.#copy.querySelector(".current")?.classList.remove("current");
    this.#markOf(finding)?.classList.add("current");
  }

  reveal(finding) {
    const [area, mark] = [this.#area, this.#markOf(finding)];
    const top = mark.offsetTop - area.scrollTop;
    if (top < 0 || top + mark.offsetHeight > area.clientHeight) {
      area.scrollTop = mark.offsetTop - area.clientHeight / 3;
      this.#keepUp();
    }
    return mark.getBoundingClientRect();
  }

  findingAt({ clientX: x, clientY: y }) {
    const hit = (box) => box.left <= x && x <= box.right && box.top - SLACK <= y && y <= box.bottom + SLACK;
    return this.#findings[this.#marks.findIndex((mark) => [...mark.getClientRects()].some(hit))];
  }

  #markOf(finding) {
    return this.#marks[this.#findings.indexOf(finding)];
  }

  #keepUp() {
    this.#copy.scrollTop = this.#area.scrollTop;
  }
}

/** Cut after each line break that is not inside a finding. `places` count from the start of their paragraph. */
function paragraphs(whole, findings) {
  // A textarea shows an empty last line, which a block shows only if another line break follows.
  const text = `${whole}\n`;
  const blocks = [];
  for (let [start, next] = [0, 0]; start < text.length;) {
    const places = [];
    let end = text.indexOf("\n", start) + 1;
    for (; findings[next]?.from < end; next += 1) {
      const { from, to, kind } = findings[next];
      places.push({ from: from - start, to: to - start, kind });
      if (to >= end) end = text.indexOf("\n", to) + 1;
    }
    blocks.push({ text: text.slice(start, end), places, key: places.length ? JSON.stringify(places) : "" });
    start = end;
  }
  return blocks;
}

const isSame = (one, other) => one.text === other.text && one.key === other.key;

function built(block) {
  const { text, places } = block;
  block.marks = places.map(({ from, to, kind }) => element("mark", { class: kind }, text.slice(from, to)));
  const pieces = places.map(({ from }, at) => [text.slice(places[at - 1]?.to ?? 0, from), block.marks[at]]);
  return (block.node = element("div", {}, pieces, text.slice(places.at(-1)?.to ?? 0)));
}
