"""From a sensor's wire to unmodified mosquitto_sub, curl and mbpoll."""
import json
import re
import subprocess

import pytest

from harness import shared_file, wait_for

NO_DEVICE_AND_INVALID = 0x06


def run(*command):
    return subprocess.run(command, check=True, timeout=60, capture_output=True, text=True).stdout


class Clients:
    def __init__(self, gateway, broker, folder):
        self.gateway = gateway
        self.messages = folder / "messages"
        with self.messages.open("w") as output:
            self.subscriber = subprocess.Popen(
                ["mosquitto_sub", "-h", broker.address, "-p", str(broker.port), "-v",
                 "-t", "triwire/line-3/#"], stdout=output)

    def mqtt(self, topic):
        prefix = f"triwire/line-3/{topic} "
        lines = self.messages.read_text().split("\n")[:-1]
        return [line.removeprefix(prefix) for line in lines if line.startswith(prefix)]

    def sample(self):
        return json.loads((self.mqtt("port/1/pdin") or ["{}"])[-1])

    def curl(self):
        url = f"{self.gateway.url}/iolinkmaster/port[1]/iolinkdevice/pdin/getdata"
        return json.loads(run("curl", "-gsS", "--noproxy", "*", url))

    def mbpoll(self):
        printed = run("mbpoll", "-1", "-0", "-p", "15020", "-t", "4:hex", "-r", "1001", "-c", "2",
                      "-o", "10", self.gateway.address)
        return [int(value, 16) for value in re.findall(r"^\[100[12]\]:\s+(\S+)", printed, re.M)]


@pytest.mark.parametrize("device", ["temperature", "TN2405.xml"])
def test_a_value_reaches_all_three_and_so_does_unplugging(start_gateway, broker, tmp_path, device):
    if device.endswith(".xml"):
        device = shared_file(f"iodd/{device}")
    gateway = start_gateway(f"""
        [gateway]
        name = line-3
        [phy-sim]
        ports = 4
        device1 = {device}
        [iot-mqtt]
        broker = {broker.url}
        [fieldbus-modbus]
        listen = @ADDRESS@:15020
        """)
    clients = Clients(gateway, broker, tmp_path)

    def assert_running():
        wait_for(lambda: clients.sample().get("raw") == "03C9" and clients.sample()["valid"]
                 and "values" in clients.sample(), "the value on MQTT")
        assert clients.sample()["values"]["Temperature"] == 24.2
        assert clients.curl() == {"cid": -1, "data": {"value": "03C9"}, "code": 200}
        assert clients.mbpoll() == [0x0001, 0x03C9]

    try:
        wait_for(lambda: "online" in clients.mqtt("status"), "the gateway on MQTT")
        gateway.wait_valid(1)
        gateway.set("/simulation/port[1]/pdin", "0000")
        gateway.wait_value("/iolinkmaster/port[1]/iolinkdevice/pdin", "0000")
        gateway.set("/simulation/port[1]/pdin", "03C9")
        assert_running()

        gateway.set("/simulation/port[1]/plugged", 0)
        wait_for(lambda: not clients.sample()["valid"], "the loss on MQTT")
        assert "values" not in clients.sample()
        assert clients.curl()["code"] == 503
        assert clients.mbpoll() == [0x0001 | NO_DEVICE_AND_INVALID, 0]

        gateway.set("/simulation/port[1]/plugged", 1)
        assert_running()
    finally:
        clients.subscriber.terminate()
        clients.subscriber.wait()

    numbers = [json.loads(sample)["seq"] for sample in clients.mqtt("port/1/pdin")]
    assert numbers == list(range(numbers[0], numbers[-1] + 1))
