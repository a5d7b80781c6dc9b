// The keys that move and zoom the graph. Each link names its own.
document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.altKey || event.metaKey || event.target.closest("input")) return;
  const links = [...document.querySelectorAll("a[data-keys][href]")];
  const link = links.find((one) => one.dataset.keys.split(" ").includes(event.key));
  if (!link) return;
  event.preventDefault();
  location.replace(link.href);
});
