"""The ifm profiles' assemblies."""
import struct

import pytest

from eip_ifm import (DI, DISABLED, DO, EMPTY, LENGTHS, MODELS, VALID, configuration, input_only,
                     keyfile, outputs, owner, pqi, process_data, size, wait_wire)
from harness import wait_for

SETUP = "/fieldbussetup/configuration"


@pytest.mark.parametrize("profile", MODELS)
def test_every_assembly_at_every_length(start_gateway, connect, profile):
    ports, offsets = MODELS[profile]
    gateway = start_gateway(keyfile(f"profile = {profile}").replace(
        "device3 = loopback32", f"device{ports} = loopback"))
    gateway.set("/simulation/port[1]/pdin", "03C9")
    gateway.wait_value("/iolinkmaster/port[1]/iolinkdevice/pdin", "03C9")
    plc = connect(gateway)
    value = 0
    for length in LENGTHS:
        shape = {"length": length, "profile": profile}
        for instance in (n for n in offsets if n < 150):
            value += 1
            word = bytes([value, 0xA0])
            connection = plc.open(owner(instance, configuration=configuration(**shape), **shape))
            connection.send(outputs({ports: word}, instance=connection.wanted.output, **shape))
            inputs = connection.wait(
                lambda data: process_data(data, ports, instance, **shape)[:2] == word
                and pqi(data, 1, instance) == VALID)
            assert process_data(inputs, 1, instance, **shape) == b"\xc9\x03".ljust(length, b"\0")
            assert [pqi(inputs, port, instance) for port in (3, ports)] == [EMPTY, VALID]
            connection.close()
        assert {n: plc.get_int(4, n, 4) for n in offsets} == {n: size(n, **shape) for n in offsets}
        assert plc.get(4, 199, 3) == configuration(access=0, **shape)


def test_the_configuration_becomes_stored_settings(gateway, plc, connect):
    octets = bytearray(configuration(length=4, access=1))
    octets[2:14] = bytes.fromhex("03 03 00 04 3601 D2020000 02 02")
    plc.open(owner(length=4, configuration=bytes(octets)))
    gateway.kill()
    gateway.start()
    port = "/iolinkmaster/port[1]"
    assert {name: gateway.get(f"{port}/{name}") for name in (
        "mastercycletime_preset", "validation_datastorage_mode", "validation_vendorid",
        "validation_deviceid")} == {
        "mastercycletime_preset": 8000, "validation_datastorage_mode": 4,
        "validation_vendorid": 310, "validation_deviceid": 0x02D2}
    assert gateway.get(f"{SETUP}/port[1]/failsafeiolink") == 2
    assert gateway.get(f"{SETUP}/processdataconfiguration") == 1
    assert gateway.request(f"{port}/mode/setdata", {"newvalue": DI})["code"] == 403
    plc = connect(gateway)
    assert plc.get(4, 199, 3) == octets

    # Nothing changes, so nothing is written or logged.
    lines = gateway.log.count(" = ")
    plc.open(owner(length=4, configuration=b"\x03" + octets[1:]))
    assert gateway.log.count(" = ") == lines


def test_explicit_configuration(gateway, plc):
    assert plc.set(4, 199, 3, configuration()[1:]).error == (0x13,)
    assert plc.set(4, 199, 3, configuration({8: {"cycle": 8}})).error == (0x09,)
    plc.set(4, 199, 3, configuration({4: {"mode": DO}}, length=8)).ok()
    assert gateway.get("/iolinkmaster/port[4]/mode") == DO
    assert plc.get_int(4, 100, 4) == 254


def test_swap_is_for_each_port_and_both_ways(gateway, plc):
    gateway.set("/simulation/port[1]/pdin", "03C9")
    connection = plc.open(owner(configuration=configuration({1: {"swap": 0}, 2: {"swap": 0}})))
    connection.send(outputs({2: b"\x12\x34", 3: bytes(range(32))}))
    wait_wire(gateway, 2, "1234")
    wait_wire(gateway, 3, bytes(n ^ 1 for n in range(32)).hex().upper())
    connection.wait(lambda data: process_data(data, 1)[:2] == b"\x03\xc9")


def test_independent_mode(gateway, plc):
    plc.set(4, 199, 3, configuration()).ok()
    for name, value in (("independentmode", 1), ("processdataconfiguration", 0), ("swap", 0)):
        gateway.set(f"{SETUP}/{name}", value)
    ignored = configuration({2: {"mode": DISABLED}})
    assert plc.refusal(owner(configuration=ignored)) == (1, 0x0127, 68)
    assert plc.set(4, 199, 3, ignored).error == (0x0C,)
    plc.open(owner(length=2, configuration=ignored)).send(outputs({2: b"\x12\x34"}, length=2))
    wait_wire(gateway, 2, "1234")
    for name in ("independentmode", "processdataconfiguration", "swap", "explicitpdmode"):
        value = 1 - gateway.get(f"{SETUP}/{name}")
        assert gateway.request(f"{SETUP}/{name}/setdata", {"newvalue": value})["code"] == 532


def test_a_change_for_the_uptime_is_not_stored(gateway):
    gateway.call(f"{SETUP}/swap/setdata", {"newvalue": 0, "duration": "uptime"})
    assert gateway.get(f"{SETUP}/swap") == 0
    assert gateway.restart().get(f"{SETUP}/swap") == 1


