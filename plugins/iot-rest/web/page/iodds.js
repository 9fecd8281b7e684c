// The library of device descriptions.
import { base64, call, upload } from "./api.js";
import { button, card, confirm, explain, filePicker, h, handler, refill, say, table } from "./dom.js";
import { pollSoon, repeat, writes } from "./live.js";

/** In Base64 it must fit the gateway's 24 MiB for the request. */
const LARGEST_MIB = 17;
const MOST_SHOWN = 50;

/** @param {File} file @returns {Promise<Iodd[]>} */
async function addFile(file) {
  if (file.size > LARGEST_MIB * 2 ** 20) {
    throw new Error(`${file.name} is over ${LARGEST_MIB} MiB; put it on the gateway's iodd-path.`);
  }
  const content = base64(new Uint8Array(await file.arrayBuffer()));
  return (await upload("/iodds/add", { name: file.name, content })).iodds;
}

/** One bad file does not stop the others. @param {File[]} files */
async function addFiles(files) {
  const added = [];
  const failures = [];
  for (const file of files) {
    say(`Sending ${file.name}…`, "idle");
    try {
      added.push(...await addFile(file));
    } catch (error) {
      failures.push(explain(error));
    }
  }
  const names = added.map((iodd) => `${iodd.devicename} (${iodd.vendorid}/${iodd.deviceid})`);
  const done = added.length > 0 ? [`Added ${added.length > 5 ? `${added.length} IODDs` : names.join(", ")}.`] : [];
  say([...done, ...failures].join("\n"), failures.length > 0 ? "bad" : "good");
  pollSoon();
}

/** @param {string} text @param {import("./dom.js").Tone} tone */
export function ioddDropZone(text, tone) {
  const picker = writes(filePicker("Choose IODD…", { accept: ".zip,.xml", multiple: true }, addFiles));
  const zone = h("div", `note drop ${tone}`, h("span", {}, text), picker);
  zone.ondragover = () => zone.classList.add("over");
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = handler((event) => {
    zone.classList.remove("over");
    if (picker.disabled) throw new Error("Adding an IODD needs a connection and the right to write.");
    const files = [...(/** @type {DragEvent} */ (event).dataTransfer?.files ?? [])];
    return files.length > 0 && addFiles(files);
  });
  return zone;
}

/** @param {Iodd} iodd */
const removeButton = ({ vendorid, deviceid, revision, devicename }) => writes(button("Remove", async () => {
  if (!await confirm(`Remove the IODD of ${devicename}?`, "Remove")) return;
  await call("/iodds/remove", { vendorid, deviceid, revision });
  say(`Removed the IODD of ${devicename}.`);
}));

/** @param {Iodd} iodd */
const cells = (iodd) => [iodd.devicename, iodd.vendorname, `${iodd.vendorid}/${iodd.deviceid}`,
  `${iodd.version}, ${iodd.releasedate}, IO-Link ${iodd.revision}`];

export function ioddCard() {
  /** @type {Iodd[]} */
  let iodds = [];
  const list = h("div", "scroll");
  const search = h("input", { type: "search", placeholder: "Search", "aria-label": "Search the IODDs" });
  const show = () => {
    const found = iodds.filter((iodd) => cells(iodd).join(" ").toLowerCase().includes(search.value.toLowerCase()));
    const shown = found.slice(0, MOST_SHOWN);
    refill(list, [shown, found.length], () => [
      table(["Device", "Vendor", "IDs", "Version", "Upload"],
        shown.map((iodd) => [...cells(iodd), iodd.uploaded && removeButton(iodd)]), "No IODD."),
      found.length > shown.length && h("p", "hint", `${found.length - shown.length} more: search for them.`),
    ]);
  };
  search.oninput = show;
  repeat(list, async () => {
    iodds = (await call("/iodds/list")).iodds;
    iodds.sort((a, b) => Number(b.uploaded) - Number(a.uploaded));
    show();
  });
  return card("IODD library", ioddDropZone("Drop IODDs here, as .zip or .xml.", "idle"), search, list);
}
