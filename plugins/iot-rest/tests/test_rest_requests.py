"""IoT Core over HTTP, as real clients write it."""
import json
import socket

import pytest
from rest_clients import (TAG, VENDOR, Http, certificate_of, connect, curl, envelope, read_to_end,
                          set_tag)

MODE = "/iolinkmaster/port[1]/mode/getdata"
PDIN = "/iolinkmaster/port[1]/iolinkdevice/pdin"


@pytest.fixture
def http(shared_gateway):
    return Http(shared_gateway)


def test_curl_reads_and_writes(shared_gateway):
    url = shared_gateway.url
    hold = envelope("/simulation/port[1]/pdin/setdata", {"newvalue": "03C9"})
    assert curl("-d", hold, url) == '{"cid":1,"code":200}'
    shared_gateway.wait_value(PDIN, "03C9")
    assert curl(f"{url}{PDIN}/getdata") == '{"cid":-1,"data":{"value":"03C9"},"code":200}'


@pytest.mark.parametrize("options", [
    ["--http1.0"], ["--http2"], ["--compressed"], ["--range", "0-3"],
    ["-H", "Transfer-Encoding: chunked"], ["-H", "Expect: 100-continue"],
    ["-H", "Content-Type:"], ["-H", "Content-Type: application/json; charset=utf-8"],
    ["--http1.0", "-H", "Host:"], ["-u", "administrator:unasked-for"],
], ids=" ".join)
def test_curl_options(shared_gateway, options):
    reply = curl(*options, "-d", envelope(MODE), shared_gateway.url)
    assert reply == '{"cid":1,"data":{"value":3},"code":200}'


def test_curl_verifies_the_generated_certificate(shared_gateway):
    url = shared_gateway.url.replace("http:", "https:")
    tree = curl("--cacert", certificate_of(shared_gateway, 18080), f"{url}/gettree")
    assert json.loads(tree)["data"] == shared_gateway.call("/gettree")


@pytest.mark.parametrize("path", [
    MODE, "/iolinkmaster/port%5B1%5D/mode/getdata", MODE.upper(), MODE + "/", MODE + "?_=17",
])
def test_get(http, path):
    assert http.get(path, {"Range": "bytes=0-3"}) == {"cid": -1, "data": {"value": 3}, "code": 200}
    assert http.last.status == 200
    assert http.last.headers["Cache-Control"] == "no-store"


@pytest.mark.parametrize("path", ["/", MODE, VENDOR, "/iotcore", "/iolink/v1/", "/websocket"])
def test_post_goes_by_adr(http, path):
    assert http.post(envelope(MODE), path=path)["data"] == {"value": 3}


@pytest.mark.parametrize("body", ["", "{}"])
def test_post_without_adr_goes_by_path(http, body):
    assert http.post(body, path=MODE)["data"] == {"value": 3}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_body_as_editors_save_it(http, shared_gateway, encoding):
    tag = f'Süd "{encoding}"'
    body = json.dumps(json.loads(set_tag(tag)), indent=2, ensure_ascii=False)
    assert http.post(body.replace("\n", "\r\n").encode(encoding))["code"] == 200
    assert shared_gateway.get(TAG) == tag


@pytest.mark.parametrize("body, code, words", [
    ("", 400, "not JSON"),
    ('{"cid":1,\n"adr":}', 400, "line 2"),
    ("[" * 100000, 400, "not JSON"),
    (b'{"adr":"\xff"}', 400, "not JSON"),
    (envelope("/nothing/getdata"), 404, "nothing"),
], ids=range(5))
def test_errors_keep_status_200(http, body, code, words):
    reply = http.post(body)
    assert (http.last.status, reply["code"]) == (200, code)
    assert words in reply["message"]
    assert http.get(MODE)["code"] == 200


def test_bad_path_and_method(http):
    assert http.get("/%ff/getdata")["message"] == "the path is not UTF-8"
    assert http.send("PUT", MODE).receive()["code"] == 405
    assert http.last.headers["Allow"] == "GET, HEAD, POST"
    assert http.send("HEAD", MODE).receive() == b""
    assert http.get(MODE)["code"] == 200


def test_pipelined_requests_from_a_half_closed_client(shared_gateway):
    peer = connect(shared_gateway)
    for cid in range(20):
        body = envelope("/getidentity" if cid % 2 else MODE, cid=cid)
        peer.sendall(f"POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
                     f"{body}".encode())
    peer.shutdown(socket.SHUT_WR)
    replies = read_to_end(peer).split(b"HTTP/1.1 ")[1:]
    assert [json.loads(r.split(b"\r\n\r\n")[1])["cid"] for r in replies] == list(range(20))


@pytest.mark.parametrize("framing", ["Content-Length: 500\r\n\r\n",
                                     "Transfer-Encoding: chunked\r\n\r\n1f4\r\n"])
def test_a_body_cut_short_does_nothing(shared_gateway, framing):
    shared_gateway.set(TAG, "before")
    peer = connect(shared_gateway)
    peer.sendall(f"POST / HTTP/1.1\r\nHost: localhost\r\n{framing}{set_tag('cut')}".encode())
    peer.shutdown(socket.SHUT_WR)
    assert b"200" not in read_to_end(peer)
    assert shared_gateway.get(TAG) == "before"
