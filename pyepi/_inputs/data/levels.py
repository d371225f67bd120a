"""The field for the values that mean yes in columns that are counted."""

from collections.abc import Sequence

from pyepi._data.columns import ColumnError, Factor
from pyepi._data.counting import on_shared_levels, split_each
from pyepi._data.errors import excerpt
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import Columns, ColumnValues, OneColumn
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Text, joined


class YesValues(ColumnValues):
    """Of one column, or of several that share a coding. It is needed unless the data are clear."""

    def __init__(self, name: str, label: Text, *of: OneColumn | Columns) -> None:
        super().__init__(name, label, optional=True)
        self.of = self.depends_on = of

    def columns(self, inputs: Inputs) -> list[str]:
        data, names = inputs[DATA], []
        for field in self.of:
            chosen = field.chosen(data, inputs)
            names += [chosen] if isinstance(chosen, str) else chosen or []
        return names

    def _factors(self, inputs: Inputs) -> Sequence[Factor]:
        listed = map(inputs[DATA].listed_levels, self.columns(inputs))
        return [factor for factor in listed if factor and factor.levels]

    def levels(self, inputs: Inputs) -> Factor | None:
        shared = None
        for factor in self._factors(inputs):
            shared = on_shared_levels(shared, factor)[0] if shared else factor
        return shared

    def default_shown(self, inputs: Inputs) -> Text:
        try:
            splits = split_each(self._factors(inputs), None, self.name)
        except ColumnError:
            return None
        levels = dict.fromkeys(excerpt(level) for split in splits for level in split.yes)
        return joined(levels) if levels else None
