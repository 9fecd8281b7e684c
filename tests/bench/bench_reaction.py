"""How soon a start, an unplugged sensor and its return show on REST, Modbus and MQTT."""
import json
import tempfile
import time
from pathlib import Path

import paho.mqtt.client as mqtt
from pymodbus.client import ModbusTcpClient

from harness import Broker, Gateway, loopback_address, wait_for

ROUNDS = 10
INVALID_DATA = 0x04


def time_until(gateway, plugged, faces):
    """Seconds from the request until each face agrees."""
    start = time.monotonic()
    gateway.set("/simulation/port[1]/plugged", plugged)
    seen = {}
    while len(seen) < len(faces) and time.monotonic() - start < 10:
        for name, is_valid in faces.items():
            if name not in seen and is_valid() == bool(plugged):
                seen[name] = time.monotonic() - start
    return [seen[name] for name in faces]


def measure(gateway, broker):
    start = time.monotonic()
    gateway.start().wait_valid(1)
    print(f"start to first valid value: {(time.monotonic() - start) * 1000:.0f} ms "
          "(target: under 1000)")

    latest = {}
    subscriber = mqtt.Client()
    subscriber.on_message = lambda _, __, message: latest.update(json.loads(message.payload))
    subscriber.connect(broker.address, broker.port)
    subscriber.subscribe("triwire/+/port/1/pdin")
    subscriber.loop_start()
    wait_for(lambda: latest, "a sample")
    plc = ModbusTcpClient(gateway.address, 15020)
    faces = {
        "REST": lambda: gateway.peek("/iolinkmaster/port[1]/iolinkdevice/pdin") is not None,
        "Modbus": lambda: not plc.read_holding_registers(1001, 1).registers[0] & INVALID_DATA,
        "MQTT": lambda: latest["valid"],
    }
    rounds = []
    for number in range(ROUNDS):
        gone = time_until(gateway, 0, faces)
        # so that the plug meets each phase of the master's search
        time.sleep(number * 0.04)
        rounds.append((gone, time_until(gateway, 1, faces)))
    subscriber.loop_stop()

    for what, times in zip(("unplugged", "plugged in"), zip(*rounds)):
        worst = ", ".join(f"{name} {max(column) * 1000:.0f} ms"
                          for name, column in zip(faces, zip(*times)))
        print(f"{what}, worst of {ROUNDS}: {worst} (target: under 1000)")


with tempfile.TemporaryDirectory() as scratch:
    address = loopback_address()
    mosquitto = Broker(Path(scratch), address).start()
    daemon = Gateway(Path(scratch), address,
                     "[phy-sim]\nports = 8\ndevice1 = temperature\n"
                     f"[iot-mqtt]\nbroker = {mosquitto.url}\n"
                     "[fieldbus-modbus]\nlisten = @ADDRESS@:15020\n", realtime=True)
    try:
        measure(daemon, mosquitto)
    finally:
        daemon.stop()
        mosquitto.stop()
