"""A document names no row, quotes no cell, and lists no subject, even with its working."""

import re

import pytest
from support.documents import (
    MARK,
    PICKS,
    TAKING_DATA,
    as_file,
    document,
    marked_columns,
    section_of,
    text_of,
    whole_text,
)

from pyepi._data.report_items import ReportItem
from pyepi._documents.composing import analysed
from pyepi._documents.texts import parts_of, texts_of
from pyepi._language.conventions import language
from pyepi._language.numerals import Number
from pyepi._report.steps import Step

EN = language("en")
ROW_NUMBER = re.compile(r"(?i)(\brows?|\(no\.) \d")
# These may happen to be one subject's value, and are what a thesis prints.
ORDER_STATISTICS = re.compile("median|quartiles|minimum|maximum|cutoff")
WEIGHT = [("describe", {"outcome": "weight"})]


def numbers_in(section):
    for text in [*texts_of(section.blocks), *section.cautions]:
        for part in parts_of(text):
            if isinstance(part, float):
                yield part
            elif isinstance(part, Number) and not ORDER_STATISTICS.search(str(part.source)[:40]):
                yield from part.value if isinstance(part.value, tuple) else [part.value]
    for step in (block for block in section.blocks if isinstance(block, Step)):
        for value in step.numbers.values():
            yield from value if isinstance(value, list | tuple) else [value]


def test_every_calculator_that_takes_data_is_audited():
    assert {name for name, _picks in PICKS} == set(TAKING_DATA)


@pytest.mark.parametrize("rows", [24, 120])
@pytest.mark.parametrize(("name", "picks"), PICKS)
def test_no_identifier_row_or_observation_is_shown(name, picks, rows):
    columns = marked_columns(rows=rows, gaps=0.04)
    made = document(columns, [(name, picks)], with_working=True)
    text = whole_text(made)
    assert "cannot be given" not in text
    assert "()" not in text
    assert MARK not in text
    assert not ROW_NUMBER.search(text)
    assert not any(onset in text for onset in columns["onset"] if onset)
    observed = {*columns["weight"], *columns["later"], *columns["months"]} - {None}
    # A few order statistics have no result key: a group's median, or the end of follow-up.
    assert len(observed.intersection(numbers_in(made.sections[-1]))) <= 4


def test_doubtful_cells_are_told_of_but_not_quoted():
    columns = marked_columns(gaps=0)
    columns["weight"][4], columns["smoker"][8], columns["ill"][9] = 999, "unknown", "?"
    content = as_file(columns) + f"Note: {MARK} was seen twice this year\n".encode()
    text = whole_text(document(content, [*WEIGHT, ("kappa", {"first": "ill", "second": "salad"})]))
    assert "“weight” has values far from its others" in text
    assert MARK not in text
    assert not ROW_NUMBER.search(text)
    assert "“999”" not in text


def test_a_summary_of_every_column_keeps_its_doubts_and_names_no_subject():
    columns = marked_columns(gaps=0)
    del columns["set"]
    columns["weight"][4], columns["later"][2] = 999, f"ask {MARK}"
    text = whole_text(document(columns, [("summary-table", {})], with_working=True))
    assert "“weight” has values far from its others" in text
    assert MARK not in text
    assert not ROW_NUMBER.search(text)


def test_a_caution_keeps_its_sense_without_its_rows():
    picks = {"onset": "onset", "exposure_time": "2024-03-15 12:00"}
    text = whole_text(document(marked_columns(), [("epidemic-curve", picks)]))
    assert re.search(r"\d+ onsets are before the exposure: slips", text)


