"""A block pasted into a grid: its text in, its cells and names out."""

from collections.abc import Mapping
from typing import Any

from pyepi._data.errors import UnreadableError
from pyepi._data.typed.margins import Shape
from pyepi._data.typed.numbers import Reading
from pyepi._data.typed.pastes import read_paste
from pyepi._language.conventions import language
from pyepi._language.messages import plain


def read_block(request: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, object]:
    reading, shape = Reading(language(request["lang"])), Shape(*request["shape"])
    try:
        table = read_paste(request["text"], request["row"], request["column"], shape, reading)
    except UnreadableError as error:
        return {"refusal": plain(error.message, reading.lang)}
    return {
        "cells": table.cells,
        "names": table.row_names,
        "columnNames": table.column_names,
        "notes": [plain(note, reading.lang) for note in reading.told],
    }
