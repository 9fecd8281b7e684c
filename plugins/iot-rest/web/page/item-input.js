// The control for one item of an IODD, and its limits in words.
import { h } from "./dom.js";
import { plainHex, valueText, withUnit } from "./format.js";

let lists = 0;

/** The values to choose from, if the item allows no others. @param {Item} item */
function choicesOf(item) {
  const allowed = item.allowed ?? [];
  if (item.type === "BooleanT") {
    return [false, true].map((value) => allowed.find((each) => each.value === value) ?? { value });
  }
  return allowed.length > 0 && allowed.every((each) => "value" in each) ? allowed : undefined;
}

/** @param {Item} item @param {Scalar | undefined} value */
export function itemText(item, value) {
  const label = item.allowed?.find((each) => each.value === value)?.label;
  return value === "" ? "empty" : valueText({ key: item.key, value: value ?? null, unit: item.unit, label });
}

/** @param {Item} item */
export function limitsText(item) {
  if (item.type === "StringT") return `Up to ${item.bits / 8} octets`;
  if (item.type === "OctetStringT") return `${item.bits / 8} octets in hex`;
  if (choicesOf(item)) return "";
  const parts = (item.allowed ?? []).map(({ value, min, max, label }) =>
    (min === undefined ? String(value) : withUnit(`${min} to ${max}`, item.unit)) + (label ? ` (${label})` : ""));
  return parts.join(", ") + (item.step && item.step !== 1 ? `, in steps of ${item.step}` : "");
}

/** `show(undefined)` empties it. `read()` gives what to send; the gateway checks that.
 * @param {Item} item @param {string} label */
export function itemInput(item, label) {
  const choices = choicesOf(item);
  const control = choices
    ? h("select", {}, h("option"), ...choices.map(({ value }) => h("option", { value }, itemText(item, value))))
    : h("input", { spellcheck: false, autocomplete: "off" });
  control.setAttribute("aria-label", label);
  const named = choices ? [] : (item.allowed ?? []).filter((each) => "value" in each && each.label);
  const list = named.length > 0 && h("datalist", { id: `choices-${++lists}` },
    ...named.map((each) => h("option", { value: each.value }, each.label)));
  if (list) control.setAttribute("list", list.id);
  return {
    control,
    parts: [control, list, !choices && h("span", "unit", item.unit)],
    /** @param {Scalar | undefined} value */
    show(value) {
      const text = String(value ?? "");
      // A device may hold a value that its IODD does not list.
      if (choices && text !== "" && ![...control.children].some((option) => option.getAttribute("value") === text)) {
        control.append(h("option", { value: text, disabled: true }, `${text} (not in the IODD)`));
      }
      control.value = text;
    },
    /** @returns {Scalar} */
    read() {
      const text = control.value;
      if (item.type === "StringT") return text;
      if (item.type === "OctetStringT") return plainHex(text);
      if (text.trim() === "") throw new Error(`${label} has no value.`);
      // As text, "1" could also be the name of another value.
      if (String(Number(text)) === text && Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER) return Number(text);
      return choices?.find((each) => String(each.value) === text)?.value ?? text.trim();
    },
  };
}
