"""An EtherNet/IP scanner for the tests, written from the protocol's description alone."""
import itertools
import socket
import struct
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field, replace

from eip_capture import Capture
from harness import loopback_address
from harness.system import PATIENCE_S

TCP_PORT, IO_PORT = 44818, 2222
NOP, LIST_SERVICES, LIST_IDENTITY, LIST_INTERFACES = 0x00, 0x04, 0x63, 0x64
REGISTER, UNREGISTER, SEND_RR_DATA, SEND_UNIT_DATA = 0x65, 0x66, 0x6F, 0x70
NULL, MULTICAST, UNICAST = 0, 1, 2
MANAGER = bytes.fromhex("20062401")
ROUTER = bytes.fromhex("20022401")

_serials = itertools.count(1)


def frame(command, data=b"", handle=0, context=bytes(8), status=0, options=0):
    return struct.pack("<HHII8sI", command, len(data), handle, status, context, options) + data


def items(*pairs):
    return struct.pack("<H", len(pairs)) + b"".join(
        struct.pack("<HH", kind, len(data)) + data for kind, data in pairs)


def parse_items(data):
    found, at = {}, 2
    for _ in range(int.from_bytes(data[:2], "little")):
        kind, length = struct.unpack_from("<HH", data, at)
        found[kind] = data[at + 4:at + 4 + length]
        at += 4 + length
    assert at == len(data)
    return found


def path(class_code, instance=None, attribute=None):
    return b"".join(
        bytes([kind, value]) if value < 256 else struct.pack("<BxH", kind + 1, value)
        for kind, value in ((0x20, class_code), (0x24, instance), (0x30, attribute))
        if value is not None)


