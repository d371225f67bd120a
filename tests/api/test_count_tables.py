"""Tables of counts in every form that Python has them, and crosstabs by their labels."""

import numpy as np
import pandas as pd
import pytest

import pyepi
from pyepi import TwoByTwo

CELLS = [12, 30, 5, 53]
ROWS = [CELLS[:2], CELLS[2:]]
TABLE = TwoByTwo.from_cells(CELLS)
STRATA = [CELLS, [7, 0, 9, 21], [3, 4, 8, 6]]
OF_TWO_BY_TWO = [
    pyepi.chi_square_test,
    pyepi.cohen_kappa,
    pyepi.diagnostic_test,
    pyepi.exact_independence_p,
    pyepi.exact_odds_ratio,
    pyepi.fisher_exact,
    pyepi.impact_fractions,
    pyepi.matched_pairs,
    pyepi.number_needed,
    pyepi.odds_ratio,
    pyepi.phi_coefficient,
    pyepi.risk_difference,
    pyepi.risk_ratio,
    pyepi.risk_ratio_score_interval,
    TwoByTwo.from_cells,
]
ORIENTED = [f for f in OF_TWO_BY_TWO if f not in (pyepi.chi_square_test, pyepi.cohen_kappa)]
OF_STRATA = [pyepi.stratified_analysis, pyepi.meta_analysis, pyepi.rank_exposures]
CODINGS = [(1, 0), (1.0, 0.0), (True, False), ("yes", "no"), ("Oui", "Non"), ("+", "-"), ("O", "N")]
MARGINS = [{}, {"margins": True}, {"margins": True, "margins_name": "Marge"}]


def subjects(strata=(CELLS,), first=(1, 0), second=(1, 0)):
    corners = [(row, column) for row in first for column in second]
    rows = [
        (f"farm {at}", *corner)
        for at, cells in enumerate(strata)
        for corner, count in zip(corners, cells, strict=True)
        for _subject in range(count)
    ]
    return pd.DataFrame(rows, columns=["farm", "x", "y"])


def crosstab(first=(1, 0), second=(1, 0), **options):
    data = subjects(first=first, second=second)
    return pd.crosstab(data.x, data.y, **options)


@pytest.mark.parametrize("function", OF_TWO_BY_TWO)
def test_lists_tuples_and_arrays_are_read_by_position(function):
    forms = [ROWS, tuple(map(tuple, ROWS)), np.array(ROWS), np.array(ROWS, float)]
    for form in [*forms, pd.DataFrame(ROWS), list(np.array(ROWS)), iter(ROWS)]:
        assert function(form) == function(TABLE)


def test_a_table_has_the_layout_of_the_named_counts():
    names = ("true_positives", "false_positives", "false_negatives", "true_negatives")
    assert pyepi.diagnostic_test(ROWS) == pyepi.diagnostic_test(
        **dict(zip(names, CELLS, strict=True))
    )
    assert pyepi.matched_pairs(ROWS) == pyepi.matched_pairs(
        both=12, first_only=30, second_only=5, neither=53
    )
    assert pyepi.odds_ratio(CELLS).estimate == pytest.approx(12 * 53 / (30 * 5))
    with pytest.raises(pyepi.InputError, match="together with both"):
        pyepi.matched_pairs(ROWS, both=1)


@pytest.mark.parametrize("coding", CODINGS)
def test_a_crosstab_is_oriented_by_its_labels(coding):
    tables = [crosstab(coding, coding, **options) for options in MARGINS]
    plain = tables[0]
    tables += [plain[::-1], plain.iloc[:, ::-1], plain.stack(), plain.convert_dtypes()]
    tables += [subjects(first=coding, second=coding)[["x", "y"]].value_counts()]
    tables += [plain.rename_axis(index=None, columns=None)]
    for table in tables:
        assert TwoByTwo.from_cells(table) == TABLE


@pytest.mark.parametrize("function", OF_TWO_BY_TWO)
def test_every_function_leaves_out_margins_and_reads_labels(function):
    same = TABLE if function in ORIENTED else [row[::-1] for row in ROWS[::-1]]
    for options in MARGINS:
        assert function(crosstab(**options)) == pytest.approx(function(same), abs=1e-15)


