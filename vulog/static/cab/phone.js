// Keeps the crew's page up to date, and keeps the delivered orders for when there is no signal.
{
  const POLL_MS = 4000;
  const PATIENCE_MS = 15000;
  const COPY = "vulog.cab";
  const byId = (id) => document.getElementById(id);
  const { page, worker } = document.body.dataset;
  // Counts what the driver has sent, so that an older poll never draws over its answer.
  let turn = 0;
  let sending = false;

  function keep(checked) {
    byId("checked").textContent = checked;
    const kept = byId("kept");
    try {
      if (kept) localStorage.setItem(COPY, JSON.stringify({ checked, until: kept.dataset.until, html: kept.innerHTML }));
      else localStorage.removeItem(COPY);
    } catch {
      // With no room to keep a copy, the page still works while it has a signal.
    }
  }

  function showCopy() {
    const copy = JSON.parse(localStorage.getItem(COPY));
    if (!copy) return;
    if (new Date(copy.until) < new Date()) return localStorage.removeItem(COPY);
    byId("kept").innerHTML = copy.html;
    byId("checked").textContent = copy.checked;
  }

  function setLost(lost) {
    byId("lost").hidden = !lost;
    document.body.classList.toggle("lost", lost);
  }

  // A redraw must not cost the driver a tick, but no tick may move to another text.
  function carryOver(from, to) {
    for (const old of from.querySelectorAll("form")) {
      const fresh = to.querySelector(`#${old.id}`);
      [...(fresh?.elements ?? [])].forEach((field, n) => {
        const was = old.elements[n];
        if (was?.name === field.name && field.type !== "hidden") Object.assign(field, { value: was.value, checked: was.checked });
      });
    }
  }

  async function draw(response, { answered }) {
    const checked = response.headers.get("Vulog-Checked");
    if (!checked) throw new Error(`answered ${response.status}`);
    const html = response.status === 204 ? "" : await response.text();
    return () => {
      if (html) {
        const [old, fresh] = [byId("screen"), new DOMParser().parseFromString(html, "text/html").getElementById("screen")];
        const known = (old.dataset.news ?? "").split(" ");
        const hasNews = fresh.dataset.news.split(" ").some((one) => one && !known.includes(one));
        const focused = document.activeElement.id;
        if (!answered) carryOver(old, fresh);
        old.replaceWith(fresh);
        document.dispatchEvent(new Event("vulog:redrawn"));
        if (answered || hasNews) scrollTo(0, 0);
        if (hasNews) navigator.vibrate?.([300, 150, 300]);
        if (answered) fresh.querySelector("[aria-invalid=true]")?.focus();
        else if (focused && !hasNews) byId(focused)?.focus({ preventScroll: true });
        byId("unsent").hidden = true;
      }
      setLost(false);
      keep(checked);
    };
  }

  const ask = (address, options) => fetch(address, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) });

  async function poll() {
    const mine = turn;
    if (sending) return;
    try {
      const show = await draw(await ask(`${page}?seen=${byId("screen").dataset.version}`), {});
      if (mine === turn) show();
    } catch {
      if (mine === turn) setLost(true);
    }
    enterByLink();
  }

  async function send(form) {
    if (sending) return;
    sending = true;
    turn += 1;
    form.setAttribute("aria-busy", "true");
    byId("unsent").hidden = true;
    try {
      (await draw(await ask(form.action, { method: "POST", body: new URLSearchParams(new FormData(form)) }), { answered: true }))();
      if (!byId(form.id)) document.dispatchEvent(new CustomEvent("vulog:saved", { detail: form }));
    } catch {
      byId("unsent").hidden = false;
    }
    form.removeAttribute("aria-busy");
    sending = false;
  }

  // A QR code carries the code after the #. It leaves the address bar and the history at once.
  function enterByLink() {
    const code = location.hash.slice(1);
    if (!code || !byId("enter") || sending) return;
    history.replaceState(null, "", page);
    byId("code").value = code;
    send(byId("enter"));
  }

  async function keepPolling() {
    await poll();
    setTimeout(keepPolling, POLL_MS);
  }

  document.addEventListener("submit", (event) => {
    event.preventDefault();
    send(event.target);
  });
  document.addEventListener("visibilitychange", () => document.hidden || poll());
  addEventListener("online", poll);
  addEventListener("offline", () => setLost(true));
  addEventListener("hashchange", enterByLink);
  navigator.serviceWorker?.register(worker).catch(() => {});

  if ("offline" in byId("screen").dataset) {
    setLost(true);
    showCopy();
  } else keep(byId("checked").textContent);
  enterByLink();
  setTimeout(keepPolling, POLL_MS);
}
