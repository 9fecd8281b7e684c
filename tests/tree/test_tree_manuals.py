"""The worked examples of the IoT Core chapters in ifm's AL1421 and AL1340 manuals."""
import base64
import hashlib
import re
from contextlib import closing

import pytest

from harness import wait_for
from tree_peers import (TIMER, Socket, device, fetch, port, post, put, subscribe,
                        unsubscribe)

PDIN = device(2, "pdin")
NAME = device(2, "productname")
TEMPERATURE = "/processdatamaster/temperature"
TEXT = {"type": "string", "namespace": "json", "encoding": "UTF-8"}


def test_application_tag_by_get_and_post(plant):
    tag = "/devicetag/applicationtag"
    assert plant.request(f"{tag}/setdata", {"newvalue": "AL1421"}, 4711) == {
        "cid": 4711, "code": 200}
    assert fetch(plant, f"{tag}/getdata") == {"cid": -1, "data": {"value": "AL1421"}, "code": 200}
    assert plant.request("devicetag/applicationtag/getdata", cid=4711) == {
        "cid": 4711, "data": {"value": "AL1421"}, "code": 200}
    assert put(plant, tag, "ifm IO-Link master", duration="lifetime")["code"] == 200
    assert put(plant, tag, "ä" * 16)["code"] == 200
    assert put(plant, tag, "ä" * 16 + "x")["code"] == 400
    assert plant.get(tag) == "ä" * 16


def test_getelementinfo(plant):
    assert plant.call("getelementinfo", {"adr": "iotsetup/accessrights"}) == {
        "identifier": "accessrights", "type": "data", "uid": None, "profiles": ["parameter"],
        "format": {"type": "enum", "namespace": "json", "encoding": "integer", "valuation": {
            "valuelist": {"0": "Fieldbus + IoT", "1": "Fieldbus + IoT (read-only)",
                          "3": "IoT only"}}}}


def test_subtree(plant):
    assert plant.call("gettree", {"adr": "firmware", "level": 1}) == {
        "identifier": "firmware", "type": "structure",
        "profiles": ["software", "software/uploadablesoftware"],
        "subs": [
            {"identifier": "version", "type": "data", "profiles": ["parameter"], "format": TEXT},
            {"identifier": "type", "type": "data", "format": TEXT},
            {"identifier": "install", "type": "service"},
            {"identifier": "factoryreset", "type": "service"},
            {"identifier": "signal", "type": "service"},
            {"identifier": "container", "type": "data", "profiles": ["blob"],
             "format": {"type": "binary", "namespace": "json", "encoding": "base64"}},
            {"identifier": "reboot", "type": "service"}]}


def test_tree_levels(plant):
    def depth(node):
        return max((1 + depth(child) for child in node.get("subs", [])), default=0)
    assert "subs" not in plant.call("/gettree", {"level": 0})
    assert [depth(plant.call("/gettree", {"adr": "timer[2]", "level": level}))
            for level in (1, "2", 20)] == [1, 2, 3]


def test_getdatamulti(plant):
    plant.set("/simulation/port[1]/temperature", 84)
    plant.wait_value(TEMPERATURE, 84)
    reply = plant.request("/getdatamulti",
                          {"datatosend": [TEMPERATURE, "/deviceinfo/serialnumber"]}, 4711)
    assert reply == {"cid": 4711, "code": 200, "data": {
        TEMPERATURE: {"code": 200, "data": 84},
        "/deviceinfo/serialnumber": {"code": 200, "data": plant.get("/deviceinfo/serialnumber")}}}


def test_querytree(plant):
    found = plant.call("querytree", {"profile": "timer", "name": "timer[2]"})
    assert found == {"adrList": ["device/timer[2]"]}
    assert plant.get(found["adrList"][0] + "/interval") == 0
    assert plant.call("querytree", {"profile": "parameter", "name": "status"})["adrList"] == [
        "device" + device(number, "status") for number in range(1, 9)]
    assert f"device{TIMER}/datachanged" in plant.call("querytree", {"type": "event"})["adrList"]
    assert plant.request("querytree", {})["code"] == 400


