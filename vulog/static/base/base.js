// Loaded before the page is drawn, so that the night theme never starts with a white flash.
{
  const root = document.documentElement;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "night" : "day";
  root.dataset.theme = localStorage.getItem("vulog.theme") ?? preferred;

  // The desk's copies of the book (desk/offline.js) go when the person changes. Unsent entries stay.
  const seat = (username) => {
    if (username && localStorage.getItem("vulog.signed-in") === username) return;
    window.caches?.delete("vulog-desk-copies");
    localStorage.removeItem("vulog.signed-in");
    try {
      if (username) localStorage.setItem("vulog.signed-in", username);
    } catch {
      // With the storage full, no copy is kept.
    }
  };
  if ("signedIn" in root.dataset) seat(root.dataset.signedIn);
  // At the click, since the server may be out of reach.
  document.addEventListener("submit", ({ target }) => target.matches("[data-sign-out]") && seat(""));

  // A form that comes back refused starts at what is to be mended.
  document.addEventListener("DOMContentLoaded", () => document.querySelector("[name][aria-invalid=true]")?.focus());

  document.addEventListener("click", ({ target }) => {
    if (target.closest("[data-theme-switch]")) {
      root.dataset.theme = root.dataset.theme === "night" ? "day" : "night";
      localStorage.setItem("vulog.theme", root.dataset.theme);
    }
    if (target.closest("[data-print]")) print();
  });
}
