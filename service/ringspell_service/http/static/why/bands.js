// The concentric circles: the context's disc, a band for each ring, and the whole lexicon around them.

import { refill, svgElement } from "../dom.js";
import { textWidth } from "../drawing/canvas.js";
import { polar } from "../drawing/space.js";
import { counted } from "../wording.js";

const CORE_SHARE = 0.25;
const SMALLEST_CORE = 50;
// Relative widths. Ring 1 is the widest, because most paths end there and need room for their label.
const RING_WIDTHS = [2.3, 1.35];
const FAR_RING_WIDTH = 0.6;
const LEXICON_WIDTH = 1.1;
const CAPTION_SIZE = 10.5;
const CAPTION_SPACING = 1.1;

/** Return the bands from the inside out. `ring` is 0 for the context and null for the lexicon. */
export function bandsOf(radius, ringCount, sizes) {
  const rings = Array.from({ length: ringCount }, (_, at) => ({
    ring: at + 1,
    width: RING_WIDTHS[at] ?? FAR_RING_WIDTH,
    caption: `ring ${at + 1}${at < sizes.length ? ` · ${counted(sizes[at], "word")}` : ""}`,
  }));
  const around = [...rings, { ring: null, width: LEXICON_WIDTH, caption: "the whole lexicon" }];
  let outer = Math.max(radius * CORE_SHARE, SMALLEST_CORE);
  const unit = (radius - outer) / around.reduce((sum, { width }) => sum + width, 0);
  return [
    { ring: 0, inner: 0, outer },
    ...around.map(({ ring, width, caption }) => ({
      ring,
      caption,
      inner: outer,
      outer: (outer += width * unit),
    })),
  ];
}

const captionRadius = ({ inner, outer }) => outer - Math.min(17, (outer - inner + CAPTION_SIZE) / 2 - 1);

/** Keep the words off the captions, which curve along the top of their bands. */
export function reserveCaptions(bands, space) {
  for (const band of bands.slice(1)) {
    const radius = captionRadius(band);
    const length =
      textWidth(band.caption.toUpperCase(), CAPTION_SIZE) + CAPTION_SPACING * band.caption.length;
    for (let along = -length / 2; along <= length / 2; along += 8) {
      space.take({ ...polar(radius + 4, along / radius - Math.PI / 2), width: 22, height: 16 });
    }
  }
}

export function drawBands(svg, bands, width, height) {
  svg.setAttribute("viewBox", `${-width / 2} ${-height / 2} ${width} ${height}`);
  const discs = bands.map(({ ring, outer }) =>
    svgElement("circle", { r: outer, class: ring === null ? "lexicon" : ring ? "ring" : "context" }),
  );
  const captions = bands.slice(1).map((band, at) => {
    const r = captionRadius(band);
    const along = { href: `#arc-${at}`, startOffset: "50%" };
    return [
      svgElement("path", { id: `arc-${at}`, d: `M ${-r} 0 A ${r} ${r} 0 0 1 ${r} 0` }),
      svgElement(
        "text",
        { "font-size": CAPTION_SIZE, "letter-spacing": CAPTION_SPACING },
        svgElement("textPath", along, band.caption),
      ),
    ];
  });
  refill(svg, discs.reverse(), captions);
}
