"""Clients for the tests of iot-rest: real ones, and bare sockets that can misbehave."""
import base64
import http.client
import json
import select
import socket
import ssl
import struct
import subprocess

import pytest
from harness import Gateway, loopback_address
from harness.gateway import REST_PORT
from harness.system import PATIENCE_S
from websockets.client import ClientConnection
from websockets.frames import Close, Frame, Opcode
from websockets.uri import parse_uri

PORT = 18081
SIM = "[phy-sim]\nports = 3\ndevice1 = temperature\ndevice2 = loopback\ndevice3 = counter\n"
TAG = "/devicetag/applicationtag"
VENDOR = "/deviceinfo/vendor/getdata"
TIMER = "/timer[1]/counter/datachanged"


def keyfile(keys="", rest=""):
    """A second instance, on PORT, with `keys`. The harness's own stays open as a witness."""
    return f"{rest}\n[iot-rest tested]\nlisten = @ADDRESS@:{PORT}\n{keys}\n"


@pytest.fixture(scope="module")
def shared_gateway(tmp_path_factory):
    gateway = Gateway(tmp_path_factory.mktemp("gateway"), loopback_address(), SIM)
    try:
        gateway.start().wait_valid(1)
        yield gateway
    finally:
        gateway.stop()


def b64(text):
    return base64.b64encode(text.encode()).decode()


def basic(password, user="administrator"):
    return {"Authorization": "Basic " + b64(f"{user}:{password}")}


def auth(password, user="administrator"):
    return {"user": b64(user), "passwd": b64(password)}


def envelope(adr, data=None, **members):
    return json.dumps({"code": "request", "cid": 1, "adr": adr, "data": data or {}, **members})


def set_tag(value, **members):
    return envelope(f"{TAG}/setdata", {"newvalue": value}, **members)


def certificate_of(gateway, port):
    name = "iot-rest.crt" if port == REST_PORT else "iot-rest.tested.crt"
    return gateway.state_dir / "files" / name


def connect(gateway, port=REST_PORT, tls=False, source=None, window=None):
    peer = socket.socket()
    peer.settimeout(PATIENCE_S)
    peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    if window:
        peer.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, window)
    if source:
        peer.bind((source, 0))
    peer.connect((gateway.address, port))
    if tls:
        context = ssl.create_default_context(cafile=certificate_of(gateway, port))
        return context.wrap_socket(peer, server_hostname=gateway.address)
    return peer


def reset(peer):
    peer.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    peer.close()


def is_quiet(peer):
    """Whether nothing has come yet, not even the end."""
    poll = select.poll()
    poll.register(peer, select.POLLIN)
    return not poll.poll(0)


def read_to_end(peer):
    octets = b""
    while chunk := peer.recv(65536):
        octets += chunk
    return octets


def make_certificate(folder, name, alternative_name):
    paths = folder / f"{name}.crt", folder / f"{name}.key"
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:P-256", "-nodes", "-subj", f"/CN={name}", "-addext",
                    f"subjectAltName={alternative_name}", "-out", paths[0], "-keyout", paths[1]],
                   check=True, capture_output=True)
    return paths


def curl(*arguments):
    return subprocess.run(["curl", "-q", "-sSg", "--noproxy", "*", *map(str, arguments)],
                          capture_output=True, text=True, check=True, timeout=PATIENCE_S).stdout


class Http:
    """One kept-alive connection. `last` is the last response."""

    def __init__(self, gateway, port=REST_PORT, **options):
        self.socket = connect(gateway, port, **options)
        self._http = http.client.HTTPConnection(gateway.address, port)
        self._http.sock = self.socket
        self._http.auto_open = False
        self.last = None

    def send(self, method, path, body=None, headers=None):
        self._http.request(method, path, body, headers or {})
        return self

    def receive(self):
        self.last = self._http.getresponse()
        body = self.last.read()
        is_json = body and self.last.headers["Content-Type"] == "application/json"
        return json.loads(body) if is_json else body

    def get(self, path, headers=None):
        return self.send("GET", path, None, headers).receive()

    def post(self, body, headers=None, path="/"):
        return self.send("POST", path, body, headers).receive()


class WebSocket:
    """The protocol of the websockets library, on a blocking socket that reads only when told."""

    def __init__(self, gateway, port=REST_PORT, headers=None, **options):
        self.socket = connect(gateway, port, **options)
        self.protocol = ClientConnection(parse_uri(f"ws://{gateway.address}:{port}/websocket"),
                                         max_size=None)
        self._events = []
        request = self.protocol.connect()
        request.headers.update(headers or {})
        self.protocol.send_request(request)
        self.flush()
        self.response = self._next()

    def flush(self):
        self.socket.sendall(b"".join(self.protocol.data_to_send()))

    def _next(self):
        while not self._events:
            octets = self.socket.recv(65536)
            assert octets, "the connection ended without a close frame"
            self.protocol.receive_data(octets)
            self._events += self.protocol.events_received()
        return self._events.pop(0)

    def send(self, *texts):
        for text in texts:
            self.protocol.send_text(text.encode())
        self.flush()

    def receive(self):
        """The next message, or the code with which the gateway closed."""
        frame: Frame = self._next()
        if frame.opcode == Opcode.CLOSE:
            return Close.parse(frame.data).code
        return json.loads(frame.data) if frame.opcode == Opcode.TEXT else self.receive()

    def ask(self, text):
        """Skips notifications on the way to the reply."""
        self.send(text)
        while (reply := self.receive())["code"] == "event":
            pass
        return reply

    def wait_closed(self):
        while not isinstance(code := self.receive(), int):
            pass
        return code
