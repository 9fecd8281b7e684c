"""Who drives the outputs, and what they do when that ends."""
import struct

import pytest

from eip_ifm import (DO, VALID, configuration, count, input_only, keyfile, outputs, owner, pqi,
                     process_data, wait_count, wait_wire)
from eip_scanner import UNREGISTER, frame
from harness import wait_for

# A watchdog of 3.2 s
BRIEF = {"output_rpi": 100_000, "multiplier": 3}
PATTERN = "[port 2]\nfailsafe-pattern = A55A"


def end_by_closing(connection):
    connection.starve()
    connection.close()


def end_by_idling(connection):
    connection.send(run=False)


def end_by_silence(connection):
    connection.starve()


@pytest.mark.parametrize("end", [end_by_closing, end_by_idling, end_by_silence])
def test_failsafe_reaches_the_wire(start_gateway, connect, end):
    gateway = start_gateway("""
        [phy-sim]
        ports = 7
        device1 = loopback
        device2 = loopback
        device3 = loopback
        device4 = loopback
        [port 4]
        failsafe-pattern = A55A
        [fieldbus-eip]
        listen = @ADDRESS@
    """)
    ports = {n: {"failsafe": n - 1} for n in (1, 2, 3, 4)}
    ports |= {n: {"mode": DO, "failsafe_do": n - 5} for n in (5, 6, 7)}
    connection = connect(gateway).open(owner(configuration=configuration(ports), **BRIEF))
    connection.send(outputs({n: b"\x34\x12" for n in (1, 2, 3, 4)}, pins=b"\x30"))
    connection.feed()
    for port in (1, 2, 3, 4):
        wait_wire(gateway, port, "1234")
    for port, level in ((5, 1), (6, 1), (7, 0)):
        gateway.wait_value(f"/simulation/port[{port}]/pin4", level)

    end(connection)
    for port, value in ((1, None), (2, "0000"), (4, "A55A"), (3, "1234")):
        wait_wire(gateway, port, value)
    for port, level in ((5, 0), (7, 1), (6, 1)):
        gateway.wait_value(f"/simulation/port[{port}]/pin4", level)
    wait_count(gateway, "timeouts", int(end is end_by_silence))


def test_outputs_come_back_through_the_device(plc):
    connection = plc.open(owner(configuration=configuration()))
    connection.send(outputs({2: b"\x34\x12", 3: bytes(range(32))}))
    inputs = connection.wait(lambda data: process_data(data, 3) == bytes(range(32))
                             and process_data(data, 2)[:2] == b"\x34\x12")
    assert pqi(inputs, 2) == pqi(inputs, 3) == VALID
    assert plc.get(4, 150, 3) == connection.outputs


def test_idle_data_is_never_applied_and_run_resumes(gateway, plc):
    connection = plc.open(owner())
    assert plc.get_int(1, 1, 5) == 0x71
    connection.send(outputs({2: b"\x11\x11"}), run=False)
    wait_count(gateway, "outputpackets", 1)
    assert plc.get(4, 150, 3) == bytes(302)
    assert gateway.get("/connections/fieldbus-eip/state") == "idle"
    wait_wire(gateway, 2, None)

    connection.send(run=True, new=False)
    wait_wire(gateway, 2, "1111")
    assert plc.get_int(1, 1, 5) == 0x61
    assert gateway.get("/connections/fieldbus-eip/state") == "running"
    connection.send(run=False, new=False)
    wait_wire(gateway, 2, None)
    connection.close()
    assert plc.get_int(1, 1, 5) == 0x30


def test_one_owner_for_both_output_assemblies(gateway, plc, connect):
    other = connect(gateway)
    connection = plc.open(owner())
    connection.send(outputs({2: b"\x22\x22"}))
    assert other.refusal(owner()) == other.refusal(owner(102)) == (1, 0x0106)
    assert f"belong to fieldbus-eip {plc.address}" in gateway.log
    assert other.ask(connection.wanted.encode_close()).error == (0x0F,)
    wait_wire(gateway, 2, "2222")
    assert gateway.request("/iolinkmaster/port[2]/iolinkdevice/pdout/setdata",
                           {"newvalue": "0001"})["code"] == 532

    connection.close()
    other.open(owner(102)).send(outputs({2: b"\x33\x33"}, instance=151))
    wait_wire(gateway, 2, "3333")


def test_input_only_owns_nothing(gateway, plc):
    plc.open(input_only()).send()
    gateway.wait_valid(2)
    gateway.set("/iolinkmaster/port[2]/iolinkdevice/pdout", "0102")
    wait_wire(gateway, 2, "0102")


