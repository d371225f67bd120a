"""What the build compiles ahead for a page's Python means what its source means."""

import pytest

from pyepi._publish.bytecode import compiled
from pyepi._publish.toolchain import BuildError, run_in_pyodide

pytestmark = pytest.mark.built

SAMPLE = b'''
"""A docstring, which is dropped."""
from dataclasses import KW_ONLY, FrozenInstanceError, InitVar, dataclass, fields
from typing import ClassVar

@dataclass(frozen=True, slots=True)
class Herd:
    species: ClassVar[str] = "cattle"
    cows: int
    calves: InitVar[int] = 0
    _: KW_ONLY
    farm: str = ""

    def __post_init__(self, calves: int) -> None:
        """So is this."""
        assert calves >= 0

def raised(work):
    try:
        work()
    except Exception as error:
        return type(error)

found = (
    [field.name for field in fields(Herd)],
    raised(lambda: Herd(1, 2, "by position")),
    raised(lambda: Herd(1, -1)),
    raised(lambda: setattr(Herd(1), "cows", 2)),
    hasattr(Herd(1), "__dict__"),
    (__doc__, Herd.__post_init__.__doc__),
)
wanted = (["cows", "farm"], TypeError, AssertionError, FrozenInstanceError, False, (None, None))
if found != wanted:
    raise ValueError(found)
'''


def imported(source, folder):
    (folder / "lib").mkdir()
    (folder / "lib" / "sample.pyc").write_bytes(*compiled({"pyepi/sample.py": source}).values())
    run_in_pyodide("trace.py", "import sample", folder)
    return (folder / "found.json").read_text("utf-8")


def test_dataclasses_and_assertions_work_as_written(tmp_path):
    assert "dataclasses.py" in imported(SAMPLE, tmp_path)


def test_a_module_that_fails_in_pyodide_stops_the_build_with_its_traceback(tmp_path):
    with pytest.raises(BuildError, match=r"ValueError: .*'owner'"):
        imported(SAMPLE.replace(b"farm: str", b"owner: str"), tmp_path)
