// What the server wrote into the page: settings, translated words, and its clock.

export const byId = (id) => document.getElementById(id);
export const settings = byId("desk").dataset;

export const say = (name, details = {}) =>
  byId("words").dataset[name].replace(/{(\w+)}/g, (_, key) => details[key]);

export const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Set when an answer has arrived, so it is never ahead of the server: no entry lies in the future.
let offset = Date.parse(settings.now) - Date.now();
export const setClock = (stamp) => (offset = Date.parse(stamp) - Date.now());
export const now = () => Date.now() + offset;

const timeOfDay = new Intl.DateTimeFormat("hu", { timeZone: "Europe/Budapest", hour: "2-digit", minute: "2-digit" });
export const showTime = (moment) => timeOfDay.format(moment);
