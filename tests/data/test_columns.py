import math

import numpy as np
import pandas as pd
import pytest

from pyepi._data.columns import ColumnError, binary_outcome, complete_rows
from pyepi._data.objects import as_column, column_of


@pytest.mark.parametrize(
    "values",
    [
        [10, None, 2, 2.0],
        ["10", "NA", " 2", "2.0"],
        np.array([10, math.nan, 2, 2]),
        np.ma.array([10, 5, 2, 2], mask=[0, 1, 0, 0]),
        pd.Series([10, pd.NA, 2, 2], dtype="Int64", index=[3, 2, 1, 0]),
        pd.Series([10, None, 2, 2], dtype="category"),
    ],
)
def test_every_container_gives_the_same_column(values):
    column = as_column(values)
    assert (column.kind(), list(column.missing)) == ("numbers", [1])
    assert list(column.numeric(complete_rows([column]))) == [10, 2, 2]
    factor = column.factor()
    assert (factor.levels, factor.codes) == (("2", "10"), [1, -1, 0, 0])
    assert factor.find(10) == factor.find("10") == factor.find("10,0") == 1


def test_spellings_of_a_word_are_one_level_under_the_commonest():
    factor = as_column(["OUI", "non", "Oui", None, "Oui ", "Peut-être", "oui"]).factor()
    assert factor.levels == ("non", "Oui", "Peut-être")
    assert factor.codes == [1, 0, 1, -1, 1, 2, 1]
    assert factor.find("oui") == 1


def test_kind_and_levels_come_from_the_rows_used():
    column = as_column([10, "2O", 9, math.inf], "x")
    assert [column.kind(rows) for rows in (None, [0, 2], [1])] == ["mixed", "numbers", "text"]
    assert column.factor([0, 1, 2]).levels == ("10", "2O", "9")
    assert column.factor([0, 2]).levels == ("9", "10")
    with pytest.raises(ColumnError) as refusal:
        column.numeric()
    assert (refusal.value.reason, refusal.value.row, refusal.value.text) == (
        "not_a_number",
        2,
        "2O",
    )


def test_the_event_is_the_later_level_unless_named():
    column = column_of(pd.DataFrame({"ill": ["yes", "no", "no"]}), "ill")
    assert list(binary_outcome(column).indicator) == [1, 0, 0]
    named = binary_outcome(column, event="NO")
    assert (named.event, named.others, list(named.indicator)) == ("no", ("yes",), [0, 1, 1])


@pytest.mark.parametrize(
    ("call", "reason"),
    [
        (lambda: column_of({"a": [1]}, "b"), "unknown_column"),
        (lambda: complete_rows([as_column([1]), as_column([1, 2])]), "unequal_lengths"),
        (lambda: binary_outcome(as_column([1, 2, 3])), "not_two_levels"),
        (lambda: binary_outcome(as_column([0, 1]), event="yes"), "unknown_level"),
    ],
)
def test_refusals_give_their_reason(call, reason):
    with pytest.raises(ColumnError) as refusal:
        call()
    assert refusal.value.reason == reason
