"""The elements' values and codes in each state of a port, and the refusal of bad requests."""
import base64
import ipaddress
import json
import re
import subprocess

import pytest

from harness import wait_for
from tree_peers import code_of, device, hold, multi, port, put, walk

ONE_SENSOR = "[phy-sim]\nports = 2\ndevice1 = temperature\n"


def codes(gateway, number, *names):
    return [code_of(gateway, device(number, name)) for name in names]


def test_every_element_keeps_its_word(plant):
    """What gettree offers resolves, and each value has the type and range that it declares."""
    nodes = dict(walk(plant.call("/gettree")))
    readable = [address for address in nodes if f"{address}/getdata" in nodes]
    assert len(readable) > 500
    items = {}
    for at in range(0, len(readable), 500):
        items.update(multi(plant, readable[at:at + 500]))
    for address, item in items.items():
        assert item["code"] in (200, 503, 530), address
        assert ("data" in item) == (item["code"] == 200), address
        if "data" not in item or "format" not in nodes[address]:
            continue
        value, form = item["data"], nodes[address]["format"]
        valuation = form.get("valuation", {})
        assert type(value) is (int if form["encoding"] == "integer" else str), address
        if form["type"] == "enum":
            assert str(value) in valuation["valuelist"], address
        if "max" in valuation and value != valuation.get("off"):
            assert valuation["min"] <= value <= valuation["max"], address
        if form["encoding"] == "hexstring":
            assert re.fullmatch("([0-9A-F]{2})*", value), address


def test_codes_by_mode(plant):
    names = ("status", "vendorid", "deviceid", "productname", "serial", "pdin", "decoded", "pdout")
    assert codes(plant, 2, *names) == [200] * 7 + [503]
    assert codes(plant, 4, *names) == [200] + [503] * 7
    assert codes(plant, 5, *names) == [503] * 5 + [200, 503, 503]
    assert codes(plant, 6, *names[:-1]) == [503] * 7
    assert codes(plant, 7, *names) == [503] * 8
    assert plant.get(device(4, "status")) == 0
    assert [plant.get(port(number, "state")) for number in (2, 4, 5, 6, 7)] == [
        "operate", "no-device", "di", "do", "disabled"]
    assert [plant.get(port(number, "comspeed")) for number in (8, 2, 3)] == [0, 1, 2]
    assert plant.get(port(2, "reason")) == plant.get(port(2, "owner")) == ""
    assert "device" in plant.get(port(4, "reason"))
    for number in (4, 5, 7):
        assert put(plant, device(number, "pdout"), "01")["code"] == 503
        assert plant.request(device(number, "iolreadacyclic"), {"index": 16})["code"] == 503
    assert plant.request(port(4, "validation_useconnecteddevice"))["code"] == 503


def test_decoded(plant):
    items = plant.get(device(2, "decoded"))["items"]
    assert items[0] == {"key": "Temperature", "subindex": 1, "raw": 242, "value": 24.2,
                        "unit": "°C"}
    assert [(item["key"], item["value"]) for item in items[1:]] == [("OUT2", False), ("OUT1", True)]


def test_outputs(start_gateway):
    gateway = start_gateway("[phy-sim]\nports = 2\ndevice1 = loopback\n[port 2]\nmode = do\n")
    gateway.wait_valid(1)
    assert codes(gateway, 1, "pdout") == codes(gateway, 2, "pdout") == [530]
    for wrong in ("01", "010203", "", "0G01", "123", 258, "00" * 33):
        assert put(gateway, device(1, "pdout"), wrong)["code"] == 400
    assert gateway.get("/simulation/port[1]/pdoutvalid") == 0
    gateway.set(device(1, "pdout"), "beef")
    assert gateway.get(device(1, "pdout")) == "BEEF"
    gateway.wait_value(device(1, "pdin"), "BEEF")

    assert put(gateway, device(2, "pdout"), "")["code"] == 400
    for written, stored, level in (("FF", "FF", 1), ("0001", "00", 0), ("01", "01", 1)):
        gateway.set(device(2, "pdout"), written)
        assert gateway.get(device(2, "pdout")) == stored
        gateway.wait_value("/simulation/port[2]/pin4", level)


