"""The Comtrol profile writes to and reads from a PLC."""
import subprocess
from contextlib import ExitStack, closing

import pytest

from eip_capture import decode, malformed
from eip_comtrol import BASE, start
from eip_ifm import wait_wire
from eip_plc import DINT, INT, SINT, Plc
from harness import shared_file, wait_for

ECHO = b"\0\x06\0\0\x34\x12" + bytes(30)


@pytest.fixture
def make_plc():
    with ExitStack() as cleanup:
        yield lambda **memory: cleanup.enter_context(closing(Plc(**memory)))


def keys(plc, pdi=None, pdo=None, port=2, more=()):
    lines = [f"plc-address = {plc.address}", "poll-ms = 50", *more]
    lines += [f"pdi-tag = {pdi}", "pdi-write-to-plc = true"] if pdi else []
    lines += [f"pdo-tag = {pdo}", "pdo-mode = read-from-plc"] if pdo else []
    return [f"port{port}-{line}" for line in lines]


@pytest.mark.parametrize("kind, pdi, pdo, field, values", [
    ("controllogix", "In", "Out[1]", "cip.symbol", {"In", "Out"}),
    ("slc", "N7:0", "N9:1", "cip.pccc.fnc.code_0f", {"0xaa", "0xa2"}),
    ("micrologix", "N7:0", "N9:1", "cip.pccc.file.num", {"0x07", "0x09"}),
    ("plc-5", "N7:0", "N9:1", "cip.pccc.fnc.code_0f", {"0x67", "0x68"}),
])
def test_both_ways(make_plc, start_gateway, tmp_path, kind, pdi, pdo, field, values):
    inputs, outputs = bytearray(68), bytearray(b"\0\0\x34\x12" + bytes(30))
    plc = make_plc(tags={"In": (INT, inputs), "Out": (INT, outputs)},
                   files={7: inputs, 9: outputs}, slot=3)
    gateway = start(start_gateway, *keys(plc, pdi, pdo, more=[
        f"plc-type = {kind}", "plc-slot = 3", "append-pdo = true"]))
    wait_wire(gateway, 2, "1234")
    wait_for(lambda: inputs == ECHO + outputs[2:])
    assert plc.address in gateway.get(f"{BASE}/port[2]/diagnostics/controller")
    gateway.stop()
    wait_for(lambda: inputs == bytes(68), "the inputs to be marked invalid")
    file = plc.capture.write(tmp_path / "plc.pcap")
    assert malformed(file) == []
    assert {row[0] for row in decode(file, field, field)} == values


def test_losing_the_plc_applies_the_fail_safe(make_plc, start_gateway):
    inputs, outputs = bytearray(36), bytearray(b"\x34\x12" + bytes(30))
    plc = make_plc(tags={"In": (INT, inputs), "Out": (INT, outputs)})
    gateway = start(start_gateway, *keys(plc, "In", "Out"))
    error = f"{BASE}/port[2]/diagnostics/plcreaderror"
    wait_wire(gateway, 2, "1234")
    refused = gateway.request("/iolinkmaster/port[2]/iolinkdevice/pdout/setdata",
                              {"newvalue": "0000"})
    assert refused["code"] == 532

    def lose(do, undo, words):
        do()
        wait_wire(gateway, 2, None)
        wait_for(lambda: words in gateway.get(error), words)
        if plc.silent:  # it may have restarted, so unchanged inputs must come again
            inputs[:] = bytes(36)
        undo()
        wait_wire(gateway, 2, "1234")
        gateway.wait_value(error, "")
        wait_for(lambda: inputs == ECHO)

    def silence(on):
        plc.silent = on
        plc.hang_up()

    lose(lambda: plc.tags.pop("Out"), lambda: plc.tags.update(Out=(INT, outputs)), "no such tag")
    lose(lambda: silence(True), lambda: silence(False), "closed the connection")

    gateway.write_keyfile(gateway.keyfile.read_text().split("[gateway]")[0].replace("60000", "500"))
    gateway.restart()
    wait_wire(gateway, 2, "1234")
    lose(lambda: setattr(plc, "silent", True), lambda: silence(False), "does not answer")

    gateway.set(f"{BASE}/port[2]/settings/pdiwritetoplc", 0)
    wait_for(lambda: inputs == bytes(36))
    gateway.set(f"{BASE}/port[2]/settings/pdomode", 0)
    wait_wire(gateway, 2, None)


