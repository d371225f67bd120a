"""Reading a file or a text once, and preparing it once, however often a page sends it."""

import json
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from pyepi._data.dataset import Codes, DataSet
from pyepi._data.errors import StepError
from pyepi._data.sources import read_table
from pyepi._data.study import EXTENSION, Step, Study, as_study
from pyepi._language.conventions import Language, language
from pyepi._numerics.keeping import Keeper, shelf

# Shorter sources, such as the examples, have a place of their own and do not push out a file.
SHORTEST_LARGE_SOURCE = 5_000
# A study's own steps, those being tried in their place, and a calculator's.
_PATHS_KEPT = 3

# What was done to a file, in order.
_Path = tuple[object, ...]


class _File:
    """A table as it was read, and the data sets lately made from it."""

    def __init__(self, source: object, lang: Language, sheet: str | None) -> None:
        self.origin: tuple[Any, str | None] = source, sheet
        self.read = read_table(source, lang, sheet)
        self.study_file: tuple[object, Study] | None = None
        self.analysed: tuple[_Path, DataSet] | None = None
        self._made: dict[_Path, DataSet] = {}
        self._ends: list[_Path] = []

    def made(self, path: _Path, make: Callable[[], DataSet]) -> DataSet:
        if path in self._made:
            latest = next(end for end in self._ends if end[: len(path)] == path)
            self._ends.sort(key=lambda end: end != latest)
        else:
            self._made[path] = make()
            others = [end for end in self._ends if end != path[:-1]]
            self._ends = [path, *others[: _PATHS_KEPT - 1]]
            self._made = {
                known: data
                for known, data in self._made.items()
                if any(end[: len(known)] == known for end in self._ends)
            }
        return self._made[path]


class OpenData(NamedTuple):
    """A source that has been read in `lang`. `steps` are those of a study.

    `extension` is that of the file that was given, which for a study file is not its data's.
    """

    file: _File
    lang: Language
    date_order: str | None
    steps: Sequence[Step]
    extension: str
    is_kept: bool

    def _as_opened(self, data: DataSet) -> DataSet:
        """A kept data set may have been made for another language, or another kind of source."""
        data.lang, data.extension = self.lang, self.extension
        return data

    def _after(self, path: _Path, data: DataSet, steps: object) -> tuple[_Path, DataSet]:
        from pyepi._data.preparing import apply_step, read_steps

        for number, step in enumerate(read_steps(steps), 1):
            path = (*path, (self.lang.code, json.dumps(step)))
            data = self.file.made(path, partial(apply_step, data, step, self.lang, number))
        return path, data

    def _prepared(self, count: int | None = None) -> tuple[_Path, DataSet]:
        path, steps = (self.date_order,), self.steps[:count]
        data = self._as_opened(self.file.read.with_date_order(self.date_order))
        return self._after(path, data, steps) if steps else (path, data)

    def prepared(self, count: int | None = None) -> DataSet:
        """The data after the study's steps, or the first `count` of them. Raises `StepError`."""
        return self._as_opened(self._prepared(count)[1])

    def as_source(self) -> DataSet:
        """The `prepared` data, where a study's faulty step counts as a fault of the data."""
        try:
            return self.prepared()
        except StepError as error:
            raise error.in_study() from None

    def to_analyse(self, codes: Codes, steps: Sequence[Step] = ()) -> DataSet:
        """The prepared data, with these codes missing, after these further steps.

        It stays the same object, and keeps its fit, while none of that changes.
        """
        path, data = self._prepared()
        if codes:
            path = (*path, repr(codes))
            data = self._as_opened(self.file.made(path, partial(data.declaring, codes)))
        if steps:
            path, data = self._after(path, data, steps)
        if not self.is_kept:
            return data
        if self.file.analysed is None or self.file.analysed[0] != path:
            data = data.copy()
            data.keeper = Keeper(is_on=True)
            self.file.analysed = path, data
        return self._as_opened(self.file.analysed[1])


def _kept_file(
    kept: dict[str, Any], source: str | bytes, lang: Language, sheet: str | None
) -> _File:
    place = "large" if len(source) >= SHORTEST_LARGE_SOURCE else "small"
    if not (
        place in kept and kept[place].origin == (source, sheet) and kept[place].read.adopt(lang)
    ):
        # Dropped first, so that two large files are never in memory together.
        kept.pop(place, None)
        kept[place] = _File(source, lang, sheet)
    file: _File = kept[place]
    return file


def _kept_study(kept: dict[str, Any], source: object) -> Study | None:
    """A study file that was unpacked already."""
    for file in kept.values() if isinstance(source, bytes) else ():
        if isinstance(file, _File) and file.study_file and file.study_file[0] == source:
            return file.study_file[1]
    return None


def open_data(
    source: object, lang: Language, sheet: str | None = None, date_order: str | None = None
) -> OpenData:
    """A study is read in its own language, and by its own settings where none are given."""
    steps: Sequence[Step] = ()
    extension = ""
    kept, given = shelf(), source
    if study := _kept_study(kept or {}, source) or as_study(source):
        extension = "" if study is source else EXTENSION
        source, lang, steps = study.content, language(study.lang), study.steps
        sheet, date_order = sheet or study.sheet or None, date_order or study.date_order
    elif isinstance(source, DataSet):
        lang, date_order = source.lang, date_order or source.date_order
    if kept is not None and isinstance(source, str | bytes):
        file, is_kept = _kept_file(kept, source, lang, sheet), True
        if study and isinstance(given, bytes):
            file.study_file = given, replace(study, content=file.origin[0])
    else:
        file, is_kept = _File(source, lang, sheet), False
    return OpenData(file, lang, date_order, steps, extension or file.read.extension, is_kept)


def study_data(study: Study, count: int | None = None) -> DataSet:
    """The data after a study's steps, or after the first `count` of them. Raises `StepError`."""
    return open_data(study, language(study.lang)).prepared(count)
