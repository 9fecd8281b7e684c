"""Passwords, the security mode, TLS, and pages from elsewhere."""
import json
import os
import pty
import socket
import stat
import subprocess

import pytest
from harness import PREFIX, triwirectl, triwired, wait_for
from rest_clients import (PORT, TAG, TIMER, VENDOR, Http, WebSocket, auth, b64, basic,
                          certificate_of, curl, envelope, is_quiet, keyfile, make_certificate,
                          set_tag)

PASSWORD = "tür: 7 Schlösser"
MODE = "/iotsetup/security/securitymode"
READ = envelope(f"{TAG}/getdata")


def write_password(path, password):
    result = triwirectl("passwd", path, input=password + "\n")
    assert result.returncode == 0, result.stderr


def set_password(password, **members):
    return envelope("/iotsetup/security/password/setdata", {"newvalue": b64(password)}, **members)


def set_mode(value, **members):
    return envelope(f"{MODE}/setdata", {"newvalue": value}, **members)


def accepts(gateway, password):
    return Http(gateway, PORT).post(READ, basic(password))["code"] == 200


@pytest.fixture
def password_file(tmp_path):
    write_password(tmp_path / "passwd", PASSWORD)
    return tmp_path / "passwd"


@pytest.fixture
def start_locked(start_gateway, password_file):
    return lambda keys="": start_gateway(keyfile(f"password-file = {password_file}\n{keys}"))


@pytest.fixture
def check(tmp_path):
    def run(keys):
        (tmp_path / "check.conf").write_text(f"[iot-rest]\n{keys}\n")
        return triwired("--config", tmp_path / "check.conf", "--check")
    return run


def test_the_default_is_loopback(check):
    assert "127.0.0.1:8080" in check("").stdout


@pytest.mark.parametrize("keys, words", [
    ("listen = 0.0.0.0", "set password-file, or anonymous"),
    ("listen = 127.0.0.1;[::]:80", "set password-file, or anonymous"),
    ("password-file = missing", "missing"),
    ("password-file = check.conf", "triwirectl passwd"),
    ("tls-key = check.conf", "needs tls-certificate"),
    ("tls-certificate = check.conf", "in PEM"),
    ("callback-ca-file = check.conf", "callback-ca-file"),
    ("allow-hosts = http://gateway.test", "no host name"),
    ("allow-origins = *", "no origin"),
    ("allow-origins = http://hmi.test/page", "no origin"),
])
def test_bad_keys_are_named(check, keys, words):
    result = check(keys)
    assert result.returncode != 0
    assert "check.conf:2:" in result.stderr and words in result.stderr


@pytest.mark.parametrize("key", ["anonymous = write", "password-file = passwd"])
def test_other_addresses_need_a_decision(check, password_file, key):
    assert check(f"listen = 0.0.0.0\n{key}").returncode == 0


def test_passwd_writes_a_private_salted_hash(password_file):
    first = password_file.read_text()
    assert first.startswith("administrator:$") and PASSWORD not in first
    assert stat.S_IMODE(password_file.stat().st_mode) == 0o600
    password_file.chmod(0o640)
    write_password(password_file, PASSWORD)
    assert password_file.read_text() != first
    assert stat.S_IMODE(password_file.stat().st_mode) == 0o640


@pytest.mark.parametrize("typed, words", [
    ("", "empty"), ("\n", "empty"), ("x" * 257, "longer"), ("one\ntwo\n", "line end"),
], ids=range(4))
def test_passwd_refuses_and_keeps_the_file(password_file, typed, words):
    before = password_file.read_text()
    result = triwirectl("passwd", password_file, input=typed)
    assert result.returncode != 0 and words in result.stderr
    assert password_file.read_text() == before


def test_passwd_leaves_other_files_alone(tmp_path):
    (tmp_path / "triwire.conf").write_text("[gateway]\n")
    assert triwirectl("passwd", tmp_path / "triwire.conf", input="secret").returncode != 0
    assert (tmp_path / "triwire.conf").read_text() == "[gateway]\n"


