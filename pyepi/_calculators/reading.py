"""Reading a data file from Python, by the rules that the calculators follow."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from pyepi._inputs.data import dataset
from pyepi._inputs.data.limits import MOST_BYTES
from pyepi._inputs.errors import InputError, UnreadableError
from pyepi._language.conventions import language
from pyepi._stats.columns import Column


def read_data(
    source: str | bytes | PathLike[str], *, sheet: str | None = None, lang: str = "en"
) -> Mapping[str, Column]:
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
    try:
        return dataset.read_data(source, language(lang), sheet)
    except UnreadableError as error:
        field = "sheet" if isinstance(error, dataset.UnknownSheetError) else "data"
        refusal = InputError(field, error.message)
        refusal._lang = lang
        raise refusal from None
