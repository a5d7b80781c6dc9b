// Reads the page again every `data-refresh` seconds, and puts in that element's new content.
{
  const live = document.querySelector("[data-refresh]");
  const stale = document.querySelector("[data-stale]");
  const period = live?.dataset.refresh * 1000;

  async function fresh() {
    try {
      const answer = await fetch(location.href, { redirect: "error", signal: AbortSignal.timeout(period) });
      return new DOMParser().parseFromString(await answer.text(), "text/html").getElementById(live.id);
    } catch {
      return null;
    }
  }

  async function refresh() {
    if (document.hidden) return;
    const content = await fresh();
    stale.hidden = Boolean(content);
    if (!content || content.innerHTML === live.innerHTML) return;
    const focused = live.contains(document.activeElement) && document.activeElement.id;
    live.replaceChildren(...content.childNodes);
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  }

  if (live) {
    setInterval(refresh, period);
    document.addEventListener("visibilitychange", refresh);
  }
}