def test_a_reload_changes_no_layout_under_a_controller(gateway, plc):
    connection = plc.open(owner())
    gateway.write_keyfile(keyfile("process-data-length = 2", "byte-swap = false"))
    gateway.process.send_signal(1)
    gateway.wait_value(f"{SETUP}/swap", 0)
    assert plc.get_int(4, 100, 4) == 446
    connection.send(outputs({2: b"\x34\x12"}))
    wait_wire(gateway, 2, "1234")
    connection.close()
    assert plc.get_int(4, 100, 4) == 206


def test_port_qualifiers(gateway, plc):
    gateway.set("/simulation/port[5]/device", "temperature")
    gateway.set("/simulation/port[6]/device", "temperature")
    ports = {1: {"validation": 2, "vendor": 310, "device": 1}, 5: {"cycle": 1}, 7: {"mode": DI},
             8: {"mode": DISABLED}}
    connection = plc.open(owner(102, length=2, configuration=configuration(ports, length=2)))

    def wait_pqi(port, value):
        connection.wait(lambda data: pqi(data, port, 102) & ~0x80 == value)
    for port, value in enumerate((0x0D, VALID, 0x65, EMPTY, 0x15, VALID, 0, 0), 1):
        wait_pqi(port, value)
    gateway.set("/simulation/port[6]/fault", "invalid-data")
    wait_pqi(6, 0x05)
    gateway.set("/simulation/port[2]/plugged", 0)
    wait_pqi(2, EMPTY)

    # Two octets are not a value for a device that takes 32.
    gateway.set("/simulation/port[2]/plugged", 1)
    connection.send(outputs({2: b"\1\1", 3: b"\1\1"}, instance=151, length=2))
    wait_wire(gateway, 2, "0101")
    wait_wire(gateway, 3, None)


def test_ports_that_the_gateway_lacks_are_empty(start_gateway, connect):
    gateway = start_gateway(keyfile().replace("ports = 8", "ports = 4"))
    connection = connect(gateway).open(owner(configuration=configuration({8: {"mode": DI}})))
    connection.send(outputs({2: b"\1\1", 8: b"\2\2"}))
    inputs = connection.wait(lambda data: process_data(data, 2)[:2] == b"\1\1")
    assert [pqi(inputs, port) for port in range(4, 9)] == [EMPTY] * 5


def test_ids_and_events(gateway, plc):
    connection = plc.open(input_only())
    inputs = connection.wait(lambda data: pqi(data, 1) == VALID)
    assert inputs[48:64] == struct.pack("<HI10x", 65535, 7700001)
    event = {"code": 0x4210, "type": "warning"}
    gateway.call("/simulation/port[1]/raiseevent", event)
    inputs = connection.wait(lambda data: pqi(data, 1) == 0x81)
    assert inputs[54:57] == b"\xe4\x10\x42"
    gateway.call("/simulation/port[1]/raiseevent", {**event, "mode": "disappears"})
    connection.wait(lambda data: pqi(data, 1) == VALID)


def test_pins_and_faults(gateway, plc):
    connection = plc.open(owner(configuration=configuration({5: {"mode": DI}, 6: {"mode": DO}})))
    for element in ("port[5]/pin4", "port[8]/pin2"):
        gateway.set(f"/simulation/{element}", 1)
    connection.send(outputs(pins=b"\xff\xff"))
    gateway.wait_value("/simulation/port[6]/pin4", 1)
    inputs = connection.wait(lambda data: data[:4] == b"\x10\x80\0\0")
    assert process_data(inputs, 5) == bytes(32)
    gateway.set("/simulation/port[2]/fault", "short-circuit")
    gateway.set("/simulation/port[1]/fault", "undervoltage")
    inputs = connection.wait(lambda data: data[2:4] == b"\x02\x01")
    assert pqi(inputs, 1) >> 8 == 0


@pytest.mark.parametrize("profile, offset", [("ifm-al1421", 118), ("ifm-al1423", 190)])
def test_pin_2_and_energy(start_gateway, connect, profile, offset):
    gateway = start_gateway(keyfile(f"profile = {profile}"))
    ports = MODELS[profile][0]
    for port, element, value in ((1, "uaload", 300), (4, "uaload", 150), (ports, "usload", 70)):
        gateway.set(f"/simulation/port[{port}]/{element}", value)
    octets = configuration(profile=profile, pin2=(1, 2, 2, 1), pin2_failsafe=(0, 0, 2, 0),
                           ua=(400, 2000, 2000, 2000))
    connection = connect(gateway).open(owner(103, profile=profile, configuration=octets))
    connection.send(outputs(pins=b"\x00\x02", profile=profile))
    gateway.wait_value("/simulation/port[2]/pin2", 1)
    assert gateway.get("/simulation/port[3]/pin2") == 0

    us = [40, 40, 40, 0, 0, 0, 0][:ports - 1] + [70]
    energy = struct.pack(f"<{8 + ports}H", 24000, 450, 24000, 190, 300, 0, 0, 150, *us)
    connection.wait(lambda data: data[offset:offset + len(energy)] == energy)
    gateway.set("/simulation/port[1]/uaload", 500)
    gateway.set("/simulation/port[4]/fault", "overload")
    connection.wait(lambda data: (pqi(data, 1) >> 8, pqi(data, 4) >> 8) == (1, 2))

    connection.close()
    wait_for(lambda: [gateway.get(f"/simulation/port[{n}]/pin2") for n in (2, 3)] == [0, 1])
