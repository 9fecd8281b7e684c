// Creates, lists and deletes the subscriptions that send notifications to a callback.
import { call, get, set } from "./api.js";
import { button, card, confirm, field, form, h, refill, say, select, setText, table } from "./dom.js";
import { integerOf } from "./format.js";
import { repeat, writes } from "./live.js";

/**
 * @typedef {object} Subscription
 * @property {string} adr
 * @property {number} cid
 * @property {string} callbackurl
 * @property {string[]} datatosend
 * @property {string} duration
 * @property {number} sent
 * @property {number} lost
 * @property {string} [error]
 */

/** @param {Subscription} subscription */
const sourceOf = ({ adr }) => adr.replace(/\/datachanged\/subscribe$/, "");

/** @param {Subscription} subscription */
function deleteButton(subscription) {
  const { cid, callbackurl: callback } = subscription;
  // These end with their WebSocket, and only that can end them sooner.
  if (!callback || callback.startsWith("ws:")) return "";
  return writes(button("Delete", async () => {
    if (!await confirm(`Stop the notifications to ${callback}?`, "Delete")) return;
    await call(`${sourceOf(subscription)}/datachanged/unsubscribe`, { callback }, { cid });
    say("The notification is deleted.");
  }));
}

function subscriptionList() {
  const list = h("div", { id: "subscriptions" });
  return repeat(list, async () => {
    /** @type {Subscription[]} */
    const all = await call("/getsubscriberlist");
    const rows = all.map((each) =>
      [sourceOf(each), each.callbackurl || "a WebSocket", each.datatosend.join(", "), `${each.cid}, ${each.duration}`]);
    refill(list, rows, () => [table(["When", "To", "Data", "ID, term", "Delivery", "Action"],
      rows.map((cells, i) => [...cells, h("span", "delivery"), deleteButton(all[i])]), "No notifications.")]);
    list.querySelectorAll(".delivery").forEach((cell, i) =>
      setText(cell, `${all[i].sent} sent, ${all[i].lost} lost${all[i].error ? `: ${all[i].error}` : ""}`));
  });
}

/** @param {string[]} sources */
function creationForm(sources) {
  const source = h("input", { list: "sources", required: true, spellcheck: false });
  const interval = h("input", { placeholder: "as it is" });
  const intervalField = Object.assign(field("Timer interval, ms", interval), { hidden: true });
  const callback = h("input", { required: true, spellcheck: false, placeholder: "http://host:port/path" });
  const data = h("input", { spellcheck: false, placeholder: "/address /address" });
  const id = h("input", { value: "1" });
  const duration = select([["lifetime", "For good"], ["uptime", "Until a restart"], ["once", "Once"]]);
  const codec = select([["json", "JSON"], ["csv0", "CSV, commas (tcp://)"], ["csv1", "CSV, semicolons (tcp://)"]]);
  const timer = () => /^\/timer\[\d+\]/.exec(source.value.trim())?.[0];
  source.oninput = () => { intervalField.hidden = !timer(); };
  return form("Create", async () => {
    const cid = integerOf(id, "ID");
    const every = timer() && interval.value ? integerOf(interval, "Timer interval") : undefined;
    await call(`${source.value.trim()}/datachanged/subscribe`, {
      callback: callback.value.trim(), duration: duration.value, codec: codec.value,
      datatosend: data.value.trim() ? data.value.split(/[\s,;]+/).filter(Boolean) : undefined,
    }, { cid });
    if (every !== undefined) await set(`${timer()}/interval`, every);
    const silent = timer() && await get(`${timer()}/interval`) === 0;
    say(`The notification is created${silent ? ", but its timer is off: give it an interval" : ""}.`, silent ? "warn" : "good");
  }, field("When this changes", source), h("datalist", { id: "sources" }, ...sources.map((value) => h("option", { value }))),
  intervalField, field("Send to", callback), field("Also send", data), field("ID", id), field("Keep", duration),
  field("Format", codec));
}

/** @param {string[]} sources the elements that have a datachanged */
export const notificationsCard = (sources) =>
  card("Notifications", subscriptionList(), h("h3", {}, "New notification"), writes(creationForm(sources)));
