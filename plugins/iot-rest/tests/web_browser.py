"""Headless Chromium on a gateway's web page."""
import os
import shutil

from harness import wait_for
from selenium import webdriver
from selenium.common.exceptions import (ElementClickInterceptedException,
                                        ElementNotInteractableException,
                                        StaleElementReferenceException)
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--disable-dev-shm-usage", "--no-proxy-server", "--window-size=1280,900",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.*"]


class Browser:
    """Selectors are CSS. Every method waits for what it needs."""

    def __init__(self, folder):
        self.downloads = folder / "downloads"
        self.downloads.mkdir(parents=True)
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in FLAGS + [f"--user-data-dir={folder / 'profile'}"]:
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument("--no-sandbox")
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                                       options=options)
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                    {"behavior": "allow", "downloadPath": str(self.downloads)})

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def go(self, view):
        self.run("location.hash = arguments[0]", f"#/{view}")
        self.wait_text("h1", view.split("/")[0].capitalize())

    def resize(self, width, height=900):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def texts(self, selector):
        return self.run("return [...document.querySelectorAll(arguments[0])]"
                        ".map((e) => e.matches('input, select') ? e.value : e.innerText)", selector)

    def wait_text(self, selector, text):
        try:
            wait_for(lambda: any(text in found for found in self.texts(selector)))
        except AssertionError:
            raise AssertionError(f"no {text!r} in {selector}: {self.texts(selector)}; messages: "
                                 f"{self.texts('#messages')}; console: {self.errors()}") from None

    def _use(self, selector, text, action):
        def attempt():
            element = self.run(
                "const [selector, text] = arguments;"
                "const found = [...document.querySelectorAll(selector)].find((e) =>"
                "  !e.matches(':disabled') && (text === null || e.textContent === text));"
                "found?.scrollIntoView({block: 'center'}); return found", selector, text)
            try:
                return element is not None and action(element) is None
            except (StaleElementReferenceException, ElementClickInterceptedException,
                    ElementNotInteractableException):
                return False
        wait_for(attempt, f"{selector} {text or ''} to be usable")

    def press(self, label, within=""):
        self._use(f"{within} :is(button, a, summary)", label, lambda element: element.click())

    def _retype(self, element, keys):
        # WebDriver's clear() sends no input event, so a live field would fill itself again.
        self.run("arguments[0].value = ''; arguments[0].dispatchEvent(new Event('input'))", element)
        element.send_keys(keys)

    def type(self, selector, keys):
        self._use(selector, None, lambda element: self._retype(element, keys))

    def fill(self, label, keys):
        """Types into the field of that label."""
        self._use(".field > span", label, lambda element: self._retype(
            element.find_element(By.XPATH, "../input"), keys))

    def choose(self, selector, value):
        self._use(selector, None, lambda element: Select(element).select_by_value(value))

    def attach(self, selector, path):
        self._use(selector, None, lambda element: element.send_keys(str(path)))

    def download(self, label, name):
        path = self.downloads / name
        path.unlink(missing_ok=True)
        self.press(label)
        wait_for(lambda: path.exists() and path.stat().st_size > 0, f"the download of {name}")
        return path

    def errors(self):
        """What the console has shown since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]
