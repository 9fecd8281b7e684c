"""The ifm profiles' command channel and class 0x80."""
import struct

import pytest

from eip_ifm import DI, outputs, owner, wait_count, wait_wire
from eip_scanner import class3, path, request

READ, WRITE, SET_MODE, SET_VALIDATION, SET_FAILSAFE = 1, 2, 0x10, 0x20, 0x30


def command(number, port, index=0, subindex=0, rest=b"", trigger=0x80):
    return struct.pack("<3HB", port, index, subindex, number | trigger) + rest


def run(connection, octets):
    """Goes through the handshake, and returns the response from its result on."""
    connection.send(outputs(channel=octets))
    response = connection.wait(lambda data: data[10] & 0x80)[4:46]
    assert response[:7] == octets[:7]
    connection.send(outputs())
    connection.wait(lambda data: not data[10] & 0x80)
    return response[7:].rstrip(b"\0")


def read(port, index, subindex=0):
    return request(0x4B, path(0x80, 1, port), struct.pack("<HB", index, subindex))


def write(port, index, value, subindex=0):
    return request(0x4C, path(0x80, 1, port), struct.pack("<HB", index, subindex) + value)


def failsafe(port, data):
    return request(0x4D, path(0x80, 1, port), data)


@pytest.fixture
def gateway(gateway):
    for port in (1, 2, 3):
        gateway.wait_valid(port)
    return gateway


def test_channel_reads_and_writes(plc):
    connection = plc.open(owner())
    assert run(connection, command(READ, 1, 18)) == b"\x00\x13Triwire temperature"
    assert run(connection, command(WRITE, 3, 4096, 2, b"\x02\xab\xcd")) == b""
    assert run(connection, command(READ, 3, 4096, 2)) == b"\x00\x02\xab\xcd"
    plc.ask(write(3, 65, b"x" * 33)).ok()
    assert run(connection, command(READ, 3, 65)) == b"\x0f\x20" + b"x" * 32


def test_channel_errors(plc):
    connection = plc.open(owner())
    for octets, codes in (
            (command(0x55, 1), b"\x71"),
            (command(0x40, 1, rest=b"\xaa"), b"\x71"),
            (command(READ, 1, 18, 256), b"\x74"),
            (command(READ, 0, 18), b"\x76"),
            (command(READ, 9, 18), b"\x76"),
            (command(READ, 4, 18), b"\x77"),
            (command(WRITE, 1, 24, rest=b"\x21"), b"\x78"),
            (command(READ, 1, 999), b"\x80\x11"),
            (command(WRITE, 1, 18, rest=b"\x01x"), b"\x80\x23")):
        assert run(connection, octets) == b"\xff\x02" + codes


def test_channel_changes_ports(gateway, plc):
    connection = plc.open(owner())
    assert run(connection, command(SET_MODE, 4, rest=bytes([DI]))) == b"\x00\x01"
    assert gateway.get("/iolinkmaster/port[4]/mode") == DI
    assert run(connection, command(SET_VALIDATION, 5, rest=b"\x02")) == b"\x00\x02"
    assert gateway.get("/iolinkmaster/port[5]/validation_datastorage_mode") == 2
    assert run(connection, command(SET_FAILSAFE, 2, rest=b"\x03\x02\xbe\xef")) == b"\x00\x03"
    assert run(connection, command(SET_MODE, 4, rest=b"\x04")) == b"\x01\x04\x74"
    assert run(connection, command(SET_FAILSAFE, 2, rest=b"\x03\x21")) == b"\x01\x03\x78"
    connection.close()
    wait_wire(gateway, 2, "BEEF")


def test_a_command_runs_once_for_each_trigger(gateway, plc):
    tag = outputs(channel=command(WRITE, 1, 24, rest=b"\x03one"))
    connection = plc.open(owner())
    connection.send(tag)
    connection.wait(lambda data: data[10] == 0x80 | WRITE)
    plc.ask(write(1, 24, b"two")).ok()

    # Neither repeats, nor a stop of the PLC, nor a new connection raise the trigger anew.
    for running in (True, False, True):
        connection.send(run=running)
    wait_count(gateway, "outputpackets", 4)
    connection.close()
    connection = plc.open(owner())
    connection.send(tag)
    wait_count(gateway, "outputpackets", 5)
    assert connection.fresh()[10:12] == bytes([0x80 | WRITE, 0])
    assert plc.ask(read(1, 24)).ok() == b"two"


def test_an_abandoned_command_never_answers_for_the_next(gateway, plc):
    gateway.set("/simulation/port[1]/fault", "slow-isdu")
    connection = plc.open(owner())
    connection.send(outputs(channel=command(READ, 1, 18)))
    connection.fresh()
    connection.send(outputs())
    assert run(connection, command(READ, 2, 18)) == b"\x00\x10Triwire loopback"


def test_isdu_services(plc):
    block = bytes(range(232))
    assert plc.ask(write(3, 64, block)).ok() == b""
    assert plc.ask(read(3, 64)).ok() == plc.ask(read(3, 64) + b"\0").ok() == block
    for message, status, data in (
            (read(1, 999), 0x1E, b"\x80\x11"),
            (write(1, 18, b"x"), 0x1E, b"\x80\x23"),
            (read(4, 18), 0x1E, b"\x77\x00"),
            (read(0, 18), 0x09, b""),
            (read(9, 18), 0x09, b""),
            (read(1, 18)[:-1], 0x20, b""),
            (write(3, 64, block + b"x"), 0x20, b""),
            (failsafe(2, b"\x04"), 0x20, b""),
            (failsafe(2, b"\x03" + bytes(33)), 0x20, b""),
            (request(0x0E, path(0x80, 1, 1)), 0x08, b""),
            (request(0x4B, path(0x80, 2, 1), bytes(3)), 0x05, b"")):
        reply = plc.ask(message)
        assert (reply.error, reply.data) == ((status,), data)


def test_only_the_owner_s_plc_sets_the_failsafe(gateway, plc, connect):
    connection = plc.open(owner())
    reply = connect(gateway).ask(failsafe(2, b"\x01"))
    assert (reply.status, reply.data) == (0x1E, b"\x72\x00")
    connect(gateway, address=plc.address).ask(failsafe(2, b"\x03\x12\x34")).ok()
    connection.close()
    wait_wire(gateway, 2, "1234")


def test_a_slow_device_holds_up_nothing_else(gateway, plc, connect):
    gateway.set("/simulation/port[1]/fault", "slow-isdu")
    explicit = connect(gateway).open(class3(output_rpi=100_000, multiplier=0))
    explicit.send(read(1, 18))
    explicit.send(read(1, 18), explicit.count)
    wait_count(gateway, "requests", 2)
    plc.send(plc.wrap(read(1, 18), context=b"slow one"))
    assert plc.ask(read(2, 18)).ok() == b"Triwire loopback"
    plc.open(owner()).fresh()

    # The retry is answered once, and the wait does not count against the watchdog.
    assert explicit.receive().ok() == b"Triwire temperature"
    explicit.scanner.wait_closed()


def test_waiting_requests_are_bounded(gateway, plc):
    gateway.set("/simulation/port[1]/fault", "endless-busy")
    plc.send(plc.wrap(read(1, 18)) * 65)
    assert plc.receive_reply().error == (0x02,)
    plc.close()
    wait_count(gateway, "sessions", 0)
