"""A wheel, installed away from the checkout."""

import json
import os
import subprocess
import sys

import pytest

import pyepi
from tools import ROOT

pytestmark = pytest.mark.built

EVERY_EXAMPLE = """
import json, pyepi
from pyepi._framework.chapters import load
from pyepi._language.conventions import language
texts = [
    pyepi.run(name, load(name).examples[0].given(language("fr")), "fr").to_html()
    for name in pyepi.calculators()
]
print(json.dumps([pyepi.__file__, sum("Réponse" in text for text in texts)]))
"""


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Runs a command beside the installed package, in an empty folder."""
    folder = tmp_path_factory.mktemp("installed")
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.check_call([*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", folder, ROOT])
    subprocess.check_call(
        [*pip, "install", "--no-deps", "-t", folder / "lib", *folder.glob("*.whl")]
    )

    def run(*command):
        environment = {**os.environ, "PYTHONPATH": str(folder / "lib")}
        return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")

    return folder, run


def test_every_calculator_runs_in_french(installed):
    folder, run = installed
    module, answered = json.loads(run(sys.executable, "-c", EVERY_EXAMPLE))
    assert module.startswith(str(folder))
    assert answered == len(pyepi.calculators())
    assert (folder / "lib" / "pyepi" / "py.typed").exists()


def test_the_command_writes_the_whole_site(installed):
    folder, run = installed
    run(folder / "lib" / "bin" / "pyepi", "site", "public")
    pages = {path.parent.name for path in (folder / "public" / "fr").glob("*/index.html")}
    assert pages >= {*pyepi.calculators(), "exercises", "lessons", "python", "validation"}
    assert (folder / "public" / "pyepi-offline.html").exists()
