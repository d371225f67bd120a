"""What the rank tests, correlation and agreement say of awkward data, and what points to them."""

import pytest
from support import reports

import pyepi

NORMAL = [12.4, 13.1, 11.6, 14, 12.9, 13.5, 12.2, 12.8]
SKEWED = [1.1, 1.3, 1.6, 2, 2.2, 2.9, 3.4, 9.5, 12.5, 1.8]


def told(name, first, second, **others):
    report = pyepi.run(name, {"values1": first, "values2": second, **others})
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)
    return " ".join(reports.assert_reads_cleanly(report).text.split())


@pytest.mark.parametrize(
    ("first", "second", "paired", "reason", "test"),
    [
        ([*NORMAL, 41], NORMAL, False, "A value lies far", "Mann-Whitney"),
        ([*NORMAL * 6, 41], NORMAL * 6, False, "A value lies far", "Mann-Whitney"),
        (SKEWED, [x + 0.5 for x in SKEWED], False, "values are skewed", "Mann-Whitney"),
        ([1, 2, 2, 3, 3, 4], [2, 3, 4, 4, 5, 5], False, "few distinct values", "Mann-Whitney"),
        ([*NORMAL, 20], [*reversed(NORMAL), 2], True, "A difference lies far", "signed-rank"),
    ],
)
def test_means_point_to_ranks_and_say_why(first, second, paired, reason, test):
    words = told("compare-means", first, second, paired=paired)
    assert reason in words
    assert f"{test} test." in words


@pytest.mark.parametrize(
    "inputs",
    [
        {"values1": NORMAL, "values2": [x + 30 for x in NORMAL]},
        {"values1": SKEWED * 4, "values2": SKEWED * 5},
        {
            "values1": SKEWED[:8],
            "values2": [x + y for x, y in zip(SKEWED[:8], NORMAL, strict=True)],
            "paired": True,
        },
        {"values1": [0, 1, 0, 0, 0, 0, 0], "values2": [1, 0, 0, 0, 0, 0]},
        {"means": [2, 3], "sds": [5, 9], "sizes": [6, 6]},
    ],
    ids=["normal", "large", "normal differences", "binary", "summaries"],
)
def test_means_do_not_point_to_ranks_otherwise(inputs):
    assert "data-pointer" not in pyepi.run("compare-means", inputs).to_html()


@pytest.mark.parametrize(
    ("name", "first", "second", "others", "phrase"),
    [
        ("rank-test", [4, 5, 6], [1, 2, 3], {}, "the widest one reaches 90%"),
        ("rank-test", [4, 5, 6], [1, 2, 3], {}, "90% CI: 1 to 5"),
        ("rank-test", [4, 5, 6], [1, 2, 3], {"confidence": 0.9}, "not significant at the 10%"),
        ("rank-test", [1, 4, 4], [2, 3, 5], {}, "only a rough one"),
        ("rank-test", [1, 4], [2, 3], {}, "Neither group ranks above"),
        ("rank-test", [1, 2, 3], [7, 8, 9], {}, "higher in “Group 2” than in “Group 1”"),
        ("rank-test", [0] * 30 + [1] * 20, [0] * 45 + [1] * 5, {}, "interval ends at 0"),
        ("rank-test", [1, 2], [1, 3], {"paired": True}, "1 pair with no difference"),
        (
            "rank-test",
            [3.3, 1.1, 2.4, 5.6, 7.2, 4.4],
            [3.2, 1.0, 2.5, 5.3, 6.7, 4.2],
            {"paired": True},
            "gives V = 18.5, with a p-value of 0.115",
        ),
        ("correlation", [1, 2, 3], [2, 1, 5], {}, "too few for an interval"),
        ("correlation", [1, 2, 3, 4], [8, 6, 4, 2], {}, "tends to fall"),
        ("correlation", [1, 2, 3, 4], [8, 6, 4.1, 2], {}, "r−0.9998"),
        ("correlation", [1, 2, 3, 4, 5], [4, 1, 0, 1, 4], {}, "not significant"),
        ("correlation", [1, 2, 3, 4, 90], [4, 3, 2, 1, 90], {}, "far apart"),
        ("correlation", [1, 2, None, 4, 6], [4, 3, 2, 1, 9], {}, "1 incomplete pair"),
        ("measurement-agreement", [1, 5, 9], [1, 5, 9], {}, "same for every subject"),
        ("measurement-agreement", [2, 2, 2], [2, 2, 2], {}, "does not exist"),
        ("measurement-agreement", [1, 2, 3], [3, 2, 1], {}, "has no interval"),
        ("measurement-agreement", [1, 5, 9], [3, 6, 12], {}, "reads 2.0 below"),
        ("measurement-agreement", NORMAL, [2 * x for x in NORMAL], {}, "changes with the size"),
        (
            "measurement-agreement",
            [x + x * (-1) ** x / 10 for x in range(1, 41)],
            list(range(1, 41)),
            {},
            "more scattered at one end",
        ),
    ],
)
def test_awkward_data_are_told_rightly(name, first, second, others, phrase):
    assert phrase in told(name, first, second, **others)


