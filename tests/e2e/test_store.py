"""The last change wins, and what is acknowledged is on disk."""
import resource
import signal
import sqlite3
import stat
from contextlib import closing

from harness import triwired

SIM = "[phy-sim]\nports = 2\n"
MODE = "/iolinkmaster/port[1]/mode"
TAG = "/devicetag/applicationtag"


def database(gateway):
    return gateway.state_dir / "triwire.db"


def test_an_acknowledged_change_survives_kill(start_gateway):
    gateway = start_gateway(SIM)
    serial = gateway.get("/deviceinfo/serialnumber")
    for tag in ["one", 'zwö "2"\n;#']:
        gateway.set(TAG, tag)
        gateway.kill()
        assert gateway.start().get(TAG) == tag
    assert gateway.get("/deviceinfo/serialnumber") == serial


def test_only_an_edit_of_that_key_overrides_the_stored_value(start_gateway):
    gateway = start_gateway(f"{SIM}[port 1]\nmode = di\n")
    gateway.set(MODE, 2)
    gateway.write_keyfile(f"{SIM}# moved\n[port 1]\npower = yes\nMODE = DI\n")
    assert gateway.restart().get(MODE) == 2

    gateway.write_keyfile(f"{SIM}[port 1]\nmode = disabled\n")
    assert gateway.restart().get(MODE) == 0
    gateway.write_keyfile(f"{SIM}[port 1]\nmode = di\n")
    assert gateway.restart().get(MODE) == 1


def test_adding_a_key_overrides_too_even_with_its_default(start_gateway):
    gateway = start_gateway(SIM)
    gateway.set(MODE, 1)
    gateway.set("/iolinkmaster/port[2]/mode", 1)
    gateway.write_keyfile(f"{SIM}[port 1]\nmode = io-link\n")
    gateway.process.send_signal(signal.SIGHUP)
    gateway.wait_log("reloaded")
    assert gateway.get(MODE) == 3

    gateway.write_keyfile(SIM)
    assert gateway.restart().get(MODE) == 3
    assert gateway.get("/iolinkmaster/port[2]/mode") == 1


def test_a_value_in_force_writes_nothing(start_gateway):
    gateway = start_gateway(SIM)
    gateway.set(MODE, 1)
    written = database(gateway).stat().st_mtime_ns, database(gateway).read_bytes()
    gateway.set(MODE, 1)
    gateway.set("/iolinkmaster/port[2]/mode", 3)
    gateway.call(f"{MODE}/setdata", {"newvalue": 2, "duration": "uptime"})
    assert gateway.get(MODE) == 2
    assert gateway.restart().get(MODE) == 1
    assert (database(gateway).stat().st_mtime_ns, database(gateway).read_bytes()) == written


def test_a_change_that_cannot_be_stored_is_refused(start_gateway):
    gateway = start_gateway(f"{SIM}device1 = counter\n")
    limit = resource.prlimit(gateway.process.pid, resource.RLIMIT_FSIZE)
    resource.prlimit(gateway.process.pid, resource.RLIMIT_FSIZE, (4096, limit[1]))
    reply = gateway.request(f"{MODE}/setdata", {"newvalue": 0})
    assert reply["code"] == 500 and "triwire.db" in reply["message"]
    gateway.wait_valid(1)

    resource.prlimit(gateway.process.pid, resource.RLIMIT_FSIZE, limit)
    gateway.set(MODE, 1)
    assert gateway.restart().get(MODE) == 1


def test_state_is_private_and_has_a_format_version(start_gateway):
    gateway = start_gateway(SIM)
    gateway.stop()
    assert stat.S_IMODE(gateway.state_dir.stat().st_mode) == 0o700
    assert stat.S_IMODE(database(gateway).stat().st_mode) == 0o600
    with closing(sqlite3.connect(database(gateway))) as connection:
        assert connection.execute("PRAGMA user_version").fetchone() == (1,)
        connection.execute("PRAGMA user_version = 2")

    result = triwired("--config", gateway.keyfile, "--state-dir", gateway.state_dir)
    assert result.returncode == 1 and "format 2, from a newer Triwire" in result.stderr


def test_a_damaged_store_is_left_alone(start_gateway):
    gateway = start_gateway(SIM)
    gateway.stop()
    database(gateway).write_bytes(b"rubbish" * 1000)
    result = triwired("--config", gateway.keyfile, "--state-dir", gateway.state_dir)
    assert result.returncode == 1 and str(database(gateway)) in result.stderr
    assert database(gateway).read_bytes() == b"rubbish" * 1000


def test_two_gateways_cannot_share_a_state_folder(start_gateway):
    gateway = start_gateway(SIM)
    result = triwired("--config", gateway.keyfile, "--state-dir", gateway.state_dir)
    assert result.returncode == 1 and "another gateway is using it" in result.stderr


def test_an_acknowledged_factory_reset_survives_a_stop(start_gateway):
    gateway = start_gateway(SIM)
    gateway.set(MODE, 1)
    gateway.call("/firmware/factoryreset")
    assert gateway.restart().get(MODE) == 3
