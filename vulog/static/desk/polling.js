// Keeps the desk in touch: by a stream of events, and by asking while there is none.
// Only one of the two is under way at a time, so each patch follows the one before it.

import { isChosen } from "./choices.js";
import { draw, take } from "./drawing.js";
import { ask, showLink } from "./link.js";
import { flush } from "./outbox.js";
import { byId, setClock, settings } from "./page.js";

const INTERVAL = 2000;
// Three of the server's heartbeats.
const LONGEST_SILENCE = 15_000;
const OWN_ENTRY_WITHIN = 1000;
const FIRST_PAUSE = 4000;
const LONGEST_PAUSE = 300_000;
// A browser opens six connections to a host, and entries need some. Further tabs ask instead.
const STREAMING_TABS = 3;

let version = "";
let stream = null;
let timer;
let polling = false;
let again = false;
// Polls are counted, to tell an answer from before a saving from one after it.
let asked = 0;
let answered = 0;
let hasPlace = false;
// A stream that stays mute, as behind a proxy that buffers, is tried ever more rarely.
let pause = FIRST_PAUSE;
let nextTryAt = 0;

const query = () => `?since=${version}${isChosen("register") ? "&register=1" : ""}`;

/** Asks now, which also renews the CSRF token, and then listens if it can. */
export async function poll() {
  if (polling) return void (again = true);
  hangUp();
  polling = true;
  asked++;
  const { status, json } = await ask(settings.pollUrl + query(), { patience: 8000 });
  const isOurs = json?.person === settings.person;
  const mayListen = isOurs && performance.now() >= nextTryAt && (await findPlace());
  const isOvertaken = again;
  polling = again = false;
  pollIn(isOvertaken ? 0 : INTERVAL);
  if (!isOurs) return showLink(status === 401 ? "signed-out" : json?.person || status === 404 ? "other-person" : "lost");
  settings.csrf = json.csrf;
  answered = asked;
  hear(json);
  if (mayListen && !isOvertaken) listen();
}

/** After an entry has failed: the next poll finds out why, and sends it again. */
export function distrust() {
  if (!stream) return;
  hangUp();
  pollIn(INTERVAL);
}

const isShown = (ref) => Boolean(byId("book").querySelector(`[data-ref="${ref}"]`));

/** The stream brings the desk's own entry too, before the answer to its saving or after. */
export function showSaved(ref) {
  if (document.body.dataset.updates !== "stream") poll();
  else if (isShown(ref)) draw();
  else setTimeout(() => isShown(ref) || poll(), OWN_ENTRY_WITHIN);
}

/** For an entry that has just been saved: a test of whether the news on the screen knows of it. */
export function catchingUpWith(ref) {
  const before = asked;
  return () => isShown(ref) || answered > before;
}

function listen() {
  nextTryAt = performance.now() + pause;
  pause = Math.min(pause * 2, LONGEST_PAUSE);
  let isHeard = false;
  stream = new EventSource(settings.streamUrl + query());
  stream.onmessage = ({ data }) => {
    const news = JSON.parse(data);
    if (news.person && news.person !== settings.person) return poll();
    if (!isHeard) [isHeard, pause, nextTryAt] = [true, FIRST_PAUSE, performance.now() + INTERVAL / 2];
    document.body.dataset.updates = "stream";
    pollIn(navigator.locks || document.hasFocus() ? LONGEST_SILENCE : 0);
    hear(news);
  };
  // Left to itself it would reconnect from the version that it began with.
  stream.onerror = () => {
    hangUp();
    pollIn(isHeard ? 0 : INTERVAL);
  };
}

function hangUp() {
  clearTimeout(timer);
  stream?.close();
  stream = null;
  document.body.dataset.updates = "asking";
}

function pollIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(poll, delay);
}

/** A heartbeat has only the time. */
function hear(news) {
  showLink("ok");
  setClock(news.now);
  if (news.version) {
    take(news);
    version = news.version;
    if (news.edition !== settings.edition) document.dispatchEvent(new Event("desk:outdated"));
    draw();
  }
  flush({ serverIsWell: true });
}

/** A tab keeps its place until it is closed. Plain HTTP has no locks: there the focus decides. */
async function findPlace() {
  if (!navigator.locks) return document.hasFocus();
  for (let place = 0; place < STREAMING_TABS && !hasPlace; place++) {
    hasPlace = await new Promise((resolve) => {
      const hold = (lock) => {
        resolve(Boolean(lock));
        return lock && new Promise(() => {});
      };
      navigator.locks.request(`vulog.stream.${place}`, { ifAvailable: true }, hold).catch(() => resolve(false));
    });
  }
  return hasPlace;
}

for (const type of ["online", "offline"]) addEventListener(type, () => poll());
document.addEventListener("visibilitychange", () => document.hidden || stream || poll());
