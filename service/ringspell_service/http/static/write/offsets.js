// The service counts code points and JavaScript counts UTF-16 units: "🙂" is one of the first, two of the second.

const unitsAt = (text, index) => (text.codePointAt(index) > 0xffff ? 2 : 1);

/** Give each finding, in order, `from` and `to`: its `start` and `end` as indices into `text`. */
export function located(findings, text) {
  let [point, unit] = [0, 0];
  const advance = (target) => {
    for (; point < target; point += 1) unit += unitsAt(text, unit);
    return unit;
  };
  return findings.map((finding) => ({ ...finding, from: advance(finding.start), to: advance(finding.end) }));
}

/** The way back: give each stretch, in order, the `start` and `end` that the service counts. */
export function inCodePoints(stretches, text) {
  let [point, unit] = [0, 0];
  const advance = (target) => {
    for (; unit < target; point += 1) unit += unitsAt(text, unit);
    return point;
  };
  return stretches.map(({ from, to, ...rest }) => ({ ...rest, start: advance(from), end: advance(to) }));
}

/** Return the one stretch that differs: `before.slice(from, to)` became `inserted`. */
export function difference(before, after) {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head += 1;
  while (tail < shorter - head && before.at(-1 - tail) === after.at(-1 - tail)) tail += 1;
  // "🙂" and "🙃" share their first unit, and half of a pair can't be inserted.
  if (head && unitsAt(before, head - 1) === 2) head -= 1;
  if (tail && unitsAt(before, before.length - tail - 1) === 2) tail -= 1;
  return { from: head, to: before.length - tail, inserted: after.slice(head, after.length - tail) };
}

/** Carry findings over an edit until the next answer comes. Those that it touched are dropped. */
export function shifted(findings, { from, to, inserted }) {
  const shift = inserted.length - (to - from);
  return findings
    .filter((finding) => finding.to < from || finding.from > to)
    .map((each) => (each.to < from ? each : { ...each, from: each.from + shift, to: each.to + shift }));
}
