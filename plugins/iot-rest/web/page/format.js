// Values as people read them.

/** @type {Record<number, string>} */
const ABSENCES = { 404: "gone", 503: "not available", 530: "invalid" };

/** @param {Reading} reading one whose code is not 200 */
export const absence = (reading) => ABSENCES[reading.code] ?? `code ${reading.code}`;

/** @param {string} text @param {string} [unit] */
export const withUnit = (text, unit) => (unit ? `${text} ${unit}` : text);

/** @param {Value} item */
export function valueText({ value, unit, marker, label }) {
  if (marker !== undefined) return marker;
  if (label !== undefined) return label;
  if (typeof value === "boolean") return value ? "on" : "off";
  // A Float32 has about seven digits; the rest of its double is noise.
  const noisy = typeof value === "number" && !Number.isInteger(value) && String(value).length > 14;
  return withUnit(String(noisy ? Number(value.toPrecision(8)) : value), unit);
}

/** @param {string} key */
export const keyText = (key) => key.replaceAll("_", " ").trim();

/** @param {string} text */
export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** In the browser's time zone. @param {string} time ISO 8601 */
export const timeText = (time) => new Date(time).toLocaleString("sv-SE");

/** @param {number} code */
export const hexText = (code) => `0x${code.toString(16).toUpperCase().padStart(4, "0")}`;

/** Takes 64 and 0x40. @param {HTMLInputElement} input @param {string} name */
export function integerOf(input, name) {
  const text = input.value.trim();
  if (!/^(\d+|0x[\da-f]+)$/i.test(text)) throw new Error(`${name}: "${text}" is no number such as 64 or 0x40`);
  return Number(text);
}

/** People write hex with spaces, and sometimes with 0x. @param {string} text */
export const plainHex = (text) => text.replace(/\b0x|\s/gi, "");

/** As RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe.
 * @param {Scalar | undefined} value */
export function csvCell(value) {
  if (typeof value !== "string") return String(value ?? "");
  const text = value.replace(/\p{Cc}/gu, " ").replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** @type {Record<string, string>} */
const LABELS = {
  accessrights: "Access rights",
  applicationspecifictag: "Tag",
  applicationtag: "Tag",
  badframes: "Bad frames",
  clientid: "Client ID",
  closesmalformed: "Closes, malformed",
  closesrefused: "Closes, refused",
  comspeed: "Rate",
  connectionstatus: "Controller",
  connectiontimeout: "Connection timeout",
  current_ua: "Current UA",
  current_ua_max: "Current limit UA",
  current_us: "Current US",
  current_us_max: "Current limit US",
  devicefamily: "Family",
  deviceid: "Device ID",
  droppedpackets: "Dropped packets",
  failsafedigitalout: "Pin 4 as an output",
  failsafeiolink: "IO-Link outputs",
  failsafepattern: "Pattern",
  failsafepin2: "Pin 2 as an output",
  fieldbustype: "Fieldbus",
  firsterror: "First error",
  greenled: "Green LED",
  hwrevision: "Hardware",
  inputpackets: "Input packets",
  ipaddress: "IP address",
  isduerrors: "ISDU errors",
  isdureads: "ISDU reads",
  isdurefused: "ISDUs refused",
  isdutime_last: "ISDU time, last",
  isdutime_max: "ISDU time, longest",
  isdutime_total: "ISDU time, total",
  isdutimeouts: "ISDU timeouts",
  isduwrites: "ISDU writes",
  keepalive: "Keep-alive",
  lasterror: "Last error",
  lostconnections: "Lost connections",
  macaddress: "MAC address",
  mastercycletime_actual: "Cycle time",
  mastercycletime_preset: "Cycle time wanted (0: fastest)",
  mode_ua: "Pin 2",
  opensmalformed: "Opens, malformed",
  opensnoroom: "Opens, no room",
  opensrefused: "Opens, refused",
  outputpackets: "Output packets",
  ownedports: "Owned ports",
  partialwrites: "Partial writes",
  pdout: "Outputs received",
  pdoutvalid: "Outputs valid",
  pin2: "Pin 2",
  pin2in: "Pin 2 level",
  pin4: "Pin 4",
  processdataconfiguration: "Process data length",
  productcode: "Product code",
  productname: "Product",
  qos: "QoS",
  redled: "Red LED",
  repeatedoutputs: "Repeated outputs",
  senderrors: "Send errors",
  serial: "Serial number",
  serialnumber: "Serial number",
  sessionsrefused: "Sessions refused",
  spoolbytes: "Spooled bytes",
  supervisionstatus: "Status US",
  supervisionstatus_ua: "Status UA",
  swap: "Byte swap",
  swrevision: "Software",
  uaload: "Load on UA",
  uavoltage: "Voltage UA",
  unknownattribute: "Unknown attribute",
  unknownclass: "Unknown class",
  unknowninstance: "Unknown instance",
  unknownservice: "Unknown service",
  usload: "Load on US",
  usvoltage: "Voltage US",
  validation_datastorage_mode: "Validation",
  validation_deviceid: "Expected device ID",
  validation_vendorid: "Expected vendor ID",
  vendorid: "Vendor ID",
  voltage_ua: "Voltage UA",
  voltage_us: "Voltage US",
};

/** An element that is not listed shows under its own name. @param {string} identifier */
export const labelOf = (identifier) =>
  (Object.hasOwn(LABELS, identifier) ? LABELS[identifier] : sentence(keyText(identifier)));
