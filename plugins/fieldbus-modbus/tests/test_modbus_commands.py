"""The acyclic command channel."""
from harness import wait_for
from harness.gateway import READY
from modbus_peers import (CONNECTION, Mbpoll, Pymodbus, Raw, both_clients, keyfile, wait_wire,
                          words)

TAG = 24


def failure(code, additional=0):
    return [0xFF, 2, code << 8 | additional]


@both_clients
def test_read_and_write(start_gateway, connect):
    gateway = start_gateway(keyfile(["temperature", "loopback32"], byte_swap="true"))
    plc = connect(gateway.address)
    plc.wait_valid(1, 2)
    assert plc.read(0, 22) == [0] * 22
    assert plc.command(0x01, 1, 18) == [0, 19] + words(b"Triwire temperature\0")

    assert plc.command(0x02, 1, TAG, length=3, data=words(b"abcd")) == [0, 0]
    assert gateway.call("/iolinkmaster/port[1]/iolinkdevice/iolreadacyclic",
                        {"index": TAG, "subindex": 0})["value"] == "616263"
    assert plc.command(0x02, 2, 4096, 2, length=2, data=[0x1234]) == [0, 0]
    assert plc.command(0x01, 2, 4096, 2) == [0, 2, 0x1234]

    text = b"0123456789abcdefghijklmnopqrstuv"
    assert plc.command(0x02, 2, 65, length=32, data=words(text + b"wx")) == [0, 0]
    assert plc.read(505, 17) == words(text + b"wx")
    assert plc.command(0x01, 2, 65) == [0, 32] + words(text)
    gateway.call("/iolinkmaster/port[2]/iolinkdevice/iolwriteacyclic",
                 {"index": 65, "subindex": 0, "value": (text + b"w").hex()})
    assert plc.command(0x01, 2, 65) == [0x0F, 32] + words(text)


def test_error_codes(start_gateway):
    gateway = start_gateway(keyfile(["temperature", None, None, "loopback"], "[port 3]\nmode = di"))
    plc, owner = Pymodbus(gateway.address), Pymodbus(gateway.address)
    plc.wait_valid(1)
    owner.write(4101, [0] * 16)
    for request, response in [
        ((0x03, 1), failure(0x71)),
        ((0x10, 4, 0, 0, 0, [1]), failure(0x72)),
        ((0x01, 1, 16, 256), failure(0x74)),
        ((0x10, 1, 0, 0, 0, [4]), failure(0x74)),
        ((0x10, 1, 0, 0, 0, [0x0101]), failure(0x74)),
        ((0x20, 1, 0, 0, 0, [5]), failure(0x74)),
        ((0x30, 1, 0, 0, 2, [4]), failure(0x74)),
        ((0x40, 0, 0, 0, 0, [0x55]), failure(0x74)),
        ((0x50, 0, 0, 0, 0, [0xAA]), failure(0x74)),
        ((0x01, 0, 16), failure(0x76)),
        ((0x01, 5, 16), failure(0x76)),
        ((0x10, 0xFFFF), failure(0x76)),
        ((0x01, 2, 16), failure(0x77)),
        ((0x01, 3, 16), failure(0x77)),
        ((0x02, 1, TAG, 0, 33), failure(0x78)),
        ((0x30, 1, 0, 0, 35, [3]), failure(0x78)),
        ((0x30, 1, 0, 0, 1, [3]), failure(0x78)),
        ((0x01, 1, 999), failure(0x80, 0x11)),
        ((0x02, 1, 16, 0, 2, [0x4142]), failure(0x80, 0x23)),
    ]:
        assert plc.command(*request) == response, request


def test_only_a_changed_user_id_starts_a_command(start_gateway):
    gateway = start_gateway(keyfile(["temperature"]))
    plc = Pymodbus(gateway.address)
    plc.wait_valid(1)
    plc.write(500, [1, TAG, 0, 0x0107])
    plc.wait(0, [1, TAG, 0, 0x0107, 0, 3])
    plc.write(500, [1, TAG, 0, 0x0207, 2, 0x4142])
    assert plc.read(3) == [0x0107]
    assert gateway.get(f"{CONNECTION}/statistics/commands") == 1
    plc.write(503, [0x0200])
    plc.wait(3, [0x0200, 0, 0])
    plc.write(503, [0x0101])
    plc.wait(3, [0x0101, 0, 2, 0x4142])
    plc.write(500, [0] * 22)
    assert plc.read(0, 22) == [0] * 22


def test_a_busy_channel_refuses_and_never_mixes_answers_up(start_gateway):
    gateway = start_gateway(keyfile(["temperature"]))
    plc = Raw(gateway.address)
    plc.wait_valid(1)
    assert plc.command(0x01, 1, TAG)[0] == 0
    gateway.set("/simulation/port[1]/fault", "endless-busy")
    plc.start_command(0x01, 1, 18)
    assert plc.read(0, 22) == [0] * 22
    assert plc.command(0x01, 1, TAG) == failure(0x72)
    blocked = plc.read(0, 22)

    gateway.set("/simulation/port[1]/plugged", 0)
    plc.wait(1001, [0x0007])
    assert plc.read(0, 22) == blocked
    wait_for(lambda: plc.command(0x01, 1, TAG) == failure(0x77))


def test_a_command_outlives_its_connection_and_the_gateway_stops_under_one(start_gateway):
    gateway = start_gateway(keyfile(["temperature"]))
    tool = Mbpoll(gateway.address)
    tool.wait_valid(1)
    gateway.set("/simulation/port[1]/fault", "slow-isdu")
    assert tool.command(0x01, 1, TAG) == [0, 3, 0x2A2A, 0x2A00]
    gateway.set("/simulation/port[1]/fault", "endless-busy")
    tool.start_command(0x01, 1, TAG)
    gateway.stop()


@both_clients
def test_settings(start_gateway, connect):
    gateway = start_gateway(keyfile(["loopback32", None]))
    plc = connect(gateway.address)
    assert plc.command(0x10, 2, data=[2]) == [0, 1, 2]
    assert plc.command(0x20, 2, data=[4]) == [0, 1, 4]
    assert plc.command(0x30, 2, length=2, data=[2]) == [0, 1, 2]
    # The manual draws the pattern's first octet in bits 0-7.
    pattern = [(i + 1) << 8 | i for i in range(0, 32, 2)]
    assert plc.command(0x30, 1, length=34, data=[3, *pattern]) == [0, 1, 3]
    gateway.restart()

    plc = Raw(gateway.address)
    assert plc.read(9005, 7) == [0x0300, 0x0200, 4, 0, 0, 0, 0x0200]
    plc.write(1101, [0xFFFF] * 16)
    wait_wire(gateway, 1, "FF" * 32)
    plc.close()
    wait_wire(gateway, 1, bytes(range(32)).hex().upper())


def test_reboot_keeps_settings_and_factory_reset_forgets_them(start_gateway):
    gateway = start_gateway(keyfile([None], process_data_length=4))
    Raw(gateway.address).write(8998, [0x0302, 1, 0x0100])
    for starts, command, key, config in [(2, 0x40, 0xAA, [2, 1, 0x0100]),
                                         (3, 0x50, 0x55, [1, 0, 0x0300])]:
        plc = Raw(gateway.address)
        assert plc.read(500, 22) == [0] * 22
        plc.write(503, [command << 8 | 1, 0, key])
        try:
            plc.wait(0, [0, 0, 0, command << 8 | 1, 0, 1, key])
        except ConnectionError:
            pass  # on a slow machine the restart comes first
        gateway.wait_log(READY, starts)
        assert Raw(gateway.address).read(8998, 3) == config
