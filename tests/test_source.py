"""Rules about the source as a whole, which no linter checks."""

import ast
import re
from collections import defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
CLASS = re.compile(r"^ *(?:export )?class (\w+) ?(?:[:({]|extends )", re.MULTILINE)


@pytest.mark.parametrize(("folder", "files"), [("pyepi", "*.py"), ("site/scripts", "*.js")])
def test_two_classes_never_share_a_name(folder, files):
    homes = defaultdict(list)
    for path in (ROOT / folder).rglob(files):
        for name in CLASS.findall(path.read_text(encoding="utf-8")):
            homes[name].append(path.relative_to(ROOT).as_posix())
    assert homes
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}


def test_the_init_of_a_calculators_package_only_declares_it():
    packages = [
        path
        for path in (ROOT / "pyepi/_calculators").glob("*/*/__init__.py")
        if "shared" not in path.parts[-3:]
    ]
    definition = re.compile(r"^(?:def|class) ", re.MULTILINE)
    assert packages
    assert [path for path in packages if definition.search(path.read_text(encoding="utf-8"))] == []


def lacks_an_encoding(call):
    place = {"read_text": 0, "write_text": 1}.get(getattr(call.func, "attr", None))
    keywords = {keyword.arg for keyword in call.keywords}
    return place is not None and len(call.args) <= place and "encoding" not in keywords


def test_text_files_are_read_and_written_with_an_encoding():
    """Without one, Windows uses a code page. ruff's rule misses most of these calls."""
    paths = [*(ROOT / "pyepi").rglob("*.py"), *(ROOT / "tools").rglob("*.py")]
    calls = [
        (path.name, node)
        for path in paths
        if re.search(rb"\.(read|write)_text\(", source := path.read_bytes())
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Call)
    ]
    assert calls
    assert [(name, call.lineno) for name, call in calls if lacks_an_encoding(call)] == []
