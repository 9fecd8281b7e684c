// The overview: a card for each port, and the state of each connection.
import { connectionSummary } from "./connections.js";
import { h, hint } from "./dom.js";
import { inputValues, levelOf, statusCard } from "./port-status.js";

const SVG = "http://www.w3.org/2000/svg";
const POINTS = 50;
const HEIGHT = 30;
/** A longer pause between two readings starts the trend afresh. */
const LONGEST_PAUSE_MS = 5000;

/** A small trend of a port's first measurement. Invalid data leaves a gap. */
function trend() {
  const element = document.createElementNS(SVG, "svg");
  const path = element.appendChild(document.createElementNS(SVG, "path"));
  element.setAttribute("viewBox", `0 -2 ${POINTS - 1} ${HEIGHT + 4}`);
  element.setAttribute("preserveAspectRatio", "none");
  element.setAttribute("aria-hidden", "true");
  element.classList.add("trend");
  /** @type {(number | null)[]} */
  let levels = [];
  let series = "";
  let last = 0;
  /** @param {import("./port-status.js").Status} status */
  const update = (status) => {
    const values = inputValues(status.pdin, status.decoded);
    const item = values.find((value) => value.unit) ?? values[0];
    const next = item ? `${item.key} ${item.unit}` : series;
    if (next !== series || performance.now() - last > LONGEST_PAUSE_MS) levels = [];
    series = next;
    last = performance.now();
    levels = [...levels.slice(1 - POINTS), levelOf(item)];
    const known = levels.filter((level) => level !== null);
    const low = Math.min(...known);
    const span = Math.max(...known) - low;
    path.setAttribute("d", levels.map((level, i) => {
      if (level === null) return "";
      const y = HEIGHT * (span > 0 ? 1 - (level - low) / span : 0.5);
      return `${i > 0 && levels[i - 1] !== null ? "L" : "M"}${POINTS - levels.length + i} ${y.toFixed(1)}`;
    }).join(""));
    element.classList.toggle("empty", known.length === 0);
  };
  return { element, update };
}

/** @param {number} port */
function portCard(port) {
  const { element: extra, update } = trend();
  const title = h("a", { href: `#/port/${port}` }, `Port ${port}`);
  return statusCard(port, { title, mostValues: 4, extra, update });
}

/** @param {Shape} shape */
export async function overview(shape) {
  return [
    shape.connections.length > 0 && h("div", "grid connections", ...shape.connections.map(connectionSummary)),
    shape.ports === 0 && hint("This gateway has no ports. Add a PHY group, such as [phy-sim], to its keyfile."),
    h("div", "grid", ...Array.from({ length: shape.ports }, (_, i) => portCard(i + 1))),
  ];
}
