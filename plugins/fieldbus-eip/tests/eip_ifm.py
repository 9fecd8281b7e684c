"""What a PLC program knows of the ifm masters. The figures are the manuals', not the adapter's."""
import struct

from eip_scanner import Open

# For each profile: ports, and where the process data begins in each assembly
MODELS = {
    "ifm-al1222": (8, {100: 190, 101: 62, 102: 20, 150: 46, 151: 2}),
    "ifm-al1421": (4, {100: 118, 102: 12, 103: 142, 150: 46, 151: 2}),
    "ifm-al1423": (8, {100: 190, 102: 20, 103: 222, 150: 46, 151: 2}),
}
LENGTHS = [2, 4, 8, 16, 32]
DISABLED, DI, DO, IO_LINK = range(4)
VALID, EMPTY = 0x01, 0x07  # PQI

# Port 4 is empty
DEVICES = """
    [phy-sim]
    ports = 8
    device1 = temperature
    device2 = loopback
    device3 = loopback32
"""


def keyfile(*keys, more=""):
    lines = ["[fieldbus-eip]", "listen = @ADDRESS@", *keys]
    return "\n".join(map(str.strip, [*DEVICES.splitlines(), *lines, *more.splitlines(), ""]))


def port_configuration(mode=IO_LINK, cycle=0, swap=1, validation=0, vendor=0, device=0,
                       failsafe=0, failsafe_do=1):
    return struct.pack("<4BHI2B", mode, cycle, swap, validation, vendor, device, failsafe,
                       failsafe_do)


def configuration(ports=None, length=32, access=3, profile="ifm-al1222", pin2=(0,) * 4,
                  pin2_failsafe=(0,) * 4, ua=(2000,) * 4, us=(450,) * 8):
    """`ports` maps a port's number to the arguments of port_configuration()."""
    count = MODELS[profile][0]
    octets = bytes([access, LENGTHS.index(length)]) + b"".join(
        port_configuration(**(ports or {}).get(number, {})) for number in range(1, count + 1))
    if profile != "ifm-al1222":
        octets += struct.pack(f"<8B{4 + count}H", *pin2, *pin2_failsafe, *ua, *us[:count])
    return octets


def size(instance, length=32, profile="ifm-al1222"):
    count, offsets = MODELS[profile]
    return offsets[instance] + count * length


def owner(inputs=100, length=32, profile="ifm-al1222", **changes):
    outputs = 151 if inputs == 102 else 150
    return Open(**{"output": outputs, "output_size": size(outputs, length, profile),
                   "input": inputs, "input_size": size(inputs, length, profile), **changes})


def input_only(**changes):
    return owner(**{"output": 193, "output_size": None, **changes})


def listen_only(**changes):
    return owner(**{"output": 192, "output_size": None, **changes})


def outputs(data=None, pins=b"", channel=b"", instance=150, length=32, profile="ifm-al1222"):
    """`data` maps a port's number to its process data."""
    octets = bytearray(size(instance, length, profile))
    octets[:len(pins)] = pins
    octets[4:4 + len(channel)] = channel
    for port, value in (data or {}).items():
        at = MODELS[profile][1][instance] + (port - 1) * length
        octets[at:at + len(value)] = value
    return bytes(octets)


def process_data(inputs, port, instance=100, length=32, profile="ifm-al1222"):
    at = MODELS[profile][1][instance] + (port - 1) * length
    return inputs[at:at + length]


def pqi(inputs, port, instance=100):
    first, step = {100: (46, 18), 101: (46, 2), 102: (4, 2), 103: (46, 18)}[instance]
    return struct.unpack_from("<H", inputs, first + (port - 1) * step)[0]


def wait_wire(gateway, port, value):
    """Waits until the simulated device has received `value` as valid; None for invalid."""
    if value is not None:
        gateway.wait_value(f"/simulation/port[{port}]/pdout", value)
    gateway.wait_value(f"/simulation/port[{port}]/pdoutvalid", int(value is not None))


def count(gateway, name):
    return gateway.get(f"/connections/fieldbus-eip/statistics/{name}")


def wait_count(gateway, name, value):
    gateway.wait_value(f"/connections/fieldbus-eip/statistics/{name}", value)
