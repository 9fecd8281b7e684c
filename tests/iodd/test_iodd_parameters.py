"""Parameters by name on simulated devices, through the tree."""
import base64
import json
import random
import re
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import pytest
from harness import shared_file, wait_for
from harness.system import PATIENCE_S
from iodd_support import EVERYTHING, for_device, zipped

DEVICE = "/iolinkmaster/port[1]/iolinkdevice"


@pytest.fixture
def gateway(start_gateway):
    running = start_gateway(f"[phy-sim]\nports = 2\ndevice1 = {EVERYTHING}\n")
    running.wait_decoded(1)
    return running


def read(gateway, name, device=DEVICE, **more):
    return gateway.call(f"{device}/readparameter", {"name": name, **more})


def write(gateway, name, value, device=DEVICE, **more):
    return gateway.call(f"{device}/writeparameter", {"name": name, "value": value, **more})


def unit_of(gateway, position):
    decoded = gateway.peek(f"{DEVICE}/decoded")
    return decoded and decoded["items"][position].get("unit")


def test_units_follow_the_device(gateway):
    assert write(gateway, "Upper limit", 24.23)["value"] == 24.2
    assert unit_of(gateway, 1) == "°C"
    write(gateway, "Unit", "°F")
    wait_for(lambda: unit_of(gateway, 1) == "°F", "°F")
    limit = read(gateway, 66)
    assert (limit["value"], limit["unit"], limit["hex"]) == (75.56, "°F", "00F2")
    write(gateway, "System Command", "Restore factory settings")
    wait_for(lambda: unit_of(gateway, 1) == "°C", "°C")


def test_items_leave_their_neighbours(gateway):
    write(gateway, "Setup", 7, item="Trim")
    assert read(gateway, "Setup")["value"] == {"Mode": 2, "Serial": 9, "Trim": 7}
    assert read(gateway, "Setup", item=3)["value"] == 9
    write(gateway, "Flag", False, item=2)
    write(gateway, "Flag", {"Flag_3": False})
    assert read(gateway, "Flag")["value"] == [True, False, False]
    write(gateway, "Page", 0x123, item="Delay")
    assert read(gateway, "Page")["hex"].endswith("001235")


def test_refusals(gateway):
    for service, data, code, message in [
        ("writeparameter", {"name": "V_Limit", "value": 151}, 400, "allowed: 1 to 150 °C"),
        ("writeparameter", {"name": "Peak", "value": 1}, 400, "Peak is read-only"),
        ("writeparameter", {"name": "Setup", "item": "Serial", "value": 1}, 400, "read-only"),
        ("readparameter", {"name": "System Command"}, 400, "write-only"),
        ("readparameter", {"name": "Unti"}, 404, "did you mean Unit"),
        ("readparameter", {}, 400, "data.name"),
        ("writeoutputs", {"values": {"Trim": 99}}, 400, "allowed: -31.5 to 32 %"),
    ]:
        reply = gateway.request(f"{DEVICE}/{service}", data)
        assert reply["code"] == code and message in str(reply), reply
    reply = gateway.request("/iolinkmaster/port[2]/iolinkdevice/readparameter", {"name": 16})
    assert reply["code"] == 503
    assert gateway.get("/simulation/port[1]/pdoutvalid") == 0


def test_outputs_by_name(gateway):
    gateway.call(f"{DEVICE}/writeoutputs", {"values": {"Trim": 0.5}})
    gateway.wait_value("/simulation/port[1]/pdout", "0FE0")
    gateway.call(f"{DEVICE}/writeoutputs", {"values": {"Valve": True}})
    gateway.wait_value("/simulation/port[1]/pdout", "0FE1")


def test_form(gateway):
    form = gateway.call(f"{DEVICE}/listparameters", {"language": "fr"})
    variables = {variable["id"]: variable for variable in form["variables"]}
    assert variables["V_Unit"]["name"] == "Unité"
    assert variables["V_Limit"]["default"] == 60
    assert variables["V_Limit"]["items"][0]["allowed"] == [
        {"min": 1, "max": 150}, {"value": 0, "label": "Off"}]
    entries = form["menus"][1]["entries"]
    assert entries[0]["button"] == {"value": 160, "label": "Teach", "message": "Jammed"}
    assert len(entries) == 3
    write(gateway, "Show", True)
    shown = gateway.call(f"{DEVICE}/listparameters")["menus"][1]["entries"][3]
    assert [menu["id"] for menu in shown["entries"]] == ["M_LimitC"]
    assert len(gateway.call(f"{DEVICE}/listparameters", {"role": "observer"})["menus"]) == 1


