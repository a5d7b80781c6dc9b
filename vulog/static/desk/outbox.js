// Sends queued drafts in order. One is forgotten only when the server has named its line.

import { draftsAt, forget, keep, newKey } from "./drafts.js";
import { ask, bodyOf } from "./link.js";
import { now, settings } from "./page.js";

// Fires "saved" and "refused" with the draft, and "failed".
export const outbox = new EventTarget();
const tell = (type, detail) => outbox.dispatchEvent(new CustomEvent(type, { detail }));

let sending = null;
export const isBeingSent = (draft) => sending === draft.key;

export const ownDrafts = () => draftsAt(settings.post).filter((draft) => draft.person === settings.person);

export function newDraft(details) {
  const { post, person } = settings;
  return { key: newKey(), post, person, started: now(), state: "open", fields: {}, ...details };
}

export function send(draft) {
  // A clock that has been set back must not change the order.
  const queued = Math.max(now(), ...ownDrafts().map((other) => (other.queued ?? 0) + 1));
  keep({ ...draft, state: "queued", refusal: null, pressed: draft.pressed ?? now(), queued });
  flush();
}

export async function flush() {
  const draft = ownDrafts().find(({ state }) => state === "queued");
  if (sending || !draft) return;
  sending = draft.key;
  const { status, json } = await ask(draft.url ?? settings.saveUrl, { body: bodyOf(draft) });
  sending = null;
  if (json?.ref) {
    forget(draft);
    tell("saved", { ...draft, ...json });
  } else if (json?.refused && json.refused !== "other-person") {
    refuse(draft, json);
  } else if (status === 400 || status === 413) {
    // Sending it again would not help, and it would hold up all that comes after it.
    refuse(draft, { message: `HTTP ${status}` });
  } else {
    return tell("failed");
  }
  flush();
}

function refuse(draft, refusal) {
  forget(draft);
  const key = refusal.refused === "key-reused" ? newKey() : draft.key;
  const refused = { ...draft, key, state: "refused", refusal };
  keep(refused);
  tell("refused", refused);
}
