// Keeps the desk's code, and answers with the copy that static/desk/offline.js made of the screen.
const { release, files, policy } = {{ given|safe }};
const CODE = `vulog-desk-code-${release}`;
const COPIES = "vulog-desk-copies";
const PATIENCE_MS = 8000;
// Pages that opened from a copy. They take the code that goes with it, and do not wait for the server.
const copied = new Set();

{% include "parts/fresh_or_kept.js" %}
async function keepCode() {
  const code = await caches.open(CODE);
  await code.addAll(files.map((path) => new Request(path, { cache: "no-cache" })));
}

async function dropOtherReleases() {
  for (const name of await caches.keys()) {
    if (name.startsWith("vulog-desk-code-") && name !== CODE) await caches.delete(name);
  }
  const copies = await caches.open(COPIES);
  for (const copy of await copies.keys()) {
    if (!copy.url.endsWith(`=${release}`)) await copies.delete(copy);
  }
}

async function copyOf(pathname, client) {
  const copy = await caches.match(`${pathname}?release=${release}`, { cacheName: COPIES });
  if (!copy) return undefined;
  copied.add(client);
  const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": policy, "Cache-Control": "no-store" };
  return new Response(copy.body, { headers });
}

async function fileFor({ request, clientId }, pathname) {
  const kept = () => caches.match(pathname, { cacheName: CODE, ignoreVary: true });
  if (copied.has(clientId)) return (await kept()) ?? fetch(request);
  return fetch(request).catch(async () => (await kept()) ?? Response.error());
}

addEventListener("install", (event) => event.waitUntil(keepCode().then(() => skipWaiting())));
addEventListener("activate", (event) => event.waitUntil(dropOtherReleases().then(() => clients.claim())));
addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.mode !== "navigate") {
    if (request.method === "GET" && files.includes(pathname)) event.respondWith(fileFor(event, pathname));
  } else if (request.method === "GET") {
    event.respondWith(freshOrKept(request, () => copyOf(pathname, event.resultingClientId), PATIENCE_MS));
  } else if (pathname.endsWith("/handover/")) {
    // It signs another person in, who must not get the last one's screen from a slow server.
    event.waitUntil(caches.delete(COPIES));
  }
});
