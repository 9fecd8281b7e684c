// Requests to the IoT Core API, and what is known of the connection and the rights.

const USER = "administrator";
const MOST_ADDRESSES = 1024;
const TIMEOUT_MS = 130_000;

export const session = {
  online: true,
  /** @type {"none" | "read" | "write"} */
  access: "none",
  /** Why the access is less than "write". */
  refusal: "",
  /** Only in memory: a reload logs out. @type {string | null} */
  password: null,
};

/** The gateway answered, and said no. */
export class Refusal extends Error {
  /** @param {Reply} reply */
  constructor(reply) {
    super(reply.message ?? `code ${reply.code}`);
    this.code = reply.code;
  }
}

/** @param {number} port */
export const portAddress = (port) => `/iolinkmaster/port[${port}]`;

/** @param {number} port */
export const deviceAddress = (port) => `${portAddress(port)}/iolinkdevice`;

/** @param {Uint8Array | string} data */
export function base64(data) {
  const octets = typeof data === "string" ? new TextEncoder().encode(data) : data;
  let binary = "";
  for (let i = 0; i < octets.length; i += 8192) {
    binary += String.fromCharCode(...octets.subarray(i, i + 8192));
  }
  return btoa(binary);
}

/** Like JSON.parse, but an integer that a double would round becomes a string.
 * @param {string} text @returns {any} */
export function parseJson(text) {
  if (!/[^.\d]\d{16}/.test(text)) return JSON.parse(text);
  return JSON.parse(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) =>
    (/^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token)));
}

/** @param {string} adr @param {unknown} data @param {number} cid @param {string | null} password */
export function envelope(adr, data, cid = 1, password = session.password) {
  const auth = password === null ? undefined : { user: base64(USER), passwd: base64(password) };
  return JSON.stringify({ code: "request", cid, adr, data, auth });
}

/** @param {string} path @param {string} body @param {Record<string, string>} headers
 * @param {number} timeout @returns {Promise<Reply>} */
async function post(path, body, headers, timeout) {
  try {
    // Without credentials the browser never shows a login dialog of its own.
    const response = await fetch(path, {
      method: "POST", body, headers, credentials: "omit", signal: AbortSignal.timeout(timeout),
    });
    return parseJson(await response.text());
  } catch (cause) {
    throw new Error("No answer from the gateway. A change may or may not have been made.", { cause });
  }
}

/** Gives the reply, whatever its code.
 * @param {string} adr @param {unknown} [data]
 * @param {{cid?: number, timeout?: number, password?: string | null}} [options] */
export async function request(adr, data, options = {}) {
  const { cid, timeout = TIMEOUT_MS, password = session.password } = options;
  const reply = await post("/", envelope(adr, data, cid, password), {}, timeout);
  // The password has changed. To go on sending it would count as guessing.
  if (reply.code === 401 && password === session.password) session.password = null;
  return reply;
}

/** @param {Reply} reply */
function dataOf(reply) {
  if (reply.code >= 300) throw new Refusal(reply);
  return reply.data;
}

/** Gives the reply's data, or throws.
 * @param {Parameters<typeof request>} what @returns {Promise<any>} */
export const call = async (...what) => dataOf(await request(...what));

/** @param {string} element @returns {Promise<any>} */
export const get = async (element) => (await call(`${element}/getdata`)).value;

/** @param {string} element @param {unknown} newvalue */
export const set = (element, newvalue) => call(`${element}/setdata`, { newvalue });

/** @param {string} adr @param {number} [level] @returns {Promise<TreeNode>} */
export const getTree = (adr, level) => call("/gettree", { adr, level });

/** @param {string[]} addresses @param {number} [timeout] @returns {Promise<Record<string, Reading>>} */
export async function getMany(addresses, timeout) {
  const parts = [];
  for (let i = 0; i < addresses.length; i += MOST_ADDRESSES) {
    parts.push(call("/getdatamulti", { datatosend: addresses.slice(i, i + MOST_ADDRESSES) }, { timeout }));
  }
  return Object.assign({}, ...await Promise.all(parts));
}

/** For a service with a path of its own, which takes a large body but only Basic credentials.
 * @param {string} path @param {unknown} data @returns {Promise<any>} */
export async function upload(path, data) {
  /** @type {Record<string, string>} */
  const headers = {};
  if (session.password !== null) headers.Authorization = `Basic ${base64(`${USER}:${session.password}`)}`;
  return dataOf(await post(path, envelope(path, data, 1, null), headers, TIMEOUT_MS));
}
