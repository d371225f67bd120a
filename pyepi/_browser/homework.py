"""The page where a student does a homework."""

from collections.abc import Mapping
from typing import Any

from pyepi._exercises.files import links
from pyepi._exercises.files.loading import homework_from


def opened(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, object]:
    return {"id": homework_from(links.unpacked(request["link"])).fingerprint}
