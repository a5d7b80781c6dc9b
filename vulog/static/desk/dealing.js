// Without the server, a line's words are dealt to the form's fields roughly, for the writer to check.

import { fold } from "./page.js";

const NUMERIC = ["train", "time", "integer", "chainage", "phone"];

const isNeeded = (input) => input.getAttribute("aria-required") === "true";
const optionsOf = (input, form) => [...(input.options ?? form.querySelector(`datalist[id="${input.getAttribute("list")}"]`)?.options ?? [])];

/** What the input would hold for this word, if it can take it. */
function readInto(input, word, form) {
  const options = optionsOf(input, form).filter(({ value }) => value);
  if (!options.length) return NUMERIC.includes(input.dataset.type) && /^[+-]?\d/.test(word) ? word : undefined;
  const labelOf = (option) => fold(option.text || option.value);
  const whole = options.filter((option) => labelOf(option).replace(/\.$/, "") === fold(word));
  const named = whole.length ? whole : options.filter((option) => labelOf(option).startsWith(fold(word)));
  return named.length === 1 ? (named[0].dataset.slug ?? named[0].value) : undefined;
}

export function dealRoughly(form, line) {
  const fields = {};
  const inputs = [...form.querySelectorAll('[name^="f-"]:not([type=checkbox], [name=f-said_by]), select[name=partners]')];
  inputs.sort((one, other) => isNeeded(other) - isNeeded(one));
  const isWording = (input) => !NUMERIC.includes(input.dataset.type) && !optionsOf(input, form).length;
  const words = line.split(/\s+/).filter(Boolean);
  const marked = words.findIndex((word) => /^@[+-]?\d/.test(word));
  if (marked >= 0) fields.occurred_at = [words.splice(marked, 1)[0].slice(1)];
  while (words.length) {
    const empty = inputs.filter(({ name }) => !fields[name]);
    const reads = (input) => readInto(input, words[0].replace(/;$/, ""), form);
    const taker = empty.find((input) => reads(input) || (isWording(input) && isNeeded(input))) ?? empty.find(isWording);
    const isPhrase = taker && isWording(taker);
    const count = isPhrase ? words.findIndex((word) => word.endsWith(";")) + 1 || words.length : 1;
    if (taker) fields[taker.name] = [isPhrase ? words.slice(0, count).join(" ").replace(/;$/, "") : reads(taker)];
    words.splice(0, count);
  }
  // One place is where the train goes, but two are spoken as from and to.
  const places = Object.keys(fields).filter((name) => ["f-from", "f-to"].includes(name));
  if (places.length === 2) [fields["f-from"], fields["f-to"]] = places.map((name) => fields[name]);
  return fields;
}
