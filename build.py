"""Builds, serves, tests or benchmarks pyepi. It needs only Python: it sets up the rest in .venv.

python build.py                 write the site to dist/
python build.py serve           and serve it
python build.py test            run every check
python build.py --help          the other commands and options
"""

import json
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INSTALLED = ENVIRONMENT / "pyepi-requirements.json"
GROUPS = {
    "test": ["dev"],
    "screenshots": ["dev"],
    "tutorial-pictures": ["dev"],
    "bench": ["dev", "bench"],
}


def requirements(arguments: list[str]) -> set[str]:
    import tomllib

    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    project = settings["project"]
    groups = (
        settings["dependency-groups"][name] for word in arguments for name in GROUPS.get(word, [])
    )
    return set(project["dependencies"]).union(project["optional-dependencies"]["site"], *groups)


def set_up(wanted: set[str]) -> None:
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True)
    installed = set(json.loads(INSTALLED.read_bytes()) if INSTALLED.exists() else [])
    if wanted <= installed:
        return
    print("Installing the tools into .venv", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, *sorted(wanted)]):
        sys.exit("The tools could not be installed. Check the connection, and run this again.")
    INSTALLED.write_text(json.dumps(sorted(wanted | installed)), "utf-8")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("pyepi needs Python 3.11 or later.")
    set_up(requirements(sys.argv[1:]))
    path = os.pathsep.join(filter(None, [str(ROOT), os.environ.get("PYTHONPATH")]))
    command = [str(PYTHON), "-P", "-m", "tools", *sys.argv[1:]]
    # Otherwise Windows would write files and pipes in a code page that has no Greek letters.
    environment = {**os.environ, "PYTHONPATH": path, "PYTHONUTF8": "1"}
    if os.name != "nt":
        os.execve(PYTHON, command, environment)
    # Windows cannot replace this process. Ctrl+C reaches both, and is the other's to handle.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=environment)


if __name__ == "__main__":
    sys.exit(main())
