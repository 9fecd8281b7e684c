"""Indexing a folder of IODDs against parsing it, and decoding samples against a bare printf."""
import re
import subprocess
import tempfile
import time
from pathlib import Path

from harness import BUILD, ROOT, SHARED

FILES = 1000
FIXTURE = ROOT / "tests/iodd/fixtures/everything.xml"


def measure(what: str, path: Path) -> list[float]:
    output = subprocess.check_output([BUILD / "tests/bench/iodd-speed", what, path])
    return [float(word) for word in output.split()]


def fill(folder: Path) -> int:
    """Writes vendors' files where there are any, each under a new ID. Returns the octets."""
    samples = [path.read_bytes() for path in sorted(SHARED.glob("iodd/*.xml")) or [FIXTURE]]
    samples = [sample for sample in samples if b"<DeviceIdentity" in sample]
    return sum((folder / f"{number}.xml").write_bytes(
        re.sub(rb'deviceId="\d+"', b'deviceId="%d"' % (number + 1),
               samples[number % len(samples)], count=1)) for number in range(FILES))


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        size = fill(folder)
        seconds, count = measure("index", folder)
        assert count == FILES
        start = time.monotonic()
        subprocess.run(["xmllint", "--noout", *folder.iterdir()], check=True)
        baseline = time.monotonic() - start
    print(f"index {FILES} IODDs ({size / 1e6:.0f} MB): {seconds:.2f} s (target: under 2 s); "
          f"xmllint {baseline:.2f} s; ratio {seconds / baseline:.2f}")
    decoded, printed = measure("decode", FIXTURE)
    print(f"decode to JSON: {1 / decoded:.0f} samples/s (target: 20000); "
          f"bare printf {1 / printed:.0f}/s; ratio {printed / decoded:.2f}")


if __name__ == "__main__":
    main()
