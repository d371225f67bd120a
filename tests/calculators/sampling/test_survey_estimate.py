"""Estimates from untidy surveys, and the way to them from the naive interval."""

import pandas as pd
import pytest
from support import reports
from support.reports import cautions

import pyepi
from pyepi._browser.calculating import calculate
from pyepi._browser.markup import Writer
from pyepi._browser.workbench.panels import clusters_advice
from pyepi._calculators.shared.samples import HERDS, SAMPLES
from pyepi._data.design_columns import likely_cluster
from pyepi._data.sources import read_data
from pyepi._language.conventions import language
from pyepi._numerics.keeping import forget, keeping

EN = language("en")
# The herds are numbered afresh in each stratum. With the weights z, herd 2 of b counts for nothing.
DATA = {
    "y": [1, 0, 0, 1, 1, 0, 0, 0, 1, None, 1, 0, 1, 1],
    "x": [3.5, 4, 9, 2.5, 7, None, 6, 1, 8, 4, 5.5, 2, 7, 3],
    "c": [1, 1, 2, 2, 3, 3, 1, 1, 2, 2, None, 3, 3, 1],
    "s": ["a"] * 6 + ["b"] * 8,
    "w": [2, 2, 5, 1, 3, 3, 10, 20, 5, 5, 8, 4, None, 6],
    "z": [2, 0, 5, 1, 3, 3, 10, 20, 0, 0, 8, 4, 1, 6],
}
NESTED = {"cluster": "c", "strata": "s"}
# From R's svymean on the complete rows: the estimate, its SE, degf and deff.
IN_R = [
    ({"outcome": "y", **NESTED, "weight": "w"}, [0.27868852459, 0.11345080546, 4, 0.64028486966]),
    ({"outcome": "y", "cluster": "c"}, [0.5, 0.072168783649, 2, 0.22916666667]),
    ({"outcome": "y", **NESTED, "weight": "z"}, [0.23636363636, 0.056820090126, 3, 0.16098265371]),
    ({"outcome": "x", **NESTED}, [4.75, 0.59730296612, 4, 0.64733676976]),
    ({"outcome": "x", "strata": "s", "weight": "z"}, [3.875, 1.1906902895, 8, 1.8106877574]),
    ({"outcome": "x", "weight": "w"}, [4.1338028169, 1.0968720948, 11, 1.9041205721]),
]


def run(**inputs):
    report = pyepi.run("survey-estimate", inputs)
    reports.assert_reads_cleanly(report)
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)
    return report


@pytest.mark.parametrize(("picks", "wanted"), IN_R)
def test_untidy_designs_agree_with_r(picks, wanted):
    key = "proportion" if picks["outcome"] == "y" else "mean"
    values = run(data=DATA, **picks).values
    found = [values[name] for name in (key, f"{key}.se", "df", "design_effect")]
    assert found == pytest.approx(wanted, rel=1e-9)
    frame = pd.DataFrame(DATA)
    own = getattr(pyepi, f"survey_{key}")(**{name: frame[column] for name, column in picks.items()})
    assert [own.estimate, own.se, own.df, own.design_effect] == pytest.approx(wanted, rel=1e-9)


def test_what_was_assumed_or_left_out_is_told():
    told = cautions(run(data=DATA, outcome="y", **NESTED, weight="z"))
    assert "taken as different clusters: 1, 2, 3" in told
    assert "2 rows have a weight of 0, and do not count in the estimate. See rows 2, 9." in told
    assert "2 rows with a missing value were left out. See rows 10, 11." in told


def test_a_herd_with_none_tested_changes_nothing():
    report = run(positives=[1, 0, 7, 3], tested=[10, 0, 12, 9])
    assert report.values == run(positives=[1, 7, 3], tested=[10, 12, 9]).values
    assert "nobody tested was left out: 2." in cautions(report)


@pytest.mark.parametrize(("x", "limits"), [(0, ["3.62%", "52.2%"]), (20, ["96.4%", "47.8%"])])
def test_one_result_throughout_gives_exact_limits_and_no_interval(x, limits):
    report = run(positives=[x] * 5, tested=[20] * 5)
    assert [report.values[key] for key in ("proportion.ci", "design_effect", "icc")] == [None] * 3
    # 1 - 0.025 ** (1 / n), for 100 subjects and for 5 herds.
    assert all(limit in str(report) for limit in limits)


