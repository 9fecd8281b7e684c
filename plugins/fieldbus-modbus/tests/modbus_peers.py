"""Modbus clients for the tests: pymodbus, mbpoll, and a bare socket for what they will not send."""
import re
import socket
import struct
import subprocess
from contextlib import contextmanager

import pytest
from harness import wait_for
from harness.system import PATIENCE_S
from pymodbus.client import ModbusTcpClient

PORT = 15020
CONNECTION = "/connections/fieldbus-modbus"


class Refused(Exception):
    def __init__(self, code):
        super().__init__(f"Modbus exception {code}")
        self.code = code


@contextmanager
def refused(code):
    with pytest.raises(Refused) as caught:
        yield
    assert caught.value.code == code


def keyfile(devices=("loopback",) * 4, rest="", **keys):
    """A simulated port for each device or None. Owners time out only where a test says so."""
    keys = {"listen": f"@ADDRESS@:{PORT}", "connection_timeout_ms": 300000, **keys}
    return "\n".join([
        "[phy-sim]", f"ports = {len(devices)}",
        *(f"device{number} = {name}" for number, name in enumerate(devices, 1) if name),
        "[fieldbus-modbus]", *(f"{key.replace('_', '-')} = {keys[key]}" for key in keys), rest, ""])


def words(octets):
    return list(struct.unpack(f">{len(octets) // 2}H", octets))


def on_the_wire(gateway, port):
    """The outputs that the simulated device last received, or None if they were marked invalid."""
    elements = [f"/simulation/port[{port}]/{name}" for name in ("pdoutvalid", "pdout")]
    data = gateway.call("/getdatamulti", {"datatosend": elements})
    valid, octets = (data[element].get("data") for element in elements)
    return octets if valid else None


def wait_wire(gateway, port, octets):
    wait_for(lambda: on_the_wire(gateway, port) == octets, f"outputs {octets} on port {port}")


def write_pdout(gateway, port, octets):
    """Returns the code of an IoT client's attempt."""
    return gateway.request(f"/iolinkmaster/port[{port}]/iolinkdevice/pdout/setdata",
                           {"newvalue": octets})["code"]


class Client:
    def wait(self, first, values):
        seen = []

        def arrived():
            seen[:] = self.read(first, len(values))
            return seen == values
        try:
            wait_for(arrived)
        except AssertionError:
            assert seen == values, f"register {first}"

    def wait_valid(self, *ports):
        for port in ports:
            self.wait(1000 * port + 1, [0x0001])

    def start_command(self, command, port=0, index=0, subindex=0, length=0, data=()):
        """As the manual has it: all but the user ID first, then a new user ID. Returns that."""
        user_id = self.read(503)[0] & 0xFF
        self.write(500, [port, index, subindex, command << 8 | user_id, length, *data])
        user_id = user_id % 255 + 1
        self.write(503, [command << 8 | user_id])
        return user_id

    def command(self, command, *arguments, **options):
        """Returns the response from its result on, without the zeros at its end."""
        user_id = self.start_command(command, *arguments, **options)
        response = wait_for(lambda: (found := self.read(0, 22))[3] != 0 and found, "a response")
        assert response[:4] == self.read(500, 3) + [command << 8 | user_id]
        while len(response) > 6 and response[-1] == 0:
            response.pop()
        return response[4:]

    def close(self):
        pass


class Pymodbus(Client):
    def __init__(self, address, port=PORT, source=None):
        self.client = ModbusTcpClient(address, port, timeout=PATIENCE_S, retries=0,
                                      source_address=(source or "", 0))
        assert self.client.connect()

    @staticmethod
    def checked(response):
        if response.isError():
            raise Refused(response.exception_code)
        return response

    def read(self, first, count=1, function=3):
        call = {3: self.client.read_holding_registers, 4: self.client.read_input_registers}
        return self.checked(call[function](first, count, slave=1)).registers

    def write(self, first, values):
        if len(values) == 1:
            response = self.checked(self.client.write_register(first, values[0], slave=1))
            assert (response.address, response.value) == (first, values[0])
        else:
            response = self.checked(self.client.write_registers(first, values, slave=1))
            assert (response.address, response.count) == (first, len(values))

    def write_and_read(self, write_first, values, read_first, count):
        return self.checked(self.client.readwrite_registers(
            read_address=read_first, read_count=count, write_address=write_first,
            write_registers=values, unit=1)).registers

    def close(self):
        self.client.close()


class Mbpoll(Client):
    """Connects anew for each request."""

    EXCEPTIONS = {"Illegal function": 1, "Illegal data address": 2, "Illegal data value": 3,
                  "server failure": 4}

    def __init__(self, address, port=PORT):
        self.address = address
        self.port = port

    def run(self, options, values=()):
        result = subprocess.run(
            ["mbpoll", "-0", "-1", "-o", "10", "-p", str(self.port), *map(str, options),
             self.address, *map(str, values)], capture_output=True, text=True, timeout=PATIENCE_S)
        for text, code in self.EXCEPTIONS.items():
            if text in result.stderr:
                raise Refused(code)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def read(self, first, count=1, function=3):
        table = {3: "4:hex", 4: "3:hex"}[function]
        text = self.run(["-t", table, "-r", first, "-c", count])
        return [int(value, 16) for value in re.findall(r"^\[\d+\]:\s+(0x\w+)", text, re.M)]

    def write(self, first, values):
        assert f"Written {len(values)} references" in self.run(["-r", first], values)


def frame(pdu, transaction=1, unit=1):
    return struct.pack(">HHHB", transaction, 0, len(pdu) + 1, unit) + pdu


def read_pdu(first, count=1):
    return struct.pack(">BHH", 3, first, count)


def write_pdu(first, values):
    return struct.pack(f">BHHB{len(values)}H", 16, first, len(values), 2 * len(values), *values)


class Raw(Client):
    def __init__(self, address, port=PORT, source=None):
        self.socket = socket.create_connection((address, port), PATIENCE_S, source and (source, 0))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.stream = self.socket.makefile("rb")

    def send(self, octets):
        self.socket.sendall(octets)

    def receive(self):
        """The next frame, or b"" if the gateway has closed the connection."""
        try:
            head = self.stream.read(6)
        except ConnectionResetError:
            return b""
        return head and head + self.stream.read(words(head)[2])

    def ask(self, pdu):
        self.send(frame(pdu))
        reply = self.receive()[7:]
        if not reply:
            raise ConnectionError("the gateway closed the connection")
        if reply[0] == pdu[0] | 0x80:
            raise Refused(reply[1])
        return reply

    def read(self, first, count=1):
        return words(self.ask(read_pdu(first, count))[2:])

    def write(self, first, values):
        self.ask(write_pdu(first, values))

    def reset(self):
        self.socket.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        self.close()

    def close(self):
        self.stream.close()
        self.socket.close()


# For what both independent clients must be able to do.
both_clients = pytest.mark.parametrize("connect", [Pymodbus, Mbpoll])
