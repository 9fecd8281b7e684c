// A simulated port: its device, its inputs, and its events and faults.
import { call, get, getTree, set } from "./api.js";
import { button, card, field, form, h, hint, say, select, setText, toolbar } from "./dom.js";
import { elementRow, elementRows } from "./elements.js";
import { absence, integerOf, plainHex } from "./format.js";
import { pollSoon, watch, writes } from "./live.js";
import { statusCard } from "./port-status.js";

// The tree has these as plain strings, so it cannot list them.
const DEVICES = ["temperature", "counter", "loopback", "loopback32", "flow", "proximity", "distance", "valves"];
const FAULTS = ["none", "noise", "heavy-noise", "lost-octets", "short-circuit", "supply-short", "overload",
  "undervoltage", "ua-short", "ua-overload", "ua-undervoltage", "overtemperature", "dead-transceiver", "slow-isdu",
  "endless-busy", "bad-chkpdu", "event-storm", "invalid-data"];
const BUILT_IN_VENDOR = 65535;

/** @param {string[]} names */
const selectName = (names) => select(names.map((name) => [name, name]));

/** @param {string} element @param {unknown} value @param {string} done */
async function change(element, value, done) {
  await set(element, value);
  say(done);
  pollSoon();
}

/** @param {string} address @param {Iodd[]} iodds */
function deviceCard(address, iodds) {
  const others = iodds.filter((iodd) => iodd.vendorid !== BUILT_IN_VENDOR);
  const choice = selectName(DEVICES);
  choice.append(...others.map(({ vendorid, deviceid, devicename }) =>
    h("option", { value: `${vendorid}:${deviceid}` }, `${devicename} (${vendorid}/${deviceid})`)));
  const now = h("p", "value");
  watch(now, ["device", "plugged", "state"].map((name) => `${address}/${name}`), ([device, plugged, state]) =>
    setText(now, device.data ? `${device.data}: ${plugged.data ? `plugged in, ${state.data}` : "unplugged"}` : "The port is empty."));
  return card("Device", now, writes(
    toolbar(
      button("Plug in", () => change(`${address}/plugged`, 1, "The device is plugged in.")),
      button("Unplug", () => change(`${address}/plugged`, 0, "The device is unplugged.")),
      button("Swap for a new one", async () => {
        const name = await get(`${address}/device`);
        if (!name) throw new Error("The port is empty.");
        await change(`${address}/device`, name, "A factory-new device is on the port.");
      }),
      button("Remove", () => change(`${address}/device`, "", "The port is empty."))),
    form("Put on the port", () => change(`${address}/device`, choice.value, "A factory-new device is on the port."),
      field("Another device", choice))));
}

/** @param {string} address @param {TreeNode} node */
function inputsCard(address, node) {
  const hex = h("input", { spellcheck: false, autocomplete: "off" });
  const now = h("span", "value");
  watch(now, [`${address}/pdin`], ([pdin]) => setText(now, pdin.code === 200 ? pdin.data : absence(pdin)));
  const hold = async () => change(`${address}/pdin`, plainHex(hex.value) || await get(`${address}/pdin`), "The inputs are held.");
  return card("Inputs", h("div", "row", h("span", "name", "Input data"), now),
    writes(form("Hold", hold, field("Hex, or empty for the present value", hex)),
      toolbar(button("Let them move", () => change(`${address}/pdin`, "", "The inputs move again.")))),
    ...elementRows(node, address, ["pin2", "pin4"]));
}

/** @param {string} address */
function troubleCard(address) {
  const code = h("input", { value: "0x4210", required: true });
  const type = selectName(["warning", "error", "notification"]);
  const mode = selectName(["appears", "disappears", "single-shot"]);
  type.onchange = () => { mode.value = type.value === "notification" ? "single-shot" : "appears"; };
  /** @type {TreeNode} */
  const fault = {
    identifier: "fault", type: "data",
    format: { type: "enum", encoding: "UTF-8", valuation: { valuelist: Object.fromEntries(FAULTS.map((name) => [name, name])) } },
    subs: [{ identifier: "getdata", type: "service" }, { identifier: "setdata", type: "service" }],
  };
  return card("Faults and events", elementRow(fault, `${address}/fault`), writes(form("Raise event", async () => {
    await call(`${address}/raiseevent`, { code: integerOf(code, "Event code"), type: type.value, mode: mode.value });
    say("The device reports the event.");
  }, field("Event code", code), field("Type", type), field("Mode", mode))));
}

/** @param {Shape} _ @param {number} port */
export async function simulator(_, port) {
  const address = `/simulation/port[${port}]`;
  const [node, { iodds }] = await Promise.all([getTree(address), call("/iodds/list")]);
  return [
    statusCard(port, { title: `Port ${port}`, mostValues: 4 }),
    h("div", "columns", deviceCard(address, iodds), inputsCard(address, node), troubleCard(address),
      card("Supply", ...elementRows(node, address, ["usvoltage", "uavoltage", "usload", "uaload", "temperature"])),
      card("At the device", ...elementRows(node, address, ["pdout", "pdoutvalid", "power", "greenled", "redled"]),
        hint("Nothing in this view outlasts a restart."))),
  ];
}