def test_herds_with_the_same_prevalence_get_no_interval_from_rounding():
    report = run(positives=[1, 3, 7], tested=[49, 147, 343])
    assert (report.values["proportion.se"], report.values["proportion.ci"]) == (0, None)
    assert "The standard error is 0" in cautions(report)


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        ({"positives": [3], "tested": [9]}, "tested", "two clusters"),
        ({"positives": [3, 0], "tested": [9, 0]}, "tested", "two clusters"),
        ({"positives": [3, 10], "tested": [9, 9]}, "positives", "Row 2"),
        ({"data": DATA | {"c": [1] * 14}, "cluster": "c"}, "cluster", "one cluster"),
        ({"data": DATA | {"s": [*"a" * 13, "k"]}, "strata": "s"}, "strata", "one in: k."),
        ({"data": DATA | {"w": [1, -2] + [1] * 12}, "weight": "w"}, "weight", "(row 2)"),
        ({"data": DATA | {"w": [0] * 14}, "weight": "w"}, "weight", "are 0"),
        ({"data": DATA | {"y": [1, 2] * 7}}, "event", "clearly means yes"),
        ({"data": DATA | {"y": [*range(13), "<5"]}}, "data", "Row 14"),
    ],
)
def test_a_survey_that_cannot_be_analysed_is_refused(inputs, field, words):
    with pytest.raises(pyepi.InputError) as caught:
        run(**inputs, **({"outcome": "y"} if "data" in inputs else {}))
    assert caught.value.field == field and words in str(caught.value)


def test_the_naive_interval_is_that_of_proportion_ci():
    naive = pyepi.run("proportion-ci", {"events": 18, "n": 60})
    found = run(positives=[1, 14, 3], tested=[20, 20, 20]).values
    assert found["proportion.ci.naive"] == naive.values["proportion.ci"]
    assert "survey-estimate" in naive.to_html() and cautions(naive) == ""


def test_the_herd_sample_is_sent_on_until_its_design_is_given():
    data = HERDS.file(EN)[1]
    inputs = {"data": data, "outcome": "test result", "event": ["pos", "positive"]}
    assert "column “herd”" in cautions(pyepi.run("proportion-ci", inputs))
    told = cautions(pyepi.run("survey-estimate", inputs))
    assert "column “herd”" in told and "column “sampling weight”" in told
    design = {"cluster": "herd", "strata": "region", "weight": "sampling weight"}
    assert cautions(pyepi.run("survey-estimate", inputs | design)) == ""


@pytest.mark.parametrize("lang", [EN, language("fr")], ids=["en", "fr"])
def test_the_data_page_suggests_clusters_for_the_herd_sample_alone(lang):
    advised = [
        s for s in SAMPLES if clusters_advice(read_data(s.file(lang)[1], lang), Writer(lang))
    ]
    assert advised == [HERDS]


@pytest.mark.parametrize(
    ("heading", "is_cluster"),
    [
        *((name, True) for name in ("N° d'élevage", "herdID", "Nom du village", "school_code")),
        *((name, False) for name in ("herd size", "type d'élevage", "family history", "classe")),
    ],
)
def test_a_cluster_is_known_by_its_heading(heading, is_cluster):
    assert bool(likely_cluster(read_data({heading: [1, 2, 3] * 4}, EN))) == is_cluster


def test_a_kept_survey_follows_each_input():
    inputs = {"data": pd.DataFrame(DATA).to_csv(index=False), "outcome": "y"}
    for name, text in {**NESTED, "weight": "w", "event": "0", "confidence": "90%"}.items():
        inputs = inputs | {name: text}
        request = {"calculator": "survey-estimate", "lang": "en", "inputs": inputs}
        with keeping():
            kept = calculate(request, {})["html"]
        assert kept == calculate(request, {})["html"] is not None
    forget()


@pytest.mark.parametrize("calculator", ["mean-ci", "proportion-ci"])
def test_a_simple_interval_warns_of_the_design_that_it_ignores(calculator):
    data = {"y": [0, 1, 1, 0, 1, 0]}
    plain = pyepi.run(calculator, {"data": data, "outcome": "y"})
    assert "survey-estimate" in plain.to_html() and "column" not in cautions(plain)
    for column, harm in (("herd", "too narrow"), ("sampling weight", "biased")):
        found = pyepi.run(calculator, {"data": data | {column: [1, 2, 3] * 2}, "outcome": "y"})
        assert f"column “{column}”" in cautions(found) and harm in cautions(found)
        assert "survey-estimate" in found.to_html()


