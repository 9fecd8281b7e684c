"""Clients and receivers for the tests of the tree. All of them stay on loopback."""
import asyncio
import http.client
import http.server
import json
import socketserver
import threading
from contextlib import closing

import pytest
import websockets

from harness import Gateway, loopback_address, wait_for
from harness.gateway import REST_PORT
from harness.system import PATIENCE_S

TIMER = "/timer[1]/counter"

# Sensors, an actuator, an empty port, and one of each other mode.
PLANT = """
    [gateway]
    name = line-3
    product-code = AL1352
    software-revision = AL1x5x_cn_it_v3.4.84
    [phy-sim]
    ports = 8
    device1 = temperature
    device2 = temperature
    device3 = loopback
    device8 = proximity
    [port 5]
    mode = di
    [port 6]
    mode = do
    [port 7]
    mode = disabled
"""


def port(number, rest=""):
    return f"/iolinkmaster/port[{number}]/{rest}".rstrip("/")


def device(number, rest):
    return port(number, f"iolinkdevice/{rest}")


def hold(gateway, number, pdin):
    """Holds a simulated device's inputs, and waits until the gateway has them."""
    gateway.set(f"/simulation/port[{number}]/pdin", pdin)
    gateway.wait_value(device(number, "pdin"), pdin)


def send(gateway, method, path, body=None, headers=None):
    """Returns the reply's text, which must come as clients expect whatever its code."""
    with closing(http.client.HTTPConnection(gateway.address, REST_PORT, PATIENCE_S)) as connection:
        connection.request(method, path, body, headers or {})
        response = connection.getresponse()
        assert response.status == 200
        assert response.getheader("Content-Type").startswith("application/json")
        return response.read().decode()


def post(gateway, body, path="/", headers=None):
    return json.loads(send(gateway, "POST", path, json.dumps(body), headers))


def fetch(gateway, path):
    return json.loads(send(gateway, "GET", path))


def multi(gateway, addresses):
    return gateway.call("/getdatamulti", {"datatosend": addresses})


def code_of(gateway, element):
    return gateway.request(f"{element}/getdata")["code"]


def put(gateway, element, value, **more):
    """Returns the whole reply to a setdata."""
    return gateway.request(f"{element}/setdata", {"newvalue": value, **more})


def subscribe(gateway, element, callback, datatosend=(), cid=1, **more):
    return gateway.request(f"{element}/datachanged/subscribe",
                           {"callback": callback, "datatosend": list(datatosend), **more}, cid)


def unsubscribe(gateway, element, callback, cid=1):
    return gateway.request(f"{element}/datachanged/unsubscribe", {"callback": callback}, cid)


def walk(node, address=""):
    """Yields the address and the node of all that lies below a node of gettree."""
    for child in node.get("subs", []):
        yield f"{address}/{child['identifier']}", child
        yield from walk(child, f"{address}/{child['identifier']}")


class Sink:
    """Collects what a server of ours receives."""

    def __init__(self, server_class, handler, scheme):
        self.received = []
        self.server = server_class((loopback_address(), 0), handler)
        self.server.daemon_threads = True
        self.server.received = self.received
        self.url = "{}://{}:{}".format(scheme, *self.server.server_address)
        threading.Thread(target=self.server.serve_forever, args=(0.02,), daemon=True).start()

    def wait(self, count=1, where=lambda item: True):
        """The first `count` that `where` accepts."""
        def found():
            items = [item for item in self.received if where(item)]
            return items[:count] if len(items) >= count else None
        return wait_for(found, f"{count} notifications")

    def close(self):
        self.server.shutdown()
        self.server.server_close()


class _Posts(http.server.BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.received.append(json.loads(body))
        self.send_response(204)
        self.end_headers()

    def log_message(self, *arguments):
        pass


class _Lines(socketserver.StreamRequestHandler):
    def handle(self):
        for line in self.rfile:
            self.server.received.append(line.decode())


class Socket:
    """A WebSocket client that blocks."""

    def __init__(self, gateway):
        self.events = []
        self._loop = asyncio.new_event_loop()

        async def connect():
            return await websockets.connect(f"ws://{gateway.address}:{REST_PORT}/websocket",
                                            ping_interval=None, close_timeout=0.2)
        self._socket = self._run(connect())

    def _run(self, work):
        return self._loop.run_until_complete(asyncio.wait_for(work, PATIENCE_S))

    def _receive(self):
        return json.loads(self._run(self._socket.recv()))

    def request(self, adr, data=None, cid=1):
        self.send(adr, data, cid)
        return self.next_reply()

    def send(self, adr, data=None, cid=1):
        self._run(self._socket.send(
            json.dumps({"code": "request", "cid": cid, "adr": adr, "data": data})))

    def next_reply(self):
        while (message := self._receive())["code"] == "event":
            self.events.append(message)
        return message

    def next_event(self):
        return self.events.pop(0) if self.events else self._receive()

    def close(self):
        self._run(self._socket.close())
        self._loop.close()


@pytest.fixture
def http_sink():
    with closing(Sink(socketserver.ThreadingTCPServer, _Posts, "http")) as sink:
        yield sink


@pytest.fixture
def tcp_sink():
    with closing(Sink(socketserver.ThreadingTCPServer, _Lines, "tcp")) as sink:
        yield sink


@pytest.fixture(scope="module")
def running_plant(tmp_path_factory):
    gateway = Gateway(tmp_path_factory.mktemp("plant"), loopback_address(), PLANT)
    try:
        gateway.start()
        for number in (1, 2, 3, 8):
            gateway.wait_decoded(number)
        for number in (1, 2, 3):  # the last string that a port reads
            gateway.wait_value(device(number, "applicationspecifictag"), "***")
        hold(gateway, 2, "03C9")
        yield gateway
    finally:
        gateway.stop()


@pytest.fixture
def plant(running_plant):
    """A gateway that a module shares. Tests put back the modes and devices that they change."""
    yield running_plant
    assert unsubscribe(running_plant, TIMER, "DELETE")["code"] == 200
    running_plant.set("/timer[1]/interval", 0)
