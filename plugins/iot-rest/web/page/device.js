// Reads and writes the parameters of the one device that a form or a file is meant for.
import { Refusal, call, deviceAddress, get, getMany, portAddress } from "./api.js";
import { explain } from "./dom.js";

const VALIDATION_BACKUP_RESTORE = 3;
const VALIDATION_RESTORE = 4;
const PARAM_DOWNLOAD_STORE = { index: 2, value: "05" };

/** Whether only this parameter failed, so that it is worth going on with the others.
 * @param {unknown} error */
export const concernsOneParameter = (error) => error instanceof Refusal && [400, 530, 531].includes(error.code);

/** @param {number} port */
const identify = async (port) => JSON.stringify(
  await getMany(["vendorid", "deviceid", "serial"].map((name) => `${deviceAddress(port)}/${name}`)));

export class Device {
  /** @param {number} port @param {string} identity */
  constructor(port, identity) {
    this.port = port;
    this.address = deviceAddress(port);
    this.identity = identity;
  }

  /** The device that is on the port now. @param {number} port */
  static async on(port) {
    return new Device(port, await identify(port));
  }

  async checkPresent() {
    if (await identify(this.port) !== this.identity) throw new Error(`The device on port ${this.port} has changed.`);
  }

  /** @param {{role?: string, language?: string}} options @returns {Promise<Description>} */
  describe(options) {
    return call(`${this.address}/listparameters`, options);
  }

  /** @param {Variable} variable @returns {Promise<Value[]>} */
  async read(variable) {
    return (await call(`${this.address}/readparameter`, { name: variable.id })).items;
  }

  /** @param {Variable} variable @param {unknown} value @param {Item} [item] of a record or array */
  async write(variable, value, item) {
    await this.checkPresent();
    await call(`${this.address}/writeparameter`,
      { name: variable.id, item: variable.shape === "simple" ? undefined : item?.key, value });
  }

  /** A port's backup would undo a change at the next connection. Gives a warning, or "". */
  async keepChanges() {
    const undone = `Port ${this.port} will restore its backup when the device restarts:`;
    try {
      const validation = await get(`${portAddress(this.port)}/validation_datastorage_mode`);
      if (validation === VALIDATION_BACKUP_RESTORE) await call(`${this.address}/iolwriteacyclic`, PARAM_DOWNLOAD_STORE);
      return validation === VALIDATION_RESTORE ? `${undone} its validation is "restore".` : "";
    } catch (error) {
      return `${undone} ${explain(error)}`;
    }
  }
}
