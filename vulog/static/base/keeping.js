// Keeps what is typed into any form until the server has taken it, and puts it back when the form is next shown.
//
// A form need not ask for this. `data-unkept` leaves out a form or a field. Where a form has as many `data-row`s
// as the user adds, a <template data-row-for="NAME"> gives one more. A script that sends a form by itself
// dispatches "vulog:saved" on the document, with the form as its detail; one that replaces forms, "vulog:redrawn".
//
// What is kept is { key, fields, at, sent }: `fields` holds lists of text by name, for the touched fields only, so
// that the others stay fresh. `sent` marks a submission until its answer comes (vulog/accounts/typed_text.py).

import { newKey, shelf } from "./shelf.js";

const KEPT_MS = 7 * 24 * 3600 * 1000;
const NOT_TYPED = ["hidden", "password", "file", "submit", "button", "reset", "image"];
const TROUBLE = "main :is([aria-invalid=true], .error, [role=alert], .notice.danger):not([hidden])";
const { owner, ...words } = document.querySelector("meta[name=vulog-keeping]").dataset;
const typed = shelf("vulog.typed.");
let restoring = false;

const isTick = (field) => ["checkbox", "radio"].includes(field.type);
const isSecret = (field) => /password|one-time-code/.test(`${field.name} ${field.getAttribute("autocomplete")}`);
// A tick that must be there confirms something, and nobody confirms by reloading.
const isConsent = (field) => field.type === "checkbox" && field.required;
// By attribute, since a field named "action" or "id" hides the form's property.
const isPosted = (form) => form.getAttribute("method") === "post";

function fieldsOf(form) {
  const fields = [...form.querySelectorAll(":is(input, select, textarea)[name]")].filter(
    (field) => !(NOT_TYPED.includes(field.type) || isSecret(field) || isConsent(field) || field.closest("[data-unkept], .entry-form")),
  );
  // A lone filter is no text to lose.
  return owner && (isPosted(form) || fields.length > 1) ? fields : [];
}

const named = (form, name) => fieldsOf(form).filter((field) => field.name === name);

// A refused form may come back at another address, so it goes by where it is sent. Its first field tells it from others sent there.
function keyOf(form) {
  const { pathname, search } = new URL(form.getAttribute("action") ?? "", location.href);
  return JSON.stringify([owner, pathname + search, form.getAttribute("id") ?? fieldsOf(form)[0]?.name]);
}

const valuesOf = (fields) =>
  fields.flatMap((field) => {
    if (isTick(field)) return field.checked ? [field.value] : [];
    return field.type === "select-multiple" ? [...field.selectedOptions].map(({ value }) => value) : [field.value];
  });

function fill(fields, values) {
  fields.forEach((field, n) => {
    if (isTick(field)) field.checked = values.includes(field.value);
    else if (field.type === "select-multiple") for (const option of field.options) option.selected = values.includes(option.value);
    else if (n < values.length && (!field.options || [...field.options].some(({ value }) => value === values[n]))) field.value = values[n];
  });
}

const differing = (form, { fields }) =>
  Object.keys(fields).filter((name) => JSON.stringify(valuesOf(named(form, name))) !== JSON.stringify(fields[name]));

function remember({ target }) {
  const { form } = target;
  if (restoring || !form || !fieldsOf(form).includes(target)) return;
  const key = keyOf(form);
  const fields = typed.get(key)?.fields ?? {};
  const row = target.closest("[data-row]");
  for (const { name } of fieldsOf(form).filter((field) => field === target || row?.contains(field))) {
    fields[name] = valuesOf(named(form, name));
  }
  typed.put({ key, fields, at: Date.now() });
  if (typed.isFull()) tell(form, words.full);
}

function tell(form, text, ...more) {
  form.querySelector(".kept")?.remove();
  const notice = make("div", { className: "kept notice warn no-print", role: "status" }, `${text} `, ...more);
  form.prepend(notice);
  return notice;
}

function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// So that previews and dependent fields follow.
function announce(fields) {
  restoring = true;
  for (const field of fields) for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
  restoring = false;
}

function unfold(field) {
  for (let fold = field.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

function restore(form) {
  const kept = fieldsOf(form).length && typed.get(keyOf(form));
  const names = kept ? differing(form, kept) : [];
  if (!names.length) return;
  for (const spare of form.querySelectorAll("template[data-row-for]")) {
    const name = spare.dataset.rowFor;
    for (let n = named(form, name).length; n < kept.fields[name]?.length; n += 1) spare.before(spare.content.cloneNode(true));
  }
  for (const name of names) fill(named(form, name), kept.fields[name]);
  const filled = names.flatMap((name) => named(form, name));
  for (const field of [form, ...filled]) unfold(field);
  announce(filled);

  // The form may have changed since. Text whose field is gone can still be copied.
  const homeless = names.filter((name) => !named(form, name).length).flatMap((name) => kept.fields[name]).filter((text) => text && text !== "on");
  const time = new Date(kept.at).toLocaleString("hu", { timeZone: "Europe/Budapest", month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit" });
  const drop = make("button", { type: "button", className: "small" }, words.drop);
  const said = [words.restored.replace("{time}", time), kept.sent && words.unanswered, homeless.length && words.homeless];
  const notice = tell(form, said.filter(Boolean).join(" "), drop, ...homeless.map((text) => make("p", { className: "prose" }, text)));
  drop.addEventListener("click", () => {
    typed.remove(kept.key);
    form.reset();
    announce(filled);
    notice.remove();
  });
}

function markSent({ target: form, defaultPrevented }) {
  const kept = !defaultPrevented && fieldsOf(form).length && typed.get(keyOf(form));
  if (!kept) return;
  // From here on the address holds it.
  if (!isPosted(form)) return typed.remove(kept.key);
  const sent = newKey();
  typed.put({ ...kept, sent });
  form.querySelector("[name=vulog-sent]")?.remove();
  form.append(make("input", { type: "hidden", name: "vulog-sent", value: sent }));
}

function wasTaken(kept, status) {
  if (status >= 400) return false;
  if (status >= 300) return !document.querySelector("main > .notice.danger[role=status]");
  const form = [...document.forms].find((one) => keyOf(one) === kept.key);
  return !document.querySelector(TROUBLE) && !(form && !differing(form, kept).length);
}

function settle() {
  const answers = new Map([...document.cookie.matchAll(/vulog_answer_(\w+)=(\d+)/g)].map(([, sent, status]) => [sent, Number(status)]));
  for (const kept of typed.all()) {
    const status = answers.get(kept.sent);
    if (Date.now() - kept.at > KEPT_MS || (status && wasTaken(kept, status))) typed.remove(kept.key);
    else if (status) typed.put({ ...kept, sent: undefined });
  }
  for (const sent of answers.keys()) document.cookie = `vulog_answer_${sent}=; path=/; max-age=0`;
}

const restoreAll = () => [...document.forms].forEach(restore);

document.addEventListener("input", remember);
// On the window, so after every handler that may call the submission off.
addEventListener("submit", markSent);
document.addEventListener("vulog:saved", ({ detail: form }) => typed.remove(keyOf(form)));
document.addEventListener("vulog:redrawn", restoreAll);
// By then htmx and the page's own scripts listen.
addEventListener("DOMContentLoaded", () => {
  settle();
  restoreAll();
});
