// Everything typed and not yet acknowledged, kept in the browser under its post and its author.
//
// A draft is { key, duty, fields, state, started, ... }. `key` is its idempotency key for life,
// `fields` holds lists of text by input name, and `state` is one of:
//   open     in the form now         queued   waits for the server
//   draft    put aside half-typed    refused  the server said no, or its time is unknown; see `refusal`
//   set-aside  the server keeps failing on it, so it waits until its author sends it again

import { shelf } from "../base/shelf.js";

export { newKey } from "../base/shelf.js";

const PREFIX = "vulog.draft.";
const drafts = shelf(PREFIX);

export const changes = new EventTarget();
const announce = () => changes.dispatchEvent(new Event("change"));
addEventListener("storage", ({ key }) => key?.startsWith(PREFIX) && announce());

export function keep(draft) {
  drafts.put(draft);
  announce();
}

export function forget({ key }) {
  drafts.remove(key);
  announce();
}

export const storageIsFull = drafts.isFull;

export function draftsAt(post) {
  return drafts
    .all()
    .filter((draft) => draft.post === post)
    .sort((one, other) => (one.queued ?? one.started) - (other.queued ?? other.started));
}
