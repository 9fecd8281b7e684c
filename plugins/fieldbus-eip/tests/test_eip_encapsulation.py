"""Frames, sessions and discovery."""
import random
import socket
import struct
from contextlib import ExitStack

import pytest

from eip_capture import Capture
from eip_ifm import configuration, count, keyfile, outputs, owner, wait_count, wait_wire
from eip_scanner import (LIST_IDENTITY, LIST_INTERFACES, LIST_SERVICES, NOP, REGISTER,
                         SEND_RR_DATA, SEND_UNIT_DATA, TCP_PORT, UNREGISTER, Frame, Scanner,
                         class3, frame, items, multiple, path, request, unconnected_send)
from harness import loopback_address
from harness.system import PATIENCE_S

VENDOR = request(0x0E, path(1, 1, 1))


def datagram_socket(address):
    made = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    made.settimeout(PATIENCE_S)
    made.bind((address, 0))
    return made


def test_list_commands_by_tcp_and_udp(tool):
    identity = tool.ask(request(0x01, path(1, 1))).ok() + b"\x03"
    place = struct.pack("!HH4s8x", 2, TCP_PORT, socket.inet_aton(tool.target))
    expected = {
        LIST_IDENTITY: items((0x0C, b"\x01\x00" + place + identity)),
        LIST_SERVICES: items((0x100, b"\x01\x00\x20\x01Communications\0\0")),
        LIST_INTERFACES: b"\0\0",
    }
    with datagram_socket(tool.address) as udp:
        for command, data in expected.items():
            question = frame(command, context=b"whoisit?")
            udp.sendto(question, (tool.target, TCP_PORT))
            octets, source = udp.recvfrom(2048)
            assert source == (tool.target, TCP_PORT)
            assert Frame.parse(octets) == tool.exchange(question) == Frame(
                command, 0, 0, b"whoisit?", data)


def test_udp_answers_nothing_but_list_requests(tool):
    with datagram_socket(tool.address) as udp:
        for octets in (b"", b"\x63", frame(REGISTER, b"\1\0\0\0"), frame(LIST_IDENTITY, b"\0\0"),
                       frame(LIST_IDENTITY, status=1), frame(LIST_IDENTITY, options=1),
                       frame(LIST_INTERFACES, context=b"the last")):
            udp.sendto(octets, (tool.target, TCP_PORT))
        assert Frame.parse(udp.recv(2048)).context == b"the last"


def test_registration(shared_gateway, connect):
    scanner = connect(shared_gateway, register=False)
    assert scanner.exchange(scanner.wrap(VENDOR)).status == 0x64
    for data, status in ((b"\2\0\0\0", 0x69), (b"\1\0\1\0", 0x69), (b"\1\0", 0x65)):
        reply = scanner.exchange(frame(REGISTER, data))
        assert (reply.status, reply.handle, reply.data) == (status, 0, b"\1\0\0\0")
    scanner.handle = scanner.exchange(frame(REGISTER, b"\1\0\0\0")).handle
    assert scanner.exchange(frame(REGISTER, b"\1\0\0\0")).status == 0x01
    assert scanner.ask(VENDOR).ok() == b"\xff\xff"

    thief = connect(shared_gateway)
    thief.handle = scanner.handle
    assert thief.exchange(thief.wrap(VENDOR)).status == 0x64


@pytest.mark.parametrize("command, data, status", [
    (0x99, b"", 0x01),
    (LIST_IDENTITY, b"\0", 0x65),
    (SEND_RR_DATA, bytes(7), 0x65),
    (SEND_RR_DATA, bytes(6) + items((0xB2, VENDOR)), 0x03),
    (SEND_RR_DATA, bytes(6) + items((0, b""), (0xB1, VENDOR)), 0x03),
    (SEND_RR_DATA, bytes(6) + items((0, b""), (0xB2, b"")), 0x03),
    (SEND_RR_DATA, bytes(6) + items((0, b""), (0xB2, VENDOR))[:-1], 0x03),
    (SEND_RR_DATA, bytes(6) + items((0, b""), (0xB2, VENDOR), (0x8001, b"\0\2")), 0x03),
    (SEND_UNIT_DATA, bytes(6) + items((0, b""), (0xB2, VENDOR)), 0x03),
])
def test_a_bad_frame_gets_its_status_and_the_session_goes_on(tool, command, data, status):
    assert tool.exchange(frame(command, data, tool.handle, b"context!")) == Frame(
        command, tool.handle, status, b"context!", b"")
    tool.ask(VENDOR, (0x7777, b"unknown item")).ok()


