"""Inputs, status and diagnostics."""
from harness import shared_file, wait_for
from modbus_peers import (Mbpoll, Pymodbus, Raw, both_clients, frame, keyfile, read_pdu, refused,
                          words)

LENGTHS = [2, 4, 8, 16, 32]


def swapped(registers):
    return [value >> 8 | (value & 0xFF) << 8 for value in registers]


def test_a_vendors_sensor_from_wire_to_register(start_gateway):
    gateway = start_gateway(keyfile([shared_file("iodd/TN2405.xml")]))
    gateway.set("/simulation/port[1]/pdin", "03C9")
    plc = Mbpoll(gateway.address)
    plc.wait(1001, [0x0001, 0x03C9])
    assert plc.read(31)[0] == 310


@both_clients
def test_status_follows_the_device(start_gateway, connect):
    gateway = start_gateway(keyfile(["temperature", None], process_data_length=2))
    gateway.set("/simulation/port[1]/pdin", "03C9")
    plc = connect(gateway.address)
    plc.wait(1000, [0, 0x0001, 0x03C9])
    assert plc.read(1000, 3, function=4) == [0, 0x0001, 0x03C9]
    assert plc.read(2000, 3) == [0, 0x0007, 0]
    # Ports 3 and 4 do not exist, so their zeros are no valid data either.
    assert plc.read(197, 7) == [0, 0x0003, 0x0E0E, 0x03C9, 0, 0, 0]

    gateway.set("/simulation/port[1]/fault", "invalid-data")
    plc.wait(1001, [0x0005])
    assert plc.read(199) == [0x0F0E]
    gateway.set("/simulation/port[1]/fault", "none")

    gateway.set("/simulation/port[1]/plugged", 0)
    plc.wait(1001, [0x0007, 0])
    assert plc.read(199, 2) == [0x0F0F, 0]
    assert plc.read(30, 4) == [0x0001, 0, 0, 0]
    gateway.set("/simulation/port[1]/plugged", 1)
    plc.wait(1001, [0x0001, 0x03C9])


