// Builds elements. A string child becomes a text node, so nothing here can turn text into markup.

export const byId = (id) => document.getElementById(id);

/** `element("button", { class: "quiet", onclick }, "Reset")`. Absent attributes and children are skipped. */
export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svgElement(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Replace the children. If one had the focus, it passes to the new one with the same `data-key`. */
export function refill(parent, ...children) {
  const key = parent.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  parent.replaceChildren();
  filled(parent, {}, children);
  if (key !== undefined) {
    [...parent.querySelectorAll("[data-key]")].find((each) => each.dataset.key === key)?.focus();
  }
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null || value === undefined) continue;
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (name.startsWith("--")) node.style.setProperty(name, value);
    else node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child) node.append(child);
  }
  return node;
}