def test_a_typed_mean_points_to_surveys_unless_it_is_a_census():
    inputs = {"mean": 20, "sd": 3, "n": 50}
    assert "survey-estimate" in pyepi.run("mean-ci", inputs).to_html()
    assert "survey-estimate" not in pyepi.run("mean-ci", inputs | {"population_size": 50}).to_html()


BY_HERD = """Enquête fictive;;;;
Élevage;Commune;Effectif;Nb testés;Nb positifs
a;A;120;20;6
b;A;45;15;0
c;L;210;30;14
d;L;60;20;1
e;N;80;20;0
f;N;95;NR;NR
g;A;38;12;2
h;L;150;25;11
i;N;52;18;0
j;A;70;20;3
k;L;110;22;9
l;N;64;20;1
m;N;30;0;0
Total;;1124;222;47
"""
COUNTS = {"data": BY_HERD, "positives_column": "Nb positifs", "tested_column": "Nb testés"}
SIZED = {"size_column": "Effectif"}
TEST = {"sensitivity": 0.9, "specificity": 0.98}


# From R's svyciprop(method = "xlogit") on a row for each animal: the limits, and then deff.
@pytest.mark.parametrize(
    ("design", "expected"),
    [
        ({}, [0.103686660551, 0.384057778834, 5.27046418586]),
        (SIZED, [0.148325367313, 0.435679188656, 4.84438863752]),
        ({**SIZED, "strata": "Commune"}, [0.171494775217, 0.393781886974, 2.66769902626]),
        ({**SIZED, "cluster": "Commune"}, [0.0333973292528, 0.795564364764, 13.075404349]),
    ],
)
def test_a_file_of_counts_by_herd_agrees_with_r(design, expected):
    report = run(**COUNTS, **design, **TEST)
    values = report.values
    assert [*values["proportion.ci"], values["design_effect"]] == pytest.approx(expected)
    corrected = [(limit - 0.02) / 0.88 for limit in expected[:2]]
    assert list(values["true_prevalence.ci"]) == pytest.approx(corrected)
    assert (values["n"], values["rows_used"]) == (222, 11)
    assert "nobody tested was left out: row 15" in cautions(report)


def test_counts_by_herd_are_not_silently_taken_for_subjects():
    assert "look like counts" in cautions(run(data=BY_HERD, outcome="Nb positifs"))
    assert "Nb testés" in clusters_advice(read_data(BY_HERD, EN), Writer(EN))


def test_a_correction_stays_within_range():
    few = {"positives": [0, 1, 0, 1], "tested": [50] * 4}
    assert run(**few, **TEST).values["true_prevalence.ci"][0] == 0
    assert "whole interval is out" in cautions(run(**few, sensitivity=0.9, specificity=0.7))
    assert run(positives=[0, 0], tested=[9, 9], **TEST).values["true_prevalence.ci"] is None


@pytest.mark.parametrize(
    ("inputs", "field", "words"),
    [
        ({**COUNTS, "sensitivity": 0.9}, "specificity", "both"),
        ({**COUNTS, "sensitivity": 0.5, "specificity": 0.5}, "sensitivity", "chance"),
        ({"data": DATA, "outcome": "x", **TEST}, "sensitivity", "not a mean"),
        ({**COUNTS, "positives_column": "Effectif"}, "positives_column", "row 3"),
        ({**COUNTS, "data": BY_HERD.replace(";45;", ";5;"), **SIZED}, "size_column", "row 4"),
        ({**COUNTS, "data": BY_HERD.replace(";15;", ";15,5;")}, "data", "15,5"),
        ({**COUNTS, "strata": "Élevage"}, "strata", "two clusters"),
        ({"positives": [20, 15], "tested": [6, 0]}, "positives", "swap"),
    ],
)
def test_faults_in_counts_and_in_the_test_are_placed(inputs, field, words):
    with pytest.raises(pyepi.InputError, match=words) as caught:
        run(**inputs)
    assert caught.value.field == field
