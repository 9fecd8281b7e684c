"""Boards, keys, and what a wrong one says."""
import pytest

from harness import triwired, wait_for
from max14819_model import CLOCK, DRVR_CURR_LIM, Hat, Spidev, add_chip

SLOW = "min-cycle-us = 20000\nreply-timeout-ms = 5000\n"


@pytest.mark.parametrize("board, chips", [
    ("pinetek-iol-hat-second", [("spidev0.1", 25, 0x51)]),
    ("pinetek-iol-hat-pair", [("spidev0.0", 24, 0x51), ("spidev0.1", 25, 0x51)]),
    ("rt-labs-sample", [("spidev0.0", 25, 0x41)]),
])
def test_presets(rig, board, chips):
    gpio = rig.add_gpio()
    made = [add_chip(rig, Spidev(rig, name), gpio=gpio, irq=irq) for name, irq, _ in chips]
    made[-1].b.plug(rig.add_device())
    rig.start(f"[phy-spi]\nboard = {board}\n{SLOW}").wait_valid(2 * len(chips))
    assert gpio.watched == {irq for _, irq, _ in chips}
    assert [chip.registers[CLOCK] for chip in made] == [clock for *_, clock in chips]


def test_the_shield_chains_its_clock_and_has_its_leds_on_the_host(rig):
    gpio = rig.add_gpio()
    first = add_chip(rig, Spidev(rig, "spidev0.0"), gpio=gpio, irq=17)
    second = add_chip(rig, Spidev(rig, "spidev0.1"), address=2, gpio=gpio, irq=23)
    second.clock_from = first
    second.a.plug(rig.add_device())
    rig.start(f"[phy-spi]\nboard = openiolink-shield\n{SLOW}").wait_valid(3)
    dark = dict.fromkeys([2, 3, 5, 6, 18, 21, 24, 26], 1)
    wait_for(lambda: gpio.levels == {**dark, 26: 0}, "one green LED")

    first.switched_on = lambda: False
    first.reset()
    rig.port(3).wait_reason("gets no external clock")
    first.switched_on = lambda: True
    rig.gateway.wait_valid(3)
    rig.gateway.stop()
    assert gpio.levels == dark


def test_chips_share_a_chip_select_and_need_no_irq(rig):
    gpio = rig.add_gpio(name="gpiochip2")
    spidev = Spidev(rig, "spidev1.0")
    one, two = add_chip(rig, spidev, 1), add_chip(rig, spidev, 3)
    two.switched_on = lambda: gpio.levels.get(7) == 0
    one.a.plug(rig.add_device(inputs="0001"))
    two.b.plug(rig.add_device(inputs="0004"))
    rig.start("[phy-spi]\nchips = 2\ndevice1 = /dev/spidev1.0\naddress1 = 1\n"
              "device2 = /dev/spidev1.0\naddress2 = 3\nenable-gpio2 = !gpiochip2:7\n"
              f"speed-hz = 10000000\ncq-limit-ma = 200\n{SLOW}")
    rig.port(1).wait_inputs("0001")
    rig.port(4).wait_inputs("0004")
    assert spidev.settings[Spidev.SPEED] == 10000000
    assert one.registers[DRVR_CURR_LIM] >> 6 == 1


def test_the_header_of_a_raspberry_pi_5_is_found(rig):
    gpio = rig.add_gpio(name="gpiochip4", label="pinctrl-rp1")
    add_chip(rig, Spidev(rig, "spidev0.0"))
    rig.start(Hat.KEYS)
    assert gpio.watched == {24}


def test_a_start_says_what_to_check(rig, hat):
    message = rig.refusal("[phy-spi]\ndevice1 = /dev/spidev9.9\n")
    assert "cannot open /dev/spidev9.9" in message and "dtparam=spi=on" in message
    assert "check that it is a spidev device" in rig.refusal("[phy-spi]\ndevice1 = /dev/null\n")
    assert "line 99 of /dev/gpiochip0" in rig.refusal(f"{Hat.KEYS}irq-gpio1 = 99\n")
    assert "another group or gateway" in rig.refusal(
        f"{Hat.KEYS}[phy-spi again]\ndevice1 = /dev/spidev0.0\n")
    hat.gpio.busy.add(24)
    assert "gpioinfo shows what else uses the line" in rig.refusal(Hat.KEYS)
    rig.start(f"{Hat.KEYS}irq-gpio1 = none\n")


def test_a_device_that_may_not_be_opened_names_the_cure(rig, tmp_path):
    node = tmp_path / "spidev"
    node.touch(0)
    message = rig.refusal(f"[phy-spi]\ndevice1 = {node}\n", as_a_user=True)
    assert "Permission denied; add the gateway's user to the group" in message


@pytest.mark.parametrize("keys, message", [
    ("", ":1: [phy-spi]: chip 1 has no device; set board, or device1"),
    ("board = pinetek-iol-hat\nchips = 2", "chip 2 has no device"),
    ("board = pinetek-iol-hat\nirq-gpio2 = 5", ":3: irq-gpio2: this group's last chip is 1"),
    ("board = pinetek-iol-hat\nred-gpio3 = 5", "last port is 2; set chips = 2 or more"),
    ("board = pinetek-iol-hat\nirq-gpio1 = GPIO24", ':3: irq-gpio1: "GPIO24" is no GPIO line'),
    ("board = pinetek-iol-hat-pair\ndevice2 = /dev/spidev0.0", ":3: device2: chip 1 has the same"),
])
def test_wrong_keys(tmp_path, keys, message):
    keyfile = tmp_path / "triwire.conf"
    keyfile.write_text(f"[phy-spi]\n{keys}\n")
    result = triwired("--config", keyfile, "--check")
    assert result.returncode == 1 and message in result.stderr
