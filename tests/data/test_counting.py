import pytest

from pyepi._data.columns import Column, ColumnError, Factor
from pyepi._data.counting import (
    count_two_by_two,
    cross_square,
    on_shared_levels,
    split,
    split_each,
    tally,
)
from pyepi._data.objects import column_of


def column(*cells: object) -> Column:
    return column_of({"x": list(cells)}, "x", "data")


def factor(*cells: object) -> Factor:
    return column(*cells).factor()


def test_the_value_that_means_yes_comes_first_and_incomplete_rows_are_left_out():
    found = count_two_by_two(
        column("oui", "OUI", "non", "non", "non", None, "oui"),
        column("cas", "témoin", "cas", "témoin", "témoin", "cas", None),
    )
    assert found.cells == [1, 1, 1, 2]
    assert (found.outcome.yes, found.outcome.no) == (("cas",), ("témoin",))
    assert list(found.rows) == [0, 1, 2, 3, 4]


def test_several_values_mean_any_of_them_and_a_row_may_stand_for_many():
    found = count_two_by_two(
        column("I", "II", "III", "III", "I"),
        column(1, 1, 1, 0, 0),
        exposed=["ii", "III"],
        count=column(5, 7, 11, 13, None),
    )
    assert found.cells == [18, 13, 5, 0]


@pytest.mark.parametrize("count", [1.5, -1])
def test_a_count_is_whole_and_not_negative(count):
    with pytest.raises(ColumnError) as refusal:
        tally([factor("a", "b")], column(1, count))
    assert (refusal.value.argument, refusal.value.row) == ("count", 2)


@pytest.mark.parametrize("cells", [("F", "M"), (1, 2), ("healthy", "mastitis"), ("yes", "oui", 0)])
def test_nothing_is_guessed(cells):
    with pytest.raises(ColumnError, match="no clear level"):
        split(factor(*cells), None, "event")


@pytest.mark.parametrize(("cell", "given"), [("no", None), ("no", "yes"), (0, 1), (0, True)])
def test_where_everyone_said_no_there_is_no_event(cell, given):
    assert tally([split(factor(cell, cell), given, "event").factor]).counts == {(1,): 2}


def test_a_value_that_does_not_occur_is_refused():
    with pytest.raises(ColumnError, match="unknown level"):
        split(factor("I", "II"), ["II", "lII"], "exposed")


def test_columns_share_a_coding_or_are_refused():
    eaten, by_nobody, otherwise = factor("much", "little"), factor("little"), factor(1, 0)
    assert [s.yes for s in split_each([eaten, by_nobody], "much", "exposed")] == [("much",), ()]
    with pytest.raises(ColumnError, match="unknown level"):
        split_each([eaten, otherwise], "much", "exposed")


def test_two_observers_have_the_levels_of_either():
    first, second = on_shared_levels(factor(10, 2, None), factor(2, 1, 3))
    assert first.levels == second.levels == ("1", "2", "3", "10")
    assert (first.codes, second.codes) == ([3, 1, -1], [1, 0, 2])


def test_an_order_given_to_one_observer_is_kept():
    ordered = column("high", "low", "low")
    ordered.order = ["low", "middle", "high"]
    found = cross_square(ordered, column("High", "middle", "low"))
    assert found.row_values == found.column_values == [("low",), ("middle",), ("high",)]
    assert found.counts == [[1, 1, 0], [0, 0, 0], [0, 0, 1]]
