"""Broadcast, multicast and cables: runs the scenarios of eip_networks.py."""
import os
import subprocess
import sys

import pytest

import eip_networks
from eip_scanner import Scanner
from harness import ROOT

UNSHARE = ["unshare", "--user", "--map-root-user"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(ROOT / "tests/e2e"),
               "PATH": os.environ["PATH"] + ":/usr/sbin:/sbin"}


@pytest.fixture(scope="module", autouse=True)
def namespaces():
    probe = subprocess.run([*UNSHARE, "--net", "ip", "link", "add", "type", "veth"],
                           env=ENVIRONMENT, capture_output=True, text=True)
    if probe.returncode != 0:
        pytest.skip(f"cannot make a network namespace: {probe.stderr.strip()}")


@pytest.mark.parametrize("name", eip_networks.SCENARIOS)
def test_scenario(name, tmp_path):
    subprocess.run([*UNSHARE, sys.executable, eip_networks.__file__, name, tmp_path],
                   env=ENVIRONMENT, check=True)
    Scanner.capture.records += map(bytes.fromhex, (tmp_path / "records").read_text().split())
