"""The SCORM package, made in the teacher's browser."""

from binascii import b2a_base64
from collections.abc import Mapping
from typing import Any

from pyepi._exercises.files.loading import homework_from
from pyepi._exercises.scorm import PLAYER, carried_assets, package
from pyepi._language.conventions import language


def needs(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> list[str]:
    """The assets to send to `make`."""
    return [PLAYER, *carried_assets(homework_from(request["source"]))]


def make(request: Mapping[str, Any], files: Mapping[str, bytes]) -> str:
    """The zip, in base 64."""
    content = package(homework_from(request["source"]), language(request["lang"]), files)
    return b2a_base64(content, newline=False).decode()
