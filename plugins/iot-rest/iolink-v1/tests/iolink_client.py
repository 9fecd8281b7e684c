"""A client of /iolink/v1 that holds every reply against the standard's OpenAPI file, if present."""
import functools
import http.client
import json
import re
from urllib.parse import urlsplit

import jsonschema
import yaml
from harness import ROOT, SHARED, wait_for
from harness.gateway import REST_PORT
from harness.system import PATIENCE_S

OPENAPI = "standards/json-for-io-link/v1.0.0/JSON_for_IO-Link.yaml"
DEVICES = ["temperature", "loopback", "loopback32", "proximity", "valves"]
SIM = "[phy-sim]\nports = 6\n" + "".join(
    f"device{number} = {name}\n" for number, name in enumerate(DEVICES, 1))
TEMPERATURE, LOOPBACK, LONG, NO_ISDU, VALVES, EMPTY = (
    f"/devices/master1port{number}" for number in range(1, 7))

# What the file does not list for an operation, and why it is answered all the same.
UNLISTED = {
    (401, None): "a password is asked for as on the other routes",
    (404, "post /gateway/configuration"): "its preface allows 103 for what is not supported",
}


def port(number, rest):
    return f"/masters/1/ports/{number}/{rest}"


def own_iodd(name, device_id):
    """A built-in device's description, under another DeviceID."""
    text = next((ROOT / "data/iodd").glob(f"Triwire-{name}-*.xml")).read_text()
    return re.sub(r'deviceId="\d+"', f'deviceId="{device_id}"', text)


@functools.cache
def openapi():
    if not SHARED.is_dir():
        return None
    return yaml.load((SHARED / OPENAPI).read_text(), yaml.CSafeLoader)


def find_template(path):
    for template in openapi()["paths"]:
        pattern = re.sub(r"\{(index|subindex)\}", r"\\d+", template)
        pattern = re.sub(r"\{(parameterName|subParameterName)\}", r"(?!\\d+/)[^/]+", pattern)
        if re.fullmatch(re.sub(r"\{\w+\}", "[^/]+", pattern), path):
            return template
    return None


def conform(value, schema):
    jsonschema.Draft4Validator({**schema, "components": openapi()["components"]}).validate(value)


def validate(method, path, status, content_type, value):
    """Returns the operation, such as "get /masters", or None if the file has none."""
    template = find_template(urlsplit(path).path)
    operation = openapi()["paths"].get(template, {}).get(method)
    name = f"{method} {template}"
    if operation is None or (status, name) in UNLISTED or (status, None) in UNLISTED:
        if status != 200:
            conform(value, {"$ref": "#/components/schemas/errorObject"})
        return operation and name
    responses = {int(key): response for key, response in operation["responses"].items()}
    assert status in responses, f"{name} has no status {status}: {value}"
    if status == 204:
        assert value == b""
    else:
        conform(value.decode("latin-1") if isinstance(value, bytes) else value,
                responses[status]["content"][content_type]["schema"])
    if status >= 400:
        assert f"[{value['code']}] HTTP Status {status}" in openapi()["info"]["description"] or (
            status, value["code"]) == (404, 503)
    return name


class Api:
    def __init__(self, gateway, tcp_port=REST_PORT, headers=None):
        self.gateway = gateway
        self.called = set()
        self.last = None
        self._port = tcp_port
        self._headers = headers or {}

    def send(self, method, path, body=None):
        """Returns status and value. A body in bytes goes as it is."""
        if body is not None and not isinstance(body, bytes):
            body = json.dumps(body).encode()
        peer = http.client.HTTPConnection(self.gateway.address, self._port, timeout=PATIENCE_S)
        try:
            peer.request(method.upper(), "/iolink/v1" + path, body, self._headers)
            response = self.last = peer.getresponse()
            value = response.read()
        finally:
            peer.close()
        content_type = response.headers["Content-Type"]
        if content_type == "application/json":
            value = json.loads(value)
        if openapi() is not None:
            self.called.add(validate(method, path, response.status, content_type, value))
        return response.status, value

    def _expect(self, wanted, *request):
        status, value = self.send(*request)
        assert status == wanted, (request[:2], value)
        return value

    def get(self, path):
        return self._expect(200, "get", path)

    def post(self, path, body=None, status=204):
        return self._expect(status, "post", path, body)

    def delete(self, path):
        return self._expect(204, "delete", path)

    def refusal(self, method, path, body=None):
        """The HTTP status and the standard's code."""
        status, value = self.send(method, path, body)
        assert status >= 400 and value["message"], value
        return status, value["code"]

    def wait(self, path, condition):
        def met():
            status, value = self.send("get", path)
            return status == 200 and condition(value) and [value]
        return wait_for(met, path)[0]

    def wait_devices(self):
        for number in range(1, len(DEVICES) + 1):
            self.wait(f"/devices/master1port{number}/processdata/getdata/value?format=iodd",
                      lambda data: data["ioLink"]["valid"])
        return self


def start_api(start_gateway, rest=""):
    return Api(start_gateway(SIM + rest)).wait_devices()