@pytest.mark.parametrize("again, status", [(b"typed\n", 0), (b"slip\n", 1)])
def test_passwd_on_a_terminal(tmp_path, again, status):
    ours, theirs = pty.openpty()
    process = subprocess.Popen([PREFIX / "bin/triwirectl", "passwd", tmp_path / "passwd"],
                               stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True)
    screen = b""
    for prompt, line in ((b"New password: ", b"typed\n"), (b"Again: ", again)):
        while prompt not in screen:
            screen += os.read(ours, 99)
        os.write(ours, line)
    assert process.wait() == status
    assert b"typed" not in screen
    assert (tmp_path / "passwd").exists() == (status == 0)


def test_password_files_as_editors_save_them(start_gateway, tmp_path):
    path = tmp_path / "passwd"
    assert triwirectl("passwd", path, input=f"\ufeff{PASSWORD}\r\n").returncode == 0
    path.write_bytes(f"# line 3\r\n\r\n {path.read_text().strip()} \r\n".encode("utf-16"))
    assert accepts(start_gateway(keyfile(f"password-file = {path}")), PASSWORD)


def test_a_plain_password_in_the_file_is_refused_unquoted(check, tmp_path):
    (tmp_path / "passwd").write_text("administrator:hunter2\n")
    result = check("password-file = passwd")
    assert "passwd:1:" in result.stderr and "hunter2" not in result.stderr


def test_password_file(start_locked):
    gateway = start_locked()
    http = Http(gateway, PORT)
    assert (http.get(VENDOR)["code"], http.last.status) == (401, 401)
    assert (http.post(set_tag("nobody"))["code"], http.last.status) == (401, 200)
    assert http.post(set_tag("basic"), basic(PASSWORD))["code"] == 200
    assert http.post(set_tag("body", auth=auth(PASSWORD)))["code"] == 200
    # A proxy may carry another client's request on this connection.
    assert http.post(set_tag("nobody"))["code"] == 401
    assert http.post(set_tag("wrong"), basic(PASSWORD + " "))["code"] == 401
    assert http.post(set_tag("wrong", auth=auth(PASSWORD, "root")))["code"] == 401
    assert http.post(set_tag("wrong"), {"Authorization": "Basic !"})["code"] == 401
    reply = curl("--anyauth", "-u", f"administrator:{PASSWORD}",
                 f"http://{gateway.address}:{PORT}{TAG}/getdata")
    assert json.loads(reply)["data"] == {"value": "body"}
    assert "failed login from 127." in gateway.log


def test_anonymous_read(start_locked):
    gateway = start_locked("anonymous = read")
    http, websocket = Http(gateway, PORT), WebSocket(gateway, PORT)
    callback = envelope(f"{TIMER}/subscribe", {"callback": f"http://{gateway.address}:9/"})
    assert http.post(READ)["code"] == 200
    assert websocket.ask(envelope(f"{TIMER}/subscribe"))["code"] == 200
    for change in (set_tag("nobody"), callback, set_password("mine"), set_mode(1),
                   envelope("/firmware/reboot")):
        assert (http.post(change)["code"], websocket.ask(change)["code"]) == (401, 401)
    assert gateway.get(TAG) != "nobody"
    assert http.post(callback, basic(PASSWORD))["code"] == 200


def test_guesses_take_turns_and_hold_up_nobody_else(start_locked):
    gateway = start_locked()
    regular = Http(gateway, PORT, source="127.0.0.2")
    assert regular.post(READ, basic(PASSWORD))["code"] == 200
    assert Http(gateway, PORT, source="127.0.0.2").post(READ, basic("wrong"))["code"] == 401
    guesses = [Http(gateway, PORT, source="127.0.0.2").send("POST", "/", READ, basic(f"guess {n}"))
               for n in range(30)]
    wait_for(lambda: sum(not is_quiet(guess.socket) for guess in guesses) >= 22)

    assert regular.post(READ, basic(PASSWORD))["code"] == 200
    assert Http(gateway, PORT, source="127.0.0.3").post(READ, basic(PASSWORD))["code"] == 200
    answered = [guess.receive()["code"] for guess in guesses if not is_quiet(guess.socket)]
    assert len(answered) < 30 and 429 in answered and set(answered) <= {401, 429}
    gateway.stop()


def test_many_first_logins_at_once(start_locked):
    gateway = start_locked()
    clients = [Http(gateway, PORT).send("POST", "/", READ, basic(PASSWORD)) for _ in range(64)]
    assert {client.receive()["code"] for client in clients} == {200}


