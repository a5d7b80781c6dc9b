// Switches that this browser remembers: the diagram, the sound, poor visibility.

const stored = (name) => localStorage.getItem(`vulog.choice.${name}`);
export const isChosen = (name) => stored(name) === "true";

export function restoreChoices() {
  for (const box of document.querySelectorAll("[data-choice]")) {
    if (stored(box.dataset.choice)) box.checked = isChosen(box.dataset.choice);
  }
}

document.addEventListener("change", ({ target }) => {
  if (target.dataset.choice) localStorage.setItem(`vulog.choice.${target.dataset.choice}`, target.checked);
});
