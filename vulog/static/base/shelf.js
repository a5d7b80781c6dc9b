// Where the browser holds typed text: the desk's drafts, and every other form's (keeping.js).

// Not randomUUID, which a page served over plain HTTP does not have.
export const newKey = () =>
  [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");

// Holds objects by their `key`.
export function shelf(prefix) {
  // What did not fit in the storage, for as long as the page lives.
  const overflow = new Map();

  function stored(name) {
    try {
      return JSON.parse(localStorage.getItem(name));
    } catch {
      return null;
    }
  }

  return {
    put(thing) {
      try {
        localStorage.setItem(prefix + thing.key, JSON.stringify(thing));
        overflow.delete(thing.key);
      } catch {
        localStorage.removeItem(prefix + thing.key);
        overflow.set(thing.key, thing);
      }
    },
    remove(key) {
      localStorage.removeItem(prefix + key);
      overflow.delete(key);
    },
    get: (key) => overflow.get(key) ?? stored(prefix + key),
    all: () => [...Object.keys(localStorage).filter((name) => name.startsWith(prefix)).map(stored), ...overflow.values()].filter(Boolean),
    isFull: () => overflow.size > 0,
  };
}
