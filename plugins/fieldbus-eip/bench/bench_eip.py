"""EtherNet/IP: the steadiness of a 1 ms RPI, the explicit request rate, and how soon the fail-safe
acts. The first two stand beside bare loops or, with --beside, beside any other adapter."""
import argparse
import socket
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from typing import Callable

from harness import BUILD, Gateway, loopback_address

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from eip_ifm import configuration, input_only, outputs, owner, process_data  # noqa: E402
from eip_scanner import IO_PORT, IoConnection, Open, Scanner  # noqa: E402

LOAD = BUILD / "plugins/fieldbus-eip/eip-load"
SO_TIMESTAMPNS = 35
PRIORITY = 40
ROUNDS = 3
PACKETS = 2500
RATE_ROUNDS = 11
SECONDS = 0.3
CYCLE_MS = 4
WATCHDOG_MS = 40
TRIALS = 30

KEYFILE = f"""
    [gateway]
    realtime-priority = {PRIORITY}
    [phy-sim]
    ports = 8
    device1 = loopback
    device2 = temperature
    [port 1]
    failsafe-pattern = A5A5
    [fieldbus-eip]
    listen = @ADDRESS@
"""


def arrival(udp: socket.socket) -> tuple[float, bytes]:
    """The next datagram, with the kernel's time of its arrival in seconds."""
    octets, control, _, _ = udp.recvmsg(2048, 128)
    stamp = next(value for level, _, value in control if level == socket.SOL_SOCKET)
    whole, nanoseconds = struct.unpack("ll", stamp)
    return whole + nanoseconds / 1e9, octets


def stamped(udp: socket.socket) -> socket.socket:
    udp.setsockopt(socket.SOL_SOCKET, SO_TIMESTAMPNS, 1)
    udp.settimeout(5)
    return udp


def deviations(udp: socket.socket, answer: Callable[[], None]) -> list[float]:
    """How far each interval lies from 1 ms, in µs."""
    times = []
    for _ in range(100 + PACKETS):
        times.append(arrival(udp)[0])
        answer()
    return [abs(b - a - 0.001) * 1e6 for a, b in zip(times[100:], times[101:])]


def source_for(target: str) -> str:
    if target.startswith("127."):
        return loopback_address()
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.connect((target, IO_PORT))
        return probe.getsockname()[0]


def adapter_deviations(target: str, wanted: Open) -> list[float]:
    with Scanner(target, source_for(target)) as scanner:
        connection = scanner.open(wanted.but(rpi=1000, output_rpi=1000))
        result = deviations(stamped(connection.socket), connection.send)
        connection.close()
        return result


def bare_deviations() -> list[float]:
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as udp:
        udp.bind((loopback_address(), 0))
        place = map(str, udp.getsockname())
        with subprocess.Popen([LOAD, "tick", *place, str(PRIORITY - 1)]) as ticker:
            try:
                return deviations(stamped(udp), lambda: None)
            finally:
                ticker.kill()


def rate(target: str, clients: int) -> float:
    return float(subprocess.check_output([LOAD, "ask", target, str(clients), str(SECONDS)]))


def wait_mirror(observer: IoConnection, value: bytes) -> float:
    while True:
        when, octets = arrival(observer.socket)
        if process_data(octets[20:], 1)[:2] == value:
            return when


def failsafe_delay(gateway: Gateway, observer: IoConnection, octets: bytes, end: str) -> float:
    """From the scanner's last act until the device shows the pattern in its inputs, in ms."""
    with Scanner(gateway.address) as plc:
        brief = {"output_rpi": WATCHDOG_MS * 250, "multiplier": 0} if end == "timeout" else {}
        connection = plc.open(owner(configuration=octets, rpi=1_000_000, **brief))
        start = time.time()
        connection.send(outputs({1: b"\x11\x11"}))
        wait_mirror(observer, b"\x11\x11")
        if end != "timeout":
            # Somewhere within the port's cycle
            time.sleep(connection.wanted.serial * 0.618 % 1 * CYCLE_MS / 1000)
            start = time.time()
            connection.send(run=False) if end == "idle" else connection.close()
        delay = wait_mirror(observer, b"\xa5\xa5") - start
        if end == "idle":
            connection.close()
        return delay * 1000


