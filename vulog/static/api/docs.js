{
  const root = document.documentElement;
  root.classList.toggle("dark-mode", root.dataset.theme === "night");
  const docs = document.getElementById("docs");
  // Left to itself, Swagger UI would send the schema's address to an outside validator.
  SwaggerUIBundle({ domNode: docs, url: docs.dataset.schema, validatorUrl: null });
}
