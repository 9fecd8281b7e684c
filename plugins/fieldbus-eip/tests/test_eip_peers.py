"""Other people's software: st-ethernet-ip as the scanner, and Wireshark's dissectors."""
import json
import os
import subprocess
from pathlib import Path

from eip_capture import Capture, decode, malformed
from eip_ifm import (DI, VALID, configuration, keyfile, outputs, owner, pqi, process_data, size,
                     wait_wire)
from eip_scanner import LIST_IDENTITY, class3, frame, path, request
from harness import ROOT, loopback_address


def test_st_ethernet_ip_configures_reads_and_drives(gateway):
    gateway.set("/simulation/port[1]/pdin", "03C9")
    octets = configuration({2: {"failsafe": 1}, 4: {"mode": DI}}, length=4)
    settings = {"configInstance": {"assembly": 199, "size": len(octets), "data": octets.hex()},
                "outputInstance": {"assembly": 150, "size": size(150, 4)},
                "inputInstance": {"assembly": 100, "size": size(100, 4)}}
    command = ["node", Path(__file__).with_name("st-scanner.js"), loopback_address(),
               gateway.address, json.dumps(settings), outputs({2: b"\x34\x12"}, length=4).hex()]
    environment = {**os.environ, "NODE_PATH": str(ROOT / "tests/node_modules")}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as scanner:
        try:
            wait_wire(gateway, 2, "1234")
            inputs = next(data for data in map(bytes.fromhex, scanner.stdout)
                          if process_data(data, 2, length=4) == b"\x34\x12\0\0"
                          and pqi(data, 1) == VALID)
        finally:
            scanner.kill()
    assert process_data(inputs, 1, length=4) == b"\xc9\x03\0\0"
    assert gateway.get("/iolinkmaster/port[4]/mode") == DI
    wait_wire(gateway, 2, "0000")


def test_wireshark_reads_what_we_mean(start_gateway, connect, tmp_path):
    gateway = start_gateway(keyfile("emulate = true"))
    capture = Capture()
    plc = connect(gateway, capture=capture)
    plc.exchange(frame(LIST_IDENTITY))
    plc.refusal(owner(output_size=62))
    plc.open(owner(rpi=2500)).receive()
    explicit = plc.open(class3(4002))
    for code in (0x01, 0xF5, 0xF6):
        explicit.ask(request(0x01, path(code, 1))).ok()
    explicit.ask(request(0x0E, path(0x47, 1, 12))).ok()
    fields = {
        "enip.lir.name": "IO-Link Master PL EIP 8P IP67",
        "enip.sinaddr": gateway.address,
        "cip.cm.ext127_size": "308",
        "cip.cm.toapi": "2500",
        "enip.cpf.sai.seq": "1",
        "cip.id.product_code": "1222",
        "cip.dlr.capflags": "0x00000000",
        "cip.tcpip.ip_addr": gateway.address,
        "cip.tcpip.encap_inactivity": "120",
        "cip.elink.interface_label": "lo",
    }
    file = capture.write(tmp_path / "peers.pcap")
    columns = zip(*decode(file, "enip", *fields))
    assert {name: next(filter(None, column), None)
            for name, column in zip(fields, columns)} == fields

    # One packet that is cut short shows that the check for malformed ones can fail.
    capture.udp((gateway.address, 44818), (plc.address, 44818),
                frame(LIST_IDENTITY, b"\1\0\x0c\0\x28\0\1\0"), ours=True)
    assert [int(row[0]) for row in malformed(capture.write(file))] == [len(capture.records)]
