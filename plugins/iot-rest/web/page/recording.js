// Records every sample of one port, over a WebSocket of its own so that no poll waits behind them.
import { deviceAddress, envelope, parseJson } from "./api.js";
import { csvCell } from "./format.js";
import { inputValues } from "./port-status.js";

export const MOST_SAMPLES = 30_000;
const CLOCK = "/diagnostics/time";
const CID_SUBSCRIBE = 1;
const CID_FIRST = 2;

export class Recording {
  /** Oldest first. @type {Sample[]} */
  samples = [];
  /** The values of the latest valid sample. @type {Value[]} */
  values = [];
  lost = 0;
  /** @type {WebSocket | null} */
  #socket = null;
  /** The gateway's clock less the browser's steady one, in ms. */
  #skew = Date.now() - performance.now();
  #eventNumber = 0;
  #started = false;
  #retryAt = 0;

  /** @param {number} port */
  constructor(port) {
    this.port = port;
    this.pdin = `${deviceAddress(port)}/pdin`;
    this.decoded = `${deviceAddress(port)}/decoded`;
  }

  /** The gateway's time, in ms. */
  now() {
    return Math.max(performance.now() + this.#skew, this.samples.at(-1)?.at ?? 0);
  }

  /** Connects, unless it is connected or has just tried. */
  open() {
    if (this.#socket || performance.now() < this.#retryAt) return;
    const socket = new WebSocket(`${location.origin.replace("http", "ws")}/websocket`);
    this.#socket = socket;
    this.#retryAt = performance.now() + 2000;
    this.#eventNumber = 0;
    this.#started = false;
    socket.onopen = () => socket.send(envelope(`${this.pdin}/datachanged/subscribe`,
      { datatosend: [this.decoded] }, CID_SUBSCRIBE));
    socket.onmessage = (event) => this.#receive(parseJson(event.data));
    socket.onclose = () => this.close();
  }

  /** What follows is unknown, so the recording ends with a sample that has no data. */
  close() {
    const socket = this.#socket;
    if (!socket) return;
    this.#socket = null;
    socket.onmessage = socket.onclose = null;
    socket.onopen = () => socket.close();
    if (socket.readyState === WebSocket.OPEN) socket.close();
    if (this.#started) this.#add(new Date(this.now()).toISOString(), { code: 503 }, { code: 503 });
  }

  /** @param {any} message */
  #receive({ code, cid, data }) {
    if (code === "event") {
      const lost = Number(data.eventno) - this.#eventNumber - 1;
      this.#eventNumber = Number(data.eventno);
      this.#add(data.time, data.payload[this.pdin], data.payload[this.decoded], data.seq, lost);
    } else if (code !== 200) {
      this.close();
    } else if (cid === CID_SUBSCRIBE) {
      // A value that stands still makes no sample.
      this.#socket?.send(envelope("/getdatamulti", { datatosend: [CLOCK, this.pdin, this.decoded] }, CID_FIRST));
    } else {
      this.#skew = Date.parse(data[CLOCK].data) - performance.now();
      if (!this.#started) this.#add(data[CLOCK].data, data[this.pdin], data[this.decoded]);
    }
  }

  /** @param {string} time @param {Reading} pdin @param {Reading} decoded @param {number} [seq] */
  #add(time, pdin, decoded, seq, lost = 0) {
    const microseconds = Number(/\.\d{3}(\d{3})/.exec(time)?.[1] ?? 0);
    const at = Math.max(Date.parse(time) + microseconds / 1000, this.samples.at(-1)?.at ?? 0);
    const values = inputValues(pdin, decoded);
    this.samples.push({ time, at, seq, lost, raw: pdin.data, values });
    if (this.samples.length > MOST_SAMPLES * 1.1) this.samples = this.samples.slice(-MOST_SAMPLES);
    if (values.length > 0) this.values = values;
    this.lost += lost;
    this.#started = true;
  }
}

/** In the columns of "triwirectl watch --csv". @param {number} port @param {Sample[]} samples */
export function toCsv(port, samples) {
  const rows = samples.flatMap(({ time, seq, raw, values }) => {
    const head = [time, port, seq, raw !== undefined, raw];
    const decoded = values.filter((item) => "subindex" in item);
    const tails = decoded.map(({ key, value, unit, marker }) => [key, value, unit, marker]);
    return (tails.length > 0 ? tails : [["", "", "", ""]]).map((tail) => [...head, ...tail].map(csvCell).join(","));
  });
  // The mark tells a spreadsheet that "°C" is UTF-8.
  return `\uFEFFtime,port,seq,valid,raw,key,value,unit,marker\r\n${rows.map((row) => `${row}\r\n`).join("")}`;
}
