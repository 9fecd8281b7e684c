"""Requests and notifications on /websocket."""
import asyncio
import json
import socket

import pytest
import websockets
from harness import wait_for
from rest_clients import (PORT, SIM, TAG, TIMER, VENDOR, Http, WebSocket, envelope, keyfile,
                          read_to_end, set_tag)

MAX_MESSAGE = 256 * 1024
COUNTER = "/iolinkmaster/port[3]/iolinkdevice/pdin"


def test_the_manuals_example_with_a_stock_client(shared_gateway):
    name = "/iolinkmaster/port[1]/iolinkdevice/productname"

    async def converse():
        async with websockets.connect(f"ws{shared_gateway.url[4:]}/websocket") as client:
            await client.send(envelope(f"{TIMER}/subscribe",
                                       {"callback": "ws:///myTopic", "datatosend": [name]},
                                       cid=4711))
            reply = json.loads(await client.recv())
            shared_gateway.set("/timer[1]/interval", 20)
            await (await client.ping())
            event = json.loads(await client.recv())
        return reply, event, client.close_code

    reply, event, close_code = asyncio.run(converse())
    assert (reply["cid"], reply["code"], close_code) == (4711, 200, 1000)
    assert (event["code"], event["cid"], event["adr"]) == ("event", 4711, "/myTopic")
    assert event["data"]["payload"][name] == {"code": 200, "data": shared_gateway.get(name)}
    wait_for(lambda: shared_gateway.call("/getsubscriberlist") == [], "the subscription to end")


def test_100_clients_get_their_own_notifications(start_gateway):
    gateway = start_gateway("")
    clients = [WebSocket(gateway, tls=cid % 2) for cid in range(100)]
    for cid, client in enumerate(clients):
        assert client.ask(envelope(f"{TIMER}/subscribe", cid=cid))["code"] == 200
    gateway.set("/timer[1]/interval", 100)
    for cid, client in enumerate(clients):
        assert [client.receive()["cid"] for _ in range(2)] == [cid, cid]
    gateway.stop()
    assert {client.wait_closed() for client in clients} == {1001}


@pytest.mark.parametrize("tls", [False, True])
def test_a_burst_of_requests_is_answered_in_full(shared_gateway, tls):
    client = WebSocket(shared_gateway, tls=tls, window=4096)
    client.send(*[envelope(VENDOR if cid % 20 else "/gettree", cid=cid) for cid in range(2000)])
    replies = [client.receive() for _ in range(2000)]
    assert sorted(reply["cid"] for reply in replies if reply["code"] == 200) == list(range(2000))


def test_the_last_request_counts_though_the_client_leaves(shared_gateway):
    client = WebSocket(shared_gateway)
    client.send(*[set_tag(f"step {step}", duration="uptime") for step in range(200)])
    client.socket.shutdown(socket.SHUT_WR)
    read_to_end(client.socket)
    shared_gateway.wait_value(TAG, "step 199")


def test_bad_messages_leave_the_socket_open(shared_gateway):
    client = WebSocket(shared_gateway)
    assert [client.ask(text)["code"] for text in ("", "{", envelope(VENDOR))] == [400, 400, 200]


@pytest.mark.parametrize("fragment", [MAX_MESSAGE * 2, 10000])
def test_message_size(shared_gateway, fragment):
    def send(client, size):
        text = envelope(VENDOR).ljust(size).encode()
        for at in range(0, size, fragment):
            put = client.protocol.send_continuation if at else client.protocol.send_text
            put(text[at:at + fragment], fin=at + fragment >= size)
        client.flush()
        return client.receive()

    client = WebSocket(shared_gateway)
    assert [send(client, MAX_MESSAGE)["code"] for _ in range(2)] == [200, 200]
    assert send(client, MAX_MESSAGE + 1) == 1009


def test_handshake(shared_gateway):
    offer = {"Sec-WebSocket-Extensions": "permessage-deflate"}
    response = WebSocket(shared_gateway, headers=offer).response
    assert response.status_code == 101 and "Sec-WebSocket-Extensions" not in response.headers
    assert Http(shared_gateway).get("/websocket")["code"] == 400


def test_a_stalled_client_loses_only_its_own_and_is_told(start_gateway):
    gateway = start_gateway(SIM)
    gateway.wait_valid(3)
    stalled = WebSocket(gateway, window=2048)
    bulky = {"datatosend": ["/iolinkmaster/port[1]/iolinkdevice/decoded", "/deviceinfo/vendor"]}
    stalled.send(envelope(f"{COUNTER}/datachanged/subscribe", bulky),
                 *[envelope("/gettree")] * 300)
    wait_for(lambda: any(row["lost"] for row in gateway.call("/getsubscriberlist")), "losses")

    other = WebSocket(gateway)
    other.ask(envelope(f"{COUNTER}/datachanged/subscribe"))
    numbers = [int(other.receive()["data"]["eventno"]) for _ in range(100)]
    assert numbers == list(range(numbers[0], numbers[0] + 100))


def test_a_client_that_asks_without_reading_is_dropped(start_gateway):
    gateway = start_gateway(keyfile("", SIM))
    before = gateway.descriptors()
    client = WebSocket(gateway, PORT, window=2048)
    client.send(*[envelope("/gettree")] * 300, *[envelope(VENDOR).ljust(200000)] * 8)
    wait_for(lambda: gateway.descriptors() == before, "the connection to be dropped")
