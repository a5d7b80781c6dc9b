// The open form: it previews as one types, keeps a draft, and hands the entry to the outbox.

import { settle } from "./clock.js";
import { forget, keep } from "./drafts.js";
import * as fields from "./fields.js";
import { ask, askPreview } from "./link.js";
import { newDraft, send } from "./outbox.js";
import { byId, element, now, say, showTime } from "./page.js";

const PREVIEW_DELAY = 120;
// Reopened within this time, an entry is still "now"; later it keeps the moment of its first Enter.
const STILL_NOW = 60_000;

// What the server said about these stands until they are typed in.
const NOT_PREVIEWED = ["reason", "override", "countersigned_by"];

const holder = byId("form");
let form = null;
let draft = null;
let previewed = null;
// Where the focus was put before the first preview, for as long as nothing has been typed.
let guessed = null;
let timer;

export const openKey = () => draft?.key;
export const templateOf = (duty) => document.querySelector(`template[data-form="${CSS.escape(duty)}"]`);

export function begin(details, message) {
  if (templateOf(details.duty)) resume(newDraft(details), message);
}

export async function amend(url, typed = {}) {
  const { json } = await ask(url);
  // Passwords are typed on a page of their own: all that this form holds is kept in the browser.
  if (json?.page) return location.assign(json.page);
  if (!json?.html) return void (byId("receipt").textContent = say("noForm"));
  const original = json.fields ?? fields.asFields(json);
  resume(newDraft({ duty: json.duty, html: json.html, original, fields: { ...original, ...typed } }));
}

// From one entry's correction to the whole run's. The number and the reason go along; any other change stays as a draft.
function switchTo(url) {
  const changed = Object.keys(draft.fields).filter((name) => String(draft.fields[name]) !== String(draft.original?.[name] ?? ""));
  draft.touched = changed.some((name) => !["f-train", "reason"].includes(name));
  amend(url, { right: changed.includes("f-train") ? draft.fields["f-train"] : [], reason: draft.fields.reason });
}

export function resume(stored, message) {
  if (draft) close({ keeping: draft.touched });
  if (stored.html) holder.innerHTML = stored.html;
  else holder.replaceChildren(templateOf(stored.duty).content.cloneNode(true));
  form = holder.querySelector("form");
  // The computer's guess at a moment that only the writer can tell.
  const guessedTime = stored.guessedTime || (stored.refusal?.refused === "untimed" && stored.pressed);
  const timed = settle(stored);
  const pressed = !guessedTime && (timed.doubt || now() - timed.pressed > STILL_NOW) ? timed.pressed : null;
  draft = { ...timed, ...form.dataset, pressed, doubt: pressed && timed.doubt, guessedTime, state: "open", voids: false, refusal: null };
  draft.touched ||= stored.state !== "open";
  previewed = null;
  fields.fill(form, draft.fields);
  fields.showCountersigners(form);
  form.querySelector("[data-answering]")?.toggleAttribute("hidden", !draft.answers);
  // A confirmation is with whoever sent the message.
  form.querySelector('[data-field="partners"]')?.toggleAttribute("hidden", Boolean(draft.answers));
  if (pressed && form.elements.occurred_at && !draft.answers && !draft.amends) form.elements.occurred_at.placeholder = showTime(pressed);
  if (guessedTime) askForTime(stored);
  if (draft.typedLine) form.querySelector(".fields").before(element("p", { className: "hint", textContent: say("typedLine", { line: draft.typedLine }) }));
  const [stopped, unseen] = ["stopped", "unseen"].map((kind) => stored.refusal?.refused === kind);
  showStopped(stopped);
  if (draft.unpreviewed) showObjections(stored.refusal?.objections ?? []);
  if (draft.fields.override?.length) askForOverride();
  byId("entry").classList.add("composing");
  showProblems(stored.refusal?.errors ?? {}, message ?? (stopped ? say("stopped") : unseen ? say("readFirst") : stored.refusal?.message));
  store();
  const isBlank = !Object.values(draft.fields).flat().length && !draft.answers;
  const top = draft.amends ? form.querySelector("[name]") : isBlank && form.querySelector('[name^="f-"]');
  const first = top || fields.stillNeeded(form)[0];
  const invalid = form.querySelector("[aria-invalid]");
  (invalid ?? first ?? form.querySelector("button.primary")).focus();
  guessed = invalid || top ? null : document.activeElement;
  preview();
}

// "-5" was counted from a moment that nobody knows, and must not now be counted from this one.
function askForTime({ refusal }) {
  const input = form.elements.occurred_at;
  input.setAttribute("aria-required", "true");
  input.placeholder = `≈${showTime(draft.guessedTime)}?`;
  if (!refusal || !/^\s*[+-]/.test(input.value)) return;
  [input.placeholder, input.value] = [`${input.placeholder} (${input.value})`, ""];
}

function store() {
  keep(Object.assign(draft, { fields: fields.read(form), summary: fields.summaryOf(form) }));
}

function close({ keeping }) {
  const closed = draft;
  clearTimeout(timer);
  form = draft = null;
  holder.replaceChildren();
  byId("entry").classList.remove("composing");
  byId("command").focus();
  if (keeping) keep({ ...closed, state: "draft" });
  else forget(closed);
}

