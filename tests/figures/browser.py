"""Chromium, driven through its DevTools pipe: real keys, real clicks, and any screen size."""

import base64
import json
import os
import select
import subprocess
import sys
from contextlib import contextmanager

from conftest import tool

PHONE = 375, 667
DESKTOP = 1280, 720
FLAGS = [
    "--headless",
    "--no-first-run",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--disable-background-networking",
    "--disable-component-update",
]
PATIENCE = 120  # seconds
# Chromium reads its commands from descriptor 3, and answers on 4.
WITH_PIPES = (
    "import os, sys; os.dup2(0, 3); os.dup2(1, 4); os.dup2(2, 1); "
    "os.execv(sys.argv[1], sys.argv[1:])"
)
NEXT_FRAME = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"


def flags_for(profile):
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    return [*FLAGS, f"--user-data-dir={profile}", *(["--no-sandbox"] if is_root else [])]


class Tab:
    def __init__(self, process):
        self._process = process
        self._unread = b""
        self._session = {}
        self._calls = 0
        self._events = []
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        self.call("Runtime.enable")
        self.call("Page.enable")

    def _read(self):
        pipe = self._process.stdout
        while b"\0" not in self._unread:
            assert select.select([pipe], [], [], PATIENCE)[0], "Chromium does not answer"
            chunk = os.read(pipe.fileno(), 1 << 20)
            assert chunk, "Chromium ended"
            self._unread += chunk
        text, _, self._unread = self._unread.partition(b"\0")
        message = json.loads(text)
        assert message.get("method") != "Runtime.exceptionThrown", message
        self._events.append(message.get("method"))
        return message

    def call(self, method, **params):
        self._calls += 1
        request = {"id": self._calls, "method": method, "params": params, **self._session}
        self._process.stdin.write(json.dumps(request).encode() + b"\0")
        self._process.stdin.flush()
        while (reply := self._read()).get("id") != self._calls:
            pass
        assert "result" in reply, reply
        return reply["result"]

    def value(self, script):
        reply = self.call(
            "Runtime.evaluate", expression=script, returnByValue=True, awaitPromise=True
        )
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def open(self, path, screen=DESKTOP):
        is_phone = screen == PHONE
        self.call(
            "Emulation.setDeviceMetricsOverride",
            width=screen[0],
            height=screen[1],
            deviceScaleFactor=2 if is_phone else 1,
            mobile=is_phone,
        )
        self.call("Emulation.setTouchEmulationEnabled", enabled=is_phone)
        self._events.clear()
        self.call("Page.navigate", url=path.resolve().as_uri())
        while "Page.loadEventFired" not in self._events:
            self._read()
        self.value(NEXT_FRAME)

    def press(self, *keys):
        for key in keys:
            typed = {"text": key} if len(key) == 1 else {}
            self.call("Input.dispatchKeyEvent", type="keyDown", key=key, **typed)
            self.call("Input.dispatchKeyEvent", type="keyUp", key=key)
        self.value(NEXT_FRAME)

    def click(self, selector, across=0.5, drag=0):
        """At a share of the element's width. `drag` moves the mouse right before it lets go."""
        element = f"document.querySelector({selector!r})"
        self.value(f"{element}.scrollIntoView({{block: 'nearest'}})")
        box = self.value(f"{element}.getBoundingClientRect().toJSON()")
        x, y = box["x"] + across * box["width"], box["y"] + box["height"] / 2
        mouse = {"y": y, "button": "left", "clickCount": 1}
        self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x, y=y)
        self.call("Input.dispatchMouseEvent", type="mousePressed", x=x, **mouse)
        if drag:
            self.call("Input.dispatchMouseEvent", type="mouseMoved", x=x + drag, buttons=1, **mouse)
        self.call("Input.dispatchMouseEvent", type="mouseReleased", x=x + drag, **mouse)
        self.value(NEXT_FRAME)

    def texts(self, selector):
        return self.value(f"[...document.querySelectorAll({selector!r})].map(e => e.textContent)")

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))


@contextmanager
def chromium_tab(profile):
    chromium = [tool("chromium"), *flags_for(profile), "--remote-debugging-pipe"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", WITH_PIPES, *chromium], **pipes) as process:
        try:
            yield Tab(process)
        finally:
            process.terminate()