def report_failsafe(gateway: Gateway) -> None:
    octets = configuration({1: {"cycle": 2, "failsafe": 3}})
    with Scanner(gateway.address) as scanner:
        observer = scanner.open(input_only(configuration=octets, transport=0x11, rpi=1_000_000,
                                           prefix=b"\x43\x00"))
        stamped(observer.socket)
        gateway.wait_value("/iolinkmaster/port[1]/mastercycletime_actual", CYCLE_MS * 1000)
        gateway.wait_valid(1)
        for end, watchdog in (("close", 0), ("idle", 0), ("timeout", WATCHDOG_MS)):
            delays = [failsafe_delay(gateway, observer, octets, end) - watchdog
                      for _ in range(TRIALS)]
            print(f"fail-safe after {end}, to the device and back: median "
                  f"{statistics.median(delays):.1f} ms, worst {max(delays):.1f} ms past a watchdog "
                  f"of {watchdog} ms; cycle {CYCLE_MS} ms; ratio {max(delays) / CYCLE_MS:.2f} "
                  "(target: at most 2 for the way there alone)")


def compare(own: str, arguments: argparse.Namespace, stack: ExitStack) -> None:
    if arguments.beside:
        other = name = arguments.beside
        config, output, input_, output_size, input_size = map(int, arguments.assemblies.split(","))
        theirs = Open(output, output_size, input_, input_size, config)
        targets = " (target: at most 0.5)", " (target: at least 1)"
    else:
        other, name, targets = loopback_address(), "bare loop", ("", "")
        echo = stack.enter_context(subprocess.Popen([LOAD, "echo", other], stdout=subprocess.PIPE))
        stack.callback(echo.kill)
        echo.stdout.readline()

    samples: tuple[list[float], list[float]] = [], []
    for _ in range(ROUNDS):
        samples[0].extend(adapter_deviations(own, owner()))
        samples[1].extend(adapter_deviations(other, theirs) if arguments.beside
                          else bare_deviations())
    ours, base = (statistics.quantiles(each, n=100) for each in samples)
    print(f"deviation from a 1 ms RPI: median {ours[49]:.0f} µs, p99 {ours[98]:.0f} µs; {name} "
          f"{base[49]:.0f} µs, {base[98]:.0f} µs; p99 ratio {ours[98] / base[98]:.2f}{targets[0]}")

    for clients in (1, 16):
        pairs = [(rate(own, clients), rate(other, clients)) for _ in range(RATE_ROUNDS)]
        own_rate, other_rate = map(statistics.median, zip(*pairs))
        print(f"explicit requests a second, {clients} at a time: {own_rate:.0f}; {name} "
              f"{other_rate:.0f}; ratio {own_rate / other_rate:.2f}{targets[1]}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--beside", metavar="ADDRESS",
                        help="another adapter to measure; its outputs are driven with zeros")
    parser.add_argument("--assemblies", default="151,150,100,32,32",
                        metavar="CONFIG,OUTPUT,INPUT,OUTPUT_SIZE,INPUT_SIZE",
                        help="its exclusive owner connection (default: %(default)s)")
    parser.add_argument("--gateway", metavar="ADDRESS",
                        help="a running gateway with the default profile, to measure by the same "
                        "path as the other; its outputs are driven with zeros")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as stack:
        if arguments.gateway:
            compare(arguments.gateway, arguments, stack)
            return
        gateway = Gateway(Path(scratch), loopback_address(), KEYFILE, realtime=True)
        stack.callback(gateway.stop)
        gateway.start().wait_valid(1)
        compare(gateway.address, arguments, stack)
        report_failsafe(gateway)


if __name__ == "__main__":
    main()
