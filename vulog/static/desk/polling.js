// Keeps the desk's parts up to date, without touching the focus or anything typed.

import { isChosen } from "./choices.js";
import { ask, showLink } from "./link.js";
import { flush } from "./outbox.js";
import { byId, setClock, settings } from "./page.js";

const INTERVAL = 2000;
const FIRST_RETRY = 200;
const MOST_PUT_OFF = 7;
const drawn = {};
const held = {};
// The page comes without the register.
let seen = isChosen("register") ? "" : settings.version;
let timer;
let polling = false;
let again = false;
let distrusted = false;
let putOff = 0;
let pressing = false;

/** With `whole`, asks for everything anew, which also renews the CSRF token. */
export async function poll({ whole = false } = {}) {
  if (whole) distrust();
  if (polling) return void (again = true);
  clearTimeout(timer);
  polling = true;
  if (distrusted) seen = "";
  distrusted = false;
  const { status, headers, json } = await ask(`${settings.pollUrl}?seen=${seen}${isChosen("register") ? "&register=1" : ""}`, { patience: 8000 });
  polling = false;
  putOff = status === 202 ? putOff + 1 : 0;
  // Ever later, or the desks of a busy server would add to its load.
  const pause = putOff ? Math.min(FIRST_RETRY * 2 ** (putOff - 1), INTERVAL) : INTERVAL;
  timer = setTimeout(poll, again ? 0 : pause);
  again = false;
  // The server is drawing other desks. If that lasts, this one is out of touch.
  if (putOff > MOST_PUT_OFF) showLink("lost");
  if (putOff) return void flush();
  if (status !== 204 && json?.person !== settings.person) {
    seen = "";
    return showLink(status === 401 ? "signed-out" : json?.person || status === 404 ? "other-person" : "lost");
  }
  showLink("ok");
  setClock(headers.get("Vulog-Time"));
  if (json) {
    seen = json.version;
    settings.csrf = json.csrf;
    Object.assign(held, json.parts);
    if (json.edition !== settings.edition) document.dispatchEvent(new Event("desk:outdated"));
  }
  draw();
  flush({ serverIsWell: true });
}

/** The next poll fetches everything. */
export const distrust = () => (distrusted = true);

function draw() {
  let changed = false;
  const current = [];
  for (const [id, html] of Object.entries(held)) {
    const part = byId(id);
    const focused = part.contains(document.activeElement) && document.activeElement !== part && document.activeElement;
    // Not under a finger or a caret: the click would land on something else, or the text be lost.
    if (pressing || (focused && focused.matches("input:not([type=checkbox]), textarea, select"))) continue;
    delete held[id];
    current.push(id);
    if (drawn[id] === html) continue;
    const { scrollTop, scrollLeft } = part;
    const folds = [...part.querySelectorAll("details[id]")];
    const panes = [...part.querySelectorAll(".pane[id]")].map((pane) => [pane.id, pane.scrollTop]);
    part.innerHTML = drawn[id] = html;
    for (const fold of folds) byId(fold.id)?.toggleAttribute("open", fold.open);
    for (const [pane, top] of panes) byId(pane)?.scrollTo({ top });
    Object.assign(part, { scrollTop, scrollLeft });
    if (focused) (twinOf(focused, part) ?? byId("command")).focus({ preventScroll: true });
    changed = true;
  }
  if (changed) document.dispatchEvent(new Event("desk:redrawn"));
  document.dispatchEvent(new CustomEvent("desk:polled", { detail: current }));
}

const twinOf = (old, part) => [...part.querySelectorAll(old.tagName)].find((one) => one.outerHTML === old.outerHTML);

addEventListener("pointerdown", () => (pressing = true));
for (const type of ["pointerup", "pointercancel", "keydown", "blur"]) addEventListener(type, () => (pressing = false));
addEventListener("online", () => poll());
document.addEventListener("visibilitychange", () => document.hidden || poll());
