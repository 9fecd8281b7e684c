// Builds the page's elements. Text only ever enters as text nodes, never as markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. A property with a dash in its name, and `role` and `list`, become attributes.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, unknown> | string} [properties] a string is the class
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  fill(element, ...children);
  const all = typeof properties === "string" ? { className: properties } : properties;
  for (const [name, value] of Object.entries(all)) {
    if (/-|^(role|list)$/.test(name)) element.setAttribute(name, String(value));
    else Object.assign(element, { [name]: value });
  }
  return element;
}

/** @param {Element} element @param {...Child} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** Leaves equal text alone, so that a selection in it lasts.
 * @param {Node} node @param {string} text */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/** Refills `element` only when `model` has changed, so that the focus stays where it is.
 * @param {Element} element @param {unknown} model @param {() => Child[]} build */
export function refill(element, model, build) {
  const key = JSON.stringify(model);
  if (shown.get(element) === key) return;
  shown.set(element, key);
  fill(element, ...build());
}

/** @param {string} title @param {...Child} children */
export const card = (title, ...children) => h("section", "card", h("h2", {}, title), ...children);

/** @param {...Child} children */
export const toolbar = (...children) => h("div", "toolbar", ...children);

/** @param {string} text */
export const hint = (text) => h("p", "hint", text);

/** @param {string} label @param {HTMLElement} control */
export const field = (label, control) => h("label", "field", h("span", {}, label), control);

/** @param {[string, string][]} options values and labels @param {Record<string, unknown>} [properties] */
export const select = (options, properties) =>
  h("select", properties, ...options.map(([value, label]) => h("option", { value }, label)));

/** @param {string[]} headings @param {Child[][]} rows @param {string} whenEmpty */
export function table(headings, rows, whenEmpty) {
  if (rows.length === 0) return hint(whenEmpty);
  const head = h("tr", {}, ...headings.map((text) => h("th", { scope: "col" }, text)));
  const body = rows.map((cells) =>
    h("tr", {}, ...cells.map((cell, i) => h("td", { "data-label": headings[i] }, cell))));
  return h("table", {}, h("thead", {}, head), h("tbody", {}, ...body));
}

/** A folded section whose content is built when it is first opened.
 * @param {string} title @param {() => Child[]} build */
export function folded(title, build) {
  const body = h("div");
  const details = h("details", {}, h("summary", {}, title), body);
  details.addEventListener("toggle", () => fill(body, ...build()), { once: true });
  return details;
}

/** @typedef {"good" | "warn" | "bad" | "idle"} Tone */

/** The style sheet gives each tone a sign as well as a colour.
 * @param {Tone} tone @param {string} text */
export const badge = (tone, text) => h("span", `badge ${tone}`, text);

export const messages = h("div", { id: "messages", role: "status" });

/** Failures stay until they are dismissed or the next message comes.
 * @param {string} text @param {Tone} [tone] */
export function say(text, tone = "good") {
  const close = h("button", { "aria-label": "Dismiss", onclick: () => message.remove() }, "×");
  const message = h("div", `note ${tone}`, h("span", {}, text), close);
  fill(messages, message);
  if (tone === "good") setTimeout(() => message.remove(), 6000);
}

/** @param {unknown} error */
export const explain = (error) => (error instanceof Error ? error.message : String(error));

/** Wraps `action` for an event: shows its failure, and ignores the event while it runs.
 * @param {(event: Event) => unknown} action */
export function handler(action) {
  let busy = false;
  return async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    try {
      await action(event);
    } catch (error) {
      say(explain(error), "bad");
    } finally {
      busy = false;
    }
  };
}

/** @param {string} label @param {() => unknown} action @param {string} [className] */
export const button = (label, action, className = "") =>
  h("button", { type: "button", className, onclick: handler(action) }, label);

/** @param {string} label of its button @param {() => unknown} action @param {...Child} fields */
export const form = (label, action, ...fields) =>
  h("form", { className: "toolbar", onsubmit: handler(action) }, ...fields, h("button", {}, label));

/** Cancel has the focus, so that a second Enter does not confirm.
 * @param {string} question @param {string} verb @returns {Promise<boolean>} */
export function confirm(question, verb) {
  const dialog = h("dialog", { "aria-label": verb }, h("p", {}, question), toolbar(
    h("button", { autofocus: true, onclick: () => dialog.close() }, "Cancel"),
    h("button", { className: "danger", onclick: () => dialog.close("yes") }, verb)));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => {
    dialog.remove();
    resolve(dialog.returnValue === "yes");
  }));
}

/** @param {string} name @param {string} type @param {string} text */
export function download(name, type, text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A button that asks for files.
 * @param {string} label @param {{accept: string, multiple?: boolean}} options
 * @param {(files: File[]) => unknown} action */
export function filePicker(label, options, action) {
  const input = h("input", { ...options, type: "file", hidden: true });
  input.onchange = handler(() => {
    const files = [...(input.files ?? [])];
    input.value = "";
    return files.length > 0 && action(files);
  });
  return h("span", {}, button(label, () => input.click()), input);
}
