"""Faults, supplies and pins of a simulated port, as the gateway reports them."""
import pytest
from harness import wait_for
from simulated import Port

SHORT_CIRCUIT, OVERLOAD, UNDERVOLTAGE = 1, 2, 8


@pytest.fixture
def start(start_gateway):
    def start_port(name="loopback", settings=""):
        gateway = start_gateway(f"[phy-sim]\nports = 1\ndevice1 = {name}\n[port 1]\n{settings}\n")
        if name and "mode" not in settings:
            gateway.wait_valid(1)
        return Port(gateway, 1)
    return start_port


@pytest.mark.parametrize("fault", ["noise", "lost-octets"])
def test_damage_is_retried(start, fault):
    port = start("loopback32")
    value = bytes(range(232)).hex().upper()
    port["fault"] = fault
    port.write(64, value)
    assert port.read(64) == value
    port.wait_count("retries", 10)
    assert port.count("lostconnections") == 0


def test_heavy_noise_loses_the_device(start):
    port = start()
    port["fault"] = "heavy-noise"
    port.wait_count("lostconnections", 2)
    port["fault"] = "none"
    port.wait_valid()


@pytest.mark.parametrize("name", ["temperature", "flow"])
def test_invalid_data(start, name):
    port = start(name)
    port["fault"] = "invalid-data"
    wait_for(lambda: port.gateway.request(f"{port.device}/pdin/getdata")["code"] == 530)
    port["fault"] = "none"
    port.wait_valid()
    assert port.count("lostconnections") == 0


@pytest.mark.parametrize("fault, error", [("endless-busy", "1100"), ("bad-chkpdu", "5600")])
def test_isdu_fails_and_recovers(start, fault, error):
    port = start()
    assert port.read(24) == "2A2A2A"
    port["fault"] = fault
    reply = port.try_read(24)
    assert (reply["code"], reply["error"]) == (531, error)
    port["fault"] = "none"
    assert port.read(24) == "2A2A2A"
    assert port.count("lostconnections") == 0


def test_slow_isdu_still_answers(start):
    port = start()
    port.read(24)
    port["fault"] = "slow-isdu"
    # A stalled host can use up the second that is to spare.
    wait_for(lambda: port.try_read(24)["code"] == 200, "a slow answer")
    assert port.count("isdutime_max") >= 4_000_000


def test_event_storm_leaves_room_for_the_rest(start):
    port = start()
    port["fault"] = "event-storm"
    port.wait("iolinkdevice/iolinkevent", "548CA0")
    port.output("1234")
    port.wait_pdin("1234")
    assert port.read(24) == "2A2A2A"


@pytest.mark.parametrize("fault, status, runs", [
    ("short-circuit", SHORT_CIRCUIT, False), ("supply-short", SHORT_CIRCUIT, False),
    ("overload", OVERLOAD, False), ("undervoltage", UNDERVOLTAGE, True)])
def test_us_faults(start, fault, status, runs):
    port = start()
    port["fault"] = fault
    port.gateway.wait_value("/processdatamaster/supervisionstatus", status)
    if runs:
        assert port["state"] == "operate"
    else:
        port.wait_pdin(None)
    port["fault"] = "none"
    port.gateway.wait_value("/processdatamaster/supervisionstatus", 0)
    port.wait_valid()


def test_ua_faults_spare_the_device(start):
    port = start(settings="pin2 = supply")
    for fault, status, level in (("ua-short", SHORT_CIRCUIT, 0), ("ua-overload", OVERLOAD, 0),
                                 ("ua-undervoltage", UNDERVOLTAGE, 1), ("none", 0, 1)):
        port["fault"] = fault
        port.gateway.wait_value("/processdatamaster/supervisionstatus_ua", status)
        assert (port["pin2"], port["state"]) == (level, "operate")


@pytest.mark.parametrize("fault", ["dead-transceiver", "overtemperature"])
def test_transceiver_faults(start, fault):
    port = start()
    port["fault"] = fault
    port.wait_pdin(None)
    if fault == "dead-transceiver":
        port.wait("state", "phy-fault")
        assert (port["power"], port["pdoutvalid"]) == (0, 0)
    port["fault"] = "none"
    port.wait_valid()


def test_supplies_are_measured_and_limited(start):
    port = start(settings="pin2 = supply\nus-limit-ma = 200")
    for element, value, measurement, shown in (
            ("usload", 100, "current_us", 140), ("uaload", 900, "current_ua", 900),
            ("usvoltage", 22000, "voltage_us", 22000), ("uavoltage", 26000, "voltage_ua", 26000),
            ("temperature", -5, "temperature", -5)):
        port[element] = value
        port.wait(f"powercontrol/{measurement}", shown)
    port["usload"] = 161
    assert port["power"] == 0
    port.wait("powercontrol/status", OVERLOAD)
    port.gateway.set(f"{port.master}/powercontrol/current_us_max", 300)
    port.wait_valid()
    port.gateway.set(f"{port.master}/powercontrol/power", 0)
    port.wait_sim("state", "off")


def test_inputs(start):
    port = start("", "mode = di")
    for level in (1, 0):
        port["pin4"] = level
        port["pin2"] = 1 - level
        port.wait_pdin(f"0{level}")
        port.wait("pin2in", 1 - level)


def test_outputs(start):
    port = start("", "mode = do\npin2 = output")
    for level in (1, 0, 1):
        port.output(f"0{level}")
        port.gateway.set(f"{port.master}/pin2out", 1 - level)
        port.wait_sim("pin4", level)
        port.wait_sim("pin2", 1 - level)
    port["fault"] = "short-circuit"
    assert port["pin4"] == 0


def test_leds(start):
    port = start()
    port.wait_sim("greenled", 1)
    assert port["redled"] == 0
    port["fault"] = "short-circuit"
    port.wait_sim("redled", 1)


def test_wrong_values_change_nothing(start):
    port = start()
    for element, value, words in (("fault", "fire", "short-circuit"), ("pdin", "01", "2 octets"),
                                  ("pdin", "0g00", ""), ("plugged", 2, ""), ("usload", -1, "")):
        before = port[element]
        reply = port.refusal(element, value)
        assert reply["code"] == 400 and words in str(reply), reply
        assert port[element] == before
    port["device"] = ""
    assert port["plugged"] == 0
    assert port.refusal("plugged", 1)["code"] == 503
    assert port.refusal("pdin", "0000")["code"] == 503
