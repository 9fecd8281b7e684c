"""mqtt:// callbacks and the command channel, as ifm's clients use them."""
import json
import subprocess

from harness import shared_file, wait_for
from mqtt_peers import STATE, hold, keyfile, publish, wait_state

ROOT = "/connections/mqttConnection"
CHANNEL = f"{ROOT}/mqttCmdChannel"
SETUP = f"{CHANNEL}/mqttCmdChannelSetup"
TIMER = "/timer[1]/counter/datachanged"
PDIN = "/iolinkmaster/port[1]/iolinkdevice/pdin"


def shape(value):
    """Members in their order, with the types of their values."""
    return [(k, shape(v)) for k, v in value.items()] if isinstance(value, dict) else type(value)


def ask(broker, heard, cid, adr, data=None):
    publish(broker, "cmd", {"code": "request", "cid": cid, "adr": adr, "data": data or {}})
    return heard.wait("reply", lambda reply: reply["cid"] == cid, "")


def test_events_look_like_a_real_masters(broker, subscribe, start_gateway):
    real = json.loads(shared_file("captures/iot-core/al1342-mqtt-timer-event.json").read_text())
    heard = subscribe(broker)
    gateway = start_gateway(keyfile(""))
    gateway.request(f"{TIMER}/subscribe", {"callback": broker.url + real["adr"],
                                           "datatosend": ["/processdatamaster/temperature"]}, 40)
    gateway.set("/timer[1]/interval", 500)
    event = heard.wait("plant/al1342/temp", prefix="")
    assert shape(event) == shape(real)
    assert [event[key] for key in ("code", "cid", "adr")] == ["event", 40, real["adr"]]
    assert event["data"]["srcurl"][17:] == real["data"]["srcurl"][17:]


def test_callbacks(make_broker, subscribe, start_gateway):
    broker = make_broker()
    gateway = start_gateway(keyfile(""))
    hold(gateway, "0100")
    for path in ("a/b", "c%20d"):
        gateway.call(f"{PDIN}/datachanged/subscribe",
                     {"callback": f"{broker.url}/{path}", "datatosend": [PDIN]})
    for path in ("", "/", "/a/+", "/a/#", "/a%23"):
        reply = gateway.request(f"{TIMER}/subscribe", {"callback": broker.url + path})
        assert reply["code"] == 400, path

    # What comes while the connection is stopped waits in the subscription's queue.
    gateway.wait_log("Connection refused")
    gateway.call(f"{ROOT}/status/stop")
    assert gateway.get(f"{ROOT}/status") == "stopped"
    values = ["0200", "0300", "0400"]
    hold(gateway, values[0])
    heard = subscribe(broker.start())
    gateway.call(f"{ROOT}/status/start")
    for value in values[1:]:
        hold(gateway, value)

    def came(topic):
        return [event["data"]["payload"][PDIN]["data"] for event in heard.objects(topic, "")]
    wait_for(lambda: came("a/b")[-3:] == came("c d")[-3:] == values, "the events")
    assert broker.log_path.read_text().count(" as triwire-") == 1

    gateway.restart()
    hold(gateway, "0500")
    gateway.call(f"{PDIN}/datachanged/subscribe",
                 {"callback": f"{broker.url}/a/b", "datatosend": [PDIN]})
    hold(gateway, "0600")
    wait_for(lambda: came("a/b")[-1] == "0600", "an event after the restart")


def test_callbacks_reach_ten_brokers_at_most(address, start_gateway):
    gateway = start_gateway(keyfile(""))
    replies = [gateway.request(f"{TIMER}/subscribe", {"callback": f"mqtt://{address}:{port}/t"})
               for port in range(11900, 11911)]
    assert [reply["code"] for reply in replies] == [200] * 10 + [429]
    gateway.call(f"{TIMER}/unsubscribe", {"callback": f"mqtt://{address}:11900/t"})
    wait_for(lambda: gateway.request(
        f"{TIMER}/subscribe", {"callback": f"mqtt://{address}:11910/t"})["code"] == 200, "room")