def test_class_1_outlives_its_session(gateway, plc, connect):
    connection = plc.open(owner())
    plc.send(frame(UNREGISTER, handle=plc.handle))
    plc.wait_closed()
    connection.send(outputs({2: b"\x44\x44"}))
    wait_wire(gateway, 2, "4444")
    connection.scanner = connect(gateway, address=plc.address)
    connection.close()
    wait_wire(gateway, 2, None)


def test_only_sound_packets_count(gateway, plc, connect):
    connection = plc.open(owner())
    stranger = connect(gateway).open(input_only())
    connection.sequence = 100
    connection.send(outputs({2: b"\x55\x55"}))
    wrong = struct.pack("<HI", 9, 1) + outputs({2: b"\x66\x66"})
    good = connection.packet(wrong, 200)
    bad = [connection.packet(wrong, 101), connection.packet(wrong, 50),
           connection.packet(wrong[:-2], 200), connection.packet(wrong + b"\0\0", 200),
           connection.packet(wrong + bytes(1500), 200), good[:-1], good + b"\0", good[:17], b"",
           b"\x03" + good[1:], good[:6] + bytes([good[6] ^ 0x80]) + good[7:]]
    for packet in bad:
        connection.send_raw(packet)
    stranger.send_raw(good)
    wait_count(gateway, "droppedpackets", len(bad) + 1)
    assert plc.get(4, 150, 3) == connection.outputs
    wait_wire(gateway, 2, "5555")
    connection.send_raw(good)
    wait_wire(gateway, 2, "6666")


def test_wrong_packets_do_not_feed_the_watchdog(gateway, plc):
    connection = plc.open(owner(output_rpi=100_000, multiplier=0))
    connection.send()

    def timed_out():
        connection.sequence += 1
        connection.send_raw(connection.packet(b"\x01\x00", connection.sequence))
        return count(gateway, "timeouts") == 1
    wait_for(timed_out)
    plc.wait_closed()


def test_withdrawn_rights_end_the_connection(gateway, plc):
    connection = plc.open(owner())
    connection.send(outputs({2: b"\x77\x77"}))
    wait_wire(gateway, 2, "7777")
    gateway.write_keyfile(keyfile(more="[gateway]\naccess-rights = iot-only"))
    gateway.process.send_signal(1)
    wait_wire(gateway, 2, None)
    connection.send()
    wait_count(gateway, "connections", 0)
    assert plc.refusal(owner()) == (0x0F,)
    assert len(plc.open(input_only(configuration=plc.get(4, 199, 3))).fresh()) == 446


EXPLICIT = ("independent-mode = true", "explicit-pd-mode = io", "process-data-length = 2")


def write(scanner, value):
    return scanner.set(4, 151, 3, outputs({2: value}, instance=151, length=2))


def test_explicit_outputs_need_their_mode(gateway, plc):
    assert plc.set(4, 150, 3, outputs()).error == (0x0C,)
    gateway.set("/fieldbussetup/configuration/explicitpdmode", 1)
    assert plc.set(4, 150, 3, outputs()).error == (0x0C,)
    gateway.set("/fieldbussetup/configuration/independentmode", 1)
    assert plc.set(4, 151, 3, outputs(instance=151)).error == (0x0C,)
    assert plc.set(4, 150, 3, outputs()[:-1]).error == (0x13,)
    assert plc.set(4, 150, 3, outputs() + b"\0").error == (0x15,)
    assert plc.set(4, 100, 3, bytes(446)).error == (0x0E,)
    plc.set(4, 150, 3, outputs()).ok()


def test_an_explicit_writer_owns_until_it_leaves(start_gateway, connect):
    gateway = start_gateway(keyfile(*EXPLICIT, "explicit-timeout-ms = 600000"))
    first, second = connect(gateway), connect(gateway)
    write(first, b"\x01\x02").ok()
    wait_wire(gateway, 2, "0201")
    assert write(second, b"\x03\x04").error == (0x0C,)
    assert second.refusal(owner(length=2)) == (1, 0x0106)
    assert gateway.request("/fieldbussetup/configuration/swap/setdata",
                           {"newvalue": 0})["code"] == 532
    first.close()
    wait_wire(gateway, 2, None)
    second.open(owner(length=2))
    assert write(second, b"\x03\x04").error == (0x0C,)


def test_a_silent_explicit_writer_times_out(start_gateway, connect):
    gateway = start_gateway(keyfile(*EXPLICIT, "explicit-timeout-ms = 200",
                                    more=PATTERN + "\nfailsafe = pattern"))
    write(connect(gateway), b"\x01\x02").ok()
    wait_wire(gateway, 2, "A55A")
    gateway.wait_log("no outputs written within explicit-timeout-ms")
    write(connect(gateway), b"\x01\x02").ok()