def test_faults_show_in_words_and_are_logged_once(make_plc, start_gateway):
    plc = make_plc(tags={"Wide": (DINT, bytearray(144)), "Short": (INT, bytearray(8))},
                   files={7: bytearray(4)})
    gateway = start(start_gateway, *keys(plc, "Wide", "Wide", 1), *keys(plc, "Nope", "Short", 2),
                    *keys(plc, "N7:0", "N8:0", 3, ["plc-type = slc"]),
                    *keys(plc, "Wide", None, 4, ["plc-slot = 5"]))
    faults = {
        (1, "write"): "Wide: it is not of type INT", (1, "read"): "Wide: it is not of type INT",
        (2, "write"): "Nope: the PLC has no such tag",
        (2, "read"): "Short: it is too short for 16 elements",
        (3, "write"): "N7:0: it is too short for 18 elements",
        (3, "read"): "N8:0: the PLC has no such file or element",
        (4, "write"): "Wide: no controller answers in slot 5 (extended status 0x0312)"}
    wait_for(lambda: gateway.get(f"{BASE}/statistics/badresponses") >= 18)
    for (port, way), words in faults.items():
        text = f"cannot {way} {words}"
        gateway.wait_value(f"{BASE}/port[{port}]/diagnostics/plc{way}error", text)
        gateway.wait_log(f"port {port} {text}")
        assert gateway.log.count(f"port {port} {text}") == 1


def test_changes_wait_for_the_update_rate_and_the_heartbeat_repeats(make_plc, start_gateway):
    inputs, clock = bytearray(36), bytearray(36)
    plc = make_plc(tags={"In": (SINT, inputs), "Clock": (INT, clock)})
    gateway = start(start_gateway, *keys(plc, "In", None, 1, ["pdi-format = byte"]),
                    *keys(plc, "Clock", None, 4, ["heartbeat = true", "heartbeat-ms = 50"]))

    def writes(name):
        return sum(b"\x91" + bytes([len(name)]) + name in message for message in plc.requests)

    def let_heartbeats_pass():
        goal = writes(b"Clock") + 5
        wait_for(lambda: writes(b"Clock") >= goal)

    gateway.set("/simulation/port[1]/pdin", "03C9")
    wait_for(lambda: inputs[:6] == b"\x06\0\0\0\xc9\x03")
    let_heartbeats_pass()
    before = writes(b"In")
    let_heartbeats_pass()
    assert writes(b"In") == before

    gateway.set(f"{BASE}/port[1]/settings/updatems", 65535)
    let_heartbeats_pass()
    gateway.set("/simulation/port[1]/pdin", "0101")
    wait_for(lambda: inputs[4:6] == b"\1\1")
    gateway.set("/simulation/port[1]/pdin", "0202")
    let_heartbeats_pass()
    assert inputs[4:6] == b"\1\1"
    gateway.set(f"{BASE}/port[1]/settings/updatems", 10)
    wait_for(lambda: inputs[4:6] == b"\2\2")


def test_tag_requests_have_the_recorded_form(make_plc, start_gateway):
    recorded = subprocess.run(
        ["tshark", "-n", "-r", shared_file("captures/enip/controllogix-SCADA-read-write.pcapng"),
         "-Y", "frame.number in {20, 23}", "-T", "fields", "-e", "tcp.payload"],
        capture_output=True, text=True, check=True).stdout.split()
    write, read = (bytes.fromhex(line)[40:] for line in recorded)
    plc = make_plc(tags={"SCADA": (INT, bytearray(40))})
    start(start_gateway, *keys(plc, "SCADA[12]", "SCADA[12]", 4, ["pdi-size = 4", "pdo-size = 4"]))
    # They have one element, and the smallest block has two.
    expected = {read[:22] + b"\2" + read[23:],
                write[:8] + b"\x18" + write[9:24] + b"\2" + write[25:30] + bytes(4) + write[32:]}
    wait_for(lambda: len(set(plc.requests)) >= 2)
    assert set(plc.requests) == expected
