"""Simulated devices, driven by the gateway's own master."""
import os
import re
import signal
import subprocess
import time

import pytest
from harness import PREFIX, shared_file, wait_for
from simulated import BUILTINS, IODD_FOLDER, Port

WATCHDOG_S = 3


@pytest.fixture
def start(start_gateway):
    def start_port(name, more=""):
        port = Port(start_gateway(f"[phy-sim]\nports = 1\ndevice1 = {name}\n{more}"), 1)
        port.wait_valid()
        return port
    return start_port


def test_builtins_operate_and_are_decoded(start_gateway):
    gateway = start_gateway("[phy-sim]\n" + "".join(
        f"device{number} = {name}\n" for number, name in enumerate(BUILTINS, 1)))
    first_keys = ["Temperature", "Count", "Input", "Input", "Flow", "Signal", "Distance",
                  "Extended1"]
    for number, (name, key) in enumerate(zip(BUILTINS, first_keys), 1):
        port = Port(gateway, number)
        first = port.wait_valid()
        assert port["device"] == name
        assert gateway.get(f"{port.device}/vendorid") == 65535
        assert gateway.get(f"{port.device}/deviceid") == 7700000 + number
        assert next(iter(port.items())) == key
        if name != "proximity":
            gateway.wait_value(f"{port.device}/productname", f"Triwire {name}")
            gateway.wait_value(f"{port.device}/serial", f"SIM00000000{number}")
        if port["pdout"] == "":
            wait_for(lambda: port.wait_valid() != first, f"{name} to move")
    assert Port(gateway, 5).read(0, 5) == "10"
    assert gateway.get("/iolinkmaster/port[6]/comspeed") == 0


def test_iodds_are_installed():
    installed = sorted(path.name for path in (PREFIX / "share/triwire/iodd").glob("*.xml"))
    assert [name.split("-")[1] for name in installed] == sorted(BUILTINS)


def test_iodds_fit_the_schema():
    subprocess.run(["xmllint", "--noout", "--nonet", "--schema",
                    shared_file("iodd/standard/IODD1.1.xsd"), *IODD_FOLDER.glob("*.xml")],
                   check=True)


def test_every_vendor_iodd_reaches_operate(start_gateway):
    files = sorted(path for path in shared_file("iodd").iterdir()
                   if re.search(r"(?<!-de|-zh)\.xml$|\.zip$", path.name, re.I))
    assert len(files) >= 41
    gateway = start_gateway(f"[phy-sim]\nports = {len(files)}\n" + "".join(
        f"device{number} = {path}\n" for number, path in enumerate(files, 1)))
    for number, path in enumerate(files, 1):
        port = Port(gateway, number)
        assert port["device"] == str(path)
        port.wait("state", "operate")
        if port["pdin"] != "":
            assert port.items(), path


def test_temperature(start):
    port = start("temperature")
    port["pdin"] = "03C9"
    port.wait_pdin("03C9")
    assert [(key, item["value"]) for key, item in port.items().items()] == [
        ("Temperature", 24.2), ("OUT2", False), ("OUT1", True)]
    port.write(64, "01")
    wait_for(lambda: port.items()["Temperature"]["unit"] == "°F", "the other unit")
    assert port.items()["Temperature"]["value"] == 75.56
    port["pdin"] = "7FE0"
    port.wait_pdin("7FE0")
    assert port.items()["Temperature"]["marker"] == "OL"

    port["pdin"] = ""
    for on, off, level in (("0064", "0050", True), ("0258", "0244", False)):
        port.write(67, on)
        port.write(68, off)
        wait_for(lambda: port.items()["OUT2"]["value"] is level, "OUT2 to switch")
    assert port.try_write(67, "05DD")["error"] == "8031"


def test_parameters_outlast_unplugging_but_not_replacing(start):
    port = start("temperature")
    port.write(65, "0123")
    serial = port.read(21)
    port["plugged"] = 0
    assert port["state"] == "off"
    port.wait("state", "no-device")
    port["plugged"] = 1
    port.wait_valid()
    assert (port.read(65), port.read(21)) == ("0123", serial)
    port.put("temperature")
    assert port.read(65) == "0104"
    assert port.read(21) != serial


def test_backup_reaches_a_new_device(start):
    port = start("temperature", "[port 1]\nvalidation = backup-restore\n"
                                "vendor-id = 65535\ndevice-id = 7700001\n")
    port.write(65, "0123")
    port.write(2, "05")
    wait_for(lambda: port.try_read(3, 2).get("data") == {"value": "00"}, "the upload")
    port.put("temperature")
    assert port.read(65) == "0123"


def test_stands_in_for_an_older_device(start):
    port = start("temperature", "[port 1]\nvalidation = v1.1\n"
                                "vendor-id = 65535\ndevice-id = 7700000\n")
    assert port.gateway.get(f"{port.device}/deviceid") == 7700000


def test_longest_data(start):
    port = start("loopback32")
    port.output(bytes(range(1, 33)).hex())
    port.wait_pdin(bytes(range(1, 33)).hex().upper())
    port.write(64, bytes(range(232)).hex())
    assert port.read(64) == bytes(range(232)).hex().upper()
    port.write(4096, "ABCD", subindex=2)
    assert port.read(4096) == "00ABCD"


@pytest.mark.parametrize("name, output, pattern", [
    ("loopback", "BEEF", "BEEF"), ("flow", "32", "00FA....32"), ("valves", "A5", "A5")])
def test_actuators_follow_their_outputs(start, name, output, pattern):
    port = start(name)
    assert port["pdoutvalid"] == 0
    port.output(output)
    wait_for(lambda: re.fullmatch(pattern, port.wait_valid()), "the inputs to follow")
    assert (port["pdout"], port["pdoutvalid"]) == (output, 1)
    port["plugged"] = 0
    port.wait("state", "no-device")
    port["plugged"] = 1
    assert port.wait_valid().endswith("00")


def test_outputs_drop_when_the_master_is_silent(start):
    port = start("valves")
    port.output("FF")
    port.wait_pdin("FF")
    port.gateway.process.send_signal(signal.SIGSTOP)
    os.waitpid(port.gateway.process.pid, os.WUNTRACED)
    time.sleep(WATCHDOG_S + 0.5)
    port.gateway.process.send_signal(signal.SIGCONT)
    port.wait("statistics/lostconnections", 1)
    port.wait_pdin("00")
    assert port["pdoutvalid"] == 0


def test_events(start):
    port = start("temperature")
    for arguments, octets, status in (
            ({"code": 16912, "type": "warning", "mode": "appears"}, "E44210", "02"),
            ({"code": 16912, "mode": "disappears"}, "A44210", "00"),
            ({"code": 6144, "type": "notification"}, "541800", "00"),
            ({"code": "0x5000"}, "F45000", "04")):
        port.gateway.call(f"{port.sim}/raiseevent", arguments)
        port.wait("iolinkdevice/iolinkevent", octets)
        assert port.read(36) == status
    for wrong in ({}, {"code": 65536}, {"code": 1, "type": "bad"}, {"code": 1, "mode": 3}):
        assert port.gateway.request(f"{port.sim}/raiseevent", wrong)["code"] == 400
    port["plugged"] = 0
    assert port.gateway.request(f"{port.sim}/raiseevent", {"code": 1})["code"] == 503
