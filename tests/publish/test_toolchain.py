"""What a build keeps for the next one."""

from pathlib import Path
from unittest.mock import Mock

import pytest

from pyepi._publish.toolchain import remember


def test_a_file_that_another_build_holds_open_on_windows_is_left_as_it_is(tmp_path, monkeypatch):
    held = tmp_path / "held"
    remember(held, b"same")
    monkeypatch.setattr(Path, "replace", Mock(side_effect=PermissionError))
    remember(held, b"same")
    with pytest.raises(PermissionError):
        remember(tmp_path / "other", b"new")
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"held": b"same"}
