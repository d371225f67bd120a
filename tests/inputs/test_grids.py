"""The cell of a grid at which a refusal is marked."""

import pytest

from pyepi._browser.calculating import calculate


def faults(calculator, inputs):
    reply = calculate({"calculator": calculator, "lang": "en", "inputs": inputs}, {})
    return [(error["field"], error["cell"]) for error in reply["errors"]]


@pytest.mark.parametrize(
    ("calculator", "columns"),
    [
        ("dose-response", {"cases": "1; 2; 4", "non_cases": "5; 4; 3"}),
        ("goodness-of-fit", {"observed": "9; 8; 6", "proportions": "1; 2; 1"}),
        ("attributable-risk", {"risk_ratio": "2; 3; 4", "exposure_prevalence": "1%; 2%; 4%"}),
        ("compare-means", {"means": "1; 2; 4", "sds": "1; 1; 1", "sizes": "9; 9; 9"}),
        (
            "standardisation",
            {"events": "1; 2; 4", "person_time": "9; 9; 9", "standard_population": "1; 1; 1"},
        ),
        ("describe", {"values": "1; 2; 4", "counts": "5; 4; 3"}),
        ("stratified-sampling", {"sizes": "40; 60; 70", "proportions": "10%; 50%; 20%"}),
    ],
)
@pytest.mark.parametrize("row", range(3))
def test_an_empty_cell_is_refused_in_its_own_column(calculator, columns, row):
    others = {"n": "10"} if calculator == "stratified-sampling" else {}
    assert faults(calculator, columns | others) == []
    for name, text in columns.items():
        cells = text.split("; ")
        cells[row] = ""
        assert faults(calculator, columns | others | {name: "; ".join(cells)}) == [(name, (row, 0))]


def test_a_last_row_with_only_a_name_is_refused_at_its_cells():
    lists = {"cases": "1; 2; ", "non_cases": "5; 4; ", "names": "a\nb\nc\n"}
    assert faults("dose-response", lists) == [("cases", (2, 0)), ("non_cases", (2, 0))]
    table = {"table": "1\t2\n3\t4\n;", "row_names": "a\nb\nc\n"}
    assert faults("chi-square", table) == [("table", (2, 0))]


@pytest.mark.parametrize(("table", "cell"), [("4 1; 0 0; 1 6", (1, 0)), ("4 1 0; 1 6 0", (0, 2))])
def test_a_row_or_a_column_of_zeros_is_marked(table, cell):
    assert faults("chi-square", {"table": table}) == [("table", cell)]
