"""phy-uart on a pseudo-terminal, and on a mocked UART with GPIO lines."""
import errno
import fcntl
import os
import select
import signal
import struct
import termios
import threading
import time
import tty

import pytest

from harness import triwired, wait_for
from harness.hardware import COM1, COM2, COM3, HELPERS, Port, Rig, argument

RATES = {termios.B4800: COM1, termios.B38400: COM2, termios.B230400: COM3}
# parity.so passes PARENB on as this
CMSPAR = 0o10000000000
TIOCSRS485, TIOCGPTPEER, TIOCSERGETLSR = 0x542F, 0x5441, 0x5459
RS485_ENABLED, RTS_ON_SEND, RTS_AFTER_SEND, RX_DURING_TX = 0x01, 0x02, 0x04, 0x10
LONG = bytes(range(232)).hex().upper()
PATIENT = "reply-timeout-ms = 5000\n"


class Peer(threading.Thread):
    """A device at the far end of a pseudo-terminal, which hears only its own rate.

    Each of `script` replaces one answer: it gets the message and the reply, and returns the octets
    to send.
    """

    def __init__(self, fd, device, echo=False):
        super().__init__()
        self.fd = fd
        self.device = device
        self.echo = echo
        self.script = []
        self.rates = []
        self.frames = set()
        self._running = True
        self.start()

    def run(self):
        heard = b""
        while self._running:
            if not select.select([self.fd], [], [], 0.02)[0]:
                continue
            heard += os.read(self.fd, 4096)
            while len(heard) >= 2 and len(heard) >= (length := self.device.message_length(heard)):
                self._answer(heard[:length])
                heard = heard[length:]

    def _answer(self, message):
        _, _, flags, _, _, speed, _ = termios.tcgetattr(self.fd)
        self.rates.append(RATES[speed])
        self.frames.add(flags & (termios.CSIZE | CMSPAR | termios.PARODD | termios.CSTOPB))
        reply = self.device.exchange(RATES[speed], message)
        if self.script:
            os.write(self.fd, self.script.pop(0)(message, reply))
        else:
            os.write(self.fd, (message if self.echo else b"") + reply)

    def stop(self):
        self._running = False
        self.join()


class Adapter:
    """A pseudo-terminal behind a link, as udev makes one."""

    def __init__(self, link):
        self.link = link
        self.peer = None
        self._ends = ()

    def plug(self, device, **options):
        self._ends = os.openpty()
        tty.setraw(self._ends[1])
        self.peer = Peer(self._ends[0], device, **options)
        self.link.symlink_to(os.ttyname(self._ends[1]))
        return self.peer

    def unplug(self):
        if self.peer is not None:
            self.link.unlink()
            self.peer.stop()
            self.peer = None
            for end in self._ends:
                os.close(end)


@pytest.fixture
def rig(tmp_path):
    with Rig(tmp_path) as made:
        yield made


@pytest.fixture
def adapter(rig, tmp_path):
    made = Adapter(tmp_path / "tty")
    yield made
    made.unplug()


@pytest.fixture
def start(adapter, start_gateway):
    """The gateway runs without umockdev here."""
    return lambda keys=PATIENT: Port(start_gateway(
        f"[phy-uart]\ndevice = {adapter.link}\nwake-up = none\nmin-cycle-us = 5000\n{keys}"), 1)


def make_device(rig, **options):
    return rig.add_device(needs_wake_up=False, **options)


def falsify(reply):
    """Other inputs under the same checksum, so that only the PHY can keep them out."""
    return reply[:-3] + bytes([reply[-3] ^ 0xFF, reply[-2] ^ 0xFF]) + reply[-1:]


def play(port, peer, *script):
    """Returns the inputs that the gateway showed after each step and the next."""
    shown = set()

    def watched(step):
        def run(message, reply):
            shown.add(port["iolinkdevice/pdin"])
            return step(message, reply)
        return run

    def plain(message, reply):
        return (message if peer.echo else b"") + reply

    peer.script += [watched(step) for step in (*script, plain, plain, plain)]
    wait_for(lambda: not peer.script, "the script to end")
    return shown


