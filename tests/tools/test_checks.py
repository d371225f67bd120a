"""Leaving a browser out of `python build.py test`."""

import subprocess
import sys

import pytest

from tools import ROOT, checks
from tools.browsers import required
from tools.programs import PROGRAMS, variable_for


class Machine:
    """Notes the commands that the checks would run, and what they would install."""

    def __init__(self):
        self.commands, self.wanted, self.status = [], [], 0

    def run(self, command, **_streams):
        self.commands.append([str(word) for word in command])
        return subprocess.CompletedProcess(command, self.status, b"")


@pytest.fixture
def machine(monkeypatch, tmp_path):
    """It has every program but WebKit."""
    machine = Machine()
    monkeypatch.delenv("CI", raising=False)
    for name in PROGRAMS:
        monkeypatch.setenv(variable_for(name), sys.executable)
    monkeypatch.setenv("PYEPI_WEBKIT", str(tmp_path / "absent"))
    monkeypatch.setattr(checks, "_run", machine.run)
    monkeypatch.setattr(checks, "_install_node_tools", lambda: None)
    monkeypatch.setattr(checks, "install_missing", machine.wanted.extend)
    return machine


def test_a_missing_browser_stops_the_whole_run_and_names_the_option(machine):
    with pytest.raises(SystemExit, match=r"(?s)WebKit was not found.*test --without webkit$"):
        checks.main([])
    assert machine.commands == []


def test_a_missing_browser_stops_only_its_own_tests_in_a_partial_run(machine):
    assert checks.main(["tests/stats"]) == 0
    assert [command[-1] for command in machine.commands] == ["tests/stats"]
    with pytest.raises(FileNotFoundError, match="--without webkit"):
        required("webkit")


@pytest.mark.parametrize(
    ("status", "verdict"), [(0, "The checks that ran passed."), (1, "Failed: Python linter")]
)
@pytest.mark.parametrize(
    "words", ["--without webkit,firefox", "--without WebKit --without=firefox"]
)
def test_what_is_left_out_is_said_first_and_last(machine, capsys, words, status, verdict):
    machine.status = status
    assert checks.main(words.split()) == status
    first, *_others, last = capsys.readouterr().out.splitlines()
    assert first == "Leaving out the tests that need Firefox, WebKit"
    assert last.startswith(verdict)
    assert last.endswith("Left out: the tests that need Firefox, WebKit")
    assert machine.wanted == ["chromium", "libreoffice"]
    assert machine.commands[-1][-2:] == ["-m", "not webkit and not firefox"]
    assert any("mypy" in command for command in machine.commands)


def test_with_every_program_nothing_is_left_out(machine, capsys, monkeypatch):
    monkeypatch.setenv("PYEPI_WEBKIT", sys.executable)
    assert checks.main([]) == 0
    assert machine.commands[-1] == list(checks._TESTS)
    assert capsys.readouterr().out.splitlines()[-1] == "All checks passed"


def test_the_users_own_markers_bring_nothing_back(machine):
    checks.main(["-m", "built or webkit", "--without", "webkit", "-x"])
    assert machine.commands[-1][-3:] == ["-m", "not webkit and (built or webkit)", "-x"]


@pytest.mark.parametrize(
    ("name", "ci", "said"),
    [
        ("safari", "", "'safari' is not one of chromium, firefox, webkit, libreoffice"),
        ("", "", "'' is not one of"),
        ("webkit", "true", "refused when CI is set"),
    ],
)
def test_a_refusal_runs_nothing(machine, capsys, monkeypatch, name, ci, said):
    monkeypatch.setenv("CI", ci)
    with pytest.raises(SystemExit, match="2"):
        checks.main(["--without", name])
    assert said in capsys.readouterr().err
    assert machine.commands == []


def test_the_markers_are_on_the_tests_that_need_each_program():
    files = [f"tests/site/test_{name}.py" for name in ("firefox", "webkit", "taking_away")]
    command = [sys.executable, "-m", "pytest", "--collect-only", "-q", *files]
    # Of these, one test needs two programs, and none does without.
    markers = "libreoffice and chromium or not (chromium or firefox or webkit)"
    listed = subprocess.check_output([*command, "-m", markers], cwd=ROOT, encoding="utf-8")
    (found,) = (line for line in listed.splitlines() if "::" in line)
    assert "word_processor" in found
