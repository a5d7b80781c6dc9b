// The page works without this. It adds focus, scrolling, and a warning of a failed save.
const form = document.querySelector(".order-draft");

const first = ["[aria-invalid=true]", "[autofocus]", "[name=train]"]
  .map((selector) => form.querySelector(selector))
  .find(Boolean);
first?.focus();

// After the session has ended the answer is the login page, which is no preview.
form.addEventListener("htmx:beforeOnLoad", (event) => {
  if (!event.detail.xhr.responseURL.endsWith("/preview/")) {
    event.preventDefault();
    document.getElementById("unreachable").hidden = false;
  }
});

form.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("unreachable").hidden = Boolean(event.detail.successful);
});

// A long order does not fit beside the form, so the item that has just changed comes into view.
const preview = document.getElementById("preview");
const items = () => [...preview.querySelectorAll("li")];
let shown = items().map((item) => item.textContent);
preview.addEventListener("htmx:afterSwap", () => {
  const changed = items().find((item) => !shown.includes(item.textContent));
  shown = items().map((item) => item.textContent);
  if (changed) preview.scrollTop = changed.offsetTop - preview.clientHeight / 3;
});

form.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