@pytest.mark.parametrize("echo", [False, True])
def test_data_and_parameters_pass_with_every_octet_value(rig, adapter, start, echo):
    device = make_device(rig, inputs="FF0D0A1113" + "00" * 27, outputs=32, od=32)
    adapter.plug(device, echo=echo)
    port = start(f"{PATIENT}echo = {str(echo).lower()}\n")
    port.wait_inputs("FF0D0A1113" + "00" * 27)
    assert port.write_and_read(LONG) == LONG
    assert device.outputs() == ""
    port["iolinkdevice/pdout"] = "FF" * 32
    wait_for(lambda: device.outputs() == "FF" * 32, "the outputs")
    assert port["statistics/retries"] == 0
    port.gateway.stop()
    assert device.outputs() == ""


@pytest.mark.parametrize("rate", [COM2, COM1])
def test_the_rate_is_found(rig, adapter, start, rate):
    peer = adapter.plug(make_device(rig, rate=rate))
    port = start("reply-timeout-ms = 200\n")
    port.wait_inputs("1234")
    assert port["comspeed"] == rate - 1 and peer.rates[-1] == rate


def test_a_late_reply_is_not_taken_for_the_next(rig, adapter, start):
    peer = adapter.plug(make_device(rig))
    port = start("reply-timeout-ms = 2000\n")
    port.wait_inputs("1234")

    def late_and_then_right(message, reply):
        os.write(peer.fd, falsify(reply))
        time.sleep(0.05)
        return reply

    assert play(port, peer, lambda message, reply: b"", late_and_then_right) == {"1234"}
    assert (port["statistics/retries"], port["statistics/lostconnections"]) == (2, 0)


def test_surplus_octets_and_a_wrong_echo_spoil_a_reply(rig, adapter, start):
    peer = adapter.plug(make_device(rig), echo=True)
    port = start(f"{PATIENT}echo = true\n")
    port.wait_inputs("1234")
    assert play(port, peer, lambda message, reply: (message + falsify(reply)) * 2) == {"1234"}
    assert play(port, peer, lambda message, reply: falsify(message) + falsify(reply)) == {"1234"}
    assert (port["statistics/retries"], port["statistics/lostconnections"]) == (2, 0)


def test_an_echo_alone_is_no_device(rig, adapter, start):
    device = make_device(rig)
    device.set_power(False)
    peer = adapter.plug(device, echo=True)
    port = start("reply-timeout-ms = 5\n")
    wait_for(lambda: len(peer.rates) > 60, "some attempts")
    assert port["statistics/cycles"] == 0 and port["iolinkdevice/pdin"] is None


def test_a_late_host_keeps_its_connection(rig, adapter, start):
    device = make_device(rig)
    peer = adapter.plug(device)
    port = start("reply-timeout-ms = 300\n")
    port.wait_inputs("1234")
    process = port.gateway.process

    def stall(message, reply):
        process.send_signal(signal.SIGSTOP)
        os.write(peer.fd, reply)
        # past every deadline of the gateway's
        time.sleep(1.5)
        process.send_signal(signal.SIGCONT)
        return b""

    lost = port["statistics/lostconnections"]
    peer.script += [stall] * 3
    wait_for(lambda: not peer.script, "the stalls")
    device.set_inputs("5678")
    port.wait_inputs("5678")
    assert port["statistics/lostconnections"] == lost


def test_a_device_that_falls_silent_is_lost_and_found(rig, adapter, start):
    device = make_device(rig)
    adapter.plug(device)
    port = start("reply-timeout-ms = 100\n")
    port.wait_inputs("1234")
    device.set_power(False)
    port.wait("state", "no-device")
    assert port["iolinkdevice/pdin"] is None
    device.set_power(True)
    port.wait_inputs("1234")


def test_an_adapter_may_come_late_vanish_and_return(rig, adapter, start):
    port = start()
    port.gateway.wait_log("the serial device is missing")
    for inputs in ["0001", "0002", "0003"]:
        adapter.plug(make_device(rig, inputs=inputs))
        port.wait_inputs(inputs)
        adapter.unplug()
        port.wait_reason("the serial device is missing")
        assert port["state"] == "phy-fault" and port["iolinkdevice/pdin"] is None
    descriptors = os.scandir(f"/proc/{port.gateway.process.pid}/fd")
    assert not [each for each in descriptors if "/dev/pts" in os.path.realpath(each)]


