"""Reading a data file from Python, by the rules that the calculators follow."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

from pyepi._data import sources
from pyepi._data.columns import Column
from pyepi._data.dataset import DATE_ORDERS, DataSet, distinct
from pyepi._data.errors import InputError, StepError, UnreadableError
from pyepi._data.files.limits import MOST_BYTES
from pyepi._data.kept import open_data
from pyepi._data.typed.pairs import read_missing
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)


@contextmanager
def _refusing(lang: str, field: str = "data") -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        if isinstance(error, StepError):
            refusal = InputError(error.field, error.with_number)
        else:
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
        self._notes = [*data.notes, *(text for step in data.preparation for text in step.remarks)]

    @property
    def notes(self) -> list[str]:
        """What was assumed in reading and preparing the table, and the columns asked for so far."""
        return [plain(note, language(self._lang)) for note in distinct(self._notes)]

    def prepare(self, steps: object) -> "DataTable":
        """A new table, made from this one by preparing steps.

        - `steps`: a list of steps, or its JSON text. Each is a mapping whose `step` is `missing`,
          `recode`, `order`, `classes`, `duration`, `compute`, `keep`, `unique` or `label`.

        >>> data = read_data({"age": [15, 47, 62]}).prepare([
        ...     {"step": "keep", "formula": "[age] >= 18"},
        ...     {"step": "classes", "column": "age", "cuts": [50], "into": "group"},
        ... ])
        >>> data["group"]
        <Column 'group' of 2 rows: 'under 50', '50 and over'>
        """
        from pyepi._data.preparing import prepare

        with _refusing(self._lang):
            return DataTable(prepare(self._data, steps, self._data.lang), self._lang)

    def to_frame(self) -> Any:
        """A pandas data frame. Dates become datetimes, and ordered levels categoricals.

        A column whose dates cannot be read stays text, and `notes` says why.
        """
        from pyepi._data.frames import as_frame

        with _refusing(self._lang):
            self._notes += [note for name in self for note in self._data.notes_on(name)]
            return as_frame(self._data, self._notes)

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
    source: Any,
    *,
    sheet: str | None = None,
    lang: str = "en",
    missing: object = None,
    date_order: str | None = None,
    prepared: bool = True,
) -> DataTable:
    """The columns of a text file or a workbook, by name, for any function that takes data.

    Rows of totals are left out, and `notes` tells it. Raises `InputError` for a table that cannot
    be read; for a file that cannot be opened, that is also an `OSError`.

    - `source`: a path, a file's bytes, the table itself as text of several lines, or a data frame.
    - `sheet`: the name of a workbook's sheet.
    - `lang`: the language of the notes and errors. It also decides whether 1,286 is a decimal when
      nothing else in the file does.
    - `missing`: codes for missing values: a list for all columns, or a mapping such as
      `{"age": [999]}`.
    - `date_order`: "dmy" or "mdy", for dates such as 05/03/2024.
    - `prepared`: whether the steps of a study file (.pyepi) are applied.

    >>> data = read_data("âge;fumeur\\n47,5;oui\\n52;\\n", lang="fr")
    >>> list(data["âge"]), list(data["fumeur"])
    ([47.5, 52.0], ['oui', None])
    >>> list(read_data({"age": [47, 999, 52]}, missing=[999])["age"])
    [47.0, None, 52.0]
    """
    if isinstance(source, PathLike) or (isinstance(source, str) and len(source.splitlines()) < 2):
        with Path(source).open("rb") as file:
            source = file.read(MOST_BYTES + 1)
    with _refusing(lang, "date_order"):
        if date_order not in (None, *DATE_ORDERS):
            raise UnreadableError(_("The order of dates is dmy (day first) or mdy (month first)."))
    with _refusing(lang):
        opened = open_data(underlying(source), language(lang), sheet, date_order)
        data = opened.as_source() if prepared else opened.prepared(0)
    with _refusing(lang, "missing"):
        return DataTable(
            data if missing is None else data.declaring(read_missing(missing, data)), lang
        )
