// Lists, between the book and the entry line, all that is typed and not in the book.

import { openKey, resume, templateOf } from "./composer.js";
import { changes, draftsAt, forget, storageIsFull } from "./drafts.js";
import { isBeingSent, ownDrafts, send } from "./outbox.js";
import { byId, say, settings, showTime } from "./page.js";

const TONES = { queued: "warn", refused: "danger", "set-aside": "danger" };
let listed;

export const canResume = (draft) => Boolean(draft.html || templateOf(draft.duty));

function rowOf(draft) {
  const row = byId("unsaved-row").content.firstElementChild.cloneNode(true);
  const state = draft.state === "open" ? "draft" : draft.state;
  const isSetAside = state === "set-aside";
  const label = say(isSetAside ? "setAside" : draft.refusal?.refused === "unseen" ? "unseen" : state);
  const cause = draft.refusal?.message ?? Object.values(draft.refusal?.errors ?? {}).join(" ");
  Object.assign(row, { className: TONES[state] ?? "" }).dataset.state = state;
  Object.assign(row.querySelector(".badge"), { className: `badge ${row.className}`, textContent: label });
  row.querySelector(".text").textContent = `${draft.doubt ? "≈" : ""}${showTime(draft.pressed ?? draft.started)} ${draft.summary}${cause && ` — ${cause}`}`;
  row.querySelector("[data-resume]").hidden = !canResume(draft);
  const stillWaits = () => !isBeingSent(draft) && ownDrafts().some(({ key }) => key === draft.key);
  row.querySelector("[data-resume]").onclick = () => stillWaits() && resume(draft);
  row.querySelector("[data-send]").hidden = !isSetAside;
  row.querySelector("[data-send]").onclick = () => stillWaits() && send(draft);
  row.querySelector("[data-discard]").onclick = () => confirm(say("discard")) && forget(draft);
  return row;
}

export function listUnsaved() {
  const drafts = ownDrafts().filter(({ key, state, touched }) => key !== openKey() && (state !== "open" || touched));
  if (listed !== JSON.stringify(drafts)) byId("unsaved").replaceChildren(...drafts.map(rowOf));
  listed = JSON.stringify(drafts);

  byId("unjudged").hidden = !drafts.some(({ state }) => state === "queued");

  const others = draftsAt(settings.post).filter(({ person, pressed }) => person !== settings.person && pressed);
  const people = [...new Set(others.map(({ person }) => person))];
  byId("others").hidden = !others.length;
  byId("others").textContent = others.length ? say("others", { count: others.length, person: people.join(", ") }) : "";
  byId("storage-full").hidden = !storageIsFull();
}

changes.addEventListener("change", listUnsaved);
// The server's time may settle those of the waiting entries.
document.addEventListener("desk:link", () => queueMicrotask(listUnsaved));
