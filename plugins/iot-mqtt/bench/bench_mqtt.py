"""iot-mqtt beside bare Paho, both into one mosquitto at QoS 1: completeness, rate and delay."""
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from harness import BUILD, Broker, Gateway, loopback_address, wait_for

BARE_PAHO = BUILD / "plugins/iot-mqtt/bare-paho"
STATE = "/connections/iot-mqtt"
PORTS = 8
SECONDS = 3
ROUNDS = 3
RATE_TARGET = 0.7
PACE_US = 2000


@contextmanager
def running(folder: Path, broker: Broker, ports: int, keys: str) -> Iterator[Gateway]:
    devices = "".join(f"device{n} = counter\n" for n in range(1, ports + 1))
    gateway = Gateway(folder, broker.address, f"[phy-sim]\nports = {ports}\n{devices}"
                      f"[iot-mqtt]\nbroker = {broker.url}\n{keys}\n", realtime=True).start()
    try:
        for port in range(1, ports + 1):
            gateway.wait_valid(port)
        yield gateway
    finally:
        gateway.stop()


@contextmanager
def listening(folder: Path, broker: Broker) -> Iterator[list[tuple[float, dict]]]:
    """Afterwards the list holds each sample with the time of its arrival."""
    arrivals: list[tuple[float, dict]] = []
    subscriptions = broker.log_path.read_text().count("/pdin")
    with (folder / "heard").open("w+") as heard:
        subscriber = subprocess.Popen(
            ["mosquitto_sub", "-h", broker.address, "-p", str(broker.port), "-q", "1", "--nodelay",
             "-t", "triwire/+/port/+/pdin", "-F", "%U %p"], stdout=heard)
        try:
            wait_for(lambda: broker.log_path.read_text().count("/pdin") > subscriptions)
            yield arrivals
            time.sleep(0.3)
        finally:
            subscriber.terminate()
            subscriber.wait()
        heard.seek(0)
        for line in heard:
            moment, payload = line.split(" ", 1)
            value = json.loads(payload)
            arrivals += [(float(moment), one) for one in (value if payload[0] == "[" else [value])]


def bare_paho(broker: Broker, interval_us: int) -> float:
    """Messages a second."""
    command = [BARE_PAHO, broker.url, str(SECONDS), str(interval_us)]
    return int(subprocess.check_output(command)) / SECONDS


def rate_of(gateway: Gateway, read: Callable[[Gateway], int]) -> float:
    began, before = time.monotonic(), read(gateway)
    time.sleep(SECONDS)
    return (read(gateway) - before) / (time.monotonic() - began)


def cycles(gateway: Gateway) -> int:
    return sum(gateway.get(f"/iolinkmaster/port[{n}]/statistics/cycles")
               for n in range(1, PORTS + 1))


def sent(gateway: Gateway) -> int:
    return gateway.get(f"{STATE}/statistics/sent")


def batched(folder: Path, broker: Broker) -> bool:
    with listening(folder, broker) as arrivals:
        with running(folder / "batched", broker, PORTS, "batch-ms = 50") as gateway:
            rate = rate_of(gateway, cycles)
            disk = gateway.get(f"{STATE}/statistics/spoolbytes")
    missing = 0
    for port in range(1, PORTS + 1):
        seqs = [sample["seq"] for _, sample in arrivals if sample["port"] == port]
        ended = [sample["valid"] for _, sample in arrivals if sample["port"] == port][-1] is False
        missing += seqs[-1] - len(set(seqs)) + (not ended)
    print(f"batch-ms = 50, {PORTS} ports: {rate:.0f} samples/s, {len(arrivals)} arrived, "
          f"{missing} missing (target 0), {disk} octets spooled")
    return missing == 0


def unbatched(folder: Path, broker: Broker) -> bool:
    """The ports run throughout, so that both have the same load beside them. A backlog keeps the
    gateway from running dry."""
    ours, bare = [], []
    with running(folder / "unbatched", broker, PORTS, "active = false") as gateway:
        idle = rate_of(gateway, cycles)
        broker.stop()
        gateway.set(f"{STATE}/setup/active", 1)
        spooling = statistics.mean(rate_of(gateway, cycles) for _ in range(2))
        broker.start()
        for _ in range(ROUNDS):
            gateway.set(f"{STATE}/setup/active", 0)
            gateway.wait_value(f"{STATE}/state", "inactive")
            bare.append(bare_paho(broker, 0))
            gateway.set(f"{STATE}/setup/active", 1)
            gateway.wait_value(f"{STATE}/state", "connected")
            ours.append(rate_of(gateway, sent))
    print(f"cycles during an outage: {spooling:.0f}/s; without MQTT {idle:.0f}/s; "
          f"ratio {spooling / idle:.3f}")
    ratio = statistics.median(ours) / statistics.median(bare)
    print(f"unbatched: {statistics.median(ours):.0f} messages/s; bare Paho "
          f"{statistics.median(bare):.0f}/s; ratio {ratio:.2f} (target {RATE_TARGET})")
    return ratio >= RATE_TARGET


def percentiles(arrivals: list[tuple[float, dict]]) -> tuple[float, float]:
    """p50 and p99 in ms, without the start, when samples wait for the connection."""
    delays = [1000 * (moment - datetime.fromisoformat(sample["time"]).timestamp())
              for moment, sample in arrivals if moment > arrivals[0][0] + 0.5]
    cuts = statistics.quantiles(delays, n=100)
    return cuts[49], cuts[98]


def delay(folder: Path, broker: Broker) -> None:
    with listening(folder, broker) as ours:
        with running(folder / "delay", broker, 1, f"[port 1]\ncycle-time-us = {PACE_US}"):
            time.sleep(SECONDS)
    with listening(folder, broker) as bare:
        bare_paho(broker, PACE_US)
    for name, one, other in zip(("p50", "p99"), percentiles(ours), percentiles(bare)):
        print(f"wire to subscriber, {name}: {one:.2f} ms; bare Paho {other:.2f} ms; "
              f"ratio {one / other:.2f}")


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        broker = Broker(folder, loopback_address(), config=(
            "allow_anonymous true\nmax_queued_messages 0\nlog_type subscribe")).start()
        try:
            met = [batched(folder, broker), unbatched(folder, broker)]
            delay(folder, broker)
        finally:
            broker.stop()
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
