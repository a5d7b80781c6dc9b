// What the server wrote into the page: settings, translated words, and its clock.

export { now, setClock } from "./clock.js";

export const byId = (id) => document.getElementById(id);
export const settings = byId("desk").dataset;

export const say = (name, details = {}) =>
  byId("words").dataset[name].replace(/{(\w+)}/g, (_, key) => details[key]);

export const fold = (text) => text.normalize("NFKD").replace(/[\p{M}\p{Cf}]/gu, "").toLowerCase()
  .replace(/[\p{Pd}\u2212]/gu, "-").replace(/[\p{Quotation_Mark}`]/gu, "'").replace(/\s+/g, " ");

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const timeOfDay = new Intl.DateTimeFormat("hu", { timeZone: "Europe/Budapest", hour: "2-digit", minute: "2-digit" });
export const showTime = (moment) => timeOfDay.format(moment);
