// Live plots of a port's inputs, one for each item so that each has its own unit and scale.
import { session } from "./api.js";
import { button, card, download, fill, h, hint, refill, select, setText, toolbar } from "./dom.js";
import { keyText } from "./format.js";
import { levelOf } from "./port-status.js";
import { Recording, toCsv } from "./recording.js";

const DRAW_MS = 250;
const COLUMNS = 500;
const SHORTEST_MS = 5;
const LONGEST_MS = 3_600_000;

/** @type {any} The library's global. */
const Dygraph = Reflect.get(window, "Dygraph");
// Its legend writes markup and inline styles, which the Content-Security-Policy forbids.
Dygraph.PLUGINS = Dygraph.PLUGINS.filter((/** @type {unknown} */ plugin) => plugin !== Dygraph.Plugins.Legend);

/** @typedef {[number, number]} Range from and to, in ms */
/** @typedef {[number, number]} Point a time and a level; NaN breaks the line */

/** @param {Value} item */
const titleOf = ({ key, unit }) => (unit ? `${keyText(key)} (${unit})` : keyText(key));

/** @param {number | Date} at */
function clockText(at) {
  const date = new Date(at);
  const fraction = date.getMilliseconds();
  return date.toLocaleTimeString("sv-SE") + (fraction ? `.${String(fraction).padStart(3, "0")}` : "");
}

/** Of a column's points only the lowest, the highest, a gap and the last can be seen.
 * @param {Point[]} points */
function thin(points) {
  if (points.length <= 4) return points;
  const known = points.filter(([, level]) => !Number.isNaN(level));
  const low = known.reduce((a, b) => (b[1] < a[1] ? b : a), known[0]);
  const high = known.reduce((a, b) => (b[1] > a[1] ? b : a), known[0]);
  const gap = points.find(([, level]) => Number.isNaN(level));
  return points.filter((point) => point === low || point === high || point === gap || point === points.at(-1));
}

/** A value holds until the next sample, or until `end`.
 * @param {Sample[]} samples @param {Value} item @param {Range} range @param {number} end */
function trace(samples, { key, unit }, [from, to], end) {
  /** @type {Point[][]} */
  const columns = Array.from({ length: COLUMNS + 1 }, () => []);
  const first = Math.max(samples.findLastIndex((sample) => sample.at <= from), 0);
  let level = NaN;
  for (let i = first; i < samples.length && samples[i].at <= to; i++) {
    const at = Math.max(samples[i].at, from);
    const column = columns[Math.floor(COLUMNS * (at - from) / (to - from))];
    const next = levelOf(samples[i].values.find((value) => value.key === key && value.unit === unit)) ?? NaN;
    if (Number.isNaN(next)) column.push([at, level]);
    level = samples[i + 1]?.lost ? NaN : next;
    column.push([at, next]);
    if (samples[i + 1]?.lost) column.push([at, NaN]);
  }
  return [...columns.flatMap(thin), [Math.max(Math.min(to, end), from), level]];
}

/** @param {Value} item @param {(range: Range) => void} zoom */
function plot(item, zoom) {
  const canvas = h("div", { className: "plot", role: "img", "aria-label": `Plot of ${titleOf(item)}` });
  const pointed = h("span", "hint");
  const binary = typeof item.value === "boolean";
  /** @type {any} */
  let graph;
  const options = {
    labels: ["time", "level"], stepPlot: true, strokeWidth: 1.5, yRangePad: 8, axisLabelFontSize: 12,
    gridLineColor: "#8888", axisLineColor: "#888", valueRange: binary ? [0, 1] : null,
    axes: {
      x: { ticker: Dygraph.dateTicker, axisLabelFormatter: clockText, pixelsPerLabel: 100, axisLabelWidth: 90 },
      y: { axisLabelWidth: 48, pixelsPerLabel: binary ? 100 : 30 },
    },
    zoomCallback: (/** @type {number} */ from, /** @type {number} */ to) => zoom([from, to]),
    /** @param {Event} _ @param {number} at @param {{yval: number}[]} points */
    highlightCallback: (_, at, points) =>
      setText(pointed, ` ${points[0].yval} at ${clockText(at)}`),
    unhighlightCallback: () => setText(pointed, ""),
  };
  return {
    element: h("div", {}, h("h3", {}, titleOf(item), pointed), canvas),
    /** @param {Sample[]} samples @param {Range} dateWindow @param {number} end */
    draw(samples, dateWindow, end) {
      const file = trace(samples, item, dateWindow, end);
      const color = getComputedStyle(canvas).color;
      if (graph) graph.updateOptions({ file, dateWindow, color });
      else graph = new Dygraph(canvas, file, { ...options, dateWindow, color });
    },
    destroy: () => graph?.destroy(),
  };
}

