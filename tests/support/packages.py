"""A package source on this machine, with small wheels that stand in for NumPy and SciPy."""

import hashlib
import io
import json
import zipfile
from pathlib import Path
from threading import Event

from pyepi._publish.toolchain import pyodide_file, wheels
from tools.serving import Handler, Site

MODULES = {
    "numpy": "ORIGIN = 'stand-in'",
    "scipy": "from numpy import ORIGIN",
    "herd": "SIZE = 120",
}


def real_numpy():
    return wheels(Path(__file__).with_name("numpy.txt"))[0]


def wheel_name(name):
    return f"{name}-1.0-py3-none-any.whl"


def wheel(name, source):
    content = io.BytesIO()
    files = {
        f"{name}/__init__.py": source,
        f"{name}-1.0.dist-info/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n",
        f"{name}-1.0.dist-info/WHEEL": "Wheel-Version: 1.0\nTag: py3-none-any\n",
        f"{name}-1.0.dist-info/RECORD": "",
    }
    with zipfile.ZipFile(content, "w") as archive:
        for path, text in files.items():
            archive.writestr(zipfile.ZipInfo(path), text)
    return content.getvalue()


class _Faulty(Handler):
    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def send_head(self):
        self.server.asked.append(self.path.removeprefix(self.server.prefix))
        return super().send_head()

    def copyfile(self, source, output):
        content, fault = source.read(), self.server.fault
        half = len(content) // 2
        output.write(content[:half])
        self.server.may_finish.wait()
        if fault != "cut":
            output.write(content[half:][::-1] if fault == "altered" else content[half:])


class PackageSource(Site):
    """`asked` lists the requests. `fault` is None, "cut" or "altered". `herd` is in an index."""

    def __init__(self, folder: Path):
        super().__init__(folder, prefix="/full/", handler=_Faulty)
        self.may_finish = Event()
        self.reset()
        lock = json.loads(pyodide_file("pyodide-lock.json"))
        for name, source in MODULES.items():
            content = wheel(name, source)
            (folder / wheel_name(name)).write_bytes(content)
            if entry := lock["packages"].get(name):
                checksum = hashlib.sha256(content).hexdigest()
                entry.update(file_name=wheel_name(name), sha256=checksum, version="1.0")
        index = folder / "simple" / "herd" / "index.html"
        index.parent.mkdir(parents=True)
        index.write_text(
            f'<a href="{self.url}{wheel_name("herd")}">{wheel_name("herd")}</a>', "utf-8"
        )
        self.lock_file = folder / "lock.json"
        self.lock_file.write_text(json.dumps(lock), "utf-8")

    def reset(self):
        self.asked, self.fault = [], None
        self.may_finish.set()
