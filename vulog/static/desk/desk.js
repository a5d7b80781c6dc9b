// Wires the desk together. docs/desk.md describes the parts.

// First, because it takes its copy of the entry line before anything is put there.
import "./offline.js";
import { notice } from "./alerts.js";
import { restoreChoices } from "./choices.js";
import { isIdle } from "./command.js";
import { amend, begin, resume } from "./composer.js";
import { tick } from "./countdowns.js";
import { forget } from "./drafts.js";
import { newDraft, outbox, ownDrafts, send } from "./outbox.js";
import { byId, now, say } from "./page.js";
import { distrust, poll, showSaved } from "./polling.js";
import "./register.js";
import { stepOf } from "./suggestions.js";
import { canResume, listUnsaved } from "./unsaved.js";

// A refusal that comes later than this is listed, and does not take the keyboard.
const STILL_LOOKING = 5000;
// The next slip moves under the pointer once one is confirmed; a double click must not reach it.
const BETWEEN_CONFIRMATIONS = 800;
let confirmedAt = -Infinity;

function confirmAtOnce(button) {
  const step = stepOf(button);
  const isQueued = ownDrafts().some(({ answers, state }) => answers === step.answers && state === "queued");
  if (isQueued || performance.now() - confirmedAt < BETWEEN_CONFIRMATIONS) return;
  confirmedAt = performance.now();
  send(newDraft({ ...step, summary: button.closest(".slip").querySelector("p").textContent }));
  (byId("form").querySelector("[name]") ?? byId("command")).focus();
}

document.addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-duty], button[data-amend]");
  if (!button) return;
  if (button.dataset.amend) amend(button.dataset.amend);
  else if ("atOnce" in button.dataset) confirmAtOnce(button);
  else begin(stepOf(button));
});

outbox.addEventListener("saved", ({ detail }) => {
  byId("receipt").textContent = say("saved", { number: (detail.ref.includes(".fault/") ? "H" : "") + detail.number });
  byId("book").scrollTop = 0;
  // Until the redraw it would still be offered, and could be confirmed twice.
  if (detail.answers) byId("owed").querySelector(`[data-answers="${detail.answers}"]`)?.closest(".slip").remove();
  showSaved(detail.ref);
});
outbox.addEventListener("refused", ({ detail }) => {
  if (isIdle() && canResume(detail) && now() - detail.queued < STILL_LOOKING) resume(detail);
});
outbox.addEventListener("failed", distrust);

document.addEventListener("desk:outdated", () => {
  if (isIdle() && byId("storage-full").hidden) location.reload();
  else byId("outdated").hidden = false;
});
document.addEventListener("desk:redrawn", () => {
  restoreChoices();
  tick();
  notice();
});

function openAtStart() {
  const left = ownDrafts().filter(({ state }) => state === "open");
  left.filter((draft) => !draft.touched && draft !== left.at(-1)).forEach(forget);
  byId("command").focus();
  if (left.length && canResume(left.at(-1))) resume(left.at(-1));
  const asked = new URLSearchParams(location.search);
  if (!asked.has("duty")) return;
  history.replaceState(null, "", location.pathname);
  const fields = Object.fromEntries([...asked.keys()].map((name) => [name, asked.getAll(name)]));
  begin({ duty: asked.get("duty"), fields });
}

restoreChoices();
openAtStart();
listUnsaved();
tick();
notice({ quietly: true });
setInterval(() => {
  tick();
  notice();
}, 1000);
poll();