def test_websocket_login_lasts_as_long_as_the_password(start_locked, password_file):
    gateway = start_locked("request-timeout-ms = 5000")
    browser = WebSocket(gateway, PORT)
    browser.send(READ, set_tag("first", auth=auth(PASSWORD)), set_tag("second"))
    assert [browser.receive()["code"] for _ in range(3)] == [401, 200, 200]
    assert gateway.get(TAG) == "second"
    assert WebSocket(gateway, PORT, basic("wrong")).response.status_code == 401
    script = WebSocket(gateway, PORT, basic(PASSWORD))
    assert script.ask(envelope(f"{TIMER}/subscribe"))["code"] == 200
    assert WebSocket(gateway, PORT).socket.recv(9) == b""
    assert browser.ask(READ)["code"] == 200

    gateway.set("/timer[1]/interval", 20)
    write_password(password_file, "another")
    assert script.wait_closed() == 1008
    assert browser.ask(READ)["code"] == 401


def test_the_last_change_of_the_password_wins(start_locked, password_file):
    gateway = start_locked()
    http = Http(gateway, PORT)
    assert http.post(set_password("by client"), basic(PASSWORD))["code"] == 200
    assert http.post(READ, basic(PASSWORD))["code"] == 401
    assert accepts(gateway.restart(), "by client")
    write_password(password_file, "by file")
    wait_for(lambda: accepts(gateway, "by file"))
    assert not accepts(gateway, "by client")
    assert accepts(gateway.restart(), "by file")
    password_file.unlink()
    gateway.wait_log("its password no longer counts")
    wait_for(lambda: not accepts(gateway, "by file"))
    assert Http(gateway, PORT).post(READ)["code"] == 401


def test_security_mode_as_in_the_manual(start_gateway):
    gateway = start_gateway(keyfile())
    plain, login = Http(gateway), auth("password")
    listener = WebSocket(gateway)
    listener.ask(envelope(f"{TIMER}/subscribe"))
    gateway.set("/timer[1]/interval", 20)
    assert plain.post(set_mode("1")) == {"cid": 1, "code": 200}
    assert plain.post(READ)["code"] == 401
    assert listener.wait_closed() == 1008
    assert plain.post(set_password("password")) == {"cid": 1, "code": 200}

    gateway.restart()
    for port in (PORT, 18080):
        plain, secure = Http(gateway, port), Http(gateway, port, tls=True)
        assert plain.post(set_tag("plain", auth=login))["code"] == 403
        assert WebSocket(gateway, port, basic("password")).response.status_code == 403
        for request in (READ, set_password("mine"), set_mode(0),
                        envelope("/getdatamulti", {"datatosend": [TAG]})):
            assert secure.post(request)["code"] == 401
        assert secure.post(set_tag("secure", auth=login))["code"] == 200
        assert WebSocket(gateway, port, basic("password"), tls=True).ask(READ)["code"] == 200
        for path in (VENDOR, "/DeviceInfo/productcode/getdata"):
            assert plain.get(path)["code"] == 200
    assert secure.get("/getidentity")["data"]["security"] == {
        "securitymode": "enabled", "authscheme": "standard", "ispasswordset": True,
        "ispasswdset": True, "activeconnection": "tls_if"}
    assert secure.get(f"{MODE}/getdata", basic("password"))["data"] == {"value": 1}

    assert secure.post(set_mode(0, auth=login))["code"] == 200
    wait_for(lambda: not gateway.call("/getidentity")["security"]["ispasswordset"])
    assert gateway.get(TAG) == "secure"


def test_secrets_stay_secret(start_gateway):
    gateway = start_gateway("")
    http = Http(gateway)
    for bad in ("", "not Base64!", b64("x" * 257), "/w=="):
        assert gateway.request("/iotsetup/security/password/setdata",
                               {"newvalue": bad})["code"] == 400
    assert http.post(set_password("Swordfish"))["code"] == 200
    assert http.post(READ, basic("Swordfish", "Swordfish"))["code"] == 401
    assert "data" not in gateway.request("/iotsetup/security/password/getdata")
    tree = json.dumps(gateway.call("/gettree"))
    gateway.stop()
    files = [path for path in gateway.state_dir.rglob("*") if path.is_file()]
    assert len(files) >= 3
    assert [path for path in files if path.stat().st_mode & 0o077] == []
    everything = (tree + gateway.log).encode() + b"".join(path.read_bytes() for path in files)
    assert b"Swordfish" not in everything and b64("Swordfish").encode() not in everything


