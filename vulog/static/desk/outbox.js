// Sends queued drafts in order. One is forgotten only when the server has named its record.

import { moment, settle } from "./clock.js";
import { draftsAt, forget, keep, newKey } from "./drafts.js";
import { ask, bodyOf, showStalled } from "./link.js";
import { now, say, settings } from "./page.js";

// Fires "saved" and "refused" with the draft, and "failed".
export const outbox = new EventTarget();
const tell = (type, detail) => outbox.dispatchEvent(new CustomEvent(type, { detail }));

// No answer, signed out, or a server that is busy or down: the entry waits, and so do those behind it.
const PASSING = [0, 401, 408, 429, 502, 503, 504];
// Any other answer is tried again too: it may be chance, or an old CSRF token that a poll renews.
const STRIKES = 2;
// The server takes a typed time of day for the one nearest to the Enter.
const SAME_DAY = 11 * 3_600_000;

// The entry at the head of the queue, if its last try failed.
let failing = null;
let sending = null;
export const isBeingSent = (draft) => sending === draft.key;

export const ownDrafts = () => draftsAt(settings.post).filter((draft) => draft.person === settings.person).map(settle);

export function newDraft(details) {
  const { post, person } = settings;
  return { key: newKey(), post, person, started: now(), state: "open", fields: {}, ...details };
}

export function send(draft) {
  // A clock that has been set back must not change the order.
  const queued = Math.max(now(), ...ownDrafts().map((other) => (other.queued ?? 0) + 1));
  keep({ ...draft, state: "queued", refusal: null, ...(draft.pressed ? {} : moment()), queued });
  flush();
}

/** `serverIsWell` says that a poll has just succeeded, so that a failure is the entry's own. */
export async function flush({ serverIsWell = false } = {}) {
  const draft = ownDrafts().find(({ state }) => state === "queued");
  if (failing?.key !== draft?.key) failing = null;
  showStalled(Boolean(failing));
  if (sending || !draft) return;
  // The server's next word settles its time, or shows that nothing can.
  if (draft.doubt && !draft.doubt.span) return;
  if (draft.doubt && needsItsMoment(draft)) {
    refuse(draft, { refused: "untimed", message: say("untimed") });
    return flush({ serverIsWell });
  }
  sending = draft.key;
  const { status, json } = await ask(draft.url ?? settings.saveUrl, { body: bodyOf(draft) });
  sending = null;
  const willPass = PASSING.includes(status) || json?.refused === "other-person";
  const strikes = (failing?.key === draft.key ? failing.strikes : 0) + (serverIsWell && !willPass ? 1 : 0);
  failing = null;
  if (json?.ref) {
    forget(draft);
    tell("saved", { ...draft, ...json });
  } else if (json?.refused && !willPass) {
    refuse(draft, json);
  } else if (strikes >= STRIKES) {
    // It keeps its key: the server may have written it before it failed.
    keep({ ...draft, state: "set-aside", refusal: { message: say("serverError", { status }) } });
  } else {
    failing = { key: draft.key, strikes };
    showStalled(true);
    return tell("failed");
  }
  flush();
}

/** A correction or a confirmation has the time of what it is about, and a typed time stands by itself. */
function needsItsMoment({ url, answers, fields, doubt }) {
  const typed = fields.occurred_at?.[0]?.trim();
  if (url || (answers && !typed)) return false;
  return !typed || /^[+-]/.test(typed) || doubt.span > SAME_DAY;
}

function refuse(draft, refusal) {
  forget(draft);
  const key = refusal.refused === "key-reused" ? newKey() : draft.key;
  const refused = { ...draft, key, state: "refused", refusal };
  keep(refused);
  tell("refused", refused);
}