def test_getidentity(plant):
    identity = plant.call("getidentity")
    assert identity["iot"]["name"] == plant.call("gettree", {"level": 0})["identifier"]
    assert identity["iot"]["version"] == plant.get("/firmware/version")
    assert identity["device"] == {name: plant.get(f"/deviceinfo/{name}")
                                  for name in ("serialnumber", "hwrevision", "swrevision")}


def test_process_data(plant):
    assert plant.request(f"{PDIN}/getdata", cid=4711) == {
        "cid": 4711, "data": {"value": "03C9"}, "code": 200}
    assert plant.request("iolinkmaster/port[3]/iolinkdevice/pdout/setdata",
                         {"newvalue": "014D"}, 10) == {"cid": 10, "code": 200}
    plant.wait_value("/simulation/port[3]/pdout", "014D")


@pytest.mark.parametrize("level", [1, 0])
def test_digital_output_and_input(plant, level):
    plant.set(device(6, "pdout"), f"0{level}")
    plant.wait_value("/simulation/port[6]/pin4", level)
    plant.set("/simulation/port[5]/pin4", level)
    plant.wait_value(device(5, "pdin"), f"0{level}")


def test_parameters(plant):
    value = plant.call(device(1, "iolreadacyclic"), {"index": 21, "subindex": 0})["value"]
    assert bytes.fromhex(value).decode().rstrip("\0") == plant.get(device(1, "serial")) != ""
    assert plant.request(device(1, "iolwriteacyclic"),
                         {"index": 65, "subindex": 0, "value": "0134"}, 4711) == {
        "cid": 4711, "code": 200}
    assert plant.call(device(1, "iolreadacyclic"), {"index": 65, "subindex": 0}) == {
        "value": "0134"}


def test_signal(plant):
    assert plant.request("firmware/signal", cid=4711) == {"cid": 4711, "code": 200}
    for lit in (1, 0):
        plant.wait_value("/simulation/port[7]/greenled", lit)


def test_what_belongs_to_the_host_is_refused(plant):
    before = plant.get("/iotsetup/network/ipaddress")
    reply = plant.request("iotsetup/network/setblock", {"datatoset": {"dhcp": 0}})
    assert (reply["code"], plant.get("/iotsetup/network/ipaddress")) == (403, before)
    assert plant.get("/firmware/container/chunksize") == 0
    for service, data in (("container/start_stream_set", {"size": 356676}),
                          ("container/stream_set", {"value": "aWZt"}), ("install", {})):
        assert plant.request(f"/firmware/{service}", data)["code"] == 503


def test_life_of_a_subscription(plant, http_sink):
    callback = http_sink.url + "/temp"
    voltage = "/processdatamaster/voltage"
    assert subscribe(plant, TIMER, callback, [PDIN, TEMPERATURE], 4711) == {
        "cid": 4711, "code": 200}
    assert plant.request("/timer[1]/interval/setdata", {"newvalue": 500}, 4712) == {
        "cid": 4712, "code": 200}
    event, = http_sink.wait()
    assert (event["code"], event["cid"], event["data"]["eventno"]) == ("event", 4711, "1")
    assert list(event["data"]["payload"]) == [TIMER, PDIN, TEMPERATURE]
    assert event["data"]["payload"][PDIN] == {"code": 200, "data": "03C9"}

    subscribe(plant, TIMER, callback, [PDIN, voltage], 4711, duration="uptime")
    event, = http_sink.wait(where=lambda event: voltage in event["data"]["payload"])
    assert list(event["data"]["payload"]) == [TIMER, PDIN, voltage]

    def info():
        return plant.request(f"{TIMER}/datachanged/getsubscriptioninfo",
                             {"callback": callback}, 4711)["data"]
    common = {"datatosend": [PDIN, voltage], "cid": 4711, "callbackurl": callback,
              "duration": "uptime"}
    assert {**common, "subscription": True, "callback": callback}.items() <= info().items()
    listed, = plant.call("/getsubscriberlist")
    assert {**common, "adr": f"{TIMER}/datachanged/subscribe"}.items() <= listed.items()

    assert unsubscribe(plant, TIMER, callback, 4712)["code"] == 404
    assert unsubscribe(plant, TIMER, callback, 4711) == {"cid": 4711, "code": 200}
    assert info() == {"subscription": False}
    assert plant.call("/getsubscriberlist") == []


