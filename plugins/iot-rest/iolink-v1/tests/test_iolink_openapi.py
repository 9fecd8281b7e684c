"""Every operation of the standard's file. The client validates each reply."""
import jsonschema
import pytest
from harness import shared_file
from harness.gateway import READY
from iolink_client import (LONG, LOOPBACK, OPENAPI, TEMPERATURE, VALVES, openapi, own_iodd, port,
                           start_api, validate)

PAIR = LONG + "/parameters/"
VALUES = [PAIR + rest for rest in ("4096/value", "Pair/value", "4096/subindices/1/value",
                                   "Pair/subindices/First/value")]


def test_every_operation_is_called(start_gateway):
    shared_file(OPENAPI)
    api = start_api(start_gateway, "[iot-mqtt]\n")
    api.gateway.call("/simulation/port[1]/raiseevent", {"code": 0x4210})
    api.wait(TEMPERATURE + "/events", bool)
    for path in ["/gateway/identification", "/gateway/capabilities", "/gateway/events", "/masters",
                 "/masters/1/capabilities", "/masters/1/ports", port(1, "capabilities"),
                 port(1, "status"), "/devices", TEMPERATURE + "/capabilities", "/iodds",
                 LONG + "/parameters", PAIR + "4096/subindices", PAIR + "Pair/subindices",
                 "/mqtt/connectionstatus"]:
        assert api.get(path)
    for form in ("byteArray", "iodd"):
        for rest in ("value", "getdata/value", "setdata/value"):
            assert api.get(f"{VALVES}/processdata/{rest}?format={form}")
        for path in VALUES:
            api.post(path, api.get(f"{path}?format={form}"))
        api.post(f"{LONG}/blockparameterization?format={form}", {
            "direction": "READ",
            "parameters": [{"identifier": {"index": index}} for index in (16, 4096)]}, 200)
    for path in [port(1, "configuration"), port(1, "datastorage"), "/mqtt/configuration"]:
        api.post(path, api.get(path))
    for path in ["/masters/1/identification", TEMPERATURE + "/identification"]:
        api.post(path, {"applicationSpecificTag": "tag"})
        assert api.get(path)["applicationSpecificTag"] == "tag"
    api.post(LOOPBACK + "/processdata/value", {"ioLink": {"valid": True, "value": [1, 2]}})
    api.post("/gateway/configuration", api.get("/gateway/configuration"), 404)
    topic = {"qos": "0_ONLY_ONCE", "deviceAlias": "master1port1", "event": {}}
    api.post("/mqtt/topics", topic, 200)
    assert api.get("/mqtt/topics") == [api.get("/mqtt/topics/1")]
    api.delete("/mqtt/topics/1")
    api.post("/iodds/file", own_iodd("counter", 42).encode())
    api.get("/iodds/file?vendorId=65535&deviceId=42&revision=1.1")
    api.delete("/iodds?vendorId=65535&deviceId=42&revision=1.1")
    for starts, action in enumerate(["reboot", "reset"], 2):
        api.post("/gateway/" + action)
        api.gateway.wait_log(READY, starts)
    assert api.called == {f"{method} {path}" for path, methods in openapi()["paths"].items()
                          for method in methods}


def test_the_validation_can_fail():
    shared_file(OPENAPI)
    with pytest.raises(jsonschema.ValidationError):
        validate("get", port(1, "status"), 200, "application/json", {"statusInfo": "ONLINE"})
    with pytest.raises(AssertionError):
        validate("get", "/masters", 400, "application/json", {"code": 201, "message": "no"})


def test_every_parameter_of_vendors_devices_reads_in_the_standard_form(start_gateway):
    api = start_api(start_gateway)
    device = "/devices/master1port6"
    files = sorted(shared_file("iodd").rglob("*.zip"))[::4]
    assert files
    for path in files:
        before = api.get("/iodds")
        api.post("/iodds/file", path.read_bytes())
        for added in [one for one in api.get("/iodds") if one not in before][:1]:
            api.gateway.set("/simulation/port[6]/device", "{vendorId}:{deviceId}".format(**added))
            api.wait(device + "/identification", lambda it: it["deviceId"] == added["deviceId"])
            for parameter in api.wait(device + "/parameters", bool):
                name = parameter["parameterName"]
                status, value = api.send("get", f"{device}/parameters/{name}/value?format=iodd")
                assert status == 200 or value["code"] == 310, (path.name, name, value)
            api.wait(device + "/processdata/value?format=iodd", bool)
