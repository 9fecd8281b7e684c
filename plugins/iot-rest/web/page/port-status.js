// What a port is doing and what is wrong with it, for the overview and the port's own views.
import { deviceAddress, portAddress, set } from "./api.js";
import { badge, button, confirm, h, refill, setText } from "./dom.js";
import { absence, keyText, sentence, valueText } from "./format.js";
import { ioddDropZone } from "./iodds.js";
import { pollSoon, watch, writes } from "./live.js";

const MODE_IO_LINK = 3;
const OF_PORT = /** @type {const} */ (["state", "reason", "owner"]);
const OF_DEVICE = /** @type {const} */ (
  ["vendorid", "deviceid", "productname", "serial", "applicationspecifictag", "iodd", "pdin", "decoded", "pdout"]);

/** @typedef {Record<(typeof OF_PORT | typeof OF_DEVICE)[number], Reading>} Status */

/** @type {Record<string, [import("./dom.js").Tone, string]>} */
const STATES = {
  "operate": ["good", "Running"],
  "preoperate": ["warn", "Starting"],
  "di": ["good", "Digital input"],
  "do": ["good", "Digital output"],
  "disabled": ["idle", "Disabled"],
  "power-off": ["idle", "Power off"],
  "no-device": ["idle", "No device"],
  "rejected": ["bad", "Rejected"],
  "phy-fault": ["bad", "Hardware fault"],
};

/**
 * @template {HTMLElement} T
 * @param {T} element @param {number} port @param {(status: Status) => void} update
 */
export function watchPort(element, port, update) {
  const names = [...OF_PORT, ...OF_DEVICE];
  const addresses = [...OF_PORT.map((name) => `${portAddress(port)}/${name}`),
    ...OF_DEVICE.map((name) => `${deviceAddress(port)}/${name}`)];
  return watch(element, addresses, (readings) =>
    update(/** @type {Status} */ (Object.fromEntries(names.map((name, i) => [name, readings[i]])))));
}

/** Changes when another device, or another IODD, takes the port. @param {Status} status */
export const deviceIdentity = (status) =>
  [status.vendorid.data, status.deviceid.data, status.serial.data, status.iodd.data];

/** The valid inputs: by the IODD if possible, else raw.
 * @param {Reading} pdin @param {Reading} decoded @returns {Value[]} */
export function inputValues(pdin, decoded) {
  if (decoded.code === 200) return decoded.data.items;
  if (pdin.code !== 200) return [];
  return [{ key: "Raw", value: pdin.data, raw: pdin.data.length <= 12 ? parseInt(pdin.data, 16) : null }];
}

/** The height of a value in a plot, or null if it has none. @param {Value | undefined} item */
export function levelOf(item) {
  const level = item?.key === "Raw" && typeof item.value === "string" ? item.raw : item?.value;
  return typeof level === "number" || typeof level === "boolean" ? Number(level) : null;
}

/** @param {Status} status */
function stateBadge({ state, reason, pdin }) {
  const [tone, text] = STATES[state.data] ?? ["warn", String(state.data)];
  if (tone !== "good" || !reason.data) return badge(tone, text);
  return pdin.code === 530 ? badge("bad", "Data invalid") : badge("warn", "Fault");
}

/** @param {number} port */
const toIoLink = (port) => writes(button("Switch to IO-Link", async () => {
  if (!await confirm(`Switch port ${port} to IO-Link? Its pin 4 will carry wake-up pulses.`, "Switch")) return;
  await set(`${portAddress(port)}/mode`, MODE_IO_LINK);
  pollSoon();
}));

/** @param {number} port @param {Status} status @returns {import("./dom.js").Child[]} */
function problems(port, { state, reason, iodd, vendorid, deviceid }) {
  const quiet = STATES[state.data]?.[0] === "idle" && /^(no device|the port)/.test(reason.data);
  const present = state.data === "operate" || state.data === "rejected";
  return [
    reason.data && h("div", `note ${quiet ? "idle" : "bad"}`, h("span", {}, `${sentence(reason.data)}.`),
      state.data === "disabled" && toIoLink(port)),
    state.data === "di" && h("div", "note idle",
      h("span", {}, `Port ${port} is a digital input. For an IO-Link device, switch it to IO-Link.`), toIoLink(port)),
    present && iodd.code !== 200 && vendorid.code === 200
      && ioddDropZone(`No IODD for ${vendorid.data}/${deviceid.data}; drop it here.`, "warn"),
  ];
}

/** @param {Status} status */
function deviceText({ productname, iodd, vendorid, deviceid }) {
  if (vendorid.code !== 200) return "";
  return productname.data || iodd.data?.devicename || `Device ${vendorid.data}/${deviceid.data}`;
}

/** @param {Status} status */
function outputsText({ owner, pdout }) {
  if (owner.data) return `Outputs owned by ${owner.data}`;
  if (pdout.code === 200) return `Outputs held at ${pdout.data}, with no owner`;
  return pdout.code === 530 ? "Outputs not driven; no owner" : "";
}

/** A list of names and values that changes only the text that differs. */
export function valueList() {
  const element = h("dl", "values");
  return {
    element,
    /** @param {[string, string][]} rows */
    update(rows) {
      refill(element, rows.map(([name]) => name),
        () => rows.map(([name]) => h("div", {}, h("dt", {}, name), h("dd"))));
      element.querySelectorAll("dd").forEach((value, i) => setText(value, rows[i][1]));
    },
  };
}

/** @param {Status} status @param {number} most @returns {[string, string][]} */
function inputRows({ state, pdin, decoded }, most) {
  if (pdin.code === 530) return [["Inputs", absence(pdin)]];
  if (state.data === "di" && pdin.code === 200) return [["Pin 4", pdin.data === "00" ? "off" : "on"]];
  const values = inputValues(pdin, decoded);
  /** @type {[string, string][]} */
  const rows = values.map((item) => [keyText(item.key), valueText(item)]);
  return rows.length <= most ? rows : [...rows.slice(0, most - 1), [`and ${rows.length - most + 1} more`, ""]];
}

/**
 * A card with a port's state, device, problems, inputs and owner.
 * @param {number} port
 * @param {{title: Node | string, mostValues: number, extra?: Element, update?: (status: Status) => void}} options
 */
export function statusCard(port, { title, mostValues, extra, update }) {
  const state = h("span");
  const device = h("p", "device");
  const tag = h("p", "hint tag");
  const notes = h("div");
  const values = valueList();
  const outputs = h("p", "hint owner");
  const element = h("section", { className: "card port", "data-port": port },
    h("header", {}, h("h2", {}, title), state), device, tag, notes, values.element, outputs, extra);
  return watchPort(element, port, (status) => {
    const standing = [status.state.data, status.reason.data, status.pdin.code === 530];
    refill(state, standing, () => [stateBadge(status)]);
    refill(notes, [standing, deviceIdentity(status)], () => problems(port, status));
    setText(device, deviceText(status));
    // "***" is the standard's value for a tag that nobody has set.
    setText(tag, (status.applicationspecifictag.data ?? "").replace(/^\*\*\*$/, ""));
    values.update(inputRows(status, mostValues));
    setText(outputs, outputsText(status));
    update?.(status);
  });
}