def test_only_the_instances_own_broker_gets_its_password(tmp_path, make_broker, subscribe,
                                                         start_gateway):
    subprocess.run(["mosquitto_passwd", "-c", "-b", tmp_path / "users", "line", "word"], check=True)
    own, other = (make_broker(port, f"allow_anonymous true\npassword_file {tmp_path}/users").start()
                  for port in (11883, 11884))
    gateway = start_gateway(keyfile(own, "username = line\npassword = word"))
    wait_state(gateway)
    for broker in (own, other):
        heard = subscribe(broker, "t")
        gateway.call(f"{PDIN}/datachanged/subscribe", {"callback": f"{broker.url}/t"})
        heard.wait("t", prefix="")
    assert own.log_path.read_text().count("u'line'") == 2
    assert "u'line'" not in other.log_path.read_text()


def test_command_channel(broker, subscribe, start_gateway):
    heard = subscribe(broker)
    gateway = start_gateway(keyfile("", devices=("loopback",)) + "[iot-mqtt second]\n")
    gateway.wait_valid(1)
    assert [gateway.get(f"{ROOT}/{name}") for name in ("type", "status", "MQTTSetup/version")] == [
        "MQTT", "running", "3.1.1"]
    assert gateway.get(f"{CHANNEL}/status") == gateway.get(f"{CHANNEL}/status/preset") == "stopped"
    pdout = "/iolinkmaster/port[1]/iolinkdevice/pdout/setdata"
    publish(broker, "cmd", {"code": 10, "cid": 1, "adr": pdout, "data": {"newvalue": "FFFF"}}, "-r")

    # The manual starts the channel before it sets it up.
    gateway.call(f"{CHANNEL}/status/start")
    gateway.wait_value(f"{CHANNEL}/status", "error")
    for name, value in [("brokerIP", "mqtt://x"), ("cmdTopic", "a/+"), ("brokerPort", 0)]:
        assert gateway.request(f"{SETUP}/{name}/setdata", {"newvalue": value})["code"] == 400
    for name, value in [("brokerPort", str(broker.port)), ("brokerIP", broker.address),
                        ("cmdTopic", "cmd"), ("defaultReplyTopic", "cmd")]:
        gateway.set(f"{SETUP}/{name}", value)
    wait_for(lambda: "must differ" in gateway.get(f"{CHANNEL}/lasterror"), "the refusal")
    gateway.set(f"{SETUP}/defaultReplyTopic", "reply")
    gateway.wait_value(f"{CHANNEL}/status", "running")
    assert "retained" in heard.wait("reply", prefix="")["message"]
    assert gateway.get("/simulation/port[1]/pdoutvalid") == 0
    publish(broker, "cmd", "", "-r")

    assert ask(broker, heard, 2, pdout, {"newvalue": "1234"}) == {"cid": 2, "code": 200}
    gateway.wait_value(PDIN, "1234")
    assert ask(broker, heard, 3, f"{PDIN}/getdata")["data"] == {"value": "1234"}
    assert ask(broker, heard, 4, "/nothing/getdata")["code"] == 404
    publish(broker, "cmd", "{")
    assert heard.wait("reply", lambda reply: reply["cid"] == -1, "")["code"] == 400

    gateway.call(f"{CHANNEL}/status/reset")
    wait_for(lambda: broker.log_path.read_text().count("-channel (") == 2, "a new connection")
    gateway.restart()
    gateway.wait_value(f"{CHANNEL}/status", "running")
    assert ask(broker, heard, 5, f"{ROOT}/MQTTSetup/QoS/getdata")["data"] == {"value": 1}
    gateway.set(f"{ROOT}/MQTTSetup/QoS", 2)
    assert gateway.get(f"{STATE}/setup/qos") == 2
    assert gateway.get("/connections/iot-mqtt.second/setup/qos") == 1

    broker.stop()
    gateway.wait_value(f"{CHANNEL}/status", "error")
    gateway.call(f"{CHANNEL}/status/stop")
    assert gateway.get(f"{CHANNEL}/status") == "stopped"
