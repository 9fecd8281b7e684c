// Keeps what is on the screen current. One getdatamulti serves all of it, however fast the ports run.
import { Refusal, getMany, session } from "./api.js";
import { h } from "./dom.js";

const INTERVAL_MS = 400;
const STALE_MS = 3000;
export const POLL_TIMEOUT_MS = 10_000;
const HEARTBEAT = "/diagnostics/time";

/** Fires "change" when `session` has changed, and "doubt" when the rights should be asked again. */
export const status = new EventTarget();

/** @type {WeakMap<Element, {addresses: string[], update: (readings: Reading[]) => void}>} */
const watchers = new WeakMap();

/** @param {number} ms */
export const sleep = (ms) => new Promise((resolve) => { setTimeout(resolve, ms); });

/** @param {Element} element */
export const isShown = (element) => element.isConnected && !element.closest("details:not([open])");

/**
 * Calls `update` with the readings of `addresses` for as long as `element` is shown.
 * @template {HTMLElement} T
 * @param {T} element @param {string[]} addresses @param {(readings: Reading[]) => void} update
 */
export function watch(element, addresses, update) {
  element.dataset.live = "";
  watchers.set(element, { addresses, update });
  return element;
}

/**
 * Runs `work` now and then once a second, until `element` has left the page.
 * @template {HTMLElement} T
 * @param {T} element @param {() => Promise<unknown>} work
 */
export function repeat(element, work) {
  let due = 0;
  return watch(element, [], async () => {
    if (performance.now() < due) return;
    due = Infinity;
    const failed = await work().then(() => false, () => true);
    element.classList.toggle("stale", failed);
    due = performance.now() + 1000;
  });
}

const mayWrite = () => session.online && session.access === "write";

/** Holds controls that change something. They are disabled while that is not possible.
 * @param {...import("./dom.js").Child} children */
export const writes = (...children) => h("fieldset", { className: "writes", disabled: !mayWrite() }, ...children);

/** @param {Partial<typeof session>} change */
export function updateSession(change) {
  Object.assign(session, change);
  document.body.classList.toggle("offline", !session.online);
  for (const group of document.querySelectorAll(".writes")) group.toggleAttribute("disabled", !mayWrite());
  status.dispatchEvent(new Event("change"));
}

async function poll() {
  const due = [...document.querySelectorAll("[data-live]")].filter(isShown)
    .flatMap((element) => watchers.get(element) ?? []);
  const addresses = new Set([HEARTBEAT, ...due.flatMap((watcher) => watcher.addresses)]);
  const began = performance.now();
  const late = setTimeout(() => updateSession({ online: false }), STALE_MS);
  let readings;
  try {
    readings = await getMany([...addresses], POLL_TIMEOUT_MS);
  } catch (error) {
    if (session.online) updateSession({ online: false });
    if (error instanceof Refusal) status.dispatchEvent(new Event("doubt"));
    return;
  } finally {
    clearTimeout(late);
  }
  for (const watcher of due) {
    try {
      watcher.update(watcher.addresses.map((address) => readings[address] ?? { code: 404 }));
    } catch (error) {
      reportError(error);
    }
  }
  // A late answer may be old, so only a prompt one ends the doubt.
  if (!session.online && performance.now() - began < STALE_MS) updateSession({ online: true });
}

/** @type {(value?: unknown) => void} */
let wake = () => {};

/** Cuts the wait for the next poll short. */
export const pollSoon = () => wake();

export async function keepPolling() {
  document.addEventListener("toggle", pollSoon, true);
  document.addEventListener("visibilitychange", pollSoon);
  for (;;) {
    const woken = new Promise((resolve) => { wake = resolve; });
    if (session.access !== "none") await poll();
    await Promise.race([woken, sleep(session.online ? INTERVAL_MS : 1000)]);
  }
}
