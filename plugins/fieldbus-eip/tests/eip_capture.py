"""Writes what the tests' scanners send and receive as a capture file, and has tshark read it."""
import socket
import struct
import subprocess

RAW_IPV4 = 101


class Capture:
    def __init__(self):
        self.records = []
        self._sent = {}

    def _add(self, source, target, protocol, segment, ours):
        # The time to live marks the gateway's packets for a display filter.
        header = struct.pack("!BBHIBBH4s4s", 0x45, 0, 20 + len(segment), 0, 255 if ours else 64,
                             protocol, 0, socket.inet_aton(source[0]), socket.inet_aton(target[0]))
        self.records.append(header + segment)

    def udp(self, source, target, data, ours):
        header = struct.pack("!HHHH", source[1], target[1], 8 + len(data), 0)
        self._add(source, target, socket.IPPROTO_UDP, header + data, ours)

    def tcp(self, source, target, data, ours):
        for at in range(0, len(data), 1400):
            part = data[at:at + 1400]
            sequence = self._sent.get((source, target), 1)
            self._sent[source, target] = sequence + len(part)
            header = struct.pack("!HHIIBBHHH", source[1], target[1], sequence,
                                 self._sent.get((target, source), 1), 0x50, 0x18, 0xFFFF, 0, 0)
            self._add(source, target, socket.IPPROTO_TCP, header + part, ours)

    def write(self, path):
        with open(path, "wb") as file:
            file.write(struct.pack("<IHHIIII", 0xA1B2C3D4, 2, 4, 0, 0, 0xFFFF, RAW_IPV4))
            for number, record in enumerate(list(self.records)):
                file.write(struct.pack("<IIII", number // 1000, number % 1000 * 1000,
                                       len(record), len(record)) + record)
        return path


def decode(path, condition, *fields):
    """The values of `fields` in each of the gateway's packets that meets `condition`."""
    command = ["tshark", "-n", "-r", path, "-Y", f"ip.ttl == 255 && ({condition})", "-T", "fields"]
    # Or else a scanner that happens to get another protocol's port is read as that protocol.
    command += ["-d", "tcp.port==1024-65535,enip"]
    for field in fields:
        command += ["-e", field]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    return [line.split("\t") for line in result.stdout.splitlines()]


def malformed(path):
    return decode(path, "_ws.malformed || _ws.expert.severity == error",
                  "frame.number", "_ws.col.Info", "_ws.expert.message")