def test_upload_and_removal(gateway):
    def uploads():
        return [iodd["deviceid"] for iodd in gateway.call("/iodds/list")["iodds"]
                if iodd["uploaded"]]

    def level_key():
        decoded = gateway.peek(f"{DEVICE}/decoded")
        return decoded and decoded["items"][1]["key"]

    content = zipped({"a.xml": for_device(9001).replace('"Level"', '"Depth"'),
                      "b.xml": for_device(7)})
    added = gateway.call("/iodds/add", {"content": base64.b64encode(content).decode()})
    assert len(added["iodds"]) == 2
    wait_for(lambda: level_key() == "Depth", "the uploaded IODD to apply")
    gateway.restart()
    assert uploads() == [7, 9001]
    gateway.call("/iodds/remove", {"vendorid": 65535, "deviceid": 9001})
    assert uploads() == [7]
    wait_for(lambda: level_key() == "Level", "the first IODD to apply again")
    assert gateway.request("/iodds/add", {"content": "bm90IFhNTA=="})["code"] == 400


def test_upload_of_a_large_zip(gateway):
    content = zipped({"a.xml": for_device(7), "manual.pdf": random.Random(1).randbytes(1 << 20)})
    body = json.dumps({"data": {"content": base64.b64encode(content).decode()}}).encode()
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with opener.open(f"{gateway.url}/iodds/add", body, PATIENCE_S) as reply:
        assert json.load(reply)["data"]["iodds"][0]["deviceid"] == 7


def new_value(item, present):
    """An allowed value, other than the present one if there is a choice."""
    choices = [entry.get("value", entry.get("max")) for entry in item.get("allowed", [])] or {
        "BooleanT": [True, False], "Float32T": [0, 1], "StringT": ["x", "y"],
        "OctetStringT": ["A5" * (item["bits"] // 8)], "TimeSpanT": [-1.5],
        "TimeT": ["2030-01-02T03:04:05.500000Z"]}[item["type"]]
    return next((choice for choice in choices if choice != present), choices[0])


def exercise(gateway, device, share=slice(None)):
    """Reads every readable variable, and writes every writable one. Returns how many."""
    writes = 0
    variables = gateway.call(f"{device}/listparameters")["variables"]
    for variable in variables[share]:
        if variable["access"] == "wo":
            continue
        before = read(gateway, variable["key"], device)
        assert before["index"] == variable["index"]
        wanted = {item["key"]: new_value(item, value["value"])
                  for item, value in zip(variable["items"], before["items"])
                  if item["access"] == "rw"}
        if not wanted:
            continue
        write(gateway, variable["key"], {key: str(value) if value == 2**64 - 1 else value
                                         for key, value in wanted.items()}, device)
        after = {item["key"]: item["value"]
                 for item in read(gateway, variable["id"], device)["items"]}
        assert {key: after[key] for key in wanted} == wanted, (device, variable["id"])
        # a changed unit or lock would get in the way of the next
        gateway.call(f"{device}/iolwriteacyclic",
                     {"index": variable["index"], "value": before["hex"] or "00"})
        writes += 1
    return writes


def test_every_variable_of_the_fixture(gateway):
    assert exercise(gateway, DEVICE) == 19


def on_a_fast_link(path, folder):
    """At their own cycle times, of up to 131 ms, some devices would take minutes."""
    if path.suffix == ".zip":
        return path
    content = re.sub(rb'"COM[12]"', b'"COM3"', path.read_bytes())
    copy = folder / path.name
    copy.write_bytes(re.sub(rb'(minCycleTime\s*=\s*)"\d+"', rb'\1"2000"', content))
    return copy


def test_every_variable_of_the_corpus(start_gateway, tmp_path):
    files = [path for path in sorted(shared_file("iodd").glob("*.*"))
             if path.suffix in (".xml", ".zip") and path.stem[-3:].lower() not in ("-de", "-zh")]
    assert len(files) >= 41
    # a device with hundreds of variables goes on several ports, which share them out
    jobs = []
    for path in files:
        copies = 1 + path.read_bytes().count(b"<Variable ") // 50
        fast = on_a_fast_link(path, tmp_path)
        jobs += [(fast, slice(first, None, copies)) for first in range(copies)]
    gateway = start_gateway(f"[phy-sim]\nports = {len(jobs)}\n" + "".join(
        f"device{port} = {path}\n" for port, (path, _) in enumerate(jobs, 1)))

    def run(port):
        path, share = jobs[port - 1]
        device = f"/iolinkmaster/port[{port}]/iolinkdevice"
        wait_for(lambda: gateway.peek(f"{device}/status") == 2, f"{path.name} to run")
        return exercise(gateway, device, share)

    with ThreadPoolExecutor(32) as pool:
        assert sum(pool.map(run, range(1, len(jobs) + 1))) > 500


def test_a_vendor_s_sensor_in_fahrenheit(start_gateway):
    gateway = start_gateway(f"[phy-sim]\nports = 1\ndevice1 = {shared_file('iodd/TN2405.xml')}\n")
    gateway.set("/simulation/port[1]/pdin", "03C9")
    gateway.wait_value(f"{DEVICE}/pdin", "03C9")
    write(gateway, "V_uni", "°F")
    wait_for(lambda: unit_of(gateway, 0) == "°F", "°F")
    assert gateway.get(f"{DEVICE}/decoded")["items"][0]["value"] == 75.56
