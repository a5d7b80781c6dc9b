// Puts the server's news on the screen. Idiomorph keeps the focus, the scrolling and what is typed.

import { Idiomorph } from "../vendor/idiomorph/idiomorph.esm.js";
import { byId } from "./page.js";

// By part: its HTML as the server last told it, which the next patch refers to, and as last drawn.
const told = {};
const drawn = {};
let pressing = false;
let isHeldBack = false;

const MORPHING = {
  morphStyle: "innerHTML",
  ignoreActiveValue: true,
  // A fold stays as the dispatcher left it.
  callbacks: { beforeAttributeUpdated: (name, node) => !(name === "open" && node.id) },
};

/** A patch lists new text, and [start, end] for what stays of the old. */
export function take({ names, parts, patches }) {
  for (const id of Object.keys(told)) if (!names.includes(id)) delete told[id];
  Object.assign(told, parts);
  for (const [id, patch] of Object.entries(patches)) {
    told[id] = patch.map((piece) => (typeof piece === "string" ? piece : told[id].slice(...piece))).join("");
  }
}

export function draw() {
  // Not under a finger: the click would land on something else.
  if ((isHeldBack = pressing)) return;
  const stale = Object.keys(told).filter((id) => drawn[id] !== told[id]);
  const focused = document.activeElement;
  const meant = meaningOf(focused);
  for (const id of stale) Idiomorph.morph(byId(id), keyed(id, (drawn[id] = told[id])), MORPHING);
  // Enter must never reach a button that has come to mean another entry.
  if (!focused.isConnected || meaningOf(focused) !== meant) byId("command").focus({ preventScroll: true });
  if (stale.length) document.dispatchEvent(new Event("desk:redrawn"));
  document.dispatchEvent(new CustomEvent("desk:polled", { detail: Object.keys(told) }));
}

const meaningOf = (node) => JSON.stringify([node.dataset, node.getAttribute("href")]);

/** Rows and cards get an id from their data attributes, so that each is morphed into itself. */
function keyed(part, html) {
  const template = Object.assign(document.createElement("template"), { innerHTML: html });
  const taken = new Set();
  for (const node of template.content.querySelectorAll(":is(tr, article):not([id])")) {
    const key = encodeURIComponent(Object.entries(node.dataset).join());
    if (key && !taken.has(key)) node.id = `${part}:${key}`;
    taken.add(key);
  }
  return [...template.content.childNodes];
}

addEventListener("pointerdown", () => (pressing = true));
for (const type of ["pointerup", "pointercancel", "keydown", "blur"]) {
  addEventListener(type, () => {
    pressing = false;
    // After the click that follows.
    if (isHeldBack) setTimeout(draw);
  });
}
