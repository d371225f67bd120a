"""Reading a data file from Python, by the rules that the calculators follow."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from pyepi._data import dataset
from pyepi._data.columns import Column
from pyepi._data.errors import InputError, UnreadableError
from pyepi._data.files.limits import MOST_BYTES
from pyepi._language.conventions import language
from pyepi._language.messages import plain


@contextmanager
def _refusing(lang: str) -> Iterator[None]:
    try:
        yield
    except UnreadableError as error:
        field = "sheet" if isinstance(error, dataset.UnknownSheetError) else "data"
        refusal = InputError(field, error.message)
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

    def __init__(self, data: dataset.DataSet, lang: str) -> None:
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


def read_data(
    source: str | bytes | PathLike[str], *, sheet: str | None = None, lang: str = "en"
) -> DataTable:
    """The columns of a CSV, TSV, text or .xlsx file, by name, for any function that takes data.

    `source` is a path, a file's bytes, or the table itself as text of several lines. `lang` words
    the errors, and decides whether 1,286 is a decimal when nothing else in the file does.
    Raises `InputError` for a table that cannot be read, and `OSError` for a file that cannot.

    >>> data = read_data("âge;fumeur\\n47,5;oui\\n52;\\n", lang="fr")
    >>> list(data["âge"]), list(data["fumeur"])
    ([47.5, 52.0], ['oui', None])
    """
    if isinstance(source, PathLike) or (isinstance(source, str) and len(source.splitlines()) < 2):
        with Path(source).open("rb") as file:
            source = file.read(MOST_BYTES + 1)
    with _refusing(lang):
        return DataTable(dataset.read_data(source, language(lang), sheet), lang)
