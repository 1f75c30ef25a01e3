"""Drives headless Chromium through ChromeDriver, with the few WebDriver commands that the tests need."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import urllib.request

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
]


class Browser:
    def __init__(self):
        self.profile = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        self.driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True)
        try:
            port = next(found[1] for line in self.driver.stdout if (found := re.search(r"port ([1-9]\d*)", line)))
            self.url = f"http://127.0.0.1:{port}/session"
            flags = [*FLAGS, f"--user-data-dir={self.profile.name}"]
            if hasattr(os, "geteuid") and os.geteuid() == 0:
                flags.append("--no-sandbox")
            options = {"args": flags} | ({"binary": binary} if (binary := shutil.which("chromium")) else {})
            wanted = {"goog:chromeOptions": options, "goog:loggingPrefs": {"browser": "ALL"}}
            self.url += "/" + self.command("", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
        except BaseException:
            self.stop_driver()
            raise

    def stop_driver(self):
        self.driver.terminate()
        self.driver.wait()
        self.driver.stdout.close()
        self.profile.cleanup()

    def close(self):
        try:
            self.command("", method="DELETE")
        finally:
            self.stop_driver()

    def command(self, path, body=None, method=None):
        request = urllib.request.Request(
            self.url + path, None if body is None else json.dumps(body).encode(), method=method
        )
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(request, timeout=120) as response:
            return json.load(response)["value"]

    def open(self, path, width=1200, height=900):
        self.command("/window/rect", {"width": width, "height": height})
        self.command("/url", {"url": path.as_uri()})

    def evaluate(self, expression):
        return self.command("/execute/sync", {"script": f"return {expression}", "args": []})

    def texts(self, selector):
        """Of the elements that can be seen."""
        found = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return self.evaluate(f"{found}.filter(each => each.checkVisibility()).map(each => each.textContent)")

    def element(self, selector):
        (key,) = self.command("/element", {"using": "css selector", "value": selector}).values()
        return f"/element/{key}"

    def click(self, selector):
        self.command(self.element(selector) + "/click", {})

    def type(self, selector, text):
        self.command(self.element(selector) + "/value", {"text": text})

    def complaints(self):
        """Script errors, and whatever the page was not allowed to load."""
        return [entry["message"] for entry in self.command("/se/log", {"type": "browser"})]
