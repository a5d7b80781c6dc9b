// The page works without this. It adds focus, scrolling, and a warning of a failed save.
const form = document.querySelector(".order-draft");

const first = ["[aria-invalid=true]", "[autofocus]", "[name=train]"]
  .map((selector) => form.querySelector(selector))
  .find(Boolean);
first?.focus();

// The browser keeps what is typed (base/keeping.js) only until the server's draft has all of it.
let isTypedSince = false;
form.addEventListener("input", () => (isTypedSince = true));
form.addEventListener("htmx:beforeRequest", () => (isTypedSince = false));

// A redirect, such as a proxy's to its own sign-in page, brings no preview.
form.addEventListener("htmx:beforeOnLoad", (event) => {
  if (!event.detail.xhr.responseURL.endsWith("/preview/")) event.preventDefault();
});

form.addEventListener("htmx:afterRequest", ({ detail: { successful, xhr } }) => {
  document.getElementById("unreachable").hidden = Boolean(successful);
  // 403 is the token of a session that has ended.
  document.getElementById("sign-in-again").hidden = ![401, 403].includes(xhr.status);
  if (successful && !isTypedSince && form.querySelector("[data-saved]")) {
    document.dispatchEvent(new CustomEvent("vulog:saved", { detail: form }));
  }
});

// A long order does not fit beside the form, so the item that has just changed comes into view.
const preview = document.getElementById("preview");
const items = () => [...preview.querySelectorAll("li")];
let shown = items().map((item) => item.textContent);
preview.addEventListener("htmx:afterSwap", () => {
  const changed = items().find((item) => !shown.includes(item.textContent));
  shown = items().map((item) => item.textContent);
  if (changed) preview.scrollTop = changed.offsetTop - preview.clientHeight / 3;
  markMore();
});

function markMore() {
  const below = preview.scrollHeight - preview.clientHeight - preview.scrollTop;
  preview.classList.toggle("has-more", below > 4);
}
preview.addEventListener("scroll", markMore);
new ResizeObserver(markMore).observe(preview);

// An error is about what was sent. From the next keystroke on, the preview judges the field.
form.addEventListener("input", ({ target }) => {
  const field = target.closest(".field, .order-offer");
  field?.querySelector(".error")?.remove();
  for (const one of field?.querySelectorAll("[aria-invalid]") ?? []) one.ariaInvalid = null;
  if (!form.querySelector("[aria-invalid=true]")) document.getElementById("mend")?.remove();
});

form.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
  // Printing and sealing take a moment.
  if (event.submitter?.value === "issue") form.ariaBusy = "true";
});
addEventListener("pageshow", () => (form.ariaBusy = null));