def test_pin_2(start_gateway):
    gateway = start_gateway(ONE_SENSOR)
    gateway.set("/simulation/port[1]/pin2", 1)
    gateway.wait_value(port(1, "pin2in"), 1)
    pin = port(2, "pin2out")
    assert code_of(gateway, pin) == put(gateway, pin, 1)["code"] == 503
    gateway.set(port(2, "powercontrol/mode_ua"), 2)
    assert code_of(gateway, pin) == 530
    assert put(gateway, pin, 2)["code"] == 400
    for level in (1, 0):
        gateway.set(pin, level)
        assert gateway.get(pin) == level
        gateway.wait_value("/simulation/port[2]/pin2", level)


def test_invalid_lost_and_wrong_devices(start_gateway):
    gateway = start_gateway(ONE_SENSOR)
    hold(gateway, 1, "03C9")
    gateway.set("/simulation/port[1]/fault", "invalid-data")
    wait_for(lambda: codes(gateway, 1, "pdin", "decoded") == [530, 530], "invalid data")
    assert "data" not in gateway.request(device(1, "pdin/getdata"))
    gateway.set("/simulation/port[1]/fault", "none")
    gateway.wait_value(device(1, "pdin"), "03C9")

    gateway.set("/simulation/port[1]/plugged", 0)
    gateway.wait_value(device(1, "status"), 0)
    assert codes(gateway, 1, "pdin", "decoded", "vendorid", "serial") == [503] * 4
    assert gateway.get(port(1, "statistics/lostconnections")) >= 1

    gateway.call(port(1, "setblock"), {"datatoset": {
        "validation_datastorage_mode": 2, "validation_vendorid": 310, "validation_deviceid": 706}})
    gateway.set("/simulation/port[1]/plugged", 1)
    gateway.wait_value(device(1, "status"), 3)
    assert gateway.get(port(1, "state")) == "rejected" and "310" in gateway.get(port(1, "reason"))
    assert code_of(gateway, device(1, "pdin")) != 200
    gateway.call(port(1, "validation_useconnecteddevice"))
    gateway.wait_value(device(1, "pdin"), "03C9")


def test_supply(start_gateway):
    gateway = start_gateway(ONE_SENSOR)
    gateway.wait_valid(1)
    gateway.set("/simulation/port[2]/usload", 120)
    gateway.set("/simulation/port[2]/usvoltage", 26000)
    gateway.wait_value("/processdatamaster/voltage", 26000)
    gateway.wait_value(port(2, "powercontrol/current_us"), 120)
    assert gateway.get("/processdatamaster/current") == 120 + gateway.get(
        port(1, "powercontrol/current_us")) > 120
    for fault, us, ua in (("supply-short", 1, 0), ("overload", 2, 0), ("undervoltage", 8, 0),
                          ("none", 0, 0)):
        gateway.set("/simulation/port[1]/fault", fault)
        gateway.wait_value("/processdatamaster/supervisionstatus", us)
        assert gateway.get(port(1, "powercontrol/status")) == us
        assert gateway.get("/processdatamaster/supervisionstatus_ua") == ua

    gateway.set("/simulation/port[2]/fault", "dead-transceiver")
    gateway.wait_value(port(2, "state"), "phy-fault")
    for element in (port(2, "powercontrol/voltage_us"), port(2, "powercontrol/status"),
                    port(2, "pin2in"), "/processdatamaster/current",
                    "/processdatamaster/supervisionstatus"):
        assert code_of(gateway, element) == 503, element


def test_statistics(plant):
    def read(name):
        return plant.get(port(3, f"statistics/{name}"))
    cycles, reads, errors = read("cycles"), read("isdureads"), read("isduerrors")
    assert plant.request(device(3, "iolreadacyclic"), {"index": 9999})["code"] == 531
    assert read("isdureads") > reads and read("isduerrors") > errors and read("cycles") > cycles
    assert 0 < read("isdutime_last") <= read("isdutime_max") <= read("isdutime_total")


def test_rounded_cycle_time(plant):
    preset = port(4, "mastercycletime_preset")
    assert put(plant, preset, 6500) == {"cid": 1, "code": 232}
    assert plant.get(preset) == 6800
    assert put(plant, preset, 0)["code"] == 200