def request(service, target, data=b""):
    return bytes([service, len(target) // 2]) + target + data


def multiple(*requests):
    offsets = itertools.accumulate(map(len, requests[:-1]), initial=2 + 2 * len(requests))
    return request(0x0A, ROUTER, struct.pack(f"<{len(requests) + 1}H", len(requests), *offsets)
                   + b"".join(requests))


def unconnected_send(embedded, route=b"\x01\x00"):
    return request(0x52, MANAGER, struct.pack("<BBH", 10, 5, len(embedded)) + embedded
                   + bytes(len(embedded) % 2) + bytes([len(route) // 2, 0]) + route)


def key(vendor=0, device_type=0, product=0, major=0, minor=0, compatible=False):
    return struct.pack("<BBHHHBB", 0x34, 4, vendor, device_type, product,
                       major | compatible << 7, minor)


@dataclass
class Frame:
    command: int
    handle: int
    status: int
    context: bytes
    data: bytes

    @classmethod
    def parse(cls, octets):
        command, length, handle, status, context, options = struct.unpack_from("<HHII8sI", octets)
        assert (length, options) == (len(octets) - 24, 0)
        return cls(command, handle, status, context, octets[24:])


@dataclass
class Reply:
    service: int
    status: int
    words: tuple
    data: bytes
    items: dict = field(default_factory=dict)

    @classmethod
    def parse(cls, octets, found=None):
        service, reserved, status, count = octets[:4]
        assert service & 0x80 and reserved == 0
        return cls(service & 0x7F, status, struct.unpack_from(f"<{count}H", octets, 4),
                   octets[4 + 2 * count:], found or {})

    @property
    def error(self):
        return (self.status, *self.words)

    def ok(self):
        assert self.status == 0, [hex(value) for value in self.error]
        return self.data

    def parts(self):
        """The replies within that to a Multiple Service Packet."""
        count = int.from_bytes(self.data[:2], "little")
        offsets = [*struct.unpack_from(f"<{count}H", self.data, 2), len(self.data)]
        return [Reply.parse(self.data[a:b]) for a, b in zip(offsets, offsets[1:])]


@dataclass
class Open:
    """A Forward Open. Sizes are of the data alone; an output size of None is a heartbeat.

    The watchdog is by default so long that a test need not feed it."""
    output: int = 150
    output_size: int = 302
    input: int = 100
    input_size: int = 446
    configuration_instance: int = 199
    configuration: bytes = b""
    rpi: int = 10_000
    output_rpi: int = 1_000_000
    multiplier: int = 7
    transport: int = 0x01
    input_type: int = UNICAST
    output_type: int = UNICAST
    flags: int = 0x0800  # scheduled priority, fixed size
    prefix: bytes = b""  # route, key, inhibit time
    path: bytes = None
    sizes: tuple = None  # as on the wire
    large: bool = False
    serial: int = field(default_factory=lambda: next(_serials))
    input_id: int = None

    def but(self, **changes):
        """Another connection like this one."""
        return replace(self, **{"serial": next(_serials), **changes})

    @property
    def triad(self):
        return struct.pack("<HHI", self.serial & 0xFFFF, 0x1337, self.serial)

    def _parameters(self, kind, size):
        flags = self.flags | kind << 13
        return struct.pack("<HH", size, flags) if self.large else struct.pack("<H", flags | size)

    def encode(self):
        target = self.path
        if target is None:
            target = bytes([0x20, 4, 0x24, self.configuration_instance,
                            0x2C, self.output, 0x2C, self.input])
        target = self.prefix + target
        if self.configuration:
            target += bytes([0x80, len(self.configuration) // 2]) + self.configuration
        sizes = self.sizes or (2 if self.output_size is None else self.output_size + 6,
                               self.input_size + 2)
        input_id = self.serial if self.input_id is None else self.input_id
        return request(0x5B if self.large else 0x54, MANAGER, b"".join([
            struct.pack("<BBII", 10, 14, 0, input_id), self.triad,
            struct.pack("<II", self.multiplier, self.output_rpi),
            self._parameters(self.output_type, sizes[0]), struct.pack("<I", self.rpi),
            self._parameters(self.input_type, sizes[1]),
            bytes([self.transport, len(target) // 2]), target]))

    def encode_close(self, target=ROUTER):
        return request(0x4E, MANAGER, b"\x0a\x0e" + self.triad + bytes([len(target) // 2, 0])
                       + target)


def class3(size=504, **changes):
    return Open(**{"transport": 0xA3, "path": ROUTER, "flags": 0x0200, "sizes": (size, size),
                   "large": size > 511, "rpi": 2_113_537, "output_rpi": 2_113_537, **changes})


class Scanner:
    """One TCP connection to the adapter at `target`, from an address of its own."""

    capture = Capture()

    def __init__(self, target, address=None, register=True, capture=None):
        self.target = target
        self.address = address or loopback_address()
        self.capture = capture or self.capture
        self.socket = socket.create_connection((target, TCP_PORT), PATIENCE_S, (self.address, 0))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._ends = self.socket.getsockname(), (target, TCP_PORT)
        self.connections = []
        self.handle = 0
        if register:
            reply = self.exchange(frame(REGISTER, b"\x01\x00\x00\x00"))
            assert reply.status == 0 and reply.handle != 0
            self.handle = reply.handle

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.close()

    def close(self):
        """Leaves without a word, as a PLC that loses power."""
        for connection in self.connections:
            connection.abandon()
        self.socket.close()

    def send(self, octets):
        self.capture.tcp(*self._ends, octets, ours=False)
        self.socket.sendall(octets)

    def _read(self, count):
        octets = b""
        while len(octets) < count:
            part = self.socket.recv(count - len(octets))
            if not part:
                raise ConnectionResetError("the adapter closed the connection")
            octets += part
        return octets

    def receive(self):
        header = self._read(24)
        octets = header + self._read(int.from_bytes(header[2:4], "little"))
        self.capture.tcp(*reversed(self._ends), octets, ours=True)
        return Frame.parse(octets)

    def wait_closed(self):
        try:
            assert self.socket.recv(1) == b""
        except ConnectionResetError:
            pass

    def exchange(self, octets):
        self.send(octets)
        return self.receive()

    def wrap(self, message, *more, context=bytes(8)):
        return frame(SEND_RR_DATA, bytes(6) + items((0, b""), (0xB2, message), *more),
                     self.handle, context)

    def receive_reply(self):
        answer = self.receive()
        assert (answer.command, answer.status) == (SEND_RR_DATA, 0)
        found = parse_items(answer.data[6:])
        return Reply.parse(found[0xB2], found)

    def ask(self, message, *more):
        self.send(self.wrap(message, *more))
        return self.receive_reply()

    def get(self, *target):
        return self.ask(request(0x0E, path(*target))).ok()

    def get_int(self, *target):
        return int.from_bytes(self.get(*target), "little")

    def set(self, class_code, instance, attribute, value):
        return self.ask(request(0x10, path(class_code, instance, attribute), value))

    def refusal(self, wanted):
        reply = self.ask(wanted.encode())
        assert reply.status != 0 and reply.data == wanted.triad + bytes(2)
        return reply.error

    def open(self, wanted, port=0):
        """Inputs come to `port`, or to a free one that a sockaddr item names."""
        kind = ExplicitConnection if wanted.transport & 0x0F == 3 else IoConnection
        connection = kind(self, wanted, port)
        self.connections.append(connection)
        return connection


class Connection:
    def __init__(self, scanner, wanted, *more):
        self.scanner = scanner
        self.wanted = wanted
        self.reply = scanner.ask(wanted.encode(), *more)
        self.output_id, self.input_id, triad, self.output_api, self.api, rest = struct.unpack(
            "<II8sIIH", self.reply.ok())
        assert (triad, rest) == (wanted.triad, 0)
        self.count = 0

    def abandon(self):
        pass

    def close(self):
        assert self.scanner.ask(self.wanted.encode_close()).ok() == self.wanted.triad + bytes(2)
        self.abandon()


class ExplicitConnection(Connection):
    def __init__(self, scanner, wanted, port):
        super().__init__(scanner, wanted)

    def send(self, message, count=None):
        self.count = self.count + 1 if count is None else count
        self.scanner.send(frame(SEND_UNIT_DATA, bytes(6) + items(
            (0xA1, struct.pack("<I", self.output_id)),
            (0xB1, struct.pack("<H", self.count) + message)), self.scanner.handle))

    def receive(self):
        answer = self.scanner.receive()
        assert (answer.command, answer.status) == (SEND_UNIT_DATA, 0)
        found = parse_items(answer.data[6:])
        assert found[0xA1] == struct.pack("<I", self.input_id)
        assert found[0xB1][:2] == struct.pack("<H", self.count)
        return Reply.parse(found[0xB1][2:])

    def ask(self, message, count=None):
        self.send(message, count)
        return self.receive()


@dataclass
class Packet:
    source: tuple
    sequence: int
    count: int
    data: bytes
    dscp: int
    ttl: int


class IoConnection(Connection):
    IP_RECVTTL = 12

    def __init__(self, scanner, wanted, port):
        self.sequence = 0
        self.outputs = bytes(wanted.output_size or 0)
        self.running = True
        self._feeder = None
        self._lock = threading.Lock()
        self.socket = self.sender = self._bind(scanner.address, port)
        port_item = (0x8001, struct.pack("!HH12x", 2, self.socket.getsockname()[1]))
        try:
            super().__init__(scanner, wanted, *([] if port == IO_PORT else [port_item]))
        except BaseException:
            self.socket.close()
            raise
        self.group = None
        if wanted.input_type == MULTICAST:
            family, port, group = struct.unpack("!HH4s8x", self.reply.items[0x8001])
            assert (family, port) == (2, IO_PORT)
            self.group = socket.inet_ntoa(group)
            self.socket = self._bind(self.group, port)
            self.socket.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP,
                                   group + socket.inet_aton(scanner.address))

    def _bind(self, address, port):
        bound = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        bound.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, port != 0)
        bound.setsockopt(socket.IPPROTO_IP, socket.IP_RECVTOS, 1)
        bound.setsockopt(socket.IPPROTO_IP, self.IP_RECVTTL, 1)
        bound.bind((address, port))
        return bound

    def packet(self, payload, sequence):
        return items((0x8002, struct.pack("<II", self.output_id, sequence % 2**32)),
                     (0xB1, payload))

    def send_raw(self, octets):
        target = self.scanner.target, IO_PORT
        self.scanner.capture.udp(self.sender.getsockname(), target, octets, ours=False)
        self.sender.sendto(octets, target)

    def send(self, outputs=None, run=None, new=True):
        with self._lock:
            self.outputs = self.outputs if outputs is None else bytes(outputs)
            self.running = self.running if run is None else run
            self.sequence += 1
            self.count = (self.count + new) % 2**16
            payload = struct.pack("<H", self.count)
            if self.wanted.output_size is not None:
                payload += struct.pack("<I", self.running) + self.outputs
            self.send_raw(self.packet(payload, self.sequence))

    def feed(self):
        """Keeps sending, until starve()."""
        stop = threading.Event()

        def run():
            while not stop.wait(0.02):
                with suppress(OSError):  # as while the cable is pulled
                    self.send()
        self._feeder = threading.Thread(target=run, daemon=True), stop
        self._feeder[0].start()
        return self

    def starve(self):
        if self._feeder:
            self._feeder[1].set()
            self._feeder[0].join()
            self._feeder = None

    def abandon(self):
        self.starve()
        self.socket.close()
        self.sender.close()

    def receive(self, timeout=PATIENCE_S):
        """The next packet, or None after `timeout`."""
        self.socket.settimeout(timeout)
        try:
            octets, control, _, source = self.socket.recvmsg(2048, 64)
        except (TimeoutError, BlockingIOError):
            assert timeout < PATIENCE_S, "no inputs came"
            return None
        self.scanner.capture.udp(source, self.socket.getsockname(), octets, ours=True)
        found = parse_items(octets)
        input_id, sequence = struct.unpack("<II", found[0x8002])
        assert input_id == self.input_id and len(found[0xB1]) == self.wanted.input_size + 2
        header = {kind: value[0] for _, kind, value in control}
        return Packet(source, sequence, int.from_bytes(found[0xB1][:2], "little"), found[0xB1][2:],
                      header[socket.IP_TOS] >> 2, header[socket.IP_TTL])

    def drain(self):
        while self.receive(0):
            pass

    def fresh(self):
        """Inputs that were gathered after this call."""
        self.drain()
        self.receive()
        return self.receive().data

    def wait(self, condition):
        """The first inputs from now on that meet `condition`."""
        deadline = time.monotonic() + PATIENCE_S
        self.drain()
        while not condition(data := self.receive().data):
            assert time.monotonic() < deadline, f"the inputs stay {data.hex()}"
        return data
