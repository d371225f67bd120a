"""Crude beside adjusted: the results against R, and the table."""

import csv
import io
import pickle

import pytest
from pytest import approx
from support import reports
from support.sparse import ROLES, cohort

import pyepi
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._report.as_csv import to_csv
from pyepi._report.blocks import Fold
from pyepi._stats.models import logistic

ENGLISH = language("en")
PREDICTORS = ["farm", "fed", "age"]
GAPS = cohort() | {"age": [None, None, *cohort()["age"][2:]]}
# b, SE and p of farm C, from R 4.2 with farm alone, on the 70 rows that have an age.
FROM_R = [
    ("linear-regression", {}, (0.010869565, 0.24331796, 0.96450141)),
    ("logistic-regression", {}, (0.087011377, 0.58387421, 0.88153455)),
    ("poisson-regression", {}, (0.0042360124, 0.33819972, 0.99000661)),
    ("poisson-regression", {"method": "quasi-poisson"}, (0.0042360124, 0.4397771, 0.99234337)),
    ("cox-regression", {}, (0.096081013, 0.44490005, 0.82901823)),
    ("conditional-logistic", {}, (0.14154355, 0.53975189, 0.79313782)),
]


def run(calculator="logistic-regression", data=GAPS, lang="en", **inputs):
    given = {"data": data, **ROLES[calculator], "predictors": PREDICTORS, "crude": True}
    return pyepi.run(calculator, given | inputs, lang)


def text(cell):
    return plain(cell, ENGLISH).replace("\u00a0", " ")


def rows_of(report):
    return [list(map(text, row)) for row in report._findings.answer[0].rows]


def notes_of(report):
    return {text(note.text): list(note.cells) for note in report._findings.answer[0].footnotes}


def cells_noted(report, words):
    (cells,) = (cells for note, cells in notes_of(report).items() if words in note)
    return cells


@pytest.mark.parametrize(("calculator", "options", "wanted"), FROM_R)
def test_a_crude_fit_keeps_the_rows_offset_strata_and_sets(calculator, options, wanted):
    values = run(calculator, **options).values
    found = [values[f"crude.coefficient.farm[C]{end}"] for end in ("", ".se", ".p")]
    assert found == approx(wanted, rel=1e-6)
    plain_values = run(calculator, crude=False, **options).values
    assert {key: own for key, own in values.items() if not key.startswith("crude.")} == plain_values


@pytest.mark.parametrize("lang", ["en", "fr"])
@pytest.mark.parametrize("data", [GAPS, cohort("C"), cohort("A")], ids=["whole", "level", "first"])
@pytest.mark.parametrize("calculator", ROLES)
def test_every_row_links_to_working_that_can_be_redone(calculator, data, lang):
    report = run(calculator, data, lang, predictors=[*PREDICTORS, "age:fed"])
    reports.assert_reads_cleanly(report)
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)
    table, working = report._findings.answer[0], report._findings.working
    titles = {fold.anchor: text(fold.title) for fold in working if isinstance(fold, Fold)}
    linked = [titles[table.links[row]] for row in range(len(table.rows))]
    assert linked == ["farm"] * 4 + ["fed"] * 3 + ["age"] + ["age:fed"] * 2


def test_the_table_of_the_kidney_stones():
    data = {
        "method": ["open"] * 4 + ["closed"] * 4,
        "large": [0, 0, 1, 1] * 2,
        "ill": [1, 0] * 4,
        "n": [81, 6, 192, 71, 234, 36, 55, 25],
    }
    report = run(data=data, predictors=["method", "large"], count="n")
    assert rows_of(report) == [
        ["method", "", "", "", "", ""],
        ["closed", "289/350", "Reference", "", "Reference", ""],
        ["open", "273/350", "0.75 (0.51 to 1.09)", "0.129", "1.43 (0.91 to 2.24)", "0.119"],
        ["large", "", "", "", "", ""],
        ["0", "315/357", "Reference", "", "Reference", ""],
        ["1", "247/343", "0.34 (0.23 to 0.51)", "< 0.001", "0.28 (0.18 to 0.45)", "< 0.001"],
    ]
    assert report._findings.answer[0].indented == {1, 2, 4, 5}
    assert cells_noted(report, "same rows as the adjusted model. Subjects: 700.")


def test_the_download_has_a_column_for_each_number():
    report = run("poisson-regression", method="quasi-poisson")
    content = to_csv(report._findings.answer[0], ENGLISH).removeprefix("\ufeff")
    header, _farm, reference, level, *_others = csv.reader(io.StringIO(content))
    values, row = report.values, dict(zip(map(text, header), level, strict=True))
    assert reference[:2] == ["farm", "A"] and level[:2] == ["farm", "B"]
    assert [float(cell) for cell in level[3:]] == approx(
        [
            *(values["crude.events.farm"][1], values["crude.person_time.farm"][1]),
            *(values["crude.rate_ratio.farm[B]"], *values["crude.rate_ratio.farm[B].ci"]),
            values["crude.coefficient.farm[B].p"],
            *(values["rate_ratio.farm[B]"], *values["rate_ratio.farm[B].ci"]),
            values["coefficient.farm[B].p"],
        ]
    )
    on_b = [at for at in range(2, 72) if GAPS["farm"][at] == "B"]
    assert float(row["Person-time"]) == sum(GAPS["days"][at] for at in on_b)