class Uart:
    """/dev/ttyAMA1 under umockdev."""

    KEYS = f"[phy-uart]\ndevice = /dev/ttyAMA1\nmin-cycle-us = 10000\n{PATIENT}"

    def __init__(self, rig, device, rs485_flags=0xFF, echo=False):
        self.rs485 = None
        self.asked_if_sent = 0
        self._rs485_flags = rs485_flags
        rig.preload.append(str(HELPERS / "parity.so"))
        far_end = rig.add_node("ttyAMA1", "tty", self._serve)
        # or the far end would hang up whenever the gateway has its own closed
        rig.callback(os.close, fcntl.ioctl(far_end, TIOCGPTPEER, os.O_RDWR | os.O_NOCTTY))
        self.peer = Peer(far_end, device, echo)
        rig.callback(self.peer.stop)

    def _serve(self, client, request):
        if request == TIOCSRS485:
            if not self._rs485_flags:
                return -errno.ENOTTY
            data, octets = argument(client, 32)
            self.rs485 = struct.unpack_from("I", octets)[0] & self._rs485_flags
            data.update(0, struct.pack("I", self.rs485))
            return 0
        if request == TIOCSERGETLSR:
            self.asked_if_sent += 1
        return -errno.ENOTTY


@pytest.mark.parametrize("mode, echo, flags", [
    ("rs485", False, RTS_ON_SEND), ("rs485-low", True, RTS_AFTER_SEND | RX_DURING_TX)])
def test_a_uart_runs_8e1_in_rs485_mode(rig, mode, echo, flags):
    uart = Uart(rig, make_device(rig), echo=echo)
    rig.start(f"{Uart.KEYS}wake-up = none\ndriver-enable = {mode}\necho = {str(echo).lower()}\n")
    rig.port(1).wait_inputs("1234")
    assert uart.rs485 == RS485_ENABLED | flags
    assert uart.peer.frames == {termios.CS8 | CMSPAR}


def test_gpio_lines_wake_the_device_and_enable_the_driver(rig):
    gpio = rig.add_gpio()
    uart = Uart(rig, make_device(rig))
    rig.start(f"{Uart.KEYS}wake-up-gpio = !5\ndriver-enable = gpio\ndriver-enable-gpio = 6\n")
    rig.port(1).wait_inputs("1234")
    rig.gateway.stop()
    off, pulse, message = [(6, 0), (5, 1)], [(5, 0), (6, 1), (6, 0), (5, 1)], [(6, 1), (6, 0)]
    messages = len(uart.peer.rates)
    assert gpio.history[:6 + 2 * messages] == off + pulse + message * messages
    assert gpio.history[-2:] == off and uart.asked_if_sent >= messages


def test_a_disabled_port_never_enables_its_driver(rig):
    gpio = rig.add_gpio()
    uart = Uart(rig, make_device(rig))
    rig.start(f"{Uart.KEYS}wake-up-gpio = 5\ndriver-enable = gpio\ndriver-enable-gpio = 6\n"
              "[port 1]\nmode = disabled\n").stop()
    assert set(gpio.history) == {(5, 0), (6, 0)} and not uart.peer.rates


def test_a_start_says_what_to_check(rig, tmp_path):
    Uart(rig, make_device(rig), rs485_flags=RS485_ENABLED | RTS_ON_SEND)
    keys = f"{Uart.KEYS}wake-up = none\n"
    assert "lacks this RS-485 mode" in rig.refusal(f"{keys}driver-enable = rs485-low\n")
    assert "has locked the serial device" in rig.refusal(keys + keys.replace("]", " again]"))
    assert "cannot drive pin 4" in rig.refusal(f"{keys}[port 1]\nmode = do\n")
    node = tmp_path / "file"
    node.touch()
    assert "is no serial device" in rig.refusal(keys.replace("/dev/ttyAMA1", str(node)))
    node.chmod(0)
    assert "dialout" in rig.refusal(keys.replace("/dev/ttyAMA1", str(node)), as_a_user=True)
    rig.environment["NO_PARITY"] = "1"
    assert "with even parity" in rig.refusal(keys)


@pytest.mark.parametrize("keys, message", [
    ("", ":1: wake-up: no GPIO line is named; set wake-up-gpio, or wake-up = none"),
    ("wake-up-gpio = five", ':3: wake-up-gpio: "five" is no GPIO line'),
    ("wake-up = none\ndriver-enable-gpio = 6", ":4: driver-enable-gpio: it needs driver-enable ="),
])
def test_wrong_keys(tmp_path, keys, message):
    keyfile = tmp_path / "triwire.conf"
    keyfile.write_text(f"[phy-uart]\ndevice = /dev/ttyAMA1\n{keys}\n")
    result = triwired("--config", keyfile, "--check")
    assert result.returncode == 1 and message in result.stderr
