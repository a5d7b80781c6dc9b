// Redraws the dispatcher's cab page when the crew has done something.
{
  const POLL_MS = 2000;
  const live = (page) => page.getElementById("cab-live");
  let shown = live(document).textContent;

  async function poll() {
    try {
      const response = await fetch(live(document).dataset.address, { signal: AbortSignal.timeout(10000) });
      const fresh = live(new DOMParser().parseFromString(await response.text(), "text/html"));
      if (fresh.textContent !== shown) {
        shown = fresh.textContent;
        for (const { name, value, checked } of live(document).querySelectorAll("select, [type=checkbox]")) {
          Object.assign(fresh.querySelector(`[name=${name}]`) ?? {}, { value, checked });
        }
        live(document).replaceWith(fresh);
      }
      document.getElementById("cab-lost").hidden = true;
    } catch {
      document.getElementById("cab-lost").hidden = false;
    }
    setTimeout(poll, POLL_MS);
  }
  setTimeout(poll, POLL_MS);
}
