"""A calculator is a module, or a package whose `__init__.py` only declares it."""

import ast
from pathlib import Path

import pytest

from pyepi import _calculators
from pyepi._framework.chapters import CHAPTER_OF, SIMULATIONS, module_of

FOLDER = Path(_calculators.__file__).parent
PLACES = {FOLDER.joinpath(*module_of(name).split(".")[2:]) for name in CHAPTER_OF | SIMULATIONS}


def contents(folder):
    return {path.with_suffix("") for path in folder.iterdir() if not path.name.startswith("__")}


def test_there_are_only_chapters_calculators_and_shared_folders():
    chapters = {place.parent for place in PLACES}
    found = contents(FOLDER).union(*map(contents, chapters))
    assert {path.name for path in found - chapters - PLACES} == {"shared"}


@pytest.mark.parametrize("package", sorted(filter(Path.is_dir, PLACES)), ids=lambda path: path.name)
def test_a_package_only_declares_its_calculator(package):
    _docstring, *body = ast.parse((package / "__init__.py").read_bytes()).body
    rest = [ast.unparse(node) for node in body if not isinstance(node, ast.ImportFrom)]
    assert [statement.partition(" = ")[0] for statement in rest] == ["_", "CALCULATOR"]