def test_crude_and_adjusted_are_for_the_same_step_of_a_measurement():
    data = GAPS | {"age": [age and age * 365 for age in GAPS["age"]]}
    label = {"step": "label", "column": "age", "label": "Age", "unit": "days"}
    report = run(data=data, prepare=[label])
    values, units = report.values, report.values["units.age"]
    assert rows_of(report)[-1][0] == f"Age, per {units:,.0f} days" and units >= 1000
    assert values["crude.scaled_effect.age"] == approx(values["crude.odds_ratio.age"] ** units)


def test_an_interaction_has_no_crude_figure_and_qualifies_its_variables():
    report = run(predictors=[*PREDICTORS, "age:fed"])
    assert not any(key.startswith("crude.") and ":" in key for key in report.values)
    assert rows_of(report)[-1][:4] == ["age × yes", "", "", ""]
    assert cells_noted(report, "only when age = 0") == [(6, 4)]
    assert cells_noted(report, "only when fed = no") == [(7, 4)]


def test_one_predictor_is_not_said_to_be_adjusted():
    report = run(predictors=["farm"])
    assert len(rows_of(report)[0]) == 4 and cells_noted(report, "nothing is adjusted for")
    assert report.values["crude.odds_ratio.farm[B]"] == approx(report.values["odds_ratio.farm[B]"])


def test_a_collinear_term_is_still_fitted_alone_and_a_matching_one_is_not():
    data = GAPS | {"months": [age and 12 * age for age in GAPS["age"]]}
    report = run("conditional-logistic", data, predictors=["age", "months", "pen"])
    values = report.values
    assert values["crude.coefficient.months"] * 12 == approx(values["crude.coefficient.age"])
    assert cells_noted(report, "Left out of the model") == [(1, 4), (2, 2), (2, 4)]


def test_an_infinite_crude_ratio_is_marked_and_the_other_levels_are_given():
    report = run(data=cohort("C"))
    assert rows_of(report)[3] == ["C", "0/24", "0", "", "0", ""]
    assert cells_noted(report, "No finite estimate") == [(3, 2), (3, 4)]
    (a, c), values = report.values["crude.events.farm"][1::-1], report.values
    assert values["crude.odds_ratio.farm[B]"] == approx(a * (24 - c) / (c * (24 - a)))
    assert "crude.odds_ratio.farm[C]" not in values


def test_firth_is_used_for_the_crude_fits_too():
    values = run(data=cohort("C"), method="firth").values
    events = values["crude.events.farm"][0]
    odds = [(count + 0.5) / (24 - count + 0.5) for count in (0, events)]
    assert values["crude.odds_ratio.farm[C]"] == approx(odds[0] / odds[1])


def test_overdispersed_counts_get_quasi_poisson_in_both_columns():
    data = GAPS | {"cases": [count * 9 for count in GAPS["cases"]]}
    told = run("poisson-regression", data, predictors=["farm", "fed"])
    asked = run("poisson-regression", data, predictors=["farm", "fed"], method="quasi-poisson")
    assert rows_of(told) == rows_of(asked) and cells_noted(told, "Quasi-Poisson t test")
    reports.assert_steps_can_be_redone(told)
    reports.assert_snippet_gives_the_figures(told)


def test_a_crude_fit_that_fails_leaves_the_others(monkeypatch):
    solve = logistic.solve

    def failing(response, design):
        if design.terms[0].name == "age":
            raise OverflowError
        return solve(response, design)

    monkeypatch.setattr(logistic, "solve", failing)
    report = run()
    assert cells_noted(report, "No estimate could be found") == [(7, 2)]
    assert "crude.odds_ratio.farm[B]" in report.values and "odds_ratio.age" in report.values


def test_a_fit_pickled_before_it_had_crude_results_opens():
    fit = pyepi.logistic_regression(GAPS, outcome="ill", predictors=PREDICTORS)
    restore, (kind, fields) = fit.__reduce__()
    older = {name: own for name, own in fields.items() if name not in ("crude", "finite")}
    assert restore(kind, older) == fit
    with_crude = pyepi.logistic_regression(GAPS, outcome="ill", predictors=PREDICTORS, crude=True)
    assert pickle.loads(pickle.dumps(with_crude)) == with_crude
    assert "LogisticFit.crude" in with_crude._repr_html_()
