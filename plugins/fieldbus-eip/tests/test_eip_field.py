"""What real scanners do that has tripped other adapters. Those cases that need a network of their
own are in eip_networks.py, and the comparison of EDS and discovery is in test_eip_eds.py."""
import struct

import pytest

from eip_ifm import (DI, configuration, count, input_only, listen_only, outputs, owner,
                     wait_count, wait_wire)
from eip_scanner import IO_PORT, key
from harness import wait_for

WORD = outputs({2: b"\x34\x12"})


def test_inputs_leave_from_port_2222_and_go_where_they_are_wanted(gateway, plc):
    usual, named = plc.open(owner(), port=IO_PORT), plc.open(input_only())
    assert usual.receive().source == named.receive().source == (gateway.address, IO_PORT)


def test_a_wrong_size_is_answered_with_the_right_one_and_logged_once(gateway, plc):
    for _ in range(20):
        assert plc.refusal(owner(output_size=62)) == (1, 0x0127, 308)
    assert gateway.log.count("output size 62 requested, 302 expected for data length 32") == 1
    assert gateway.log.count("refused") == 1


def test_both_connection_ids_may_be_zero(gateway, plc):
    connection = plc.open(owner(input_id=0))
    assert connection.input_id == 0 and connection.output_id != 0
    connection.receive()
    connection.send(WORD)
    wait_wire(gateway, 2, "1234")


def test_a_plc_may_take_long_for_its_first_packet(gateway, plc):
    connection = plc.open(owner(output_rpi=1000, multiplier=0))
    # Inputs for many times the watchdog of 4 ms, with no outputs
    for _ in range(20):
        connection.receive()
    assert count(gateway, "timeouts") == 0
    connection.send(WORD)
    wait_count(gateway, "timeouts", 1)
    assert count(gateway, "outputpackets") == 1


def test_a_plc_that_never_sends_times_out_too(gateway, plc, connect):
    plc.open(owner(output_rpi=1000, multiplier=0, rpi=1_000_000))
    plc.wait_closed()
    connect(gateway).open(owner())


@pytest.mark.parametrize("path, prefix, data", [
    ("2004 2C96 2C64", b"", b""),
    ("2004 2C96 2C64", b"", configuration({1: {"mode": DI}})),
    ("2004 24C7 2004 2496 2004 2464", b"", b""),
    ("2004 24C7 2004 2496 3003 2004 2464 3003", b"", b""),
    ("2004 24C7 2C96 2C64 8000", b"", b""),
    ("21000400 2500C700 2D009600 2D006400", b"\x01\x00" + key(), b""),
    ("2004 24C7 4305 2C96 2C64" + key().hex(), b"", b""),
], ids=["no configuration", "data alone", "uncompressed", "attributes", "empty data", "wide",
        "late key"])
def test_paths_of_pc_tools(gateway, plc, path, prefix, data):
    plc.open(owner(path=bytes.fromhex(path), prefix=prefix, configuration=data)).send(WORD)
    wait_wire(gateway, 2, "1234")
    assert (gateway.get("/iolinkmaster/port[1]/mode") == DI) == bool(data)


def test_a_second_connection_leaves_the_first_alone(gateway, plc, connect):
    first = plc.open(owner())
    second = connect(gateway).open(input_only(rpi=7000))
    second.fresh()
    second.close()
    first.fresh()
    first.send(WORD)
    wait_wire(gateway, 2, "1234")


def test_listen_only_beside_a_unicast_owner(gateway, plc, connect):
    plc.open(owner())
    assert len(connect(gateway).open(listen_only()).fresh()) == 446


def test_counters_wrap(gateway, plc):
    connection = plc.open(owner())
    connection.sequence, connection.count = 2**32 - 3, 2**16 - 3
    for value in range(1, 6):
        connection.send(outputs({2: bytes([value, 0])}))
        wait_wire(gateway, 2, f"{value:04X}")
    assert count(gateway, "droppedpackets") == count(gateway, "repeatedoutputs") == 0


def test_a_closed_input_port_is_survived(gateway, plc):
    connection = plc.open(owner())
    port = connection.socket.getsockname()[1]
    other = plc.open(input_only())
    connection.abandon()
    other.fresh()
    connection.socket = connection.sender = connection._bind(plc.address, port)
    assert connection.receive().sequence > 1
    connection.send(WORD)
    wait_wire(gateway, 2, "1234")


def test_heartbeats_of_any_habit(gateway, plc):
    payloads = [b"", b"\0\0", struct.pack("<HI", 0, 1)]
    for declared in payloads:
        connection = plc.open(input_only(sizes=(len(declared), 448)))
        for sequence, payload in enumerate(payloads):
            connection.send_raw(connection.packet(payload, sequence))
    connection.send_raw(connection.packet(bytes(3), 9))
    wait_count(gateway, "droppedpackets", 1)
    connection.fresh()
    assert count(gateway, "droppedpackets") == 1


def test_a_count_that_never_moves_shows_in_the_diagnostics(gateway, plc):
    connection = plc.open(owner())
    connection.send(WORD)
    for _ in range(3):
        connection.send(outputs({2: b"\xff\xff"}), new=False)
    wait_count(gateway, "repeatedoutputs", 3)
    assert plc.get(4, 150, 3) == WORD


@pytest.mark.parametrize("choices", [
    {"flags": 0x0200}, {"transport": 0x81}, {"transport": 0x11}, {"rpi": 1000}])
def test_what_codesys_lets_its_user_choose(gateway, plc, choices):
    connection = plc.open(owner(**choices))
    connection.receive()
    connection.send(WORD)
    wait_wire(gateway, 2, "1234")


def test_the_watchdog_follows_the_output_interval(gateway, plc):
    """Omron gives the heartbeat another RPI than the inputs."""
    patient = plc.open(input_only(rpi=1000, output_rpi=10_000_000, multiplier=0))
    hasty = plc.open(input_only(rpi=10_000_000, output_rpi=10_000, multiplier=0))
    patient.send()
    hasty.send()
    wait_count(gateway, "timeouts", 1)
    controllers = "/connections/fieldbus-eip/controllers"
    wait_for(lambda: [each["rpi_us"] for each in gateway.get(controllers)] == [1000],
             "the patient one alone to stay")
