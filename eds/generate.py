#!/usr/bin/python3
"""Writes this folder's EDS files afresh, by asking the built gateway for each."""
import sys
import tempfile
from pathlib import Path

FOLDER = Path(__file__).resolve().parent
# For each file: the profile, and the gateway's ports
FILES = {
    **{name: (name, 8) for name in ("ifm-al1222", "ifm-al1421", "ifm-al1423", "comtrol")},
    "comtrol-4": ("comtrol", 4),
}


def main() -> None:
    sys.path.insert(0, str(FOLDER.parent / "tests/e2e"))
    from harness import Gateway, loopback_address

    for name, (profile, ports) in FILES.items():
        with tempfile.TemporaryDirectory() as work:
            gateway = Gateway(Path(work), loopback_address(), f"""
                [phy-sim]
                ports = {ports}
                [fieldbus-eip]
                listen = @ADDRESS@
                profile = {profile}
            """).start()
            try:
                text = gateway.call("/connections/fieldbus-eip/geteds")["value"]
            finally:
                gateway.stop()
        (FOLDER / f"triwire-{name}.eds").write_bytes(text.encode("ascii"))


if __name__ == "__main__":
    main()
