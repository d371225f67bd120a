"""The sampling calculators: what they say, what they list, and what they make of odd input."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import reports

import pyepi
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._report.blocks import Table

COUNTS = st.sampled_from([1, 2, 3, 4, 7, 12, 151, 10**9])
NUMBERS = st.sampled_from([0, 0, 1, 1, 0.1, 0.3, -7.5, 1e-30, 1e30, 1e9 + 0.5])
SHARES = st.sampled_from([0, 1, 0.5, 0.07, 1e-12])
SMALL = st.integers(1, 6)


def inputs_of(optional=None, **required):
    return st.fixed_dictionaries(required, optional=optional)


def lists_of(items, length):
    return st.lists(items, min_size=length, max_size=length)


def strata_of(count):
    sizes, numbers = lists_of(COUNTS, count), lists_of(NUMBERS, count)
    return inputs_of(sizes=sizes, proportions=lists_of(SHARES, count), n=COUNTS) | inputs_of(
        sizes=sizes,
        means=numbers,
        sds=lists_of(NUMBERS.map(abs), count),
        allocation=lists_of(st.integers(1, 2), count),
    )


ODD_INPUTS = {
    "draw-sample": st.one_of(
        inputs_of({"replacement": st.booleans()}, population_size=COUNTS, n=COUNTS),
        inputs_of(
            {"start": SMALL}, method=st.just("systematic"), population_size=COUNTS, fraction=SHARES
        ),
        inputs_of(
            method=st.sampled_from(["stratified", "cluster"]), sizes=lists_of(COUNTS, 3), n=COUNTS
        ),
        inputs_of(
            method=st.just("two-stage"),
            population_size=COUNTS,
            cluster_size=COUNTS,
            per_cluster=COUNTS,
            n=COUNTS,
        ),
        inputs_of(method=st.just("allocation"), n=COUNTS, groups=COUNTS),
        inputs_of(method=st.just("digits"), n=COUNTS),
    ).map(lambda inputs: {**inputs, "seed": 5}),
    "stratified-sampling": st.integers(2, 5).flatmap(strata_of),
    "systematic-sampling": inputs_of({"step": COUNTS}, population_size=COUNTS, n=COUNTS)
    | inputs_of({"step": SMALL, "start": SMALL}, values=st.lists(NUMBERS, max_size=14), n=SMALL),
    "cluster-sampling": inputs_of({"n": COUNTS}, cluster_size=COUNTS, icc=SHARES)
    | inputs_of(
        values=lists_of(NUMBERS, 12), cluster_size=SMALL, n=SMALL, clusters=st.integers(1, 2)
    ),
}


def text_of(calculator, **inputs):
    return " ".join(pyepi.run(calculator, inputs).to_text().split())


def listed(**inputs):
    """The values of a draw, then its list as shown and as downloaded."""
    report = pyepi.run("draw-sample", {"seed": 3, **inputs})
    (table,) = (block for block in report._findings.pictures if isinstance(block, Table))
    shown, whole = (
        [[plain(cell, language("en")) for cell in row] for row in rows]
        for rows in (table.rows, table.complete())
    )
    return report.values, shown, whole


@pytest.mark.parametrize("calculator", ODD_INPUTS)
@given(data=st.data(), lang=st.sampled_from(["en", "fr"]))
def test_odd_input_gives_a_clean_report_or_a_refusal_at_a_field(calculator, data, lang):
    inputs = data.draw(ODD_INPUTS[calculator])
    try:
        report = pyepi.run(calculator, inputs, lang)
    except pyepi.InputError as error:
        assert error.field in {*inputs, "population_size"}
    else:
        reports.assert_reads_cleanly(report)
        reports.assert_snippet_gives_the_figures(report)


@pytest.mark.parametrize(
    "inputs",
    [
        {"population_size": 10**9, "n": 10},
        {"method": "systematic", "population_size": 10**9, "n": 10},
        {"method": "stratified", "sizes": [10**9, 10**9], "n": 10},
        {"method": "cluster", "population_size": 10**9, "cluster_size": 2, "n": 10},
        {"method": "two-stage", "sizes": [10**9] * 9, "per_cluster": 2, "n": 10},
        {"method": "allocation", "n": 40},
        {"method": "digits", "n": 40},
    ],
    ids=lambda inputs: inputs.get("method", "simple"),
)
def test_the_seed_reported_replays_the_draw(inputs):
    first = pyepi.run("draw-sample", inputs).values
    assert pyepi.run("draw-sample", {**inputs, "seed": first["seed"]}).values == first


@pytest.mark.parametrize(
    "inputs",
    [
        {"population_size": 10**9, "fraction": 0.5},
        {"method": "cluster", "population_size": 10**12, "cluster_size": 10**9, "n": 1},
        {"method": "two-stage", "sizes": [10**9], "per_cluster": 10**8, "n": 1},
    ],
)
def test_too_large_a_draw_is_refused(inputs):
    with pytest.raises(pyepi.InputError, match="the limit is 1,000,000"):
        pyepi.run("draw-sample", inputs)


def test_a_long_list_is_packed_on_the_page_and_whole_in_the_download():
    values, shown, whole = listed(method="stratified", sizes=[400, 500], n=300)
    members = values["members"]
    assert [int(cell) for row in shown for cell in row[1:]] == members[:100]
    assert shown[1][0] == "6 to 10"
    assert whole == [
        ["Rank", "Subject no.", "Stratum"],
        *([str(i), str(k), "1" if k <= 400 else "2"] for i, k in enumerate(members, 1)),
    ]


def test_the_last_line_of_a_packed_list_is_padded():
    values, shown, _whole = listed(method="allocation", n=31)
    assert shown[-1] == ["31", str(values["assignment"][-1]), "", "", "", ""]


def test_the_digits_downloaded_are_those_drawn():
    values, _shown, whole = listed(method="digits", n=1025)
    pairs = [pair for row in whole[1:] for cell in row[1:] for pair in cell.split()]
    assert "".join(pairs) == "".join(map(str, values["digits"]))


@pytest.mark.parametrize(
    ("proportions", "allocation", "said"),
    [
        ([0.1, 0.9], [10, 10], "more precise than"),
        ([0.5, 0.5], [10, 10], "about as precise"),
        ([0.5, 0.5], [18, 2], "less precise than"),
        ([0, 1], [10, 10], "no sampling variance"),
        ([1, 1], [10, 10], "nothing to gain"),
    ],
)
def test_the_verdict_on_strata_follows_the_design_effect(proportions, allocation, said):
    inputs = {"sizes": [500, 500], "proportions": proportions, "allocation": allocation}
    text = text_of("stratified-sampling", **inputs)
    assert said in text
    assert ("not proportional" in text) == (allocation == [18, 2])


def test_a_cycle_and_an_uneven_step_are_each_pointed_out():
    cyclic = text_of("systematic-sampling", values=[9, 1, 2] * 4, n=4)
    assert "has a cycle" in cyclic
    assert "does not divide" not in cyclic
    uneven = text_of("systematic-sampling", values=list(range(11)), n=3)
    assert "has a cycle" not in uneven
    assert "does not divide" in uneven


@pytest.mark.parametrize(
    ("values", "said"),
    [
        ([0, 0, 1, 1], "tend to be alike"),
        ([0, 1, 0, 1], "tend to differ"),
        ([0, 0, 0, 1, 1, 0, 1, 1], "no more alike"),
    ],
)
def test_the_sign_of_the_intraclass_correlation_is_put_in_words(values, said):
    assert said in text_of("cluster-sampling", values=values, cluster_size=2, n=2)


def words_of(calculator, inputs):
    return " ".join(str(pyepi.run(calculator, inputs)).split())


def test_a_short_draw_is_named_in_the_answer():
    inputs = {"population_size": 80, "n": 4, "seed": 1}
    members = ", ".join(map(str, pyepi.run("draw-sample", inputs).values["members"]))
    assert f"Numbers drawn: {members}." in words_of("draw-sample", inputs)
    assert "Numbers drawn" not in words_of("draw-sample", {**inputs, "n": 60})


def test_strata_keep_their_names():
    inputs = {"names": "Calves; Cows", "sizes": [20, 60], "proportions": [0.5, 0.5], "n": 8}
    assert "Calves 2 2 Cows 6 6" in words_of("stratified-sampling", inputs)


def test_the_clusters_of_a_yes_or_no_trait_vary_around_the_proportion():
    inputs = {"values": [1, 0, 0, 0, 1, 1, 1, 0], "cluster_size": 4, "n": 2}
    text = pyepi.run("cluster-sampling", inputs).to_text()
    assert "(π_i − π)²" in text
    assert "μ" not in text
