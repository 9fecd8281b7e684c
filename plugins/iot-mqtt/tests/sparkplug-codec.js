// Eclipse Tahu's codec on standard input and output. A line of hex gives a line of JSON, and a
// line of JSON gives a line of hex.
"use strict";
const codec = require("sparkplug-payload").get("spBv1.0");

function plain(key, value) {
  if (value === null || typeof value !== "object") return value;
  if ("low" in value && "high" in value) return value.toNumber();
  return value.type === "Buffer" ? Buffer.from(value.data).toString("hex") : value;
}

require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
  console.log(line.startsWith("{")
    ? Buffer.from(codec.encodePayload(JSON.parse(line))).toString("hex")
    : JSON.stringify(codec.decodePayload(Buffer.from(line, "hex")), plain));
});
