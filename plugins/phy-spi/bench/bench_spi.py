"""SPI traffic for an M-sequence on both channels, counted at a model of the chip.

The baseline is the same traffic with an ioctl for each register access. The model is slow, so the
counts hold but no time is measured: the shortest cycles are calculated, as in docs/hardware.md.
"""
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import mean, median_high

from harness import ROOT
from harness.hardware import COM2, COM3, Rig

sys.path.append(str(ROOT / "plugins/phy-spi/tests"))
from max14819_model import BIT_RATES, Hat  # noqa: E402

SECONDS = 3
CYCLE_US = 6400
# Assumed: the kernel's pause at each change of chip select, and the cost of an ioctl
TRANSFER_US = 10
IOCTL_US = 20
GAP_BITS = 6
SHORT, LONG = {"inputs": "00" * 2, "outputs": 2}, {"inputs": "00" * 32, "outputs": 32, "od": 2}
CASES = [
    ("COM3, 2 octets each way", {"rate": COM3, **SHORT}, {"rate": COM3, **SHORT}),
    ("COM2, 2 octets each way", {"rate": COM2, **SHORT}, {"rate": COM2, **SHORT}),
    ("COM3, 32 octets each way", {"rate": COM3, **LONG}, {"rate": COM3, **LONG}),
    ("COM3 beside COM2", {"rate": COM3, **SHORT}, {"rate": COM2, **SHORT}),
]


def wire_us(device):
    octets = 2 + device["outputs"] + device.get("od", 1) + len(device["inputs"]) // 2 + 1
    return (11 * octets + GAP_BITS) * 1e6 / BIT_RATES[device["rate"]]


def count(folder, devices):
    """(ioctls, transfers, octets) for each cycle."""
    with Rig(folder, prints_log=False) as rig:
        hat = Hat(rig)
        for channel, device in zip(hat.chip.channels, devices):
            channel.plug(rig.add_device(**device))
        for port, device in zip(hat.start(cycle_us=CYCLE_US), devices):
            port.wait_inputs(device["inputs"])
        traffic = defaultdict(list)
        hat.spidev.on_ioctl = lambda *sizes: traffic[hat.a.messages].append(sizes)
        time.sleep(SECONDS)
    cycles = [(len(ioctls), *map(sum, zip(*ioctls))) for ioctls in traffic.values()]
    return cycles[1:-1]


for name, *devices in CASES:
    with tempfile.TemporaryDirectory() as scratch:
        counts = list(zip(*count(Path(scratch), devices)))
    # a stall of the model adds a read of the status, which shows in the mean
    ioctls, transfers, octets = map(median_high, counts)
    fixed_us = max(map(wire_us, devices)) + ioctls * IOCTL_US + (transfers - ioctls) * TRANSFER_US
    cycles = [f"{fixed_us + octets * 8 / mhz:.0f} µs at {mhz} MHz" for mhz in (4, 10)]
    print(f"{name}: median {ioctls} ioctls (target: at most 3; mean {mean(counts[0]):.2f}); "
          f"unbatched {transfers}; ratio {ioctls / transfers:.2f}; {octets} octets; "
          f"shortest cycle {' and '.join(cycles)}")
