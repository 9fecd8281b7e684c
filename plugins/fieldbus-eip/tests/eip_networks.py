"""Scenarios that need real interfaces. test_eip_networks.py runs each in new namespaces:

    the gateway (this process)                    the plant
    other0  10.78.0.1/24, default route  -------  far0  10.78.0.2/24
    field0  10.77.0.250/24 and .251      -------  plc0  10.77.0.2/24 and .3, 10.79.0.2/24
"""
import ctypes
import os
import socket
import struct
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from eip_ifm import (DEVICES, count, input_only, listen_only, outputs, owner, wait_count,
                     wait_wire)
from eip_scanner import LIST_IDENTITY, MULTICAST, TCP_PORT, Frame, Scanner, frame
from harness import Gateway, wait_for
from harness.system import PATIENCE_S

CLONE_NEWNET = 0x40000000
ADAPTER, SECOND, PLC, HMI, ROUTED = (
    "10.77.0.250", "10.77.0.251", "10.77.0.2", "10.77.0.3", "10.79.0.2")
MAC = "02:00:00:00:00:4d"
WORD = outputs({2: b"\x34\x12"})


def ip(*commands):
    subprocess.run(["ip", "-batch", "-"], input="\n".join(commands), text=True, check=True)


def wait_up(*links):
    """The kernel may take a second to notice a carrier, and drops what is sent meanwhile."""
    for link in links:
        wait_for(lambda: b"state UP" in subprocess.check_output(["ip", "link", "show", link]),
                 f"{link} to be up")


class Network:
    def __init__(self, folder):
        self.folder = folder
        self.gateway = None
        self._libc = ctypes.CDLL(None)
        # Both sides are new, so the host's own network is never touched.
        assert self._libc.unshare(CLONE_NEWNET) == 0
        self._home = os.open("/proc/self/ns/net", os.O_RDONLY)
        assert self._libc.unshare(CLONE_NEWNET) == 0
        self._plant = os.open("/proc/self/ns/net", os.O_RDONLY)
        self._enter(self._home)
        plant = f"/proc/{os.getpid()}/fd/{self._plant}"
        ip("link set lo up",
           f"link add other0 up type veth peer far0 netns {plant}",
           f"link add field0 address {MAC} up type veth peer plc0 netns {plant}",
           "address add 10.78.0.1/24 dev other0", f"address add {ADAPTER}/24 dev field0",
           f"address add {SECOND}/24 dev field0 valid_lft 3600 preferred_lft 3600",
           "route add default via 10.78.0.2", f"route add 10.79.0.0/24 via {PLC}")
        with self.plant():
            ip("link set far0 up", "link set plc0 up", "address add 10.78.0.2/24 dev far0",
               *(f"address add {each}/24 dev plc0" for each in (PLC, HMI, ROUTED)))
            wait_up("far0", "plc0")
        wait_up("other0", "field0")

    def _enter(self, namespace):
        assert self._libc.setns(namespace, CLONE_NEWNET) == 0

    @contextmanager
    def plant(self):
        """Sockets made within this belong to the plant."""
        self._enter(self._plant)
        try:
            yield
        finally:
            self._enter(self._home)

    def start(self, groups=f"[fieldbus-eip]\nlisten = {ADAPTER}"):
        lines = map(str.strip, f"{DEVICES}\n{groups}\n".splitlines())
        self.gateway = Gateway(self.folder / "gateway", "127.0.0.1", "\n".join(lines))
        return self.gateway.start()

    def connect(self, address=PLC, target=ADAPTER):
        with self.plant():
            return Scanner(target, address)

    def open(self, scanner, wanted):
        with self.plant():
            return scanner.open(wanted)

    def cable(self, state):
        with self.plant():
            ip(f"link set plc0 {state}")

    def browse(self, source, destination, answers):
        """The addresses that answer a broadcast, each of which must name itself."""
        with self.plant(), socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
            udp.setsockopt(socket.SOL_SOCKET, socket.SO_BROADCAST, 1)
            udp.settimeout(PATIENCE_S)
            udp.bind((source, 0))
            udp.sendto(frame(LIST_IDENTITY, context=b"\1\0browse"), (destination, TCP_PORT))
            found = [udp.recvfrom(2048) for _ in range(answers)]
        for octets, (address, _) in found:
            reply = Frame.parse(octets)
            assert (reply.context, socket.inet_ntoa(reply.data[12:16])) == (b"\1\0browse", address)
        return sorted(address for _, (address, _) in found)


def broadcasts_find_each_instance_of_their_network(network):
    gateway = network.start(f"""
        [fieldbus-eip]
        listen = {ADAPTER}
        [fieldbus-eip second]
        listen = {SECOND}
        [fieldbus-eip other]
        listen = 10.78.0.1
        [fieldbus-eip local]
    """)
    assert network.browse("10.78.0.2", "255.255.255.255", 1) == ["10.78.0.1"]
    for destination in ("255.255.255.255", "10.77.0.255"):
        assert network.browse(PLC, destination, 2) == [ADAPTER, SECOND]
    assert [gateway.get(f"/connections/fieldbus-eip{name}/statistics/broadcasts")
            for name in ("", ".second", ".other", ".local")] == [2, 2, 1, 0]


def the_wildcard_answers_as_the_address_that_was_asked(network):
    network.start("[fieldbus-eip]\nlisten = 0.0.0.0")
    assert network.browse(PLC, "10.77.0.255", 1) == [ADAPTER]
    assert network.browse("10.78.0.2", "255.255.255.255", 1) == ["10.78.0.1"]
    plc = network.connect(target=SECOND)
    for wanted in (owner(), input_only(input_type=MULTICAST)):
        assert network.open(plc, wanted).receive().source == (SECOND, 2222)


