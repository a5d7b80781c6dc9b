// The train register on the desk. F2 switches to it; a full stop and a row's letter open its next step.

import { begin, openKey } from "./composer.js";
import { askPreview } from "./link.js";
import { newDraft, outbox, ownDrafts, send } from "./outbox.js";
import { byId, element, now, say } from "./page.js";
import { catchingUpWith, poll } from "./polling.js";
import { stepOf } from "./suggestions.js";

const LETTERS = [..."abcdefghjkmnpqrstuvwxyz23456789"];
const HOVER_DELAY = 120;
// A click writes only a sentence that has been on the screen for this long.
const TIME_TO_READ = 500;

const [pane, box, command] = ["register", "step-preview", "command"].map(byId);
const chooser = document.querySelector('[data-choice="register"]');
// A row keeps its letter while it has steps, and a freed letter is the last to be given again.
const letters = new Map();
const free = [...LETTERS];
// The letter that was pressed while its row still waited for an entry to be saved.
let wanted = null;
// Saved entries that the rows may not know of yet. Until they do, a row would offer the same step again.
let undrawn = [];
let opened = null;
let hovered = null;
// Until its first drawing since the page opened, or since F2.
let isFresh = true;
let timer;

const rowOf = (button) => button.closest("tr");
const signature = (button) => JSON.stringify([rowOf(button).dataset.row, stepOf(button)]);
const steps = () => [...pane.querySelectorAll("[data-step]")];
const isAbout = (draft, button) => draft.fields["f-train"]?.[0] === rowOf(button).dataset.train;
const isWaiting = (button) => button.disabled || ownDrafts().some((draft) => draft.state === "queued" && draft.duty === button.dataset.duty && isAbout(draft, button));

function giveLetters() {
  const buttons = new Map(steps().map((button) => [rowOf(button).dataset.row, button]));
  const rows = new Set([...pane.querySelectorAll("[data-row]:not(.finished)")].map(({ dataset }) => dataset.row));
  for (const [row, letter] of letters) {
    if (rows.has(row)) continue;
    letters.delete(row);
    free.push(letter);
  }
  for (const [row, button] of buttons) {
    if (!letters.has(row) && free.length) letters.set(row, free.shift());
    button.querySelector("kbd").textContent = letters.get(row) ?? "›";
    button.disabled = undrawn.some(({ draft }) => isAbout(draft, button));
  }
}

function showWaiting() {
  for (const cell of pane.querySelectorAll("[data-awaited-since]")) {
    const minutes = Math.floor((now() - Date.parse(cell.dataset.awaitedSince)) / 60_000);
    const text = minutes > 0 ? `>${minutes}` : "";
    if (cell.textContent !== text) cell.textContent = text;
  }
}

/** Unfolded, the finished trains lie above those that are still being worked. */
function showPresent() {
  const first = pane.querySelector("tr[data-train]:not(.folded-away)");
  pane.scrollTop = first ? first.offsetTop - pane.querySelector("thead").offsetHeight : pane.scrollHeight;
}

function open(button) {
  hidePreview();
  begin(stepOf(button));
  opened = openKey();
  rowOf(button).classList.add("worked");
  rowOf(button).scrollIntoView({ block: "nearest" });
}

function pick(letter) {
  const button = steps().find((one) => letters.get(rowOf(one).dataset.row) === letter);
  wanted = button && isWaiting(button) ? letter : null;
  if (button && !wanted) open(button);
  else if (!button) byId("receipt").textContent = say("noStep", { letter });
}

function hidePreview() {
  clearTimeout(timer);
  box.hidden = true;
  hovered = null;
}

async function showPreview(button) {
  const asked = hovered;
  const { json } = await askPreview(stepOf(button));
  if (hovered !== asked || !json?.html || !button.isConnected) return;
  asked.isWhole = !json.objections.length && !Object.keys(json.errors).length;
  box.innerHTML = json.html;
  box.append(element("p", { className: "muted small", textContent: say(asked.isWhole ? "clickWrites" : "clickOpens") }));
  box.hidden = false;
  const [row, frame] = [rowOf(button), box.offsetParent].map((node) => node.getBoundingClientRect());
  const fitsBelow = row.bottom + box.offsetHeight < frame.bottom;
  box.style.top = `${(fitsBelow ? row.bottom + 2 : row.top - box.offsetHeight - 4) - frame.top}px`;
  asked.shownAt = performance.now();
}

// Only a pointer that moves asks for a sentence: a step that turns up under a resting one has not been read.
pane.addEventListener("pointermove", ({ target, pointerType, movementX, movementY }) => {
  const button = target.closest("[data-step]");
  if (!button || pointerType !== "mouse" || openKey()) return hidePreview();
  if (hovered?.signature === signature(button) || !(movementX || movementY)) return;
  hidePreview();
  hovered = { signature: signature(button) };
  timer = setTimeout(showPreview, HOVER_DELAY, button);
});
for (const type of ["pointerleave", "scroll"]) pane.addEventListener(type, hidePreview);

pane.addEventListener("click", (event) => {
  const button = event.target.closest("[data-step]");
  if (!button) return;
  event.stopPropagation();
  if (isWaiting(button) || event.detail > 1) return;
  const isRead = hovered?.signature === signature(button) && hovered.isWhole && performance.now() - hovered.shownAt > TIME_TO_READ;
  if (!isRead) return open(button);
  hidePreview();
  send(newDraft({ ...stepOf(button), summary: button.dataset.summary }));
  command.focus();
});

// Before the entry line's own listeners, which would take these keys for text.
document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey || key === "Shift") return;
  const isPicking = pane.classList.contains("picking");
  const isIdle = !openKey() && !command.value && (target === command || !target.matches("input:not([type=checkbox]), select, textarea"));
  pane.classList.remove("picking");
  if (key !== "Enter") wanted = null;
  if (key === "F2") chooser.click();
  else if (key === "." && isIdle && chooser.checked) pane.classList.add("picking");
  else if (isPicking && isIdle && /^[\p{L}\d]$/u.test(key)) pick(key.toLowerCase());
  // The row's form is saved only once its sentence has been shown.
  else if (key !== "Enter" || !(wanted || (opened && opened === openKey() && !byId("form").querySelector(".preview").textContent))) return;
  event.preventDefault();
  event.stopPropagation();
}, { capture: true });

command.addEventListener("focus", () => pane.querySelector(".worked")?.classList.remove("worked"));
// On the document, so that choices.js has stored the choice by now.
document.addEventListener("change", ({ target }) => {
  if (target.dataset.choice === "finished") showPresent();
  if (target !== chooser) return;
  isFresh = true;
  // What it held is old by now, and must not be worked from.
  if (chooser.checked) for (const button of steps()) button.disabled = true;
  poll();
  if (!openKey()) command.focus();
});
outbox.addEventListener("saved", ({ detail }) => {
  undrawn.push({ draft: detail, isDrawn: catchingUpWith(detail.ref) });
  for (const button of steps()) button.disabled ||= isAbout(detail, button);
});
document.addEventListener("desk:polled", ({ detail }) => {
  undrawn = undrawn.filter(({ isDrawn }) => !isDrawn());
  if (!detail.includes("register")) return;
  if (isFresh) showPresent();
  isFresh = false;
  giveLetters();
  showWaiting();
  if (hovered && !steps().some((button) => signature(button) === hovered.signature)) hidePreview();
  if (wanted && !openKey()) pick(wanted);
});
setInterval(showWaiting, 1000);
