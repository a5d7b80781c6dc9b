{% load static %}// Keeps an empty page and its files, so that the page opens with no signal. It keeps no order.
const CACHE = "vulog-cab";
const OFFLINE = "{% url 'cab:offline' %}";
const FILES = ["{% static 'cab/phone.css' %}", "{% static 'cab/phone.js' %}", "{% static 'base/base.js' %}", "{% static 'base/keeping.js' %}", "{% static 'base/shelf.js' %}"];
const PATIENCE_MS = 4000;

const keep = () => caches.open(CACHE).then((cache) => cache.addAll([OFFLINE, ...FILES]));
const freshOr = (request, path) => freshOrKept(request, () => caches.match(path, { cacheName: CACHE, ignoreVary: true }), PATIENCE_MS);

{% include "parts/fresh_or_kept.js" %}
addEventListener("install", (event) => event.waitUntil(keep().then(() => skipWaiting())));
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate") {
    event.respondWith(freshOr(request, OFFLINE));
    event.waitUntil(keep().catch(() => {}));
  } else if (FILES.includes(pathname)) event.respondWith(freshOr(request, pathname));
});
