// Reads, fills and annotates an entry form.

import { element } from "./page.js";

const PREFIX = "f-";

const inputsOf = (form) => [...form.elements].filter((input) => input.name);
const boxOf = (form, name) =>
  [...form.querySelectorAll("[data-field]")].find(({ dataset }) => dataset.field.replace(PREFIX, "") === name);
const optionsOf = (input) => [...(input.list?.options ?? [])];
const isShown = (input) => !input.closest("[hidden]");

/** A duty's values, and the entry's other choices, by the names of their inputs. */
export function asFields({ values = {}, partners, item, tells, occurred_at }) {
  const named = Object.entries(values).map(([name, value]) => [PREFIX + name, value]);
  const given = [...named, ...Object.entries({ partners, item, tells, occurred_at }).filter(([, value]) => value)];
  return Object.fromEntries(given.map(([name, value]) => [name, [value].flat().map(String)]));
}

export function read(form) {
  const fields = {};
  for (const input of inputsOf(form)) {
    fields[input.name] ??= [];
    if (input.type === "checkbox" ? !input.checked : input.name === "override" && !isShown(input)) continue;
    const chosen = optionsOf(input).find((option) => option.value === input.value);
    if (input.value) fields[input.name].push(chosen?.dataset.slug ?? input.value);
  }
  return fields;
}

export function fill(form, fields) {
  // They wait unseen until a preview gives their words.
  boxOf(form, "tells")?.querySelector("div").replaceChildren(...(fields.tells ?? []).map((subject) => tickFor(subject, "")));
  const countersigners = [...(fields.countersigned_by ?? [])];
  for (const input of inputsOf(form)) {
    const values = fields[input.name];
    if (input.type === "checkbox") {
      if (values) input.checked = values.includes(input.value);
    } else if (!values?.length) {
      continue;
    } else if (input.name === "countersigned_by") {
      input.value = countersigners.shift() ?? "";
    } else if (input.name === "item") {
      input.append(new Option(values[0], values[0], true, true));
    } else if (input.tagName === "SELECT") {
      input.value = values.find((value) => [...input.options].some((option) => option.value === value)) ?? "";
    } else {
      input.value = optionsOf(input).find((option) => option.dataset.slug === values[0])?.value ?? values[0];
    }
  }
}

export const stillNeeded = (form) =>
  inputsOf(form).filter((input) => {
    if (input.getAttribute("aria-required") !== "true" || !isShown(input)) return false;
    const group = inputsOf(form).filter(({ name }) => name === input.name);
    return input.type === "checkbox" ? input === group[0] && !group.some((box) => box.checked) : !input.value.trim();
  });

/** Shows, on each blank input, the value that the entry will take for it, or that it needs one. */
export function showBlanks(form, { assumed, errors }) {
  for (const input of inputsOf(form).filter(({ name }) => name.startsWith(PREFIX))) {
    const name = input.name.slice(PREFIX.length);
    const value = assumed[name] ?? "";
    if (input.type === "checkbox" || !input.value) input.setAttribute("aria-required", name in errors);
    if (input.tagName === "SELECT") input.options[0].text = value ? `(${value})` : "—";
    else input.placeholder = value;
  }
}

export function showItems(form, items, meant) {
  const select = form.elements.namedItem("item");
  if (!select) return;
  const chosen = select.value;
  const offered = new Map([["", new Map(items).get(meant) ?? "—"], ...items]);
  if (!offered.has(chosen)) offered.set(chosen, chosen);
  const listed = JSON.stringify([...offered]);
  if (select.dataset.listed !== listed) {
    select.replaceChildren(...[...offered].map(([ref, text]) => new Option(text, ref, false, ref === chosen)));
    select.dataset.listed = listed;
  }
  boxOf(form, "item").hidden = offered.size === 1;
}

function tickFor(subject, text, checked = false) {
  const box = element("input", { type: "checkbox", name: "tells", value: subject, checked });
  box.setAttribute("aria-required", "true");
  return element("label", {}, box, element("span", { className: "clamped short", textContent: text, title: text }));
}

/** Offers the notices that the crew could have been told. Says whether the offer has changed. */
export function showNotices(form, notices) {
  const box = boxOf(form, "tells");
  if (!box || !notices || box.dataset.listed === JSON.stringify(notices)) return false;
  const ticked = read(form).tells ?? [];
  box.querySelector("div").replaceChildren(...notices.map(([subject, text]) => tickFor(subject, text, ticked.includes(subject))));
  box.dataset.listed = JSON.stringify(notices);
  box.hidden = !notices.length;
  return true;
}

/** A countersigner is asked for only while an entry that they signed is ticked. */
export function showCountersigners(form) {
  for (const box of form.querySelectorAll("[data-needed-for]")) {
    box.hidden = !box.dataset.neededFor.split(" ").some((ref) => read(form).records.includes(ref));
  }
}

/** A screen reader says the hint and the error when the input takes the focus. */
function describe(input) {
  const notes = [...input.closest(".field").querySelectorAll(".hint, .error")];
  input.setAttribute("aria-describedby", notes.map(({ id }) => id).join(" "));
}

export function clearError(input) {
  input.closest(".field").querySelector(".error")?.remove();
  input.removeAttribute("aria-invalid");
  describe(input);
}

/** Puts each error beside its field, and returns those that have none. */
export function showErrors(form, errors) {
  for (const old of form.querySelectorAll(".field > .error")) old.remove();
  for (const input of form.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    describe(input);
  }
  const homeless = [];
  for (const [name, message] of Object.entries(errors)) {
    const box = boxOf(form, name);
    if (!box) {
      homeless.push(message);
      continue;
    }
    const input = box.querySelector("[name]");
    box.hidden = false;
    box.append(element("p", { className: "error", id: `error-${name}`, textContent: message }));
    input.setAttribute("aria-invalid", "true");
    describe(input);
  }
  return homeless;
}

/** The errors that may be shown while typing goes on: not for what is empty or being typed. */
export const settledErrors = (form, errors) =>
  Object.fromEntries(
    Object.entries(errors).filter(([name]) => {
      const input = boxOf(form, name)?.querySelector("[name]");
      if (!input || input.hasAttribute("aria-invalid")) return true;
      return input.type !== "checkbox" && input.value && input !== document.activeElement;
    }),
  );

/** One line that tells an unsaved entry from the others. */
export function summaryOf(form) {
  const shown = (input) => {
    if (input.type === "checkbox") return input.checked && (input.dataset.summary ?? input.labels[0].textContent.trim());
    return input.value && (input.selectedOptions?.[0].text ?? input.value);
  };
  return [form.querySelector("h3").textContent, ...inputsOf(form).map(shown)].filter(Boolean).join(" · ");
}
