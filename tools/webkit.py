"""Starting WebKit, the engine of Safari and of every browser on an iPhone."""

import os
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil
from selenium.webdriver import Remote, WebKitGTKOptions
from selenium.webdriver.common.utils import free_port, is_url_connectable
from selenium.webdriver.remote.client_config import ClientConfig
from selenium.webdriver.remote.file_detector import UselessFileDetector

from tools.browsers import required

_PATIENCE_SECONDS = 120
_SCREEN = "1400x2400x24"
# The browser's own buttons would keep its window wider than a phone.
_NARROW_TOOLBAR = "* { min-width: 0; padding: 0; margin: 0 }"
# Selenium's manager would send statistics and download drivers.
_NO_CALLING_HOME = {"SE_AVOID_STATS": "true", "SE_OFFLINE": "true"}


@contextmanager
def _running(command: Sequence[str], **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    """A program that ends with the block, along with all that it has started."""
    with subprocess.Popen(command, **options) as program:
        parent = psutil.Process(program.pid)
        try:
            yield program
        finally:
            for child in parent.children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    child.kill()
            program.terminate()


@contextmanager
def _display() -> Iterator[str]:
    """WebKitGTK has no headless mode. Xvfb picks a free display itself, so several can start."""
    command = [required("xvfb"), "-displayfd", "1", "-screen", "0", _SCREEN, "-nolisten", "tcp"]
    with _running(command, stdout=subprocess.PIPE) as server:
        number = server.stdout and server.stdout.readline().decode().strip()
        if not number:
            raise RuntimeError("Xvfb did not start")
        yield f":{number}"


def _wait_for(port: int) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not is_url_connectable(port):
        if time.monotonic() > deadline:
            raise RuntimeError("WebKitWebDriver did not start")
        time.sleep(0.05)


@contextmanager
def webkit() -> Iterator[Remote]:
    """A browser with an empty profile, on a display of its own."""
    os.environ.update(_NO_CALLING_HOME)
    with TemporaryDirectory() as home, _display() as display:
        style = Path(home, ".config", "gtk-3.0", "gtk.css")
        style.parent.mkdir(parents=True)
        style.write_text(_NARROW_TOOLBAR, "utf-8")
        environment = {
            "PATH": os.environ["PATH"],
            "HOME": home,
            "LANG": "C.UTF-8",
            "DISPLAY": display,
            # Otherwise GTK may start a message bus, which outlives the browser.
            "DBUS_SESSION_BUS_ADDRESS": "disabled:",
            # With no graphics card, this renderer would take the processor from Python.
            "WEBKIT_DISABLE_DMABUF_RENDERER": "1",
        }
        port = free_port()
        with _running([required("webkit"), f"--port={port}"], env=environment):
            _wait_for(port)
            address = f"http://127.0.0.1:{port}"
            yield Remote(
                address,
                options=WebKitGTKOptions(),
                client_config=ClientConfig(address, timeout=_PATIENCE_SECONDS),
                # The browser is on this machine, and reads a chosen file where it lies.
                file_detector=UselessFileDetector(),
            )