def test_setblock_is_all_or_nothing(plant):
    failsafe = "/fieldbussetup/configuration/port[4]"
    for bad in ({"failsafepin2": 7}, {"nonsense": 1}):
        block = {"datatoset": {"failsafeiolink": 3, **bad}}
        assert plant.request(f"{failsafe}/setblock", block)["code"] == 400
        assert plant.get(f"{failsafe}/failsafeiolink") == 0
    plant.call(f"{failsafe}/setblock", {"datatoset": [
        {"failsafeiolink": "pattern"}, {"failsafepattern": "00ff", "failsafedigitalout": "2"}]})
    assert [plant.get(f"{failsafe}/failsafe{name}")
            for name in ("iolink", "pattern", "digitalout")] == [3, "00FF", 2]


@pytest.mark.parametrize("adr, data, code, words", [
    ("/deviceinfo/vendr/getdata", None, 404, "did you mean vendor"),
    (port(9, "mode/getdata"), None, 404, 'has no "port[9]"'),
    ("/deviceinfo/vendor", None, 400, "/getdata"),
    ("", None, 400, "/gettree"),
    ("/deviceinfo/vendor/setdata", {"newvalue": "x"}, 403, "cannot be set"),
    ("/deviceinfo/productcode/setdata", {"newvalue": "x"}, 403, "cannot be set"),
    ("/deviceinfo/vendor/datachanged/subscribe", {}, 404, "datachanged"),
    (port(4, "mode/setdata"), {}, 400, "newvalue"),
    (port(4, "mode/setdata"), {"newvalue": 4}, 400, "3 (IO-Link)"),
    (port(4, "mode/setdata"), {"newvalue": 1.5}, 400, "one of"),
    (port(4, "mode/setdata"), {"newvalue": 2 ** 32 + 1}, 400, "one of"),
    (port(4, "mode/setdata"), {"newvalue": [1]}, 400, "one of"),
    (port(4, "mode/setdata"), {"newvalue": 1, "duration": "once"}, 400, "lifetime, uptime"),
    (port(4, "validation_vendorid/setdata"), {"newvalue": 65536}, 400, "0 to 65535"),
    (port(4, "setblock"), {"datatoset": 5}, 400, "datatoset"),
    ("/timer[1]/interval/setdata", {"newvalue": 9}, 400, "0 or an integer from 10"),
    ("/devicetag/applicationtag/setdata", {"newvalue": 5}, 400, "a string"),
    (device(1, "iolreadacyclic"), {}, 400, "index"),
    (device(1, "iolreadacyclic"), {"index": 65536 + 18}, 400, "index"),
    (device(1, "iolreadacyclic"), {"index": 18, "subindex": 256}, 400, "subindex"),
    (device(1, "iolwriteacyclic"), {"index": 24, "value": "414"}, 400, "value"),
    (device(1, "iolwriteacyclic"), {"index": 24, "value": "41" * 233}, 400, "value"),
    (device(1, "iolwriteacyclic"), {"index": 24, "value": 41}, 400, "value"),
    ("/getdatamulti", None, 400, "datatosend"),
    ("/getdatamulti", {"datatosend": ["/a", 5]}, 400, "datatosend[1]"),
    ("/getdatamulti", {"datatosend": ["/a"] * 1025}, 413, "1024"),
    ("/gettree", {"adr": "nowhere"}, 404, "nowhere"),
    ("/gettree", {"level": -1}, 400, "level"),
    ("/getelementinfo", {}, 400, "adr"),
    (port(4, "datastorage/start_stream_set"), {"size": 9999}, 400, "size"),
    (port(4, "datastorage/stream_set"), {"value": "AAAA"}, 400, "start_stream_set"),
    (port(4, "datastorage/setdata"), {"newvalue": "A-A="}, 400, "Base64"),
    (port(4, "datastorage/setdata"), {"newvalue": "AAAA"}, 400, "backup"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_refusals(plant, adr, data, code, words):
    reply = plant.request(adr, data)
    assert reply["code"] == code and words in reply["message"] and "data" not in reply
    assert plant.get(port(4, "mode")) == 3


def test_a_broken_import_keeps_the_backup(plant):
    storage = port(7, "datastorage")
    backup = base64.b64encode(bytes(4) + b"\xff\xff\0\0\0\1\0\0" + b"\0\x18\0\1x").decode()
    plant.set(storage, backup)
    for piece in ("AAAAAAAA", "A"):
        plant.call(f"{storage}/start_stream_set", {"size": 3})
        assert plant.request(f"{storage}/stream_set", {"value": piece})["code"] == 400
        assert "start" in plant.request(f"{storage}/stream_set", {"value": "AAAA"})["message"]
    assert plant.get(storage) == backup
    plant.call(f"{storage}/clear")
    assert (plant.get(storage), plant.get(f"{storage}/size")) == ("", 0)


def test_long_replies_are_cut_short(plant):
    storage = port(7, "datastorage")
    parameters = b"".join(bytes([0, 64 + n, 0, 200]) + bytes(200) for n in range(10))
    plant.set(storage, base64.b64encode(bytes(12) + parameters).decode())
    spellings = ["/" * head + storage + "/" * tail for head in range(20) for tail in range(20)]
    outcomes = [item["code"] for item in multi(plant, spellings).values()]
    assert outcomes == sorted(outcomes) and set(outcomes) == {200, 413}
    plant.call(f"{storage}/clear")


def test_network_is_the_hosts(plant):
    values = {name: plant.get(f"/iotsetup/network/{name}")
              for name in ("ipaddress", "subnetmask", "macaddress")}
    links = json.loads(subprocess.check_output(["ip", "-json", "address"]))
    assert values in [
        {"ipaddress": entry["local"], "macaddress": link.get("address", "").upper(),
         "subnetmask": str(ipaddress.ip_network(f"0.0.0.0/{entry['prefixlen']}").netmask)}
        for link in links for entry in link["addr_info"] if entry["family"] == "inet"]


def test_own_identity_by_default(start_gateway):
    gateway = start_gateway(ONE_SENSOR)
    assert [gateway.get(f"/deviceinfo/{name}")
            for name in ("productcode", "vendor", "swrevision", "fieldbustype")] == [
        "Triwire", "Triwire", "Triwire_v" + gateway.get("/firmware/version"), 4]


def test_read_only_access(start_gateway):
    gateway = start_gateway("[phy-sim]\nports = 1\ndevice1 = loopback\n")
    gateway.wait_valid(1)
    assert put(gateway, "/iotsetup/accessrights", 2)["code"] == 400
    gateway.set("/iotsetup/accessrights", 1)
    reading = re.compile("(get|list|query|read|iolread).*|(un)?subscribe")
    changing = [address for address, node in walk(gateway.call("/gettree"))
                if node["type"] == "service" and not reading.fullmatch(node["identifier"])]
    assert len(changing) > 30
    assert [address for address in changing
            if gateway.request(address, {"newvalue": 0})["code"] != 403] == []
    assert gateway.call(device(1, "iolreadacyclic"), {"index": 18})["value"]


def test_writes_are_logged_with_their_origin(plant):
    plant.set("/devicetag/applicationtag", "logged")
    plant.set(device(3, "pdout"), "ABCD")
    plant.set("/simulation/port[4]/pin2", 0)
    plant.set("/timer[2]/counter", 77)
    for what in ("logged", "ABCD", r"/simulation/port\[4]/pin2", r"timer\[2] to 77"):
        wait_for(lambda: re.search(rf"iot-rest 127\.[\d.]+.*{what}", plant.log), what)
    assert plant.get("/timer[2]/counter") == 77


def test_128_ports(start_gateway):
    gateway = start_gateway("[phy-sim]\nports = 128\ndevice128 = temperature\n")
    hold(gateway, 128, "03C9")
    assert len(gateway.call("/gettree", {"adr": "iolinkmaster"})["subs"]) == 128
    assert len(multi(gateway, [device(n, name) for n in range(1, 129) for name in (
        "status", "vendorid", "deviceid", "productname", "serial", "pdin", "pdout", "decoded")
    ])) == 1024
