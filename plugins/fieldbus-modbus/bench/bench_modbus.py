"""Modbus requests per second, beside a stock libmodbus server under the same load client."""
import statistics
import subprocess
import tempfile
from pathlib import Path

from harness import BUILD, Gateway, loopback_address

PROGRAMS = BUILD / "plugins/fieldbus-modbus"
PORT = 15020
STOCK_PORT = 15021
TARGET = 1.3
ROUNDS = 7
SECONDS = 0.5

KEYFILE = f"""
    [phy-sim]
    ports = 4
    device1 = loopback
    device2 = temperature
    device3 = temperature
    device4 = temperature

    [fieldbus-modbus]
    listen = @ADDRESS@:{PORT}
    process-data-length = 4
"""
READ = "0300C5000B"  # the status and inputs of four ports
WRITE = "10044D00020412340000"  # the outputs of port 1, which only one client can own
CASES = [("read, 1 client", READ, 1), ("read, 16 clients", READ, 16), ("write, 1 client", WRITE, 1)]


def rate(address: str, port: int, pdu: str, clients: int) -> float:
    command = [PROGRAMS / "modbus-load", address, str(port), str(clients), str(SECONDS), pdu]
    return float(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def compare(address: str, name: str, pdu: str, clients: int) -> None:
    # Short turns in pairs, so that the machine's noise falls on both alike.
    pairs = [(rate(address, PORT, pdu, clients), rate(address, STOCK_PORT, pdu, clients))
             for _ in range(ROUNDS)]
    ours, stock = (statistics.median(rates) for rates in zip(*pairs))
    ratio = statistics.median(first / second for first, second in pairs)
    print(f"{name:<18}{ours:>9.0f} req/s, stock {stock:>7.0f}: {ratio:.2f} times "
          f"(target {TARGET}: {'met' if ratio >= TARGET else 'MISSED'})", flush=True)


def main() -> None:
    address = loopback_address()
    with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
            [PROGRAMS / "modbus-stock-server", address, str(STOCK_PORT)],
            stdout=subprocess.PIPE) as stock:
        gateway = Gateway(Path(folder), address, KEYFILE, rest=False, realtime=True)
        try:
            stock.stdout.readline()
            gateway.start()
            for case in CASES:
                compare(address, *case)
        finally:
            stock.kill()
            gateway.stop()


if __name__ == "__main__":
    main()