@both_clients
def test_every_length_and_byte_order(start_gateway, connect):
    gateway = start_gateway(keyfile(["loopback32", "temperature", "distance", "flow"] * 2))
    sizes = [32, 2, 4, 5] * 2
    inputs = [bytes(range(32 * slot, 32 * slot + size)) for slot, size in enumerate(sizes)]
    plc = connect(gateway.address)
    for port, octets in enumerate(inputs, 1):
        gateway.set(f"/simulation/port[{port}]/pdin", octets.hex())
        plc.wait(1000 * port + 1, [0x0001] + words(octets.ljust(32, b"\0")))

    for code, length in enumerate(LENGTHS):
        for swap in (0, 1):
            plc.write(8998, [0x0300 | code, swap])
            data = [words(octets.ljust(32, b"\0")[:length]) for octets in inputs]
            data = [swapped(registers) if swap else registers for registers in data]
            invalid = sum(0x0100 << slot for slot in range(4) if sizes[slot] > length)
            assert plc.read(199, 1 + 2 * length) == [invalid] + sum(data[:4], [])
            assert plc.read(299, 1 + 2 * length) == [invalid] + sum(data[4:], [])
            for port in (1, 2, 7, 8):
                status = 0x01 if sizes[port - 1] <= length else 0x65 if port == 1 else 0x25
                # A public client reads twice what the length needs, and expects zeros.
                assert plc.read(1000 * port + 1, 1 + length) == (
                    [status] + data[port - 1] + [0] * (length // 2))
        with refused(2):
            plc.read(200, 2 * length + 1)


@both_clients
def test_digital_inputs(start_gateway, connect):
    modes = "\n".join(f"[port {port}]\nmode = di" for port in range(1, 9))
    gateway = start_gateway(keyfile([None] * 8, modes))
    for element in ("port[1]/pin4", "port[3]/pin2", "port[5]/pin2", "port[8]/pin4", "port[8]/pin2"):
        gateway.set(f"/simulation/{element}", 1)
    plc = connect(gateway.address)
    plc.wait(197, [0x0401])
    plc.wait(297, [0x0908])
    assert [plc.read(1000 * port, 3) for port in (1, 2, 3, 8)] == [
        [0x0001, 0, 0], [0, 0, 0], [0x0100, 0, 0], [0x0101, 0, 0]]


def test_a_port_out_of_io_link_mode_has_no_valid_compact_data(start_gateway):
    gateway = start_gateway(keyfile(process_data_length=2))
    plc = Pymodbus(gateway.address)
    plc.wait(199, [0])
    gateway.set("/iolinkmaster/port[2]/mode", 0)
    gateway.set("/iolinkmaster/port[3]/mode", 1)
    assert plc.read(199) == [0x0600]


@both_clients
def test_supply_faults(start_gateway, connect):
    gateway = start_gateway(keyfile([None] * 6))
    plc = connect(gateway.address)
    for fault, compact, single in [("short-circuit", 0x0203, 0x04), ("undervoltage", 0x0001, 0x02),
                                   ("ua-undervoltage", 0x0002, 0x01), ("none", 0x0003, 0x00)]:
        for port, register in [(2, 198), (6, 298)]:
            gateway.set(f"/simulation/port[{port}]/fault", fault)
            plc.wait(register, [compact])
            assert plc.read(1000 * port + 1)[0] >> 8 == single


@both_clients
def test_diagnostics_and_events(start_gateway, connect):
    gateway = start_gateway(keyfile(
        ["temperature", "temperature", "temperature", "loopback32"] + [None] * 3 + ["loopback"],
        "[port 2]\nvalidation = v1.1\nvendor-id = 1\ndevice-id = 7700001\n"
        "[port 3]\ncycle-time-us = 400", process_data_length=2))
    plc = connect(gateway.address)
    plc.wait(30, [0x01, 0xFFFF, *divmod(7700001, 0x10000)])
    plc.wait(40, [0x09, 0xFFFF])
    plc.wait(50, [0x11])
    plc.wait(60, [0x61])
    plc.wait(100, [0x01, 0xFFFF, *divmod(7700003, 0x10000)])
    assert [plc.read(1000 * port + 1)[0] & 0x7C for port in (2, 3, 4)] == [0x0C, 0x14, 0x64]
    assert len(plc.read(30, 80)) == 80

    plc.wait_valid(1)
    for code, kind, qualifier in [(0x4210, "warning", 0xE4), (0x5100, "error", 0xF4),
                                  (0x8C10, "warning", 0xE4)]:
        gateway.call("/simulation/port[1]/raiseevent",
                     {"code": code, "type": kind, "mode": "appears"})
        plc.wait(34, [qualifier, code])
    assert plc.read(34, 6) == [0xE4, 0x8C10, 0xF4, 0x5100, 0xE4, 0x4210]


def test_one_read_shows_one_moment_of_a_port(start_gateway):
    """The device gives 32 equal octets that are never 0. They change, and the device comes and
    goes, under a stream of reads."""
    gateway = start_gateway(keyfile(["loopback32"]))
    plc = Raw(gateway.address)

    def sees(value):
        plc.send((frame(read_pdu(1001, 17)) + frame(read_pdu(199, 17))) * 200)
        for invalid_bit in [0x0004, 0x0100] * 200:
            status, *data = words(plc.receive()[9:])
            assert data == data[:1] * 16
            assert status & invalid_bit or data[0] != 0
        return data[0] == value
    gateway.set("/simulation/port[1]/pdin", "FF" * 32)
    plc.wait(1001, [0x0001, 0xFFFF])
    for octet in range(1, 25):
        gateway.set("/simulation/port[1]/pdin", f"{octet:02X}" * 32)
        wait_for(lambda: sees(0x0101 * octet))
        if octet % 8 == 0:
            gateway.set("/simulation/port[1]/plugged", 0)
            wait_for(lambda: sees(0))
            gateway.set("/simulation/port[1]/plugged", 1)


@both_clients
def test_addresses_outside_the_map(start_gateway, connect):
    plc = connect(start_gateway(keyfile()).address)
    for first, count in [(22, 1), (21, 2), (70, 1), (196, 2), (264, 1), (297, 1), (522, 1),
                         (699, 1), (1117, 1), (1000, 118), (5000, 1), (8997, 2), (9024, 1),
                         (65535, 1)]:
        with refused(2):
            plc.read(first, count)
    for first, count in [(0, 1), (30, 1), (200, 1), (1002, 1), (1099, 2), (521, 2), (9023, 2)]:
        with refused(2):
            plc.write(first, [0] * count)