def objects_show_the_true_interface(network):
    network.start(f"[fieldbus-eip]\nlisten = {ADAPTER}\n[fieldbus-eip b]\nlisten = {SECOND}\n"
                  "[fieldbus-eip c]\nlisten = 10.78.0.1")
    plc = network.connect()
    assert plc.get(0xF5, 1, 5)[:12] == bytes([250, 0, 77, 10, 0, 255, 255, 255, 0, 0, 0, 0])
    assert plc.get(0xF5, 1, 9) == struct.pack("<HH4B", 0, 32, 32, 32, 192, 239)
    assert (plc.get(0xF6, 1, 3).hex(":"), plc.get(0xF6, 1, 10)) == (MAC, b"\x06field0")
    assert (plc.get_int(0xF6, 1, 1), plc.get_int(0xF6, 1, 2) & 3) == (10000, 3)
    assert plc.get(0xF6, 1, 4) != plc.get(0xF6, 1, 4)
    assert [plc.get_int(0xF5, 1, 3), network.connect(target=SECOND).get_int(0xF5, 1, 3)] == [0, 2]
    assert network.connect("10.78.0.2", "10.78.0.1").get(0xF5, 1, 5)[8:12] == bytes([2, 0, 78, 10])


def consumers_share_one_multicast_on_the_right_interface(network):
    gateway = network.start()
    plc, hmi = network.connect(), network.connect(HMI)
    first = network.open(plc, owner(input_type=MULTICAST))
    reader = input_only(input_type=MULTICAST)
    assert hmi.refusal(reader.but(rpi=20_000)) == (1, 0x0112, 0x0400, 0x4240, 0x000F, 10_000, 0)
    for changes, status in (({"flags": 0x0A00}, 0x0135), ({"flags": 0}, 0x0136),
                            ({"transport": 0x11}, 0x0138)):
        assert hmi.refusal(reader.but(**changes)) == (1, status)
    second = network.open(hmi, reader)
    listener = network.open(hmi, listen_only(input_type=MULTICAST))
    assert {(each.group, each.input_id) for each in (first, second, listener)} == {
        ("239.192.32.32", first.input_id)}
    packets = [listener.receive() for _ in range(5)]
    assert [each.sequence - packets[0].sequence for each in packets] == list(range(5))
    assert (packets[0].ttl, packets[0].dscp) == (1, 47)
    assert network.open(hmi, input_only(inputs=102, input_type=MULTICAST)).group == "239.192.32.33"

    first.close()
    listener.fresh()
    second.close()
    assert count(gateway, "connections") == 1

    routed = network.connect(ROUTED)
    assert routed.refusal(reader) == (1, 0x0813)
    routed.set(0xF5, 1, 8, b"\x04").ok()
    assert network.open(routed, reader).receive().ttl == 4


def an_owner_s_timeout_silences_its_multicast(network):
    gateway = network.start()
    plc, hmi = network.connect(), network.connect(HMI)
    first = network.open(plc, owner(input_type=MULTICAST, output_rpi=10_000, multiplier=0))
    shared = network.open(hmi, input_only(input_type=MULTICAST))
    own = network.open(hmi, input_only())
    first.send(WORD)
    wait_count(gateway, "connections", 1)
    own.fresh()
    shared.drain()
    own.fresh()
    assert shared.receive(0) is None


def a_pulled_cable_ends_in_failsafe_and_the_plc_returns(network):
    gateway = network.start()
    connection = network.open(network.connect(), owner(output_rpi=100_000, multiplier=3))
    connection.send(WORD)
    connection.feed()
    wait_wire(gateway, 2, "1234")
    network.cable("down")
    wait_wire(gateway, 2, None)
    gateway.wait_log("timed out: check the cable")
    wait_count(gateway, "sessions", 0)
    connection.starve()
    network.cable("up")
    network.open(network.connect(), owner()).send(WORD)
    wait_wire(gateway, 2, "1234")


def failing_sends_end_no_connection(network):
    gateway = network.start()
    connection = network.open(network.connect(), owner())
    ip(f"route add unreachable {PLC}")
    wait_for(lambda: count(gateway, "senderrors") > 3)
    ip(f"route delete unreachable {PLC}")
    connection.fresh()
    connection.send(WORD)
    wait_wire(gateway, 2, "1234")


def a_loopback_adapter_sends_nothing_out(network):
    network.start("[fieldbus-eip]")
    with network.plant():
        tap = socket.socket(socket.AF_PACKET, socket.SOCK_DGRAM, socket.htons(0x0800))
    connection = Scanner("127.0.0.1", "127.0.0.2").open(owner(input_type=MULTICAST))
    connection.fresh()
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as marker:
        marker.sendto(b"marker", ("10.78.0.2", 9))
    tap.settimeout(PATIENCE_S)
    assert tap.recv(2048).endswith(b"marker")


SCENARIOS = {each.__name__: each for each in (
    broadcasts_find_each_instance_of_their_network,
    the_wildcard_answers_as_the_address_that_was_asked,
    objects_show_the_true_interface,
    consumers_share_one_multicast_on_the_right_interface,
    an_owner_s_timeout_silences_its_multicast,
    a_pulled_cable_ends_in_failsafe_and_the_plc_returns,
    failing_sends_end_no_connection,
    a_loopback_adapter_sends_nothing_out,
)}


def main(name, folder):
    network = Network(folder)
    try:
        SCENARIOS[name](network)
    finally:
        if network.gateway:
            print(network.gateway.log)
            network.gateway.stop()
    (folder / "records").write_text("\n".join(each.hex() for each in Scanner.capture.records))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
