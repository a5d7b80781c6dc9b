// Loaded before the page is drawn, so that the night theme never starts with a white flash.
{
  const root = document.documentElement;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "night" : "day";
  root.dataset.theme = localStorage.getItem("vulog.theme") ?? preferred;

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
