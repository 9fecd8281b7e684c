// Backup, compare and restore, by the format and the rules of "triwirectl backup" and "restore".
import { parseJson } from "./api.js";
import { concernsOneParameter } from "./device.js";
import { explain } from "./dom.js";
import { withUnit } from "./format.js";

const FORMAT = "triwire-parameters";
const VERSION = 1;
const LARGEST_MIB = 16;
const INDEX_LOCKS = 12;
/** One value may be allowed only once another is in place, as a switch point and its reset point. */
const MOST_ROUNDS = 6;

/** @typedef {import("./device.js").Device} Device */
/** @typedef {(verb: string, done: number, total: number) => void} Progress may throw, to stop the work */
/**
 * @typedef {object} Difference
 * @property {Variable} variable
 * @property {FileEntry} wanted
 * @property {FileEntry} [before] what the device had, if that was not as wanted
 * @property {string} [problem] why it is not as wanted
 * @property {boolean} [written]
 */

/** Locks would stop the restore itself, and the pages hold the link's own values.
 * @param {Variable} variable */
const isKept = ({ access, excludedfromdatastorage, index, id }) =>
  access === "rw" && !excludedfromdatastorage && index !== INDEX_LOCKS && !id.startsWith("V_DirectParameters_");

/** @param {Device} device @param {Variable} variable @returns {Promise<FileEntry>} */
async function readEntry(device, variable) {
  const items = (await device.read(variable)).filter((_, i) => variable.items[i]?.access === "rw");
  /** @param {"value" | "unit"} member */
  const collect = (member) => {
    const pairs = items.filter((item) => (item[member] ?? null) !== null).map((item) => [item.key, item[member]]);
    if (pairs.length === 0) return undefined;
    return variable.shape === "simple" ? pairs[0][1] : Object.fromEntries(pairs);
  };
  return { index: variable.index, name: variable.key, value: collect("value"), unit: collect("unit") };
}

/** Gives the text of the file. @param {Device} device @param {Description} description @param {Progress} progress */
export async function backUp(device, description, progress) {
  const kept = description.variables.filter(isKept);
  const lines = [];
  for (const [i, variable] of kept.entries()) {
    progress("Reading", i, kept.length);
    const entry = await readEntry(device, variable).catch((cause) => {
      throw new Error(`No backup was made: ${variable.name}: ${explain(cause)}`, { cause });
    });
    if (entry.value !== undefined) lines.push(JSON.stringify(entry));
  }
  await device.checkPresent();
  const { vendorid, deviceid, devicename } = description.device;
  const head = JSON.stringify({ format: FORMAT, version: VERSION, time: new Date(), vendorid, deviceid, devicename });
  return `${head.slice(0, -1)},\n"parameters":[\n${lines.join(",\n")}\n]}\n`;
}

/** Editors on Windows also save UTF-16 and Windows-1252. @param {File} file */
async function readText(file) {
  if (file.size > LARGEST_MIB * 2 ** 20) throw new Error(`it is over ${LARGEST_MIB} MiB`);
  const octets = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xFF: "utf-16le", 0xFE: "utf-16be" }[octets[0]] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(octets);
  } catch {
    return new TextDecoder("windows-1252").decode(octets);
  }
}

/** @param {any} content @param {Description} description @returns {Difference[]} */
function matchEntries(content, { device, variables }) {
  if (content?.format !== FORMAT || content.version !== VERSION || !Array.isArray(content.parameters)) {
    throw new Error(`expected a Triwire parameter file, version ${VERSION}`);
  }
  if (Number(content.vendorid) !== device.vendorid || Number(content.deviceid) !== device.deviceid) {
    throw new Error(`it is for vendor ID ${content.vendorid}, device ID ${content.deviceid}, `
      + `but the port has ${device.vendorid}, ${device.deviceid}`);
  }
  return content.parameters.map((/** @type {FileEntry} */ wanted, /** @type {number} */ i) => {
    const variable = variables.find((each) => isKept(each) && each.index === Number(wanted?.index));
    if (variable && (wanted.value ?? null) !== null) return { variable, wanted };
    throw new Error(`parameter ${i + 1}: expected a "value", and the "index" of one of the device's writable parameters`);
  });
}

/** @param {File} file @param {Description} description */
export async function readFile(file, description) {
  try {
    // Those without a unit include the ones that select units and scales, so they go first.
    return matchEntries(parseJson(await readText(file)), description)
      .sort((a, b) => Number("unit" in a.wanted) - Number("unit" in b.wanted));
  } catch (cause) {
    throw new Error(`${file.name}: ${explain(cause)}`, { cause });
  }
}

/** Whether `current` has all that `wanted` has. As text, so that "30" is 30.
 * @param {any} wanted @param {any} current @returns {boolean} */
function agrees(wanted, current) {
  if (wanted === undefined) return true;
  if (wanted !== null && typeof wanted === "object" && !Array.isArray(wanted)) {
    return Object.keys(wanted).every((key) => agrees(wanted[key], current?.[key]));
  }
  return current !== undefined && String(wanted) === String(current);
}

/** @param {FileEntry} entry */
export const entryText = ({ value, unit }) => (typeof value === "object"
  ? Object.entries(value).map(([key, part]) => `${key}: ${withUnit(String(part), unit?.[key])}`).join(", ")
  : withUnit(String(value), unit));

/** Reads one parameter, and with `write` brings it in line.
 * @param {Device} device @param {Difference} difference @param {boolean} write */
async function visit(device, difference, write) {
  const { variable, wanted } = difference;
  delete difference.problem;
  try {
    const current = await readEntry(device, variable);
    const sameUnit = agrees(wanted.unit, current.unit);
    if (sameUnit && agrees(wanted.value, current.value)) return;
    difference.before ??= current;
    if (!write) return;
    // In another unit the number would be wrong, and a second write would change nothing.
    if (!sameUnit || difference.written) {
      difference.problem = `the device has ${entryText(current)}`;
      return;
    }
    await device.write(variable, wanted.value);
    difference.written = true;
  } catch (error) {
    if (!concernsOneParameter(error)) throw error;
    difference.problem = explain(error);
  }
}

/** @param {Device} device @param {Difference[]} all @param {Progress} progress */
export async function compare(device, all, progress, write = false) {
  for (const [i, difference] of all.entries()) {
    progress(write ? "Restoring" : "Comparing", i, all.length);
    await visit(device, difference, write);
  }
}

/** The last round writes nothing, and so checks all.
 * @param {Device} device @param {Difference[]} all @param {Progress} progress */
export async function restore(device, all, progress) {
  const writes = () => all.filter((difference) => difference.written).length;
  try {
    for (let round = 0, before = -1; writes() > before; round++) {
      before = writes();
      if (round === MOST_ROUNDS) throw new Error("the parameters do not settle");
      await compare(device, all, progress, true);
    }
  } catch (cause) {
    throw new Error(`Stopped after ${writes()} writes; restore again: ${explain(cause)}`, { cause });
  }
  return writes();
}
