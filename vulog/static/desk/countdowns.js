// Deadlines run down in the page itself, so they show as overdue with no worker and no network.

import { isChosen } from "./choices.js";
import { byId, now, say, settings, showTime } from "./page.js";

const MINUTE = 60_000;
const CLEARING = `vulog.clearing.${settings.post}`;

const minutesAndSeconds = (span) => {
  const seconds = Math.ceil(span / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
};

function roughly(span, round) {
  const minutes = Math.max(1, round(span / MINUTE));
  if (minutes < 120) return say("minutes", { count: minutes });
  if (minutes < 48 * 60) return say("hours", { count: Math.floor(minutes / 60) });
  return say("days", { count: Math.floor(minutes / 1440) });
}

function write(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export function tick() {
  write(byId("clock"), showTime(now()));
  for (const due of document.querySelectorAll("[data-due]")) {
    const left = Date.parse(due.dataset.due) - now();
    const time = due.closest(".countdown") ? minutesAndSeconds(Math.abs(left)) : roughly(Math.abs(left), left < 0 ? Math.floor : Math.ceil);
    write(due, say(left < 0 ? "late" : "left", { time }));
    const isOverdue = left < 0 && due.offsetParent !== null;
    due.classList.toggle("overdue", isOverdue);
    if (isOverdue) due.dataset.alert = `overdue-${due.dataset.due}-${due.closest(".slip")?.querySelector("h3")?.textContent}`;
    else delete due.dataset.alert;
  }
  if (byId("clearance")) countClearing();
}

// The road's clearing time, from when the bridge keeper says that the barriers are down.
function countClearing() {
  const { minutes, poorVisibility } = byId("clearance").dataset;
  const needed = (isChosen("poor-visibility") ? poorVisibility : minutes) * MINUTE;
  const started = Number(localStorage.getItem(CLEARING));
  const left = started ? started + needed - now() : needed;
  const shown = byId("clearing");
  write(shown, left > 0 ? minutesAndSeconds(left) : `${say("cleared")} (${showTime(started + needed)})`);
  shown.classList.toggle("muted", !started);
  if (left > 0) delete shown.dataset.alert;
  else shown.dataset.alert = `cleared-${started}`;
}

document.addEventListener("click", ({ target }) => {
  if (target.dataset.clearing === "start") localStorage.setItem(CLEARING, now());
  if (target.dataset.clearing === "reset") localStorage.removeItem(CLEARING);
  tick();
});