@pytest.mark.parametrize(
    "step",
    [
        {"step": "keep", "formula": f'[patient] != "{MARK}0003"'},
        {"step": "keep", "formula": f'not ([patient] = "{MARK}0003" or [patient] = "{MARK}9")'},
        {"step": "keep", "formula": f'[patient] > "{MARK}0003"'},
        {"step": "keep", "formula": f'[set] != "{MARK}s2" and [dose] > 1'},
        {"step": "keep", "formula": "[weight] != 123.456"},
        {"step": "recode", "column": "weight", "values": {"123.456": 73.456}},
        {"step": "missing", "column": "weight", "values": [123.456]},
        {"step": "missing", "values": [123.456, f"{MARK}0003"]},
        {
            "step": "compute",
            "formula": f'if([patient] = "{MARK}0003", 73.456, [weight])',
            "into": "weight",
        },
    ],
)
def test_steps_are_told_without_the_subjects_that_they_name(step):
    columns = marked_columns(gaps=0)
    columns["weight"][3] = 123.456
    flow, methods, _result = document(columns, WEIGHT, [step]).sections
    untouched = document(columns, WEIGHT).sections
    told = text_of(flow) + text_of(methods)
    assert told != text_of(untouched[0]) + text_of(untouched[1])
    assert MARK not in told
    assert "3.456" not in told


@pytest.mark.parametrize(
    "item",
    [
        ("chi-square", {"rows": "patient", "columns": "ill"}),
        ("dose-response", {"exposure": "weight", "outcome": "ill"}),
        ("proportion-ci", {"outcome": "patient", "event": f"{MARK}0001"}),
        ("kaplan-meier", {"time": "months", "status": "ill", "group": "patient"}),
        ("logistic-regression", {"outcome": "ill", "predictors": "patient"}),
    ],
)
def test_a_column_of_identifiers_is_not_shown_level_by_level(item):
    text = whole_text(document(marked_columns(rows=12, gaps=0), [item]))
    assert "the results would list subjects" in text
    assert MARK not in text


def test_a_table_of_counts_may_have_a_level_in_each_row():
    columns = {"dose": list("abcdef"), "ill": ["yes", "no"] * 3, "n": [5, 9, 7, 4, 8, 6]}
    item = ("chi-square", {"rows": "dose", "columns": "ill", "count": "n"})
    assert "Observed counts" in whole_text(document(columns, [item]))


def test_a_refusal_does_not_quote_the_cells_at_fault():
    columns = marked_columns(gaps=0)
    columns["weight"][5] = f"ask {MARK}"
    text = whole_text(document(columns, WEIGHT))
    assert "as they now stand" in text
    assert MARK not in text
    assert not ROW_NUMBER.search(text)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("describe", {"values": "{0}; NA; 9999"}),
        ("mean-ci", {"values": "{0}"}),
        ("compare-means", {"values1": "{0}", "values2": "{1}"}),
        ("compare-means", {"values1": "{0}", "values2": "{1}", "paired": "true"}),
        ("rank-test", {"values1": "{0}", "values2": "{1}"}),
        ("rank-test", {"values1": "{0}", "values2": "{1}", "paired": "true"}),
        ("correlation", {"values1": "{0}", "values2": "{1}"}),
        ("measurement-agreement", {"values1": "{0}", "values2": "{1}"}),
        ("kaplan-meier", {"times": "{0}"}),
        ("sampling-distribution", {"values": "{0}", "n": "2"}),
        ("systematic-sampling", {"values": "{0}", "n": "4", "start": "1"}),
        ("cluster-sampling", {"values": "{0}", "cluster_size": "4", "clusters": "1", "n": "4"}),
    ],
)
def test_typed_observations_stay_out_too(name, inputs):
    columns = marked_columns(rows=8, gaps=0)
    series = ["; ".join(map(str, columns[each])) for each in ("weight", "later")]
    typed = {key: text.format(*series) for key, text in inputs.items()}
    analysis = analysed(ReportItem(name, typed, "en", with_working=True), None, EN)
    assert analysis.reason is None
    section = section_of(analysis)
    assert not {*columns["weight"], *columns["later"]}.intersection(numbers_in(section))
    assert not ROW_NUMBER.search(text_of(section))


def test_a_drawn_list_is_given_with_its_names_and_no_others():
    names = [f"{MARK}{number:02}" for number in range(60)]
    item = ReportItem("draw-sample", {"subjects": "\n".join(names), "n": "40", "seed": "7"}, "en")
    analysis = analysed(item, None, EN)
    text = text_of(section_of(analysis))
    assert "This section names subjects" in text
    assert re.findall(rf"{MARK}\d+", text) == analysis.findings.values["subjects_drawn"]
