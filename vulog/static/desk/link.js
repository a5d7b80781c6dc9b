// Talks to the server, and says so when it cannot.

import { settings } from "./page.js";

let polled;
let stalled = false;

/** What the last poll found. */
export function showLink(state) {
  polled = state;
  show();
  document.dispatchEvent(new CustomEvent("desk:link", { detail: state }));
}

/** A server that answers polls may still fail to take entries. */
export function showStalled(isStalled) {
  stalled = isStalled;
  show();
}

function show() {
  if (!polled) return;
  const state = polled === "ok" && stalled ? "stalled" : polled;
  document.body.dataset.link = state;
  for (const notice of document.querySelectorAll(".notice[data-link]")) notice.hidden = notice.dataset.link !== state;
}

/** Resolves to { status, headers, json }. `status` is 0 without an answer, 401 when signed out. */
export async function ask(url, { body, patience = 15_000 } = {}) {
  try {
    const response = await fetch(url, {
      ...(body && { method: "POST", body, headers: { "X-CSRFToken": settings.csrf } }),
      redirect: "manual",
      signal: AbortSignal.timeout(patience),
    });
    if (response.type === "opaqueredirect") return { status: 401 };
    const isJson = response.headers.get("Content-Type")?.startsWith("application/json");
    const json = isJson ? await response.json().catch(() => null) : null;
    return { status: response.status, headers: response.headers, json };
  } catch {
    return { status: 0 };
  }
}

/** A draft as the save and preview addresses take it. */
export function bodyOf({ fields = {}, duty, answers, amends, key, person, pressed, voids, line, shown = [] }) {
  const pressed_at = pressed && new Date(pressed).toISOString();
  const rest = { duty, answers, amends, key, author: person, pressed_at, void: voids, line };
  const body = new URLSearchParams(Object.entries(rest).filter(([, value]) => value));
  for (const [name, values] of Object.entries({ ...fields, shown })) {
    for (const value of values.length ? values : [""]) body.append(name, value);
  }
  return body;
}

/** With the link known to be lost, nobody waits for it: a dead line may hang and not fail. */
export const askPreview = async (draft) =>
  document.body.dataset.link === "lost" ? { status: 0 } : ask(settings.previewUrl, { body: bodyOf(draft), patience: 4000 });
