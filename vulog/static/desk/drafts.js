// Everything typed and not yet acknowledged, kept in the browser under its post and its author.
//
// A draft is { key, duty, fields, state, started, ... }. `key` is its idempotency key for life,
// `fields` holds lists of text by input name, and `state` is one of:
//   open     in the form now         queued   waits for the server
//   draft    put aside half-typed    refused  the server said no, or its time is unknown; see `refusal`
//   set-aside  the server keeps failing on it, so it waits until its author sends it again

const PREFIX = "vulog.draft.";
// Holds what did not fit in the storage, for as long as the page lives.
const overflow = new Map();

export const changes = new EventTarget();
const announce = () => changes.dispatchEvent(new Event("change"));
addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && announce());

// Not randomUUID, which a page served over plain HTTP does not have.
export const newKey = () =>
  [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0")).join("");

export function keep(draft) {
  try {
    localStorage.setItem(PREFIX + draft.key, JSON.stringify(draft));
    overflow.delete(draft.key);
  } catch {
    localStorage.removeItem(PREFIX + draft.key);
    overflow.set(draft.key, draft);
  }
  announce();
}

export function forget({ key }) {
  localStorage.removeItem(PREFIX + key);
  overflow.delete(key);
  announce();
}

export const storageIsFull = () => overflow.size > 0;

export function draftsAt(post) {
  const names = Object.keys(localStorage).filter((name) => name.startsWith(PREFIX));
  return [...names.map((name) => JSON.parse(localStorage.getItem(name))), ...overflow.values()]
    .filter((draft) => draft?.post === post)
    .sort((one, other) => (one.queued ?? one.started) - (other.queued ?? other.started));
}