def test_differences_equal_on_paper_are_tied_as_by_r_with_digits_rank():
    given = {"values1": "3.3 1.1 2.4 5.6 7.2 4.4", "values2": "3.2 1.0 2.5 5.3 6.7 4.2"}
    values = pyepi.run("rank-test", {**given, "paired": True}).values
    assert (values["signed_rank.stat"], values["signed_rank.p"]) == pytest.approx(
        (19, 0.0898865224)
    )


def test_groups_are_sorted_and_may_have_one_subject():
    inputs = {"data": "g,y\nb,5\nb,7\nC,9\na,1\na,2\n,3", "outcome": "y", "group": "g"}
    values = pyepi.run("rank-test", inputs).values
    assert (values["groups"], values["medians"]) == (["a", "b", "C"], [1.5, 6, 9])
    assert (values["rows_read"], values["rows_used"]) == (6, 5)


COLUMNS = {"data": "x,y,z\n1,4,1\n2,4,2\n3,4,3\n5,4,5", "first": "x"}


@pytest.mark.parametrize(
    ("name", "inputs", "field"),
    [
        ("rank-test", {"values1": [2, 2], "values2": [2, 2, 2]}, "values2"),
        ("rank-test", {**COLUMNS, "second": "z", "paired": True}, "second"),
        ("rank-test", {**COLUMNS, "second": "z"}, "paired"),
        ("rank-test", {"means": [1, 2], "sds": [1, 1], "sizes": [5, 5]}, "sizes"),
        ("correlation", {**COLUMNS, "second": "y"}, "second"),
        ("correlation", {"values1": [1, 2, None], "values2": [1, 3, 4]}, "values1"),
        ("measurement-agreement", {**COLUMNS, "second": "x"}, "second"),
    ],
)
def test_a_refusal_is_at_the_input_at_fault(name, inputs, field):
    with pytest.raises(pyepi.InputError) as refusal:
        pyepi.run(name, inputs)
    assert refusal.value.field == field


@pytest.mark.parametrize(
    ("name", "unit", "phrase"),
    [
        ("measurement-agreement", "kg", "reads 1.3 kg below"),
        ("measurement-agreement", "lb", "different units (kg, lb)"),
        ("rank-test", "lb", "different units (kg, lb)"),
    ],
)
def test_units_are_shown_and_compared(name, unit, phrase):
    steps = [
        {"step": "label", "column": column, "label": column.upper(), "unit": own}
        for column, own in (("x", "kg"), ("y", unit))
    ]
    pairing = {"paired": True} if name == "rank-test" else {}
    report = pyepi.run(name, {**COLUMNS, "second": "y", "prepare": steps, **pairing})
    assert phrase in " ".join(report.to_text().split())
