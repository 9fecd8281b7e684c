"""How devices are named, in the keyfile and over the network."""
import base64
import http.client
import json
import shutil

import pytest
from harness import triwired
from harness.gateway import REST_PORT
from simulated import TWO_LAYOUTS, Port


@pytest.fixture
def files(tmp_path):
    """IODDs around the folder of the first gateway."""
    for place in ("gateway1/near.xml", "library/vendor/listed.xml", "elsewhere/private.xml"):
        (tmp_path / place).parent.mkdir(parents=True)
        shutil.copy(TWO_LAYOUTS, tmp_path / place)
    (tmp_path / "library/broken.xml").write_bytes(TWO_LAYOUTS.read_bytes()[:900])
    return tmp_path


@pytest.mark.parametrize("line, words", [
    ("device1 = temprature", 'did you mean "temperature"'),
    ("device1 = neer.xml", 'did you mean "near.xml"'),
    ("device1 = listd.xml", 'did you mean "listed.xml"'),
    ("device1 = ../library", "neither a built-in device"),
    ("device3 = counter", "ports = 3"),
])
def test_wrong_names(files, line, words):
    keyfile = files / "gateway1/check.conf"
    keyfile.write_text(f"[gateway]\niodd-path = ../library\n[phy-sim]\nports = 2\n{line}\n")
    result = triwired("--config", keyfile, "--check")
    assert result.returncode != 0
    assert f"{keyfile}:5: " in result.stderr and words in result.stderr


def test_keyfile_names(files, start_gateway):
    gateway = start_gateway("""
        [gateway]
        iodd-path = ../library
        [phy-sim]
        ports = 3
        device1 = near.xml
        device2 = broken.xml
        device3 = listed.xml
        [phy-sim press]
        ports = 125
        device1 = ../elsewhere/private.xml
        device125 = Loopback
        """)
    for number in (1, 3, 4):
        assert list(Port(gateway, number).items()) == ["Level"]
    assert list(Port(gateway, 128).items()) == ["Input"]
    assert Port(gateway, 2)["device"] == Port(gateway, 5)["device"] == ""
    assert any("port 2 stays empty" in line and "broken.xml" in line
               for line in gateway.log.splitlines())


def test_network_names(files, start_gateway):
    port = Port(start_gateway("[gateway]\niodd-path = ../library\n[phy-sim]\nports = 1\n"), 1)
    for name in ("65535:7700100", "listed.xml"):
        port.put(name)
        assert port["device"] == name
        assert port.read(18) == b"Two layouts".hex().upper()
    assert port.try_write(64, "04")["error"] == "8031"

    for name in ("near.xml", "../elsewhere/private.xml", str(files / "elsewhere/private.xml"),
                 "../../elsewhere/private.xml", "broken.xml", "1:1", "countr"):
        reply = port.refusal("device", name)
        assert reply["code"] == 400, name
    assert "did you mean" in str(reply)
    assert (port["device"], port["state"]) == ("listed.xml", "operate")


def test_uploaded_iodd(start_gateway):
    port = Port(start_gateway("[phy-sim]\nports = 1\n"), 1)
    assert port.refusal("device", "65535:7700100")["code"] == 400
    content = base64.b64encode(TWO_LAYOUTS.read_bytes()).decode()
    port.gateway.call("/iodds/add", {"name": "mine.xml", "content": content})
    port.put("65535:7700100")
    assert list(port.items()) == ["Level"]


def test_stops_cleanly_while_devices_load(start_gateway):
    gateway = start_gateway("[phy-sim]\nports = 32\n")
    connections = [http.client.HTTPConnection(gateway.address, REST_PORT) for _ in range(32)]
    for number, connection in enumerate(connections, 1):
        connection.request("POST", "/", json.dumps({
            "code": "request", "cid": 1, "adr": f"/simulation/port[{number}]/device/setdata",
            "data": {"newvalue": "temperature"}}))
    assert json.loads(connections[0].getresponse().read())["code"] == 200
    gateway.stop()
    for connection in connections:
        connection.close()
