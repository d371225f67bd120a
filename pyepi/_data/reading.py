"""Reading a data file from Python, by the rules that the calculators follow."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

from pyepi._data import sources
from pyepi._data.columns import Column
from pyepi._data.dataset import DataSet
from pyepi._data.errors import InputError, UnreadableError
from pyepi._data.files.limits import MOST_BYTES
from pyepi._data.typed.pairs import read_missing
from pyepi._language.conventions import language
from pyepi._language.messages import plain


@contextmanager
def _refusing(lang: str, field: str = "data") -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        is_sheet = isinstance(error, sources.UnknownSheetError)
        refusal = InputError("sheet" if is_sheet else field, error.message)
        refusal._lang = lang
        raise refusal from None


class DataTable(Mapping[str, Column]):
    """Columns by name. Each gives numbers, words, and None where a cell is missing.

    A column with an ambiguous cell raises `InputError` when it is asked for, and no sooner.

    >>> data = read_data("Herd survey\\n\\nherd,cases\\nA,3\\nB,0\\n")
    >>> data
    <DataTable of 2 rows: herd, cases>
    >>> data.notes
    ['The names of the columns were found in row 3; what is above was skipped.']
    """

    def __init__(self, data: DataSet, lang: str) -> None:
        self._data, self._lang = data, lang
        self._notes = list(data.notes)

    @property
    def notes(self) -> list[str]:
        """What was assumed in reading the table, and the columns asked for so far."""
        return [plain(note, language(self._lang)) for note in self._notes]

    def __getitem__(self, name: str) -> Column:
        with _refusing(self._lang):
            self._notes += [note for note in self._data.notes_on(name) if note not in self._notes]
            return self._data[name]

    def __contains__(self, name: object) -> bool:
        return name in self._data

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __repr__(self) -> str:
        return f"<DataTable of {self._data.rows} rows: {', '.join(self)}>"


def underlying(source: object) -> object:
    """The data set in a `DataTable`, with its notes and its columns not yet read."""
    return source._data if isinstance(source, DataTable) else source


def read_data(
    source: Any, *, sheet: str | None = None, lang: str = "en", missing: object = None
) -> DataTable:
    """The columns of a text file or a workbook, by name, for any function that takes data.

    `source` is a path, a file's bytes, the table itself as text of several lines, or a data frame.
    Rows of totals are left out, and `notes` tells it. `lang` words the notes and errors, and
    decides whether 1,286 is a decimal when nothing else in the file does. `missing` gives codes for
    missing values: a list for all columns, or a mapping such as `{"age": [999]}`.
    Raises `InputError` for a table that cannot be read, and `OSError` for a file that cannot.

    >>> data = read_data("âge;fumeur\\n47,5;oui\\n52;\\n", lang="fr")
    >>> list(data["âge"]), list(data["fumeur"])
    ([47.5, 52.0], ['oui', None])
    >>> list(read_data({"age": [47, 999, 52]}, missing=[999])["age"])
    [47.0, None, 52.0]
    """
    if isinstance(source, PathLike) or (isinstance(source, str) and len(source.splitlines()) < 2):
        with Path(source).open("rb") as file:
            source = file.read(MOST_BYTES + 1)
    with _refusing(lang):
        data = sources.read_data(underlying(source), language(lang), sheet)
    with _refusing(lang, "missing"):
        return DataTable(
            data if missing is None else data.declaring(read_missing(missing, data)), lang
        )
