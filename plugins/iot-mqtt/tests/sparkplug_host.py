"""A Sparkplug host that decodes with npm's sparkplug-payload, and fails on any broken rule."""
import json
import os
import subprocess
from collections import namedtuple
from pathlib import Path

from harness import ROOT, wait_for
from mqtt_peers import publish

# `metrics` is a list in which each has its name, even if it came by alias.
Said = namedtuple("Said", "type device metrics")


def quality(metric):
    return metric.get("properties", {}).get("Quality", {"value": 192})["value"]


class Host:
    def __init__(self, broker, subscriber, group="triwire", node="gateway"):
        self.said = []
        self._broker = broker
        self._subscriber = subscriber
        self._names = group, node
        self._read = 0
        self._seq = None  # while the node is dead
        self._bd_seq = None
        self._born = {}  # by device, or None for the node: its metrics by name
        self._codec = subprocess.Popen(
            ["node", Path(__file__).with_name("sparkplug-codec.js")], text=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            env={**os.environ, "NODE_PATH": str(ROOT / "tests/node_modules")})

    def close(self):
        self._codec.communicate()

    def _convert(self, line):
        print(line, file=self._codec.stdin, flush=True)
        return self._codec.stdout.readline()

    def _check_birth(self, device, metrics):
        assert device not in self._born, "born twice"
        self._born[device] = {metric["name"]: metric for metric in metrics}
        assert len(self._born[device]) == len(metrics)
        aliases = [metric["alias"] for born in self._born.values() for metric in born.values()
                   if "alias" in metric]
        assert len(aliases) == len(set(aliases))
        assert not any(metric.get("isHistorical") for metric in metrics)

    def _check_data(self, device, metrics):
        born = self._born[device]
        by_alias = {metric["alias"]: name for name, metric in born.items() if "alias" in metric}
        assert metrics
        for metric in metrics:
            if by_alias:
                assert "name" not in metric
                metric["name"] = by_alias[metric["alias"]]
            assert metric["type"] == born[metric["name"]]["type"]

    def _take(self, heard):
        _, group, kind, node, *device = heard.topic.split("/")
        assert (group, node) == self._names and not heard.retained
        assert len(device) == kind.startswith("D")
        device = device[0] if device else None
        payload = json.loads(self._convert(heard.payload.hex()))
        metrics = payload.get("metrics", [])
        if kind == "NDEATH":
            assert "seq" not in payload and heard.qos == 1
            assert [(one["name"], one["type"]) for one in metrics] == [("bdSeq", "Int64")]
            if metrics[0]["value"] == self._bd_seq:
                self._seq = None
        else:
            assert heard.qos == 0 and payload["timestamp"] > 0
            assert all(metric["timestamp"] > 0 for metric in metrics)
            assert kind == "NBIRTH" or self._seq is not None, f"{kind} of a dead node"
            self._seq = 0 if kind == "NBIRTH" else (self._seq + 1) % 256
            assert payload["seq"] == self._seq
        if kind == "NBIRTH":
            self._born = {}
            self._check_birth(None, metrics)
            self._bd_seq = self._born[None]["bdSeq"]["value"]
            rebirth = self._born[None]["Node Control/Rebirth"]
            assert rebirth["value"] is False and "alias" not in rebirth
        elif kind == "DBIRTH":
            self._check_birth(device, metrics)
        elif kind == "DDEATH":
            del self._born[device]
        elif kind != "NDEATH":
            assert kind in ("NDATA", "DDATA")
            self._check_data(device, metrics)
        self.said.append(Said(kind, device, metrics))

    def update(self):
        for heard in self._subscriber.heard[self._read:]:
            self._read += 1
            if "CMD/" not in heard.topic and "/STATE/" not in heard.topic:
                self._take(heard)
        return self

    def mark(self):
        """The place in `said` of whatever comes next."""
        return len(self.update().said)

    def wait(self, kind, device=None, since=0):
        """The metrics, by name, of the first such message."""
        said = wait_for(lambda: next((one for one in self.update().said[since:]
                                      if one[:2] == (kind, device)), None), f"{kind} {device}")
        return {metric["name"]: metric for metric in said.metrics}

    def data(self, device, name, since=0):
        return [metric for said in self.update().said[since:] for metric in said.metrics
                if said.type.endswith("DATA") and said.device == device and metric["name"] == name]

    def wait_data(self, device, name, condition=lambda metric: True, since=0):
        return wait_for(lambda: next(filter(condition, self.data(device, name, since)), None),
                        f"data for {name}")

    def command(self, device, metrics, *options):
        group, node = self._names
        topic = f"spBv1.0/{group}/" + (f"DCMD/{node}/{device}" if device else f"NCMD/{node}")
        payload = self._convert(json.dumps({"timestamp": 1, "metrics": metrics}))
        publish(self._broker, topic, bytes.fromhex(payload), *options)

    def ask(self, device, *metrics):
        """Sends a DCMD, and returns the reply."""
        since = self.mark()
        self.command(device, metrics)
        return json.loads(self.wait_data(device, "Port/Reply", since=since)["value"])
