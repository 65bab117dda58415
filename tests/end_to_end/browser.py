"""Headless Chromium, driven through its DevTools pipe."""

import fcntl
import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from support import new_folder

CHROMIUM = shutil.which("chromium") or shutil.which("google-chrome")
FLAGS = ["--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic", "--no-first-run",
         "--disable-background-networking", "--disable-component-update", "--disable-sync",
         "--host-resolver-rules=MAP * ~NOTFOUND"]


class Browser:
    """One tab. `events` gathers what it reports."""

    def __init__(self) -> None:
        assert CHROMIUM is not None
        (their_input, our_output), (our_input, their_output) = os.pipe(), os.pipe()

        def place_pipes() -> None:
            """Chromium expects them as descriptors 3 and 4."""
            moved = [fcntl.fcntl(end, fcntl.F_DUPFD, 5) for end in (their_input, their_output)]
            for number, end in enumerate(moved, 3):
                os.dup2(end, number)

        as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
        self.process = subprocess.Popen([CHROMIUM, *FLAGS, *as_root, f"--user-data-dir={new_folder()}"],
                                        preexec_fn=place_pipes, close_fds=False, stderr=subprocess.DEVNULL)
        os.close(their_input)
        os.close(their_output)
        self.output, self.input = our_output, our_input
        self.unread = b""
        self.events: list[Any] = []
        self.session: dict[str, str] = {}
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def close(self) -> None:
        os.close(self.output)  # which makes Chromium quit
        self.process.wait(60)
        os.close(self.input)

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            if not (part := os.read(self.input, 1 << 20)):
                raise RuntimeError("Chromium has quit")
            self.unread += part
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        if "method" in message:
            self.events.append(message)
        return message

    def call(self, method: str, **parameters: Any) -> Any:
        os.write(self.output, json.dumps({"id": 1, "method": method, "params": parameters, **self.session}).encode())
        os.write(self.output, b"\0")
        while "id" not in (message := self.receive()):
            pass
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def reported(self, *methods: str) -> list[Any]:
        return [event["params"] for event in self.events if event["method"] in methods]

    def open(self, page: Path) -> None:
        self.events.clear()
        loader = self.call("Page.navigate", url=page.as_uri())["loaderId"]
        self.call("Page.setLifecycleEventsEnabled", enabled=True)
        while not any(step["name"] == "load" and step["loaderId"] == loader
                      for step in self.reported("Page.lifecycleEvent")):
            self.receive()

    def evaluate(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(f"{expression}: {answer['exceptionDetails']}")
        return answer["result"].get("value")

    def texts(self, selector: str) -> list[str]:
        return list(self.evaluate(f"[...document.querySelectorAll({selector!r})].map((node) => node.innerText)"))

    def click(self, selector: str, text: str) -> None:
        self.evaluate(f"[...document.querySelectorAll({selector!r})]"
                      f".find((node) => node.innerText.startsWith({text!r})).click()")

    def enter(self, selector: str, value: str) -> None:
        self.evaluate(f"{{ const field = document.querySelector({selector!r}); field.value = {value!r};"
                      "field.dispatchEvent(new Event('input', {bubbles: true})); }")
