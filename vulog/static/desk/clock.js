// The server's time, carried on by the browser's monotonic clock, which nobody can set.
//
// That clock stops while the computer sleeps or the page is closed, and the computer's own clock
// cannot tell such a gap from a step. So each gap begins a stretch, and a moment in it is only
// known to be no earlier than `earliest`. The server's next word settles what can be known.

import { newKey } from "./drafts.js";

const [STATE, SETTLED] = ["vulog.clock", "vulog.clock.settled"];
// A reload takes less than this. The book's times are whole minutes.
const LONGEST_BLINK = 15_000;
const CLOSE_ENOUGH = 30_000;
const MOST_STRETCHES = 200;

const page = document.getElementById("desk").dataset;
const unstored = {};
const stored = (name) => unstored[name] ?? JSON.parse(localStorage.getItem(name));

function store(name, value) {
  try {
    localStorage.setItem(name, JSON.stringify(value));
    delete unstored[name];
  } catch {
    unstored[name] = value;
  }
}

// `guess` believes the computer's clock about the gaps. `stretches` are those since the server spoke.
let state = stored(STATE) ?? { earliest: Date.parse(page.now), guess: Date.parse(page.now), wall: 0, stretches: [] };
let ticks = performance.now();
let storedAt = -Infinity;

function advance(span) {
  state = { ...state, earliest: state.earliest + span, guess: state.guess + span, wall: state.wall + span };
}

/** Goes on from the last page's reading, or another tab's, if that was a moment ago. */
function bridge() {
  const [other, wall] = [stored(STATE), Date.now()];
  if (other && wall >= other.wall && wall - other.wall < LONGEST_BLINK) {
    state = other;
    return advance(wall - other.wall);
  }
  const gap = state.wall ? Math.max(0, wall - state.wall) : 0;
  state = { ...state, guess: state.guess + gap, wall, stretches: [...state.stretches, newKey()].slice(-MOST_STRETCHES) };
  remember();
}

function remember() {
  storedAt = ticks;
  store(STATE, state);
}

function read() {
  const before = ticks;
  ticks = performance.now();
  advance(ticks - before);
  if (Math.abs(Date.now() - state.wall) >= LONGEST_BLINK) bridge();
  if (ticks - storedAt >= 1000) remember();
  return state;
}

export const now = () => Math.floor(read().guess);
export const isInDoubt = () => read().stretches.length > 0;

/** Called when an answer has arrived, so it is never ahead of the server: no entry lies in the future. */
export function setClock(stamp) {
  const [server, { earliest, stretches }] = [Date.parse(stamp), read()];
  state = { earliest: server, guess: server, wall: Date.now(), stretches: [] };
  if (!stretches.length) return;
  // The gaps add up to this. All of it came before the last stretch, and any part before the others.
  const unseen = server - earliest;
  const found = stretches.map((id) => [id, [id === stretches.at(-1) ? unseen : Math.min(0, unseen), unseen]]);
  const settled = { ...Object.fromEntries(found), ...stored(SETTLED) };
  store(SETTLED, Object.fromEntries(Object.entries(settled).slice(0, MOST_STRETCHES)));
  remember();
}

/** This moment, as a draft keeps it. */
export function moment() {
  const { guess, earliest, stretches } = read();
  return { pressed: Math.floor(guess), doubt: stretches.length ? { stretch: stretches.at(-1), earliest } : null };
}

/** The draft with its true moment, if that is known by now. If it never will be, `doubt.span` says how far out it may be. */
export function settle(draft) {
  if (!draft.doubt) return draft;
  const { stretch, earliest } = draft.doubt;
  const shifts = stored(SETTLED)?.[stretch];
  if (!shifts) return isInDoubt() ? draft : { ...draft, doubt: { ...draft.doubt, span: Number.MAX_SAFE_INTEGER } };
  const [first, last] = shifts.map((shift) => Math.floor(earliest + shift));
  if (last - first <= CLOSE_ENOUGH) return { ...draft, pressed: first, doubt: null };
  return { ...draft, pressed: Math.min(Math.max(draft.pressed, first), last), doubt: { ...draft.doubt, span: last - first } };
}

bridge();
if (!("kept" in page)) setClock(page.now);
addEventListener("pagehide", () => read() && remember());
