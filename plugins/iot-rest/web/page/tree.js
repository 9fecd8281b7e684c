// The whole tree: search, read and set any element, and call any service.
import { getTree, parseJson, request } from "./api.js";
import { card, confirm, explain, field, fill, folded, form, h, hint, setText } from "./dom.js";
import { elementRow } from "./elements.js";
import { pollSoon, writes } from "./live.js";
import { notificationsCard } from "./notifications.js";

const MOST_FOUND = 60;
/** The rows stand for these. */
const IMPLIED = new Set(["getdata", "setdata", "datachanged", "unit"]);
/** The tree does not say which services only read, so they are told by their names. */
const ONLY_READS = /^(get|list|query|read|iolread)/;

/** @typedef {{node: TreeNode, address: string}} Place */

/** @param {Place} place @returns {Place[]} */
const below = ({ node, address }) => (node.subs ?? []).filter((sub) => !IMPLIED.has(sub.identifier))
  .sort((a, b) => Number(a.type === "service") - Number(b.type === "service"))
  .map((sub) => ({ node: sub, address: `${address}/${sub.identifier}` }));

/** @param {Place} place @returns {Place[]} */
const flatten = (place) => below(place).flatMap((sub) => [sub, ...flatten(sub)]);

/** @param {Place} place */
function serviceForm({ node, address }) {
  const input = h("input", { spellcheck: false, autocomplete: "off", placeholder: "{}" });
  const result = h("pre", "scroll");
  const reads = ONLY_READS.test(node.identifier);
  const element = form("Call", async () => {
    let data;
    try {
      data = input.value.trim() === "" ? undefined : parseJson(input.value);
    } catch (cause) {
      throw new Error(`The data is not JSON: ${explain(cause)}`, { cause });
    }
    if (!reads && !await confirm(`Call ${address}? It may change the gateway or move the machine.`, "Call")) return;
    setText(result, JSON.stringify(await request(address, data), null, 2));
  }, field("Data, as JSON", input));
  return [reads ? element : writes(element), result];
}

/** @param {Place} place @param {string} label @returns {HTMLElement[]} */
function show(place, label = place.node.identifier) {
  const { node, address } = place;
  const inside = () => below(place).flatMap((sub) => show(sub));
  if (node.type === "service") return [folded(`${label} ( )`, () => serviceForm(place))];
  if (node.type !== "data") return [folded(label, inside)];
  return [elementRow(node, address, label), ...below(place).length > 0 ? [folded(`${label}/…`, inside)] : []];
}

export async function tree() {
  const root = { node: await getTree("/"), address: "" };
  const all = flatten(root);
  const whole = h("div", {}, ...below(root).flatMap((place) => show(place)));
  const list = h("div", { id: "elements" }, whole);
  const search = h("input", {
    type: "search", className: "wide", "aria-label": "Search the tree", placeholder: "Search, such as: port[1] mode",
  });
  search.oninput = () => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    if (words.length === 0) return fill(list, whole);
    const found = all.filter(({ node, address }) =>
      node.type !== "structure" && words.every((word) => address.toLowerCase().includes(word)));
    fill(list, hint(`${found.length} found${found.length > MOST_FOUND ? `; these are the first ${MOST_FOUND}` : ""}.`),
      ...found.slice(0, MOST_FOUND).map((place) => show(place, place.address)[0]));
    return pollSoon();
  };
  const sources = all.filter(({ node }) => node.subs?.some((sub) => sub.identifier === "datachanged"));
  return [card("Elements", search, list), notificationsCard(sources.map(({ address }) => address))];
}
