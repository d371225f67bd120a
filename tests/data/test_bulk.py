import random
from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pyepi._data.errors import UnreadableError
from pyepi._data.files import cells
from pyepi._data.files.bulk import bulk_numbers
from pyepi._data.files.rows import raw_rows
from pyepi._data.sources import read_data
from pyepi._language.conventions import language


def random_decimal(draw):
    digits = "".join(draw.choices("0123456789", k=draw.randint(1, 20)))
    point = draw.randint(0, len(digits))
    return f"{draw.choice(['', '-'])}{digits[:point]}.{digits[point:]}"


def nearly_halfway(draw):
    """Between two floats, where a quotient rounded twice would go the wrong way."""
    return f"{draw.randrange(2**52, 2**53)}.{draw.choice(['5', '499', '501', '500'])}"


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), ("\t", ".")])
def test_numpy_reads_to_the_same_bit_as_python(separator, mark):
    draw = random.Random(1)
    rows = [
        [repr(draw.gauss(0, 1) / 99), "é", random_decimal(draw), nearly_halfway(draw), "1"]
        for _row in range(8000)
    ]
    rows[301][4] = "inf"
    lines = [separator.join(row).replace(".", mark) for row in rows]
    read = bulk_numbers(raw_rows(lines, separator, separator), 5)
    assert {at: list(numbers) for at, numbers in read.items()} == {
        at: [float(row[at]) for row in rows] for at in (0, 2, 3)
    }


def outcome(text):
    try:
        data = read_data(text, language("en"))
        return [(repr(data[name].numbers), data[name].words, data.notes_on(name)) for name in data]
    except UnreadableError as error:
        return error.message


@settings(max_examples=300)
@given(
    st.lists(
        st.text("0125.,-e NA", max_size=5) | st.sampled_from(["1,250", "1.250", "1.000,5"]),
        min_size=1,
        max_size=2,
    ),
    st.sampled_from(["7", "1.5", "1,5", "2.125", "2,125", ""]),
    st.sampled_from(",;\t"),
)
def test_an_odd_cell_is_judged_alike_with_and_without_numpy(odd, usual, separator):
    text = "\n".join(f"{cell}{separator}1" for cell in ["x", *[usual] * 9, *odd])
    text = text.replace("1\n", "y\n", 1)
    with patch.object(cells, "FEWEST_CELLS_FOR_NUMPY", 0):
        with_numpy = outcome(text)
    assert with_numpy == outcome(text)


def test_a_long_row_is_not_hidden_by_a_short_one():
    lines = ["1,2"] * 500
    lines[1:3] = "1,2,3", "1"
    assert bulk_numbers(raw_rows(lines, ",", ","), 2) is None