@pytest.mark.parametrize("codec, separator", [("csv0", ","), ("csv1", ";"), ("csv", ",")])
def test_csv(plant, tcp_sink, codec, separator):
    assert subscribe(plant, TIMER, tcp_sink.url, [TEMPERATURE, PDIN], codec=codec)["code"] == 200
    plant.set("/timer[1]/interval", 20)
    line, = tcp_sink.wait()
    pattern = r"/timer\[1]/counter/datachanged,1,200,\d+,200,\d+,200,03C9\n"
    assert re.fullmatch(pattern.replace(",", separator), line)


@pytest.mark.parametrize("callback, adr", [({"callback": "ws:///myTopic"}, "/myTopic"), ({}, "")])
def test_websocket(plant, callback, adr):
    plant.set("/timer[1]/interval", 20)
    with closing(Socket(plant)) as socket:
        assert socket.request(f"{TIMER}/datachanged/subscribe",
                              {**callback, "datatosend": [NAME, PDIN, TEMPERATURE]}, 4711) == {
            "cid": 4711, "code": 200}
        event = socket.next_event()
        assert (event["cid"], event["adr"]) == (4711, adr)
        assert list(event["data"]["payload"]) == [TIMER, NAME, PDIN, TEMPERATURE]
        assert socket.request(f"{TIMER}/datachanged/unsubscribe", callback, 4711)["code"] == 200
        assert plant.call("/getsubscriberlist") == []


def test_cloning_data_storage(start_gateway):
    gateway = start_gateway("[phy-sim]\nports = 2\ndevice1 = temperature\ndevice2 = temperature\n")
    for number, mode in ((2, 3), (1, 4)):
        gateway.wait_valid(number)
        if number == 2:
            gateway.set(device(2, "applicationspecifictag"), "boiler")
        gateway.call(port(number, "validation_useconnecteddevice"))
        assert gateway.get(port(number, "validation_vendorid")) == 65535
        gateway.set(port(number, "validation_datastorage_mode"), mode)
    source, target = port(2, "datastorage"), port(1, "datastorage")
    size = wait_for(lambda: gateway.get(f"{source}/size"), "a backup")
    wait_for(lambda: gateway.get(f"{target}/size"), "the backup that is to be replaced")

    chunk = gateway.get(f"{source}/chunksize")
    assert chunk % 12 == 0
    chunk = 24  # so that this small backup takes several
    text = "".join(gateway.call(f"{source}/getblobdata", {"pos": at, "length": chunk})["data"]
                   for at in range(0, size + chunk, chunk))
    backup = base64.b64decode(text, validate=True)
    assert len(backup) == size <= gateway.get(f"{source}/maxsize") and b"boiler" in backup
    assert gateway.get(source) == text
    assert gateway.call(f"{source}/getmd5") == {"md5": hashlib.md5(backup).hexdigest().upper()}

    gateway.call(f"{target}/start_stream_set", {"size": size})
    codes = [gateway.request(f"{target}/stream_set", {"value": text[at:at + chunk]})["code"]
             for at in range(0, len(text), chunk)]
    assert len(codes) > 1 and codes == [231] * (len(codes) - 1) + [200]
    gateway.wait_value(device(1, "applicationspecifictag"), "boiler")


def test_reboot_and_factory_reset(start_gateway):
    gateway = start_gateway("[gateway]\nname = press\n[phy-sim]\nports = 1\n")
    serial = gateway.get("/deviceinfo/serialnumber")
    gateway.set("/devicetag/applicationtag", "kept")
    assert put(gateway, port(1, "mode"), 1, duration="uptime")["code"] == 200
    assert gateway.wait_valid(1) == "00"

    assert post(gateway, {"code": "request", "cid": 4, "adr": "firmware/reboot"}) == {
        "cid": 4, "code": 200}
    gateway.wait_log("ready with", 2)
    assert (gateway.get("/devicetag/applicationtag"), gateway.get(port(1, "mode"))) == ("kept", 3)

    gateway.call("/firmware/factoryreset")
    gateway.wait_log("ready with", 3)
    assert gateway.get("/devicetag/applicationtag") == "press"
    assert gateway.get("/deviceinfo/serialnumber") == serial
