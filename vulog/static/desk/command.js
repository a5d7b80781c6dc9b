// The entry line: a few letters open a form, and a whole line such as `ind 7210 1425` saves at once.

import { amend, begin, openKey, templateOf } from "./composer.js";
import { dealRoughly } from "./dealing.js";
import { asFields } from "./fields.js";
import { askPreview } from "./link.js";
import { newDraft, send } from "./outbox.js";
import { byId, element, say, settings } from "./page.js";
import { stepOf, suggest } from "./suggestions.js";

const PREVIEW_DELAY = 100;
const STORED = `vulog.line.${settings.post}.${settings.person}`;

const [input, list, box] = ["command", "suggestions", "line-preview"].map(byId);
let offers = [];
let chosen = 0;
// The offer whose sentence is on the screen.
let shown = null;
let waiting = false;
let timer;

export const isIdle = () => !openKey() && !input.value;

function offer() {
  offers = suggest(input.value);
  list.replaceChildren(...offers.map(rowOf));
  setOpen(true);
  choose(0);
}

function rowOf({ title, code, about, line }, index) {
  const parts = [
    about && element("strong", { textContent: about }),
    element("span", { textContent: title }),
    line && element("span", { className: "muted", textContent: line }),
    code && element("kbd", { textContent: code }),
  ];
  const row = element("li", { id: `suggestion-${index}`, onclick: () => take(offers[index]) }, ...parts.filter(Boolean));
  row.setAttribute("role", "option");
  return row;
}

function setOpen(isOpen) {
  byId("offers").hidden = !isOpen;
  input.setAttribute("aria-expanded", isOpen);
  input.removeAttribute("aria-activedescendant");
  clearTimeout(timer);
  if (!isOpen) box.replaceChildren();
}

function choose(index) {
  chosen = (index + offers.length) % offers.length;
  [...list.children].forEach((row, n) => row.setAttribute("aria-selected", n === chosen));
  clearTimeout(timer);
  list.hidden = !offers.length;
  if (!offers.length) return void (box.textContent = say("noMatch"));
  list.children[chosen].scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-activedescendant", list.children[chosen].id);
  box.classList.add("pending");
  timer = setTimeout(preview, PREVIEW_DELAY, offers[chosen]);
}

async function preview(meant) {
  const { json } = meant.amend ? {} : await askPreview(meant);
  if (meant !== offers[chosen]) return;
  box.innerHTML = json?.html ?? "";
  if (!json && !meant.amend) box.textContent = say("noPreview");
  box.classList.remove("pending");
  shown = json?.html ? meant : null;
}

function clear() {
  input.value = "";
  localStorage.removeItem(STORED);
  setOpen(false);
}

async function take(meant, { saving = false } = {}) {
  const { duty, answers, fields, line } = meant;
  if (!line) {
    clear();
    return meant.amend ? amend(meant.amend) : begin({ duty, answers, fields: fields ?? {} });
  }
  // A loose name saves at once only if its sentence could be read first.
  const isCertain = meant.isExact || offers.length === 1 || shown?.duty === duty;
  const typed = input.value;
  waiting = true;
  const { json } = await askPreview(meant);
  waiting = false;
  // What was typed during the wait is the start of the next line.
  const next = input.value.startsWith(typed) ? input.value.slice(typed.length) : "";
  clear();
  if (!json?.dealt) return begin({ duty, fields: dealRoughly(templateOf(duty).content, line), typedLine: typed, touched: true });
  const { dealt, errors, objections } = json;
  const details = { duty, fields: asFields(dealt), touched: true };
  if (saving && isCertain && !objections.length && !dealt.unread.length && !Object.keys(errors).length) {
    send(newDraft({ ...details, summary: `${meant.title} · ${line}` }));
    input.value = next;
    if (next) input.dispatchEvent(new Event("input"));
  } else {
    begin(details, dealt.unread.length ? say("unread", { words: dealt.unread.join(" ") }) : "");
  }
}

function openInbox() {
  const first = byId("owed").querySelector("[data-answers]");
  const misnumbered = byId("owed").querySelector("[data-misnumbered] [data-amend]");
  if (first) begin(stepOf(first));
  else if (misnumbered) amend(misnumbered.dataset.amend);
}

input.addEventListener("input", () => {
  if (waiting) return;
  byId("receipt").textContent = "";
  if (!input.value) return clear();
  offer();
  localStorage.setItem(STORED, input.value);
});

input.addEventListener("keydown", (event) => {
  const isOpen = !byId("offers").hidden;
  const move = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.isComposing) return;
  if (move) {
    if (isOpen) choose(chosen + move);
    else offer();
  } else if (event.key === "Enter" || (event.key === "Tab" && !event.shiftKey && isOpen && offers.length)) {
    if (event.repeat || waiting) return event.preventDefault();
    if (!isOpen) input.value ? offer() : openInbox();
    else if (offers.length) take(offers[chosen], { saving: event.key === "Enter" });
  } else if (event.key === "Escape") {
    clear();
  } else return;
  event.preventDefault();
});

input.addEventListener("blur", () => setOpen(false));
input.addEventListener("focus", () => input.value && offer());
// A press on the list must not take the focus, which would close the list before the click.
for (const id of ["offers", "all-duties"]) byId(id).addEventListener("mousedown", (event) => event.preventDefault());
byId("all-duties").addEventListener("click", () => {
  const wasOpen = !byId("offers").hidden;
  input.focus();
  if (wasOpen) setOpen(false);
  else offer();
});

// The line is always ready: a letter typed anywhere outside a field goes into it.
document.addEventListener("keydown", ({ key, target, ctrlKey, metaKey }) => {
  const isText = /^[\p{L}\d]$/u.test(key) && !ctrlKey && !metaKey;
  if (isText && !openKey() && !target.matches("input:not([type=checkbox]), select, textarea")) input.focus();
});

input.value = localStorage.getItem(STORED) ?? "";