def test_the_certificate_is_made_once(start_gateway):
    gateway = start_gateway("")
    first = Http(gateway, tls=True).socket.getpeercert(True)
    assert Http(gateway.restart(), tls=True).socket.getpeercert(True) == first


def test_certificate_from_files(start_gateway, tmp_path, address, check):
    certificate, key = make_certificate(tmp_path, "own", f"IP:{address}")
    gateway = start_gateway(keyfile(f"tls-certificate = {certificate}\ntls-key = {key}"))
    reply = curl("--cacert", certificate, f"https://{address}:{PORT}{VENDOR}")
    assert json.loads(reply)["code"] == 200
    assert not certificate_of(gateway, PORT).exists()
    _, other_key = make_certificate(tmp_path, "other", f"IP:{address}")
    assert "match" in check(f"tls-certificate = {certificate}\ntls-key = {other_key}").stderr


@pytest.mark.parametrize("headers, passes", [
    ({"Host": "LocalHost.:18080"}, True),
    ({"Host": "[::1]:18080"}, True),
    ({"Host": socket.gethostname()}, True),
    ({"Host": "rebound.test:18080"}, False),
    ({"Host": "localhost.rebound.test"}, False),
    ({"Host": "127.0.0.1.rebound.test"}, False),
    ({"Host": "rebound.test", "Origin": "http://rebound.test"}, False),
    ({"Host": "localhost:18080", "Origin": "http://localhost:18080"}, True),
    ({"Host": "[::1]:18080", "Origin": "https://[::1]:18080"}, True),
    ({"Host": "localhost:443", "Origin": "https://localhost"}, True),
    ({"Host": "localhost:18080", "Origin": "http://localhost:3000"}, False),
    ({"Host": "localhost:18080", "Origin": "http://localhost"}, False),
    ({"Origin": "http://127.0.0.1:18080"}, False),
    ({"Origin": "null"}, False),
    ({"Origin": ""}, False),
], ids=str)
def test_host_and_origin(shared_gateway, headers, passes):
    shared_gateway.set(TAG, "before")
    assert Http(shared_gateway).post(set_tag("after"), headers)["code"] == (200 if passes else 403)
    assert shared_gateway.get(TAG) == ("after" if passes else "before")


def test_origin_of_a_websocket(shared_gateway):
    assert [WebSocket(shared_gateway, headers={"Origin": origin}).response.status_code
            for origin in (shared_gateway.url, "http://elsewhere.test")] == [101, 403]


def test_further_hosts_and_origins(start_gateway):
    gateway = start_gateway(keyfile("allow-hosts = Line3.Plant.test\n"
                                    "allow-origins = HTTPS://hmi.test:443/"))
    http, origin = Http(gateway, PORT), {"Origin": "https://hmi.test"}
    assert http.post(READ, {"Host": "line3.plant.test:81"})["code"] == 200
    http.send("OPTIONS", "/", None, {**origin, "Access-Control-Request-Method": "POST"}).receive()
    assert (http.last.status, http.last.headers["Connection"]) == (204, "close")
    http = Http(gateway, PORT)
    assert http.post(READ, origin)["code"] == 200
    assert http.last.headers["Access-Control-Allow-Origin"] == "https://hmi.test"
    assert http.post(READ, {"Origin": "http://hmi.test"})["code"] == 403


def test_get_actions(start_gateway):
    gateway = start_gateway(keyfile("allow-get-actions = true"))
    signal = "/firmware/signal"
    for path in (signal, "/firmware/reboot", "/firmware/factoryreset"):
        reply = Http(gateway).get(path)
        assert reply["code"] == 403 and "allow-get-actions" in reply["message"]
    http = Http(gateway, PORT)
    assert http.get(signal)["code"] == 200
    assert http.get(signal, {"Referer": f"http://{gateway.address}:{PORT}/page"})["code"] == 200
    assert http.get(signal, {"Sec-Fetch-Site": "cross-site"})["code"] == 403
    assert http.get(signal, {"Referer": "http://elsewhere.test/"})["code"] == 403
