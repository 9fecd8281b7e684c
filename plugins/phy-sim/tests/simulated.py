"""One simulated port of a running gateway."""
from pathlib import Path

from harness import ROOT, wait_for

BUILTINS = ["temperature", "counter", "loopback", "loopback32", "flow", "proximity", "distance",
            "valves"]
TWO_LAYOUTS = Path(__file__).with_name("two-layouts.xml")
IODD_FOLDER = ROOT / "data/iodd"


class Port:
    def __init__(self, gateway, number):
        self.gateway = gateway
        self.number = number
        self.sim = f"/simulation/port[{number}]"
        self.master = f"/iolinkmaster/port[{number}]"
        self.device = f"{self.master}/iolinkdevice"

    def __getitem__(self, element):
        return self.gateway.get(f"{self.sim}/{element}")

    def __setitem__(self, element, value):
        self.gateway.set(f"{self.sim}/{element}", value)

    def refusal(self, element, value):
        return self.gateway.request(f"{self.sim}/{element}/setdata", {"newvalue": value})

    def wait_sim(self, element, value):
        self.gateway.wait_value(f"{self.sim}/{element}", value)

    def wait(self, element, value):
        self.gateway.wait_value(f"{self.master}/{element}", value)

    def wait_valid(self):
        return self.gateway.wait_valid(self.number)

    def wait_pdin(self, value):
        self.wait("iolinkdevice/pdin", value)

    def put(self, name):
        """Plugs in a new device, and waits until the master has dropped the old one."""
        self["device"] = ""
        self.wait("state", "no-device")
        self["device"] = name
        self.wait_valid()

    def count(self, name):
        return self.gateway.get(f"{self.master}/statistics/{name}")

    def wait_count(self, name, more):
        target = self.count(name) + more
        wait_for(lambda: self.count(name) >= target, f"{more} more {name}")

    def items(self):
        decoded = wait_for(lambda: self.gateway.peek(f"{self.device}/decoded"), "decoded data")
        return {item["key"]: item for item in decoded["items"]}

    def try_read(self, index, subindex=0):
        return self.gateway.request(f"{self.device}/iolreadacyclic",
                                    {"index": index, "subindex": subindex})

    def read(self, index, subindex=0):
        reply = self.try_read(index, subindex)
        assert reply["code"] == 200, reply
        return reply["data"]["value"]

    def try_write(self, index, value, subindex=0):
        return self.gateway.request(f"{self.device}/iolwriteacyclic",
                                    {"index": index, "subindex": subindex, "value": value})

    def write(self, index, value, subindex=0):
        reply = self.try_write(index, value, subindex)
        assert reply["code"] == 200, reply

    def output(self, value):
        self.gateway.set(f"{self.device}/pdout", value)