class Plots {
  /** By title. @type {Map<string, ReturnType<typeof plot>>} */
  #plots = new Map();
  /** Set while paused. @type {{samples: Sample[], end: number, to: number} | null} */
  #frozen = null;
  #span = 30_000;
  #choices = h("div", "toolbar");
  #area = h("div");
  #summary = hint("");
  #pause = button("Pause", () => (this.#frozen ? this.#resume() : this.#show(this.#range())));
  #window = select([["10000", "10 s"], ["30000", "30 s"], ["120000", "2 min"], ["600000", "10 min"]],
    { "aria-label": "Time span", value: "30000", onchange: () => this.#resume() });

  /** @param {number} port */
  constructor(port) {
    this.recording = new Recording(port);
    this.element = card("Live plot", toolbar(this.#pause, this.#window,
      button("Zoom in", () => this.#move(0.25, -0.25)), button("Zoom out", () => this.#move(-0.5, 0.5)),
      button("Earlier", () => this.#move(-0.5, -0.5)), button("Later", () => this.#move(0.5, 0.5)),
      button("Export CSV", () => download(`port${port}.csv`, "text/csv",
        toCsv(port, this.#frozen?.samples ?? this.recording.samples)))),
    this.#choices, this.#area, this.#summary);
    const timer = setInterval(() => {
      if (this.element.isConnected) return this.#tick();
      clearInterval(timer);
      this.recording.close();
      return this.#plots.forEach((each) => each.destroy());
    }, DRAW_MS);
  }

  /** @returns {Range} */
  #range() {
    const to = this.#frozen?.to ?? this.recording.now();
    return [to - this.#span, to];
  }

  /** Pauses, and shows that range. The recording goes on. @param {Range} range */
  #show([from, to]) {
    const frozen = this.#frozen ?? { samples: [...this.recording.samples], end: this.recording.now(), to };
    this.#frozen = { ...frozen, to: Math.min(to, frozen.end) };
    this.#span = Math.min(Math.max(to - from, SHORTEST_MS), LONGEST_MS);
    this.#draw();
  }

  /** Moves each end of the range by a share of its length. @param {number} left @param {number} right */
  #move(left, right) {
    const [from, to] = this.#range();
    this.#show([from + left * this.#span, to + right * this.#span]);
  }

  #resume() {
    this.#frozen = null;
    this.#span = Number(this.#window.value);
    this.#draw();
  }

  /** @param {Value} item @param {boolean} wanted */
  #choose(item, wanted) {
    this.#plots.get(titleOf(item))?.destroy();
    this.#plots.delete(titleOf(item));
    if (wanted) this.#plots.set(titleOf(item), plot(item, (range) => this.#show(range)));
    fill(this.#area, ...[...this.#plots.values()].map((each) => each.element));
  }

  #offerItems() {
    const items = this.recording.values.filter((item) => item.marker !== undefined || levelOf(item) !== null);
    refill(this.#choices, items.map(titleOf), () => {
      this.#plots.forEach((each) => each.destroy());
      this.#plots.clear();
      fill(this.#area);
      const first = items.find((item) => item.unit) ?? items[0];
      if (first) this.#choose(first, true);
      return items.map((item) => {
        const box = h("input", { type: "checkbox", checked: item === first });
        box.onchange = () => {
          this.#choose(item, box.checked);
          this.#draw();
        };
        return h("label", {}, box, keyText(item.key));
      });
    });
  }

  #tick() {
    if (session.online) this.recording.open();
    else this.recording.close();
    if (this.#frozen) return;
    this.#offerItems();
    this.#draw();
  }

  #draw() {
    const { samples, end } = this.#frozen ?? { samples: this.recording.samples, end: this.recording.now() };
    const { lost } = this.recording;
    const range = this.#range();
    this.#plots.forEach((each) => each.draw(samples, range, end));
    setText(this.#pause, this.#frozen ? "Resume" : "Pause");
    setText(this.#summary, this.recording.values.length === 0 ? "The port has given no valid inputs yet."
      : `${samples.length} samples kept${lost > 0 ? `, ${lost} missed` : ""}. `
        + `${this.#frozen ? "Paused, showing" : "Showing"} ${Number((this.#span / 1000).toPrecision(3))} s; `
        + "drag across a plot to zoom.");
  }
}

/** @param {number} port */
export const plotCard = (port) => new Plots(port).element;
