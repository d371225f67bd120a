"""Which columns tell one subject from another, so that their values stay out of a document."""

import math

from pyepi._data.dataset import DataSet
from pyepi._data.looks import FEW_VALUES, looks_of
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use
from pyepi._inputs.items import Inputs

_FEWEST_NAMES = 5
_SHOWN_BY_LEVEL = ("levels", "two_levels")


def is_category(data: DataSet, name: str) -> bool:
    """Whether a column's values are few and shared, both in the file and after the steps."""
    versions = [each for each in (data.as_read(), data) if each.readable(name)]
    return bool(versions) and all(
        looks.repeats
        and looks.distinct <= FEW_VALUES
        and not (looks.is_named_as_identifier or looks.is_dates)
        for looks in (each.fact(name, looks_of) for each in versions)
    )


def _stands_for_groups(inputs: Inputs) -> bool:
    data, count = inputs[DATA], inputs.values.get("count")
    if not isinstance(count, str):
        return False
    return math.fsum(n for n in data[count].numbers if n == n) >= 2 * data.rows


def listing_subjects(inputs: Inputs) -> str | None:
    """A column that is shown level by level, though nearly each level is one subject."""
    data = inputs.get(DATA)
    if data is None or _stands_for_groups(inputs):
        return None
    for name, holds in columns_in_use(inputs).items():
        if holds in _SHOWN_BY_LEVEL or (holds == "predictor" and data[name].words):
            looks = data.fact(name, looks_of)
            if looks.distinct >= _FEWEST_NAMES and not looks.repeats:
                return name
    return None
