// Keeps a copy of the screen, which the service worker shows when the server is out of reach.
// base.js removes the copies when the person at this browser changes.

import { isInDoubt, now } from "./clock.js";
import { byId, say, settings, showTime } from "./page.js";

const COPIES = "vulog-desk-copies";
const ADDRESS = `${location.pathname}?release=${settings.release}`;
const SEEN = `vulog.seen.${settings.post}`;
const SAVE_DELAY = 500;
const RELEASE_CHECK = 600_000;
const MINUTE = 60_000;
const dayOf = new Intl.DateTimeFormat("hu", { timeZone: "Europe/Budapest", dateStyle: "short" });

// As the server sent them. What is typed comes back from the drafts, and only for its author.
const untouched = ["entry", "link"].map((id) => byId(id).cloneNode(true));
const title = document.title;
const isCopy = "kept" in settings;
let seenAt = Math.max(Date.parse(settings.now), isCopy ? Number(localStorage.getItem(SEEN)) : 0);
let hasCopy = isCopy;
let isCopyCurrent = false;
let isOldRelease = false;
let link;
let timer;

const isSignedIn = () => localStorage.getItem("vulog.signed-in") === settings.person;

function screenAsHtml() {
  const root = document.documentElement.cloneNode(true);
  for (const part of untouched) root.querySelector(`#${part.id}`).replaceWith(part.cloneNode(true));
  for (const message of root.querySelectorAll("main > .notice")) message.remove();
  for (const slip of root.querySelectorAll(".fresh")) slip.classList.remove("fresh");
  root.querySelector("title").textContent = title;
  root.querySelector("body").removeAttribute("data-link");
  delete root.dataset.signedIn;
  Object.assign(root.querySelector("#desk").dataset, { kept: "", now: new Date(seenAt).toISOString() });
  return `<!doctype html>${root.outerHTML}`;
}

async function save() {
  timer = null;
  if (!navigator.serviceWorker?.controller || !isSignedIn() || isOldRelease) return;
  try {
    const copies = await caches.open(COPIES);
    await copies.put(ADDRESS, new Response(screenAsHtml()));
    if (!isSignedIn()) return void caches.delete(COPIES);
    hasCopy = true;
    isCopyCurrent = !timer;
  } catch {
    hasCopy = false;
  }
}

function saveSoon() {
  isCopyCurrent = false;
  timer ??= setTimeout(save, SAVE_DELAY);
}

function showAge() {
  const minutes = Math.max(0, Math.floor((now() - seenAt) / MINUTE));
  const hours = minutes >= 60 ? `${say("hours", { count: Math.floor(minutes / 60) })} ` : "";
  const age = `${isInDoubt() ? "≈ " : ""}${hours}${say("minutes", { count: minutes % 60 })}`;
  const day = dayOf.format(seenAt) === dayOf.format(now()) ? "" : `${dayOf.format(seenAt)} `;
  const text = byId("last-seen").dataset.text.replace("{time}", day + showTime(seenAt)).replace("{age}", age);
  if (byId("last-seen").textContent !== text) byId("last-seen").textContent = text;
  byId("no-reload").hidden = hasCopy;
  byId("clock-in-doubt").hidden = !isInDoubt();
  byId("clock").classList.toggle("in-doubt", isInDoubt());
}

const lookForRelease = () => navigator.serviceWorker?.getRegistration().then((found) => found?.update()).catch(() => {});

/** A new worker has dropped the code of every release but its own. */
async function checkRelease() {
  if (await caches.has(`vulog-desk-code-${settings.release}`)) return saveSoon();
  [hasCopy, isOldRelease] = [false, true];
  document.dispatchEvent(new Event("desk:outdated"));
}

function hear() {
  seenAt = now();
  try {
    if (isCopyCurrent) localStorage.setItem(SEEN, seenAt);
  } catch {
    // The copy then seems older than it is, which is safe.
  }
}

document.addEventListener("desk:link", ({ detail }) => {
  // An upgrade restarts the server.
  if (detail === "ok" && link === "lost") lookForRelease();
  // Once the answer has set the clock and redrawn the screen.
  if (detail === "ok") queueMicrotask(hear);
  if (["signed-out", "other-person"].includes(detail) && isSignedIn()) {
    window.caches?.open(COPIES).then((copies) => copies.delete(ADDRESS));
    hasCopy = isCopyCurrent = false;
  } else if (detail === "ok" && !isCopyCurrent) saveSoon();
  link = detail;
  showAge();
});
document.addEventListener("desk:redrawn", saveSoon);

// Browsers offer a service worker only over HTTPS, or on localhost.
navigator.serviceWorker?.register(settings.workerUrl).catch(() => {});
navigator.serviceWorker?.addEventListener("controllerchange", () => {
  const { controller } = navigator.serviceWorker;
  if (controller.state === "activated") checkRelease();
  else controller.addEventListener("statechange", checkRelease, { once: true });
});

if (isCopy) {
  // Before the first poll, which may hang: a copy must never pass for the live desk.
  document.body.dataset.link = link = "lost";
  byId("link").querySelector("[data-link=lost]").hidden = false;
  if (!isSignedIn()) {
    document.body.hidden = true;
    caches.delete(COPIES).then(() => location.reload());
  }
}
showAge();
setInterval(showAge, 1000);
setInterval(lookForRelease, RELEASE_CHECK);
