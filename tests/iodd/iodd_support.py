"""What the IODD tests share."""
import io
import json
import zipfile
from pathlib import Path

from harness import triwirectl

FIXTURES = Path(__file__).parent / "fixtures"
EVERYTHING = FIXTURES / "everything.xml"
TEXT = EVERYTHING.read_text(encoding="utf-8")


def decode(iodd, *arguments):
    """The items of `triwirectl decode --json`."""
    result = triwirectl("decode", "--iodd", iodd, "--json", *arguments, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)["items"]


def refusal(iodd, *arguments):
    result = triwirectl("decode", "--iodd", iodd, *arguments, encoding="utf-8")
    assert (result.returncode, result.stdout) == (1, "")
    return result.stderr


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def for_device(device_id):
    return TEXT.replace('deviceId="9001"', f'deviceId="{device_id}"')
