// The drawing as a PNG file, with a margin and a key to its colours.

import { textWidth, theme } from "../drawing/canvas.js";
import { download } from "../handover.js";
import { hueName, relationName, relationOrder } from "../wording.js";

const SCALE = 2;
/** Browsers refuse a canvas that is much larger. */
const LONGEST_SIDE = 8000;
const MARGIN = 32;
const KEY = { size: 12, dot: 4, gap: 20, pitch: 22, leastWidth: 320 };

export async function saveImage(graph, name) {
  const { w, h } = graph.elements().boundingBox();
  const scale = Math.min(SCALE, LONGEST_SIDE / Math.max(w, h));
  const drawing = await createImageBitmap(
    await graph.png({ output: "blob-promise", full: true, maxWidth: scale * w }),
  );
  const relations = new Set(graph.edges(".spoke").map((edge) => edge.data("relation")));
  const width = Math.max(w, KEY.leastWidth);
  const key = inLines([...relations].sort(relationOrder), width);
  const height = h + (key.length ? MARGIN + key.at(-1).y : 0);

  const canvas = new OffscreenCanvas(scale * (width + 2 * MARGIN), scale * (height + 2 * MARGIN));
  const pen = canvas.getContext("2d");
  pen.fillStyle = theme("card");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  pen.drawImage(drawing, MARGIN + (width - w) / 2, MARGIN, w, h);
  pen.translate(MARGIN, h + 2 * MARGIN);
  pen.font = `${KEY.size}px ${theme("sans")}`;
  pen.textBaseline = "middle";
  for (const { relation, x, y } of key) {
    pen.fillStyle = theme(hueName(relation));
    pen.beginPath();
    pen.arc(x + KEY.dot, y, KEY.dot, 0, 2 * Math.PI);
    pen.fill();
    pen.fillStyle = theme("muted");
    pen.fillText(relationName(relation), x + 3.5 * KEY.dot, y);
  }
  download(`${name}.png`, await canvas.convertToBlob());
}

function inLines(relations, width) {
  let [x, y] = [0, 0];
  return relations.map((relation) => {
    const length = 3.5 * KEY.dot + textWidth(relationName(relation), KEY.size);
    if (x && x + length > width) [x, y] = [0, y + KEY.pitch];
    const place = { relation, x, y };
    x += length + KEY.gap;
    return place;
  });
}
