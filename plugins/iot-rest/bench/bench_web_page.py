"""How busy the web page keeps the browser's main thread, which also handles the user's input."""
import sys
import tempfile
import time
from pathlib import Path

from harness import Gateway, loopback_address

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from web_browser import Browser  # noqa: E402

SECONDS = 5
TARGET = 0.25


def keyfile(fast: int, slow: int) -> str:
    names = ["counter"] * fast + ["proximity"] * slow
    devices = "".join(f"device{n} = {name}\n" for n, name in enumerate(names, 1))
    return f"[phy-sim]\nports = {len(names)}\n{devices}"


def busy_share(page: Browser) -> float:
    def read() -> dict[str, float]:
        metrics = page.driver.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
        return {metric["name"]: metric["value"] for metric in metrics}
    page.driver.execute_cdp_cmd("Performance.enable", {})
    first = read()
    time.sleep(SECONDS)
    last = read()
    return (last["ThreadTime"] - first["ThreadTime"]) / (last["Timestamp"] - first["Timestamp"])


def measure(page: Browser, folder: Path, fast: int, slow: int, view: str) -> float:
    gateway = Gateway(folder, loopback_address(), keyfile(fast, slow)).start()
    try:
        gateway.wait_decoded(fast + slow)
        page.driver.get(f"{gateway.url}/#/{view}")
        page.wait_text("dd", "")
        return busy_share(page)
    finally:
        page.driver.get("about:blank")
        gateway.stop()


def main() -> None:
    cases = [("overview, 8 ports at 18 ms (baseline)", 0, 8, "overview"),
             ("overview, 8 ports at 0.4 ms", 8, 0, "overview"),
             ("overview, 80 ports", 8, 72, "overview"),
             ("plot of every sample at 0.4 ms", 8, 0, "port/1")]
    with tempfile.TemporaryDirectory() as name:
        page = Browser(Path(name))
        try:
            shares = [measure(page, Path(name) / str(i), *case[1:]) for i, case in enumerate(cases)]
        finally:
            page.driver.quit()
    for case, share in zip(cases, shares):
        print(f"{case[0]:40} main thread {share:5.1%} busy, {share / shares[0]:4.1f} x baseline"
              f" (target: under {TARGET:.0%})")


if __name__ == "__main__":
    main()
