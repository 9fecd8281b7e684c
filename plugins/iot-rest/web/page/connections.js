// Whatever the faces put under /connections. No face is known here by name.
import { call, getTree } from "./api.js";
import { badge, button, card, download, h, refill, setText, toolbar } from "./dom.js";
import { child, structureRows } from "./elements.js";
import { sentence } from "./format.js";
import { watch } from "./live.js";

/** @type {Record<string, import("./dom.js").Tone>} */
const TONES = {
  "running": "good", "connected": "good", "idle": "warn", "connecting": "warn",
  "waiting-for-host": "warn", "disconnected": "bad",
};

/** @param {string} id */
export function connectionSummary(id) {
  const state = h("span");
  const cause = h("p", "hint");
  const element = h("section", { className: "card", "data-connection": id },
    h("header", {}, h("h2", {}, h("a", { href: "#/gateway" }, id)), state), cause);
  return watch(element, [`/connections/${id}/state`, `/connections/${id}/lasterror`], ([now, error]) => {
    // Without a state it is no connection of its own, but another view of one.
    element.hidden = now.code === 404;
    const text = String(now.data ?? "unknown");
    const tone = TONES[text] ?? "idle";
    refill(state, text, () => [badge(tone, sentence(text.replaceAll("-", " ")))]);
    setText(cause, tone !== "good" && error.data ? `Last error: ${error.data}` : "");
  });
}

/** @param {string} id */
export async function connectionCard(id) {
  const address = `/connections/${id}`;
  const node = await getTree(address);
  const eds = child(node, "geteds") && toolbar(button("Download EDS", async () =>
    download(`${id}.eds`, "application/octet-stream", (await call(`${address}/geteds`)).value)));
  return card(id, ...structureRows(node, address, true), eds);
}
