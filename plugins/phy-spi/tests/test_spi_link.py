"""IO-Link through the chip, and the trouble that is reported of it."""
import signal
import time

import pytest

from harness import wait_for
from harness.hardware import COM1, COM2, COM3
from max14819_model import LP_CLIM

SUPPLY_SHORT, SUPPLY_OVERLOAD = 0x1806, 0x1807
LONG = bytes(range(232)).hex().upper()


def assert_untroubled(port):
    assert (port["statistics/retries"], port["statistics/lostconnections"]) == (0, 0)


def test_both_channels_run_at_their_own_rates(rig, hat):
    fast = hat.a.plug(rig.add_device(rate=COM3, inputs="AB" * 32, outputs=32, od=32))
    slow = hat.b.plug(rig.add_device(rate=COM1))
    one, two = hat.start()
    one.wait_inputs("AB" * 32)
    two.wait_inputs("1234")
    assert (one["comspeed"], two["comspeed"]) == (2, 0)
    assert (fast.outputs(), slow.outputs()) == ("", "")

    one["iolinkdevice/pdout"] = LONG[:64]
    two["iolinkdevice/pdout"] = "FF01"
    slow.set_inputs("5678")
    two.wait_inputs("5678")
    wait_for(lambda: (fast.outputs(), slow.outputs()) == (LONG[:64], "FF01"), "the outputs")
    assert hat.a.leds == hat.b.leds == {"green"}
    assert_untroubled(one)
    assert_untroubled(two)

    rig.gateway.stop()
    assert (fast.outputs(), slow.outputs()) == ("", "")
    assert not hat.a.driver_enabled and not hat.b.driver_enabled
    assert hat.a.leds == hat.b.leds == set()


def test_errors_during_the_wake_up_are_dropped(rig, hat):
    hat.a.plug(rig.add_device(rate=COM2))
    port, _ = hat.start()
    port.wait_inputs("1234")
    assert hat.a.searches == 1
    assert_untroubled(port)


def test_writes_carry_the_hosts_checksums(rig, hat):
    hat.a.plug(rig.add_device(od=8))
    port, _ = hat.start()
    port.wait_inputs("1234")
    assert port.write_and_read(LONG) == LONG
    assert_untroubled(port)


def test_false_supply_faults_after_a_reset_are_dropped(rig, hat):
    hat.a.plug(rig.add_device())
    port, _ = hat.start()
    port.wait_inputs("1234")

    def supply_events():
        return {event["code"] for event in port["events"]} & {SUPPLY_SHORT, SUPPLY_OVERLOAD}

    assert supply_events() == set() and "24 V" not in rig.gateway.log
    with rig.lock:
        hat.a.latched = LP_CLIM
    assert wait_for(supply_events, "a true fault") == {SUPPLY_OVERLOAD}


@pytest.mark.parametrize("mishap", ["level", "length", "parity", "collision", "late"])
def test_a_spoilt_reply_costs_one_retry_and_is_never_taken(rig, hat, mishap):
    hat.a.plug(rig.add_device())
    port, _ = hat.start()
    port.wait_inputs("1234")
    hat.a.mishaps += [mishap, None, mishap, mishap, None]
    wait_for(lambda: not hat.a.mishaps, "the mishaps")
    port.wait_more("cycles", 3)
    assert (port["statistics/retries"], port["statistics/lostconnections"]) == (3, 0)
    assert port["iolinkdevice/pdin"] == "1234"
    if mishap == "late":
        assert b"\xED\xCB" not in hat.a.fetched


def test_an_empty_port_leaves_its_neighbour_alone(rig, hat):
    hat.b.plug(rig.add_device())
    empty, port = hat.start()
    port.wait_inputs("1234")
    searches = hat.a.searches
    wait_for(lambda: hat.a.searches > searches + 6, "more searches")
    assert empty["state"] == "no-device" and "port 1" not in rig.gateway.log

    hat.a.plug(rig.add_device(rate=COM2, inputs="0001"))
    empty.wait_inputs("0001")
    hat.a.plug(None)
    empty.wait("state", "no-device")
    assert empty["iolinkdevice/pdin"] is None
    assert_untroubled(port)


def test_a_slow_device_needs_device_delay(rig, hat):
    hat.a.plug(rig.add_device())
    hat.a.needed_delay = 9
    port, _ = hat.start()
    wait_for(lambda: hat.a.searches > 2, "some searches")
    assert port["state"] == "no-device"
    rig.gateway.stop()
    port, _ = hat.start("device-delay = 9\n")
    port.wait_inputs("1234")


def test_the_current_limit_stays_on_and_power_can_be_switched(rig, hat):
    """The model raises on CLimDis."""
    hat.a.plug(rig.add_device())
    port, _ = hat.start()
    port.wait_inputs("1234")
    port["powercontrol/power"] = 0
    wait_for(lambda: not hat.a.powered and not hat.a.driver_enabled, "L+ to go off")
    assert port["state"] == "power-off" and hat.b.powered
    port["powercontrol/power"] = 1
    port.wait_inputs("1234")
    assert "24 V" not in rig.gateway.log


def test_a_capacitive_load_needs_longer_blanking(rig, hat):
    hat.a.plug(rig.add_device())
    hat.a.inrush_ms = 40
    port, _ = hat.start()
    port.wait_reason("on pin 1 (L+)")
    rig.gateway.stop()
    port, _ = hat.start("supply-blanking-us = 55000\n")
    port.wait_inputs("1234")


def test_every_wait_has_a_host_timeout(rig, hat):
    hat.a.plug(rig.add_device())
    hat.chip.search_hangs = True
    port, _ = hat.start(timeout_ms=20)
    wait_for(lambda: hat.a.searches > 1, "a second search")
    hat.chip.search_hangs = False
    port.wait_inputs("1234")
    hat.a.mishaps += ["silence"] * 3
    port.wait("statistics/lostconnections", 1)
    port.wait_inputs("1234")


def test_edges_are_taken_and_lost_ones_do_no_harm(rig, hat):
    hat.a.plug(rig.add_device())
    port, _ = hat.start()
    port.wait_inputs("1234")
    with rig.lock:
        hat.chip.on_irq = lambda: None
        for _ in range(40):
            hat.gpio.edge(24)
    wait_for(lambda: not hat.gpio.has_unread_edges(24), "the edges to be read")
    port.wait_more("cycles", 20)
    assert_untroubled(port)


def test_a_late_host_loses_nothing_even_with_the_shortest_timeout(rig, hat):
    device = hat.a.plug(rig.add_device(rate=COM1))
    port, _ = hat.start(timeout_ms=1)
    port.wait_inputs("1234")
    for stall in range(12):
        rig.gateway.process.send_signal(signal.SIGSTOP)
        device.set_inputs(f"{stall:04X}")
        time.sleep(0.05)
        rig.gateway.process.send_signal(signal.SIGCONT)
        port.wait_inputs(f"{stall:04X}")
    assert_untroubled(port)
