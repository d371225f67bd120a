"""The field that takes a list of people or animals to draw from."""

from collections import Counter

from pyepi._data.errors import UnreadableError, within_limit
from pyepi._data.missing import is_missing
from pyepi._data.naming import numbered, some_of
from pyepi._data.typed.numbers import Reading
from pyepi._data.typed.subjects import split_subjects
from pyepi._inputs.fields import read_label
from pyepi._inputs.items import LONGEST_TEXT_IN_LINK, Field, Inputs
from pyepi._inputs.sequences import LONGEST_LIST, LONGEST_TEXT, as_list
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages

_ = Messages(__name__)


def _name(item: object) -> str:
    if isinstance(item, float) and item.is_integer():
        return str(int(item))
    return "" if item is None or item != item else read_label(item)


def _is_lacking(name: str) -> bool:
    """Nan and Nat are missing values in a column of data, and names here."""
    return (is_missing(name) and not name.istitle()) or name.upper() in ("N/A", "#N/A")


class Subjects(Field[list[str]]):
    """Names or tags. A page keeps them out of its address, as it does a data set."""

    widget = "subjects"
    longest_in_link = LONGEST_TEXT_IN_LINK

    def read(self, raw: object, reading: Reading) -> list[str]:
        is_typed = isinstance(raw, str)
        items = (
            split_subjects(within_limit(str(raw), LONGEST_TEXT), reading)
            if is_typed
            else as_list(raw)
        )
        if not 2 <= len(items) <= LONGEST_LIST:
            raise UnreadableError(_("Give from 2 to {n} subjects.", n=LONGEST_LIST))
        names = list(map(_name, items))
        if lacking := [at for at, name in enumerate(names, 1) if _is_lacking(name)]:
            raise UnreadableError(
                _("Some subjects have no name or tag (no. {places}).", places=numbered(lacking))
            )
        if repeated := [name for name, times in Counter(names).items() if times > 1]:
            reading.changes.append(
                _(
                    "Listed more than once, and counted each time: {names}. Remove any duplicate, "
                    "or tell namesakes apart.",
                    names=some_of(repeated),
                )
            )
        return names

    def read_into(self, inputs: Inputs) -> None:
        super().read_into(inputs)
        inputs.verbatim.add(self.name)

    def write(self, value: list[str], lang: Language | None) -> str:
        return "\n".join(value)
