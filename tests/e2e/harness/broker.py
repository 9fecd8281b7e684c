"""A real mosquitto."""
import getpass
import os
import shutil
import signal
import socket
import subprocess

from .system import PATIENCE_S, wait_for

MOSQUITTO = shutil.which("mosquitto", path=f"{os.environ['PATH']}:/usr/sbin")


class Broker:
    """Listens on address:port once started. `config` is the rest of its mosquitto.conf."""

    def __init__(self, folder, address, port=11883, config="allow_anonymous true"):
        self.address = address
        self.port = port
        self.url = f"mqtt://{address}:{port}"
        self.process = None
        self.log_path = folder / f"mosquitto-{address}-{port}.log"
        self.config_path = self.log_path.with_suffix(".conf")
        self.config_path.write_text(
            f"user {getpass.getuser()}\nset_tcp_nodelay true\n"
            f"listener {port} {address}\n{config}\n")

    def _answers(self):
        assert self.process.poll() is None, self.log_path.read_text()
        with socket.socket() as probe:
            return probe.connect_ex((self.address, self.port)) == 0

    def start(self):
        with self.log_path.open("ab") as log:
            self.process = subprocess.Popen(
                [MOSQUITTO, "-c", self.config_path], stdout=log, stderr=log)
        wait_for(self._answers, "mosquitto")
        return self

    def stop(self):
        if self.process is not None and self.process.poll() is None:
            self.process.send_signal(signal.SIGCONT)
            self.process.terminate()
            self.process.wait(PATIENCE_S)
