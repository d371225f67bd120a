"""What the Python page does with a program, apart from the browser."""

import asyncio

import pytest

from pyepi._browser import console, programs
from pyepi._browser.editor import run_with


def run(code, files=None, lang="en"):
    shown = []
    request = {"code": code, "lang": lang}
    return shown, asyncio.run(run_with(request, files or {}, lambda *part: shown.append(part)))


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("", ""),
        ("x = 2\nx * 3", "6\n"),
        ("1\nx = 2", ""),
        ("print('a', end='')", "a"),
        ("import asyncio\nx = await asyncio.sleep(0, 4)\nawait asyncio.sleep(0, x)", "4\n"),
        ("if __name__ == '__main__':\n    display('a', None)", "'a'\nNone\n"),
        ("import sys\nprint(1)\nsys.exit()\nprint(2)", "1\n"),
        ("from dataclasses import *\n@dataclass\nclass A:\n    n: int\nA(1)", "A(n=1)\n"),
    ],
)
def test_output(code, text):
    shown, reply = run(code)
    assert ("".join(content for _kind, content in shown), reply) == (text, {})


def test_text_errors_and_reports_keep_their_order():
    shown, _reply = run(
        "import pyepi, sys\nprint('a', end='')\nprint('b', file=sys.stderr)\nprint('c', end='')\n"
        "pyepi.run('chi-square', {'table': [[20, 30], [10, 90]]})"
    )
    assert [kind for kind, _content in shown] == ["text", "error", "text", "report"]
    assert "<svg" in shown[-1][1]


def test_output_is_cut_once():
    shown, _reply = run("for n in range(50_000): print('ten chars')")
    assert sum(len(content) for _kind, content in shown) == console.MOST_CHARACTERS
    assert shown.index(("cut", "")) == len(shown) - 1
    shown, _reply = run("import pyepi\ndisplay(*[pyepi.run('describe', {'values': [1, 2]})] * 99)")
    assert [kind for kind, _content in shown] == ["report"] * console.MOST_REPORTS + ["cut"]


@pytest.mark.parametrize(
    ("code", "line", "ending"),
    [
        ("x = 1\nif x\n", 2, "SyntaxError: expected ':'"),
        ("x = 1\nreturn x", 2, "SyntaxError: 'return' outside function"),
        ("def f():\n    1 / 0\nf()", 2, "ZeroDivisionError: division by zero"),
        ("def f(): f()\nf()", 1, "RecursionError: maximum recursion depth exceeded"),
        (
            "import pyepi\npyepi.read_data('x')",
            2,
            "FileNotFoundError: [Errno 2] No such file or directory: 'x'",
        ),
        ("raise KeyboardInterrupt", 1, "KeyboardInterrupt"),
        (
            "import pyepi\npyepi.run('none', {})",
            2,
            "pyepi.InputError: There is no calculator called “none”.",
        ),
    ],
)
def test_a_traceback_has_only_the_users_lines(code, line, ending):
    _shown, reply = run(code)
    assert reply["line"] == line
    assert reply["traceback"].splitlines()[-1] == ending
    assert reply["traceback"].count('File "') == reply["traceback"].count('File "<editor>"')
    assert len(reply["traceback"]) < 1000


def test_common_slips_come_with_advice():
    assert "Ajouter un fichier" in run("open('data.csv')", lang="fr")[1]["advice"]
    assert run("open('data.csv')", {"herd.csv": b""})[1]["advice"].endswith(": herd.csv.")
    assert "Write the value" in run("input('Age?')")[1]["advice"]
    assert run("1 / 0")[1]["advice"] is None


def test_each_run_starts_afresh():
    code = (
        "import mine, os\nprint(mine.N, os.path.exists('made'), 'x' in dir())\nx = os.mkdir('made')"
    )
    for n in "12":
        assert run(code, {"mine.py": f"N = {n}".encode()})[0] == [("text", f"{n} False False\n")]


def test_imports_are_found_wherever_they_are():
    code = "import a.b, c\ndef f():\n    from d.e import g\nfrom . import h\n'import i'"
    assert programs.imported_names(code) == ["a", "c", "d"]
