// Makes what is newly owed seen and, by choice, heard.

import { isChosen } from "./choices.js";
import { byId } from "./page.js";

const TITLE = document.title;
const known = new Set();
let audio;

export function notice({ quietly = false } = {}) {
  const marked = [...document.querySelectorAll(".side [data-alert]")];
  const fresh = marked.filter(({ dataset }) => !known.has(dataset.alert));
  for (const { dataset } of fresh) known.add(dataset.alert);
  const slips = new Set(marked.map((one) => one.closest(".slip") ?? one));
  document.title = slips.size ? `(${slips.size}) ${TITLE}` : TITLE;
  byId("sound-blocked").hidden = !isChosen("sound") || (navigator.userActivation?.hasBeenActive ?? true);
  if (quietly || !fresh.length) return;
  const shown = fresh.map((one) => one.closest(".slip") ?? one);
  for (const slip of shown) slip.classList.add("fresh");
  if (!shown[0].closest(".side").matches(":hover")) shown[0].scrollIntoView({ block: "nearest" });
  byId("announcer").textContent = shown[0].innerText;
  chime();
}

function chime() {
  if (!isChosen("sound")) return;
  audio ??= new AudioContext();
  audio.resume();
  [660, 880].forEach((frequency, n) => {
    const start = audio.currentTime + n * 0.2;
    const tone = new OscillatorNode(audio, { frequency });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setValueAtTime(0.25, start).exponentialRampToValueAtTime(0.001, start + 0.5);
    tone.connect(volume).connect(audio.destination);
    tone.start(start);
    tone.stop(start + 0.5);
  });
}

// Switching the sound on plays it, so that the volume can be set.
document.addEventListener("change", ({ target }) => target.dataset.choice === "sound" && chime());
