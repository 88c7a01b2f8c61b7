// What the browser keeps between visits. A tab reads its own copy first, so two tabs never swap their texts.

const PREFIX = "ringspell.";
const STORAGES = ["sessionStorage", "localStorage"];

export function recall(name) {
  for (const storage of STORAGES) {
    try {
      const value = JSON.parse(window[storage].getItem(PREFIX + name));
      if (value) return value;
    } catch {
      // The browser forbids storage, or the entry is damaged.
    }
  }
  return null;
}

/** Return whether the value will outlive a reload. */
export function keep(name, value) {
  const json = JSON.stringify(value);
  const kept = STORAGES.map((storage) => {
    try {
      // An older value must not come back in the place of one that didn't fit.
      window[storage].removeItem(PREFIX + name);
      window[storage].setItem(PREFIX + name, json);
      return true;
    } catch {
      return false;
    }
  });
  return kept.includes(true);
}
