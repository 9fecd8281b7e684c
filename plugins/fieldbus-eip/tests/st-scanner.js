// Drives an adapter with st-ethernet-ip, a scanner that is not ours.
// Arguments: own address, the adapter's address, the library's connection settings as JSON (with
// the configuration data in hex), and the outputs in hex. Prints the inputs in hex when they change.
"use strict";
const { IO } = require("st-ethernet-ip");

const [local, target, settings, outputs] = process.argv.slice(2);
const config = JSON.parse(settings);
config.configInstance.data = Buffer.from(config.configInstance.data, "hex");

// The library asks for a watchdog of 32 intervals, which must outlast a stall of a busy machine.
const RPI_MS = 100;
const connection = new IO.Scanner(2222, local).addConnection(config, RPI_MS, target);
connection.outputData = Buffer.from(outputs, "hex");

let last = "";
setInterval(() => {
  const inputs = connection.inputData.toString("hex");
  if (inputs !== last) console.log(inputs);
  last = inputs;
}, 20);
