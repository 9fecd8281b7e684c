// A port's outputs. Every write is confirmed first, and none is repeated.
import { call, deviceAddress, getMany, portAddress, set } from "./api.js";
import { button, card, confirm, explain, field, fill, form, h, handler, hint, refill, say, setText, toolbar } from "./dom.js";
import { absence, keyText, plainHex, valueText } from "./format.js";
import { itemInput, itemText, limitsText } from "./item-input.js";
import { pollSoon, watch, writes } from "./live.js";
import { deviceIdentity, watchPort } from "./port-status.js";

const STAYS = "The machine may move. The output stays like this after you close the page.";

/** The question may stay open for long, so the device is checked again after it.
 * @param {number} port @param {string} what @param {() => Promise<unknown>} write */
async function confirmed(port, what, write) {
  const addresses = ["vendorid", "deviceid", "serial"].map((name) => `${deviceAddress(port)}/${name}`);
  const identify = async () => JSON.stringify(await getMany([...addresses, `${portAddress(port)}/mode`]));
  const before = await identify();
  if (!await confirm(`Port ${port}: ${what}?\n\n${STAYS}`, "Write output")) return false;
  if (await identify() !== before) throw new Error(`Port ${port} has changed meanwhile. Nothing was written.`);
  await write();
  say(`The output of port ${port} is written.`);
  pollSoon();
  return true;
}

/** @param {number} port @param {string} name @param {string} address @param {[unknown, unknown]} levels off and on */
function pinRow(port, name, address, levels) {
  const value = h("span", "value");
  const buttons = ["off", "on"].map((word, i) => button(`Switch ${word}`, () =>
    confirmed(port, `switch ${name.toLowerCase()} ${word}`, () => set(address, levels[i]))));
  const row = h("div", { className: "row", hidden: true }, h("span", "name", `${name}: `, value), toolbar(...buttons));
  return watch(row, [address], ([level]) => {
    row.hidden = level.code === 503;
    setText(value, level.code !== 200 ? "not driven" : level.data === levels[0] ? "off" : "on");
  });
}

/** @param {number} port @param {Item[]} items */
function namedForm(port, items) {
  const address = deviceAddress(port);
  const rows = items.map((item) => ({ item, input: itemInput(item, item.name), now: h("span", "value") }));
  const onsubmit = handler(async () => {
    const chosen = rows.filter(({ input }) => input.control.value !== "");
    if (chosen.length === 0) throw new Error("Give a new value for at least one output.");
    const values = Object.fromEntries(chosen.map(({ item, input }) => [item.key, input.read()]));
    const list = chosen.map(({ item }) => `${item.name} to ${itemText(item, values[item.key])}`).join(", ");
    const written = await confirmed(port, `set ${list}`, async () => {
      /** @type {Description} */
      const { outputs } = await call(`${address}/listparameters`);
      if (JSON.stringify(outputs) === JSON.stringify(items)) return call(`${address}/writeoutputs`, { values });
      throw new Error("The device's outputs or their units have changed. Nothing was written; reload the page.");
    });
    if (written) rows.forEach(({ input }) => input.show(undefined));
  });
  const element = h("form", { onsubmit }, ...rows.map(({ item, input, now }) => h("div", "row",
    h("div", {}, `${item.name || keyText(item.key)}: `, now, hint(limitsText(item))), h("div", "editor", ...input.parts))),
  toolbar(h("button", {}, "Write outputs")),
  hint("An output left empty keeps its value, or is 0 while none is driven."));
  return watch(element, [`${address}/decodedoutputs`], ([reading]) => {
    /** @type {Value[]} */
    const values = reading.data?.items ?? [];
    for (const { item, now } of rows) {
      const found = values.find((value) => value.key === item.key);
      setText(now, found ? valueText(found) : reading.code === 530 ? "not driven" : absence(reading));
    }
  });
}

/** @param {number} port @param {boolean} described */
function deviceOutputs(port, described) {
  const address = deviceAddress(port);
  const named = h("div");
  const hex = h("input", { spellcheck: false, autocomplete: "off", required: true });
  if (described) {
    call(`${address}/listparameters`).then(
      ({ outputs }) => fill(named, outputs.length > 0 && namedForm(port, outputs)),
      (error) => fill(named, hint(explain(error))));
  }
  return [named, form("Write hex", () => {
    const octets = plainHex(hex.value);
    return confirmed(port, `write ${octets} to the outputs`, () => set(`${address}/pdout`, octets));
  }, field("Raw, in hex", hex)),
  toolbar(button("Stop driving", async () => {
    if (!await confirm(`Port ${port}: mark the outputs invalid? The device takes its own safe state.`, "Stop driving")) return;
    await call(`${address}/withdrawoutputs`);
    say(`The outputs of port ${port} are marked invalid.`);
  }, "danger"))];
}

/** @param {number} port */
export function outputsCard(port) {
  const note = hint("");
  const main = h("div");
  const pin2 = pinRow(port, "Pin 2", `${portAddress(port)}/pin2out`, [0, 1]);
  const unowned = h("fieldset", {}, main, pin2);
  return watchPort(card("Outputs", note, writes(unowned)), port, (status) => {
    const { state, owner, pdout, iodd } = status;
    const present = pdout.code !== 503;
    unowned.disabled = Boolean(owner.data);
    setText(note, owner.data ? `Owned by ${owner.data}: only that controller can write them.`
      : present || !pin2.hidden ? "" : "This port has no outputs now.");
    refill(main, [state.data, present, deviceIdentity(status)], () => {
      if (state.data === "do") return [pinRow(port, "Pin 4", `${deviceAddress(port)}/pdout`, ["00", "01"])];
      return present && state.data === "operate" ? deviceOutputs(port, iodd.code === 200) : [];
    });
  });
}
