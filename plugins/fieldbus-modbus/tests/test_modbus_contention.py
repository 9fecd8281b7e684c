"""A PLC on each fieldbus and a REST client, on one gateway."""
from importlib import import_module

import pytest
from harness import ROOT
from modbus_peers import Pymodbus, keyfile, refused, wait_wire, write_pdout

OWNERSHIP_CONFLICT = (0x01, 0x0106)


@pytest.fixture
def eip(monkeypatch):
    """The scanner of the EtherNet/IP tests, and what it knows of the assemblies."""
    monkeypatch.syspath_prepend(ROOT / "plugins/fieldbus-eip/tests")
    return import_module("eip_scanner").Scanner, import_module("eip_ifm")


def test_one_owner_at_a_time_and_a_failsafe_between(start_gateway, eip):
    Scanner, ifm = eip
    gateway = start_gateway(keyfile(["loopback"] * 3, """
[port 1]
failsafe = pattern
failsafe-pattern = 0F0F
[fieldbus-eip]
listen = @ADDRESS@
ports = 1-2
""", process_data_length=2))
    modbus = Pymodbus(gateway.address)
    modbus.wait_valid(1, 2, 3)
    modbus.write(1101, [0x1111])
    wait_wire(gateway, 1, "1111")

    with Scanner(gateway.address) as scanner:
        assert scanner.refusal(ifm.owner()) == OWNERSHIP_CONFLICT
        assert write_pdout(gateway, 1, "3333") == 532
        watching = scanner.open(ifm.input_only())
        watching.wait(lambda inputs: ifm.process_data(inputs, 1)[:2] == b"\x11\x11")
        watching.close()

        modbus.close()
        wait_wire(gateway, 1, "0F0F")
        connection = scanner.open(ifm.owner())
        modbus = Pymodbus(gateway.address)
        assert modbus.read(1101) == [0x0F0F]
        connection.send(ifm.outputs({1: b"\x22\x22"}))
        connection.feed()
        wait_wire(gateway, 1, "2222")
        with refused(4):
            modbus.write(1101, [0x1111])
        assert write_pdout(gateway, 1, "3333") == 532
        modbus.write(3101, [0x4444])
        modbus.wait(200, [0x2222, 0, 0x4444])
        gateway.wait_value("/iolinkmaster/port[1]/iolinkdevice/pdin", "2222")

        connection.starve()
        connection.close()
    wait_wire(gateway, 1, "0F0F")
    assert write_pdout(gateway, 1, "3333") == 200
    wait_wire(gateway, 1, "3333")
    modbus.write(1101, [0x1111])
    wait_wire(gateway, 1, "1111")
    wait_wire(gateway, 3, "4444")
