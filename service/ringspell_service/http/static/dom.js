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

/** An item of a list of chips, which removes itself when pressed. */
export function removableChip(content, attributes, onclick) {
  return element("li", {}, element("button", { type: "button", ...attributes, onclick }, content, "×"));
}

/** A checkbox in the shape of a chip. */
export function choiceChip(name, value, label, isChecked, hue = null) {
  const box = { type: "checkbox", name, value, "data-key": value, checked: isChecked ? "" : null };
  return element("label", { "--hue": hue }, element("input", box), label);
}

/** Return the key that was pressed with Ctrl or ⌘. On a Cyrillic layout its place counts: "ы" is "s". */
export function shortcutKey({ key, code, ctrlKey, metaKey, altKey }) {
  if (!(ctrlKey || metaKey) || altKey) return null;
  if (/^[ -~]+$/.test(key)) return key.toLowerCase();
  return code === "Period" ? "." : code.replace("Key", "").toLowerCase();
}

/** Set the parts of a message that stand between backticks as code. */
export const withCommands = (message) =>
  message.split(/`([^`]+)`/).map((part, at) => (at % 2 ? element("code", {}, part) : part));
