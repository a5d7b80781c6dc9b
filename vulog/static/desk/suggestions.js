// What a line typed at the desk could mean, the likeliest first.

import { asFields } from "./fields.js";
import { fold } from "./page.js";

const wordsIn = (text) => fold(text).split(/[^\p{L}\d]+/u).filter(Boolean);
const begins = (words, typed) => wordsIn(typed).every((part) => words.some((word) => word.startsWith(part)));

const duties = [...document.querySelectorAll("template[data-form]")]
  .map(({ dataset: { form, title, code }, content }) => {
    const trainFirst = content.querySelector("[name]")?.name === "f-train";
    return { duty: form, title, code, words: wordsIn(title), trainFirst };
  })
  .sort((one, other) => one.title.localeCompare(other.title, document.documentElement.lang));

/** The draft that a button with data-duty stands for. */
export function stepOf({ dataset }) {
  const { duty, answers, item } = dataset;
  const values = JSON.parse(dataset.values ?? "{}");
  return { duty, answers, fields: asFields({ values, item, partners: dataset.partners?.split(" ") }) };
}

function steps() {
  const found = new Map();
  const buttons = ["#owed [data-answers]", "#open [data-train] [data-duty]", ".side [data-duty]"];
  for (const button of buttons.flatMap((selector) => [...document.querySelectorAll(selector)])) {
    const step = stepOf(button);
    const duty = duties.find(({ duty }) => duty === step.duty);
    const about = button.dataset.about ?? "";
    if (!duty || "atOnce" in button.dataset || button.closest("details:not([open])")) continue;
    const words = [...duty.words, duty.code, ...wordsIn(about)];
    if (!found.has(JSON.stringify(step))) found.set(JSON.stringify(step), { ...duty, ...step, about, words });
  }
  return [...found.values()];
}

const corrections = () =>
  [...[...document.querySelectorAll("#book [data-amend]")].reverse(), ...document.querySelectorAll(".side [data-label]")]
    .map(({ dataset: { amend, label } }) => ({ amend, title: label, words: wordsIn(label) }));

/** The duty with the words that name it taken off the line, or nothing if they do not name it. */
function named(duty, typed) {
  const isExact = fold(typed[0]) === duty.code;
  const isName = (word) => /^\p{L}/u.test(word) && begins([...duty.words, duty.code], word);
  const end = isExact ? 1 : typed.findIndex((word) => !isName(word));
  if (end === 0) return [];
  const used = end < 0 ? typed.length : end;
  const leads = duty.words[0].startsWith(fold(typed[0])) || duty.code.startsWith(fold(typed[0]));
  return [{ ...duty, isExact, line: typed.slice(used).join(" "), rank: used * 2 + leads }];
}

/** For a line that begins with a train: every duty about one, or those that the next words name. */
function aboutTrain([train, ...rest], offered) {
  if (!/^\d+(-\d+)?$/.test(train)) return [];
  const fitting = duties.filter(({ trainFirst }) => trainFirst);
  const meant = rest.length ? fitting.flatMap((duty) => named(duty, rest)) : fitting;
  return meant
    .filter(({ duty, line }) => line || !offered.some((step) => step.duty === duty && step.about === train))
    .sort((one, other) => other.isExact - one.isExact || other.rank - one.rank)
    .map((one) => ({ ...one, about: train, fields: { "f-train": [train] }, line: one.line && `${train} ${one.line}` }));
}

export function suggest(text) {
  const typed = text.split(/\s+/).filter(Boolean);
  if (!typed.length) return [...steps(), ...duties];
  const fitting = (offers) => offers.filter(({ words }) => begins(words, text));
  const meant = duties.flatMap((duty) => named(duty, typed)).sort((one, other) => other.rank - one.rank);
  // A code always means the same, whatever is open: hands learn it.
  const exact = meant.filter(({ isExact }) => isExact);
  const loose = meant.filter(({ isExact, line }) => !isExact && !(exact.length && line));
  const amending = /\p{L}{3}/u.test(text) ? fitting(corrections()).slice(0, 5) : [];
  const likely = fitting(steps());
  const [bare, withValues] = [loose.filter(({ line }) => !line), loose.filter(({ line }) => line)];
  return [...exact, ...likely, ...bare, ...amending, ...withValues, ...aboutTrain(typed, likely)];
}