def test_some_frames_get_no_answer(tool):
    unknown = bytes(6) + items((0xA1, bytes(4)), (0xB1, b"\1\0" + VENDOR))
    tool.send(frame(NOP, bytes(65511)) + frame(LIST_SERVICES, options=1)
              + frame(LIST_SERVICES, status=1) + frame(SEND_UNIT_DATA, unknown, tool.handle))
    assert tool.exchange(frame(LIST_INTERFACES)).command == LIST_INTERFACES


def test_frames_in_pieces_and_in_heaps(tool):
    contexts = [struct.pack("<Q", n) for n in range(300)]
    stream = b"".join(tool.wrap(VENDOR, context=context) for context in contexts)
    tool.capture = Capture()
    for at in range(120):
        tool.send(stream[at:at + 1])
    tool.send(stream[120:])
    assert [tool.receive().context for _ in contexts] == contexts


def test_a_client_that_does_not_read_holds_up_only_itself(tool, shared_gateway, connect):
    deaf = connect(shared_gateway, capture=Capture())
    question = deaf.wrap(request(0x0E, path(4, 100, 3)))
    deaf.socket.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 4096)
    deaf.socket.settimeout(0.3)
    sent = 0
    with pytest.raises(TimeoutError):
        while sent < 1 << 28:
            sent += deaf.socket.send((question * 100)[sent % len(question):])
    tool.ask(VENDOR).ok()
    deaf.socket.settimeout(PATIENCE_S)
    for _ in range(sent // len(question)):
        assert len(deaf.receive_reply().ok()) == 446


def test_mangled_requests_disturb_nobody(gateway, plc, connect):
    """Seeded. The owner's outputs must stay, and the daemon must end cleanly."""
    connection = plc.open(owner(configuration=configuration()))
    connection.send(outputs({2: b"\x34\x12"}))
    draw = random.Random(4)
    opening = owner(configuration=configuration())
    samples = [opening.encode(), opening.but(large=True).encode(), class3().encode(),
               opening.encode_close(), multiple(VENDOR, VENDOR, request(0x01, path(0xF5, 1))),
               unconnected_send(multiple(VENDOR)), request(0x03, path(1, 1), b"\2\0\1\0\7\0"),
               request(0x4B, path(0x80, 1, 4), b"\x10\0\0")]
    vandal = connect(gateway, capture=Capture())
    for _ in range(2000):
        message = bytearray(draw.choice(samples))
        for _ in range(draw.randint(1, 3)):
            message[draw.randrange(len(message))] = draw.choice([0, 1, 255, draw.randrange(256)])
        message = bytes(message[:draw.choice([None, None, draw.randint(1, len(message))])])
        # Unconnected Send is answered by the request within it.
        assert vandal.ask(message).service == message[0] & 0x7F or message[0] == 0x52
    wait_wire(gateway, 2, "1234")
    assert len(connection.fresh()) == 446
    assert gateway.log.count("connection refused") <= 110


def test_allow(start_gateway, connect):
    friend = loopback_address()
    gateway = start_gateway(keyfile(f"allow = {friend}"))
    stranger = connect(gateway, register=False)
    stranger.wait_closed()
    gateway.wait_log(f"{stranger.address}: turned away: the key 'allow'")
    with datagram_socket(stranger.address) as unheard, datagram_socket(friend) as heard:
        for udp in (unheard, heard):
            udp.sendto(frame(LIST_IDENTITY), (gateway.address, TCP_PORT))
        heard.recv(2048)
        unheard.setblocking(False)
        with pytest.raises(BlockingIOError):
            unheard.recv(2048)
    connect(gateway, address=friend).ask(VENDOR).ok()


def test_inactivity_closes_the_session_but_not_class_1(gateway, plc):
    connection = plc.open(owner()).feed()
    plc.open(class3())
    assert plc.set(0xF5, 1, 13, struct.pack("<H", 3601)).error == (0x09,)
    plc.send(plc.wrap(request(0x10, path(0xF5, 1, 13), b"\1\0")))
    plc.receive_reply().ok()
    plc.wait_closed()
    wait_count(gateway, "connections", 1)
    assert len(connection.fresh()) == 446


def test_sessions_are_limited_and_silent_sockets_give_way(gateway):
    before = gateway.descriptors()
    with ExitStack() as stack:
        def scanner(**options):
            return stack.enter_context(Scanner(gateway.address, capture=Capture(), **options))
        silent = scanner(register=False)
        sessions = [scanner() for _ in range(256)]
        silent.wait_closed()
        scanner(register=False).wait_closed()
        assert count(gateway, "sessionsrefused") == 1
        assert all(session.ask(VENDOR).ok() for session in sessions)
        sessions[0].send(frame(UNREGISTER, handle=sessions[0].handle))
        sessions[0].wait_closed()
        scanner()
    wait_count(gateway, "sessions", 0)
    assert gateway.descriptors() < before + 10