// A slip of the finger must not lose a long text, nor an entry that was once sent.
const cancel = () =>
  close({ keeping: draft.queued || (draft.touched && [...form.querySelectorAll("textarea")].some((area) => area.value)) });

// The field for the reason opens only on request, or a line typed blindly could end up in it.
function showStopped(stopped) {
  const [button, box] = ["[data-override]", '[data-field="override"]'].map((part) => form.querySelector(part));
  if (!button) return;
  if (!stopped) box.hidden = true;
  button.hidden = !stopped || !box.hidden;
}

function askForOverride() {
  form.querySelector('[data-field="override"]').hidden = false;
  showStopped(true);
}

function showProblems(errors, message) {
  const notice = form.querySelector("[data-message]");
  notice.textContent = [message, ...fields.showErrors(form, errors)].filter(Boolean).join(" ");
  notice.hidden = !notice.textContent;
}

// A form without a preview learns of objections by being refused.
function showObjections(objections) {
  draft.shown = [...new Set([...(draft.shown ?? []), ...objections])];
  const box = form.querySelector("[data-objections]");
  box.replaceChildren(...draft.shown.map((textContent) => element("p", { textContent })));
  box.hidden = !draft.shown.length;
}

async function preview() {
  if (draft.unpreviewed) return;
  const asked = draft;
  const typed = JSON.stringify(draft.fields);
  const { json } = await askPreview(draft);
  if (draft !== asked || typed !== JSON.stringify(draft.fields)) return;
  const box = form.querySelector(".preview");
  if (json?.html === undefined) {
    if (json) showProblems(json.errors ?? {}, json.message);
    return void (box.textContent = json ? "" : say("noPreview"));
  }
  previewed = { typed, ...json };
  box.innerHTML = json.html;
  // The server holds the entry back for any objection but these.
  draft.shown = json.objections;
  fields.showBlanks(form, json);
  if (fields.showNotices(form, json.notices)) {
    store();
    if (typed !== JSON.stringify(draft.fields)) previewSoon();
  }
  // Only the server knows which further fields the values that came with the form call for.
  if (document.activeElement === guessed) fields.stillNeeded(form)[0]?.focus();
  guessed = null;
  fields.showItems(form, json.items, json.item);
  if (draft.answers || draft.amends) form.elements.occurred_at.placeholder = json.time;
  if (!Object.keys(json.errors).length) showStopped(json.stopped);
  // The server takes a blank time for now, so it knows nothing of a time that is in doubt.
  const untimed = draft.guessedTime && !form.elements.occurred_at.value ? ["occurred_at"] : [];
  const standing = [...form.querySelectorAll([...NOT_PREVIEWED, ...untimed].map((name) => `#error-${name}`).join())]
    .map((error) => [error.id.replace("error-", ""), error.textContent]);
  fields.showErrors(form, { ...fields.settledErrors(form, json.errors), ...Object.fromEntries(standing) });
}

function submit({ voids = false } = {}) {
  store();
  const seen = previewed?.typed === JSON.stringify(draft.fields) && !voids ? previewed : {};
  const known = { ...seen.errors };
  for (const { name } of fields.stillNeeded(form)) {
    if (name === "reason" || (name === "override" && !voids)) known[name] = say("reasonNeeded");
    if (name === "countersigned_by") known[name] = say("countersignerNeeded");
    if (name === "occurred_at") known[name] = say("untimed");
  }
  if (Object.keys(known).length) {
    showProblems(known);
    return form.querySelector("[aria-invalid]")?.focus();
  }
  if (seen.stopped && !draft.fields.override.length) return showProblems({}, say("stopped"));
  const finished = { ...draft, voids };
  close({ keeping: true });
  send(finished);
}

// Enter walks through what is still needed, so that one hand on the number pad is enough.
function enter(input) {
  const needed = fields.stillNeeded(form);
  if (needed.length && !needed.includes(input)) needed[0].focus();
  else submit();
}

function previewSoon() {
  clearTimeout(timer);
  if (draft) timer = setTimeout(preview, PREVIEW_DELAY);
}

holder.addEventListener("input", ({ target }) => {
  if (draft.unpreviewed || NOT_PREVIEWED.includes(target.name)) fields.clearError(target);
  fields.showCountersigners(form);
  draft.touched = true;
  guessed = null;
  form.querySelector("[data-message]").hidden = true;
  store();
  previewSoon();
});
holder.addEventListener("focusin", previewSoon);
holder.addEventListener("submit", (event) => {
  event.preventDefault();
  submit();
});
holder.addEventListener("click", ({ target }) => {
  if (target.closest("[data-cancel]")) cancel();
  if (target.closest("[data-override]")) {
    askForOverride();
    showProblems({});
    form.elements.override.focus();
  }
  if (target.closest("[data-switch-to]")) switchTo(target.closest("[data-switch-to]").dataset.switchTo);
  if (target.closest("[data-void]")) submit({ voids: true });
});
holder.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
  // A held key must not confirm what nobody has read.
  if (event.repeat || event.target.name) event.preventDefault();
  if (!event.repeat && event.target.name) enter(event.target);
});
document.addEventListener("keydown", ({ key }) => key === "Escape" && draft && cancel());
// The guards may say something else now that the books have moved on.
document.addEventListener("desk:redrawn", previewSoon);
document.addEventListener("desk:link", ({ detail }) => detail === "ok" && !previewed && previewSoon());
