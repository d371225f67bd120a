"""Reading a file or a text once, however often a page sends it."""

from pyepi._data.dataset import Codes, DataSet
from pyepi._data.sources import read_data
from pyepi._language.conventions import Language
from pyepi._numerics.keeping import Keeper, shelf

# Shorter sources, such as the examples, have a place of their own and do not push out a file.
SHORTEST_LARGE_SOURCE = 5_000


class OpenData:
    """A data set as it was `read`, before any value is declared missing."""

    def __init__(self, source: object, lang: Language, sheet: str | None, *, is_kept: bool) -> None:
        self.origin = source, sheet
        self.read = read_data(source, lang, sheet)
        self._is_kept = is_kept
        self._last: tuple[object, DataSet] | None = None

    def declaring(self, codes: Codes) -> DataSet:
        """The data set to analyse. It stays the same object while the codes do not change."""
        if not self._is_kept:
            return self.read.declaring(codes) if codes else self.read
        key = list(codes.items())
        if self._last is None or self._last[0] != key:
            data = self.read.declaring(codes)
            data.keeper = Keeper(is_on=True)
            self._last = key, data
        return self._last[1]


def open_data(source: object, lang: Language, sheet: str | None) -> OpenData:
    kept: dict[str, OpenData] | None = shelf()
    if kept is None or not isinstance(source, str | bytes):
        return OpenData(source, lang, sheet, is_kept=False)
    place = "large" if len(source) >= SHORTEST_LARGE_SOURCE else "small"
    if not (
        place in kept and kept[place].origin == (source, sheet) and kept[place].read.adopt(lang)
    ):
        # Dropped first, so that two large files are never in memory together.
        kept.pop(place, None)
        kept[place] = OpenData(source, lang, sheet, is_kept=True)
    return kept[place]
