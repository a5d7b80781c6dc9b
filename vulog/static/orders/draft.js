// The page works without this. It adds the focus, a warning of a failed save, and one question.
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

form.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
