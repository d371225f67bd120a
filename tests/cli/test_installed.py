"""A wheel, built from a git URL and installed away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from support.word import Word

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


def committed(repository):
    """The git URL of a new repository that has the checkout's files as they are now."""
    subprocess.check_call(["git", "init", "--quiet", "--bare", repository])
    settings = ["user.name=test", "user.email=test@example.org", "commit.gpgsign=false"]
    git = ["git", f"--git-dir={repository}", f"--work-tree={ROOT}"]
    git += [word for setting in settings for word in ("-c", setting)]
    subprocess.check_call([*git, "add", "--all"], cwd=ROOT)
    subprocess.check_call([*git, "commit", "--quiet", "--no-verify", "-m", "All"], cwd=ROOT)
    return f"git+{repository.as_uri()}"


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Runs a command beside the installed package, in an empty folder."""
    folder = tmp_path_factory.mktemp("installed")
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    url = committed(tmp_path_factory.mktemp("repository"))
    subprocess.check_call([*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", folder, url])
    subprocess.check_call(
        [*pip, "install", "--no-deps", "-t", folder / "lib", *folder.glob("*.whl")]
    )

    def run(*command):
        environment = {**os.environ, "PYTHONPATH": str(folder / "lib")}
        return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")

    return folder, run


@pytest.fixture
def command(installed):
    folder, run = installed
    # The name of the folder of commands, and their extension, depend on the system.
    (program,) = (path for path in folder.glob("lib/*/pyepi*") if path.stem == "pyepi")
    return lambda words: run(program, *words.split())


def test_every_calculator_runs_in_french(installed):
    folder, run = installed
    module, answered = json.loads(run(sys.executable, "-c", EVERY_EXAMPLE))
    assert module.startswith(str(folder))
    assert answered == len(pyepi.calculators())
    assert (folder / "lib" / "pyepi" / "py.typed").exists()


def test_the_command_writes_the_whole_site(installed, command):
    folder, _run = installed
    command("site public")
    pages = {path.parent.name for path in (folder / "public" / "fr").glob("*/index.html")}
    others = {"exercises", "lessons", "python", "tutorials", "validation"}
    assert pages >= {*pyepi.calculators(), *others}
    assert (folder / "public" / "pyepi-offline.html").exists()


def test_the_command_writes_a_word_document(installed, command):
    folder, _run = installed
    command("two-by-two a=171 b=3264 c=117 d=4320 --lang fr --format docx --output thèse.docx")
    assert "1,89" in Word((folder / "thèse.docx").read_bytes()).text


def test_the_command_writes_a_scorm_package(installed, command):
    folder, _run = installed
    shutil.copy(ROOT / "docs" / "examples" / "homework.toml", folder)
    command("homework homework.toml --format scorm --output homework.zip")
    with zipfile.ZipFile(folder / "homework.zip") as package:
        assert package.namelist() == ["imsmanifest.xml", "index.html"]
        page = package.read("index.html")
    assert b"Colostrum" in page
    assert len(page) > 3_000_000, "the page carries Python"
