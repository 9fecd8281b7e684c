// One port: its inputs, outputs, settings, events and statistics.
import { call, deviceAddress, getTree, portAddress } from "./api.js";
import { badge, button, card, confirm, h, hint, refill, say, table, toolbar } from "./dom.js";
import { child, elementRows, structureRows } from "./elements.js";
import { hexText, sentence, timeText } from "./format.js";
import { watch, writes } from "./live.js";
import { outputsCard } from "./outputs.js";
import { plotCard } from "./plot.js";
import { statusCard } from "./port-status.js";

/** @param {PortEvent} event */
function eventBadge({ type, mode }) {
  if (mode === "disappears") return badge("good", `${sentence(type)} gone`);
  return badge(type === "error" ? "bad" : type === "warning" ? "warn" : "idle", sentence(type));
}

/** @param {number} port */
function eventsCard(port) {
  const list = h("div", { className: "scroll", tabIndex: 0, role: "region", "aria-label": "Events, newest first" });
  watch(list, [`${portAddress(port)}/events`], ([reading]) => {
    /** @type {PortEvent[]} */
    const events = reading.data ?? [];
    refill(list, events, () => [table(["Time", "Kind", "Event", "From"],
      [...events].reverse().sort((a, b) => b.time.localeCompare(a.time)).map((event) =>
        [h("time", {}, timeText(event.time)), eventBadge(event), event.text, `${event.source}, ${hexText(event.code)}`]),
      "No events.")]);
  });
  return card("Events", list);
}

/** @param {number} port @param {TreeNode} node */
function validationCard(port, node) {
  const address = portAddress(port);
  return card("Validation and data storage",
    ...elementRows(node, address, ["validation_datastorage_mode", "validation_vendorid", "validation_deviceid"]),
    writes(toolbar(
      button("Expect this device", async () => {
        await call(`${address}/validation_useconnecteddevice`);
        say(`Port ${port} expects the connected device.`);
      }),
      button("Drop the backup", async () => {
        if (!await confirm(`Drop the parameters that port ${port} has stored for its device?`, "Drop")) return;
        await call(`${address}/datastorage/clear`);
        say("The backup is dropped.");
      }))));
}

/** @param {Shape} _ @param {number} port */
export async function portView(_, port) {
  const address = portAddress(port);
  const failsafe = `/fieldbussetup/configuration/port[${port}]`;
  const [node, failsafeNode] = await Promise.all([getTree(address), getTree(failsafe)]);
  const device = child(node, "iolinkdevice") ?? node;
  return [
    statusCard(port, { title: `Port ${port}`, mostValues: Infinity }),
    plotCard(port),
    h("div", "columns",
      outputsCard(port),
      card("Mode and cycle",
        ...elementRows(node, address, ["mode", "mastercycletime_preset", "mastercycletime_actual", "comspeed", "pin2in"])),
      card("Device", ...elementRows(device, deviceAddress(port),
        ["productname", "vendorid", "deviceid", "serial", "applicationspecifictag"])),
      validationCard(port, node),
      card("Fail-safe", hint("What the outputs do when their controller is lost."), ...structureRows(failsafeNode, failsafe)),
      card("Power", ...structureRows(child(node, "powercontrol"), `${address}/powercontrol`)),
      card("Statistics", ...structureRows(child(node, "statistics"), `${address}/statistics`))),
    eventsCard(port),
  ];
}