def test_the_two_sides_can_be_coded_differently():
    table = crosstab(("exposed", "unexposed"), ("malade", "non malade"))
    assert TwoByTwo.from_cells(table) == TABLE
    assert TwoByTwo.from_cells(crosstab((True, False), ("case", "control"))) == TABLE


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (crosstab((1, 2)), "which value means yes"),
        (crosstab(second=("A", "B")), "which value means yes"),
        (crosstab(("yes", "unknown")), "which value means yes"),
        (crosstab((1, np.nan), dropna=False), "which value means yes"),
        (crosstab(("exposed", "unexposed")).T, "sideways"),
        (crosstab(second=("case", "control")).T, "sideways"),
        (crosstab(colnames=["ill"]).T, "sideways"),
        (crosstab().reset_index(drop=True), "lost the labels"),
        ([crosstab().loc[1], crosstab().loc[0]], "lost the labels"),
        (crosstab(normalize=True), "whole number"),
        (crosstab().iloc[:1], "two values each way"),
        (crosstab(margins=True).to_numpy(), "without totals"),
        (crosstab().to_dict(), "table is needed"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(table, words):
    with pytest.raises(pyepi.InputError, match=words):
        pyepi.risk_ratio(table)
    with pytest.raises(pyepi.InputError, match=words):
        pyepi.run("two-by-two", {"table": table})


def test_a_diagnostic_table_has_the_test_in_rows():
    table = crosstab(rownames=["rapid test"], colnames=["reference test"])
    assert pyepi.diagnostic_test(table) == pyepi.diagnostic_test(ROWS)
    with pytest.raises(pyepi.InputError, match="sideways"):
        pyepi.diagnostic_test(table.T)


def test_the_advice_for_a_table_that_only_seems_sideways_works():
    table = crosstab(rownames=["ill"], colnames=["absent from work"])
    assert TwoByTwo.from_cells(table.rename_axis(index="exposure")) == TABLE


def forms_of_strata():
    data = subjects(STRATA)
    for options in MARGINS:
        yield pd.crosstab([data.farm, data.x], data.y, **options)
        yield pd.crosstab(data.farm, [data.x, data.y], **options)
        yield [pd.crosstab(own.x, own.y, **options) for _farm, own in data.groupby("farm")]
    yield data.groupby(["farm", "x", "y"]).size()
    yield np.array(STRATA).reshape(3, 2, 2)
    yield np.array(STRATA).reshape(3, 2, 2).tolist()
    yield [TwoByTwo.from_cells(STRATA[0]), *STRATA[1:]]


def without_names(values):
    return {key: value for key, value in values.items() if not isinstance(value, str)}


def test_strata_come_in_every_form():
    calculators = ("stratified", "meta-analysis", "outbreak")
    values = [pyepi.run(name, {"tables": STRATA}).values for name in calculators]
    for tables in forms_of_strata():
        for function in OF_STRATA:
            assert function(tables) == function(STRATA)
        for name, expected in zip(calculators, values, strict=True):
            found = pyepi.run(name, {"tables": tables}).values
            assert without_names(found) == without_names(expected)


def test_strata_that_could_be_the_exposure_must_be_told_from_it():
    data = subjects(STRATA[:2]).replace({"farm 0": "no", "farm 1": "yes"})
    with pytest.raises(pyepi.InputError, match="strata from the exposure"):
        pyepi.stratified_analysis(pd.crosstab([data.x, data.farm], data.y))
    named = pd.crosstab([data.farm, data.x], data.y, rownames=["stratum", "exposure"])
    assert pyepi.stratified_analysis(named) == pyepi.stratified_analysis(STRATA[:2])


@pytest.mark.parametrize("name", ["two-by-two", "diagnostic-test", "matched-pairs"])
def test_a_calculator_of_four_counts_takes_a_crosstab(name):
    cells = {
        "two-by-two": "a b c d",
        "diagnostic-test": "true_positives false_positives false_negatives true_negatives",
        "matched-pairs": "both first_only second_only neither",
    }
    typed = pyepi.run(name, dict(zip(cells[name].split(), CELLS, strict=True)))
    assert pyepi.run(name, {"table": crosstab(margins=True)}).values == typed.values


def test_a_calculator_refuses_a_crosstab_in_its_language():
    with pytest.raises(pyepi.InputError, match="quelle valeur signifie oui"):
        pyepi.run("two-by-two", {"table": crosstab((1, 2))}, lang="fr")


def test_kappa_matches_classes_that_one_observer_never_used():
    first, second = pd.Series([1, 1, 2, 2, 2, 1]), pd.Series([2, 2, 2, 3, 2, 3])
    whole = [[0, 2, 1], [0, 2, 1], [0, 0, 0]]
    for table in (pd.crosstab(first, second), pd.crosstab(first, second, margins=True)):
        assert pyepi.cohen_kappa(table, weights="linear") == pyepi.cohen_kappa(
            whole, weights="linear"
        )
        assert (
            pyepi.run("kappa", {"table": table}).values
            == pyepi.run("kappa", {"table": whole}).values
        )
    assert pyepi.cohen_kappa(crosstab()[::-1]) == pyepi.cohen_kappa(ROWS)
    with pytest.raises(pyepi.InputError, match="same classes"):
        pyepi.cohen_kappa(crosstab(("a", "b"), ("b", "c")))


def test_the_margin_of_a_column_is_not_taken_for_a_level():
    data = subjects(STRATA)
    table = pd.crosstab(data.farm, data.y, margins=True)
    with pytest.raises(pyepi.InputError, match="without margins"):
        pyepi.trend_test(cases=table[1], non_cases=table[0])
    with pytest.raises(pyepi.InputError, match="without margins"):
        pyepi.run("dose-response", {"cases": table[1], "non_cases": table[0]})


def test_a_category_named_like_a_total_stays():
    table = pd.DataFrame([[5, 9], [7, 2], [4, 4]], index=["AML", "CML", "ALL"], columns=["a", "b"])
    assert pyepi.chi_square_test(table).n == 31


@pytest.mark.parametrize("form", [dict, pd.DataFrame, pyepi.read_data])
def test_rows_are_counted_from_any_data(form):
    data = form(
        {
            "Tabac": ["actuel", "ancien", "jamais", "Jamais", None, "actuel", "jamais"],
            "malade": ["oui", "non", "non", "oui", "oui", None, "non"],
            "n": [1, 2, 3, 4, 5, 6, 7],
        }
    )
    roles = {"exposure": "tabac", "outcome": "malade", "exposed": ["actuel", "ancien"]}
    assert TwoByTwo.from_data(data, **roles).cells == (1, 1, 1, 2)
    assert TwoByTwo.from_data(data, **roles, event="non", count="n").cells == (2, 1, 10, 4)
    for wrong, field in [
        ({"exposed": "x"}, "exposed"),
        ({"exposed": None}, "exposed"),
        ({"outcome": "x"}, "outcome"),
    ]:
        with pytest.raises(pyepi.InputError) as caught:
            TwoByTwo.from_data(data, **roles | wrong)
        assert caught.value.field == field
