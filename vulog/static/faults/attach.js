// The server would refuse too large a request only after all of it had been sent.
const form = document.querySelector("form[data-max-bytes]");
form?.elements.files.addEventListener("change", ({ target }) => {
  const bytes = [...target.files].reduce((sum, file) => sum + file.size, 0);
  const { maxBytes, tooLarge, maxFiles, tooMany } = form.dataset;
  if (target.files.length > maxFiles) target.setCustomValidity(tooMany);
  else target.setCustomValidity(bytes > maxBytes ? tooLarge : "");
  target.reportValidity();
});
