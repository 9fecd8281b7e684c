"""Vendors' files: values that others published, and traps that other decoders fell into."""
import json

import pytest
from harness import shared_file, triwirectl
from iodd_support import decode, refusal


def corpus(part):
    (path,) = [path for path in shared_file("iodd").glob(f"*{part}*")
               if path.stem[-3:].lower() not in ("-de", "-zh")]
    return path


def test_published_values():
    cases = json.loads(shared_file("iodd/expected.json").read_text(encoding="utf-8"))
    assert len(cases) >= 15
    for case in cases:
        arguments = ["--pdin", case["hex"]] if case["kind"] == "pdin" else [
            "--index", case["index"], "--subindex", case.get("subindex", 0),
            "--value", case["hex"]]
        items = {str(item["subindex"]): item
                 for item in decode(shared_file("iodd") / case["file"], *arguments)}
        assert {subindex: item["raw"] for subindex, item in items.items()} == case["raw"], case
        for subindex, scaled in case.get("scaled", {}).items():
            item = items[subindex]
            assert {"value": item["value"], "unit": item.get("unit")} == scaled, case


# trap: file, arguments, and what the first items must hold
TRAPS = {
    "numbers are numbers": ("IODD1.1.zip", "--pdin 0251", [{"value": 37}, {"value": True}]),
    "time": ("IO-Link-09", "--index 71 --value E3C26EDA9126E979",
             [{"value": "2021-02-01T12:13:14.567000Z"}]),
    "string": ("IO-Link-09", "--index 25 --value 2A2A2A", [{"value": "***"}]),
    "array": ("IO-Link-10", "--index 66 --value 01F4FFFF0000", [{"raw": 500}, {"raw": -1}]),
    "DatatypeRef, scale octet": ("omt550", "--pdin 03E8FC01",
                                 [{"value": 100, "unit": "mm"}, {"value": -4}]),
    "DatatypeRef in items": ("IO-Link-17", "--pdin 00640000", [{"raw": 100, "unit": "m"}]),
    "found by IDs, not by product": ("ifm-000404", "--index 18 --value 565642", [{"value": "VVB"}]),
    "standard definitions built in": ("TN2405", "--index 36 --value 04", [{"label": "Failure"}]),
    "condition without subindex": ("STEGO", "--pdin 00F20001F400 --set V_PDI_TempMode=1",
                                   [{"raw": 242, "unit": "°F"}]),
    "condition with subindex": ("S15C", "--pdin 00000FA0 --set V_Vendor_Specific_Configuration.1=0",
                                [{"value": 4, "unit": "V"}]),
    "scaling by another variable": ("S15C", "--pdin 00000FA0 --set V_ModelType=1",
                                    [{"value": 0.004, "unit": "A"}]),
    "optional menus": ("BAW002F", "--pdin 000000", [{"key": "Distance_absolute"}]),
    "shortened array": ("ifm-0002DD", "--index 37 --value E48DFE" + "00" * 18,
                        [{"value": "E48DFE"}]),
    "process data union": ("ifm-0002DD", "--index 40 --value 0157FF00", [{"value": 34.3}]),
    "byte-order mark": ("OMRON", "--pdin 7F00", [{"raw": 127}]),
    "no DeviceName": ("AT00x", "--pdin 0000", [{"unit": "°C"}]),
    "set to Fahrenheit": ("TN2405", "--pdin 03C9 --set V_uni=1", [{"value": 75.56, "unit": "°F"}]),
    "below zero": ("TN2405", "--pdin FE70", [{"value": -10}]),
    "byte and subindex order": ("BCS_R08", "--pdin 0011", [{"raw": True}, {"raw": 1}]),
    "first menu is not the default": ("PN7592", "--pdin 0190", [{"value": 10, "unit": "bar"}]),
    "marker like a reading": ("AS001", "--pdin 008D00D3", [{"value": None, "marker": "OL"}]),
    "marker as a range": ("ifm-0002DD", "--pdin 0640FF00", [{"value": None, "marker": "OL"}]),
    "space after gradient, named span": ("LI100", "--pdin 8000", [{"value": 50.002264064}]),
    "marker beside a named span": ("LI100", "--pdin FFFD", [{"marker": "Signal error"}]),
    "unsigned with offset": ("TTMx", "--pdin 2000", [{"value": pytest.approx(-162.2, abs=0.05)}]),
    "ids with spaces, floats": ("BCM", "--pdin 3DCCCCCD" + "00" * 16, [{"value": 0.1}]),
    "one bit, boolean as 0 and 1": ("OBD1000", "--pdin 01", [{"value": True}]),
    "32 octets": ("ifm-0003C7", "--pdin " + "00" * 32, [{"subindex": 1}]),
    "7 signed bits out": ("BOD24K", "--pdout FE", [{"raw": False}, {"raw": -1}]),
    "24 bits": ("BNI_IOL_355", "--pdin 010203", [{"subindex": 0, "value": 0x010203}]),
    "comment before the root": ("Schmalz", "--pdin 01", [{"value": True}]),
}


@pytest.mark.parametrize("trap", TRAPS)
def test_trap(trap):
    part, arguments, expected = TRAPS[trap]
    items = decode(corpus(part), *arguments.split())
    assert [{name: item.get(name) for name in want}
            for item, want in zip(items, expected)] == expected


@pytest.mark.parametrize("part, octets", [("3SU1", 2), ("BCM", 20), ("STEGO", 6)])
def test_keys_are_unique(part, octets):
    keys = [item["key"] for item in decode(corpus(part), "--pdin", "00" * octets)]
    assert len(set(keys)) == len(keys) > 1 and all(key.isidentifier() for key in keys)


def test_no_process_data():
    assert "describes no input data" in refusal(corpus("Contrinex"), "--pdin", "00")


@pytest.mark.parametrize("part, wrong", [("AS001", True), ("OBD1000", False), ("VDM28", False)])
def test_stamp(part, wrong):
    result = triwirectl("decode", "--iodd", corpus(part), "--index", "0", "--value", "00" * 16)
    assert result.returncode == 0 and ("CRC" in result.stderr) == wrong
