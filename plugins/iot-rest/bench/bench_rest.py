"""The rate of pdin/getdata under wrk, beside a bare libsoup server with one fixed reply."""
import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import BUILD, Gateway, loopback_address

TARGET = 0.8
ROUNDS = 5
BARE_PORT = 18090
PDIN = "/iolinkmaster/port[1]/iolinkdevice/pdin/getdata"
KEYFILE = "[phy-sim]\nports = 1\ndevice1 = temperature\n"


def rate(url: str, options: list[str]) -> float:
    report = subprocess.run(["wrk", "-t1", "-d1s", *options, url],
                            capture_output=True, text=True, check=True).stdout
    if "Non-2xx" in report or "Socket errors" in report:
        sys.exit(f"requests failed:\n{report}")
    return float(re.findall(r"Requests/sec:\s*(\S+)", report)[0])


def compare(title: str, ours: str, bare: str, options: list[str]) -> bool:
    # In turns, so that a noisy moment hits both.
    pairs = [(rate(ours, options), rate(bare, options)) for _ in range(ROUNDS)]
    ratio = statistics.median(mine / theirs for mine, theirs in pairs)
    mine, theirs = map(statistics.median, zip(*pairs))
    print(f"{title:<20} {mine:7.0f}/s   bare libsoup {theirs:7.0f}/s   "
          f"ratio {ratio:.2f}   target {TARGET}")
    return ratio >= TARGET


def main(folder: Path) -> int:
    address = loopback_address()
    bare_url = f"http://{address}:{BARE_PORT}"
    script = folder / "post.lua"
    body = json.dumps({"code": "request", "cid": 1, "adr": PDIN})
    script.write_text(f"wrk.method = 'POST'\nwrk.body = '{body}'\n")
    gateway = Gateway(folder, address, KEYFILE, realtime=True)
    bare = subprocess.Popen([BUILD / "plugins/iot-rest/bare-soup-server", address, str(BARE_PORT)],
                            stdout=subprocess.PIPE)
    try:
        bare.stdout.readline()
        gateway.start().wait_valid(1)
        met = [
            compare("GET, 1 connection", gateway.url + PDIN, bare_url + PDIN, ["-c1"]),
            compare("GET, 8 connections", gateway.url + PDIN, bare_url + PDIN, ["-c8"]),
            compare("POST, 8 connections", gateway.url, bare_url, ["-c8", "-s", str(script)]),
        ]
    finally:
        bare.terminate()
        bare.wait()
        gateway.stop()
    return 0 if all(met) else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch)))
