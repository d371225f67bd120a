"""Which value is the event."""

import pandas as pd
import pytest
from support.untidy import (
    FOLLOW_UP,
    HEADER,
    LOGISTIC,
    as_text,
    changed,
    cohort,
    refused,
    said,
    values,
)

import pyepi
from pyepi._browser.calculating import calculate

CLEAR = [
    *[("Cas", "Témoin"), ("case", "control"), ("MALADE", "sain"), ("dead", "living"), ("Y", "N")],
    *[("O", "N"), ("+", "-"), ("Décédée", "Vivante"), ("DCD", "en vie"), ("TRUE", "FALSE")],
    *[("infecté", "non infecté"), ("diabétique", "non-diabétique"), ("infected", "uninfected")],
    *[("ill", "not ill"), ("avortement", "pas d'avortement"), ("VIH+", "VIH-"), ("pos", "neg")],
    *[("1 - Oui", "2 - Non"), ("avec rechute", "sans rechute"), ("non-survivor", "survivor")],
    *[("event", "no event"), ("Atteint", "Indemne"), ("1", "-1"), ("relapse", "relapse-free")],
    *[("not censored", "censored"), ("deceased", "survived"), ("VRAI", "FAUX"), ("T", "F")],
]
KEY = "odds_ratio.smoker[yes]"


def coded(yes, no, header=HEADER):
    return as_text(changed(cohort(), "ill", lambda ill: yes if ill else no), header=header)


@pytest.mark.parametrize(("yes", "no"), CLEAR)
def test_the_value_that_means_yes_is_the_event_in_every_calculator(yes, no):
    for name, picks, key in [
        ("logistic-regression", LOGISTIC, KEY),
        ("roc", {"outcome": "ill", "marker": "age"}, "auc"),
        ("kaplan-meier", FOLLOW_UP, "events"),
        ("cox-regression", FOLLOW_UP | {"predictors": "age"}, "hazard_ratio.age"),
    ]:
        clean = {"data": coded(1, 0), **picks}
        assert values(name, **clean | {"data": coded(yes, no)})[key] == values(name, **clean)[key]
        assert said(name, **clean | {"data": coded(yes, no)}) == said(name, **clean)


@pytest.mark.parametrize(
    ("later", "earlier"), [("B", "A"), (2, 1), ("O", "A"), ("M", "F"), ("ill", "dead")]
)
def test_with_no_clear_value_the_later_is_taken_and_told(later, earlier):
    inputs = {"data": coded(later, earlier), **LOGISTIC}
    assert values("logistic-regression", **inputs)["event"] == str(later)
    assert f"“{later}” was taken as the event" in said("logistic-regression", **inputs)
    assert "was taken" not in said("logistic-regression", **inputs, event=later)
    assert pyepi.logistic_regression(
        pyepi.read_data(inputs["data"]), outcome="ill", predictors="age"
    ).event_assumed
    assert refused("kaplan-meier", data=inputs["data"], **FOLLOW_UP).startswith("event:")


def test_the_opposite_of_a_control_is_taken_and_told():
    inputs = {"data": coded("AVC", "Témoin"), **LOGISTIC}
    assert "“AVC” was taken as the event" in said("logistic-regression", **inputs)


@pytest.mark.parametrize(
    ("own", "asks"), [([], False), (["confidence"], False), (["data"], True), (["outcome"], True)]
)
def test_a_page_asks_its_user_but_a_link_keeps_its_answer(own, asks):
    inputs = {"data": coded("B", "A"), **LOGISTIC}
    reply = calculate(
        {"calculator": "logistic-regression", "lang": "en", "inputs": inputs, "own": own}, {}
    )
    assert [error["field"] for error in reply["errors"]] == ["event"] * asks
    assert reply["echo"]["event"]["blank"] == ("Choose a value" if asks else "B (by default)")


@pytest.mark.parametrize("name", ["CNSR", "censure", "os_cens", "Censored"])
def test_a_status_named_for_censoring_is_queried(name):
    header, picks = [*HEADER[:-1], name], {"time": "months", "status": name}
    assert f"1 of “{name}” was taken" in said("kaplan-meier", data=coded(1, 0, header), **picks)
    assert "was taken" not in said("kaplan-meier", data=coded(1, 0, header), **picks, event=1)
    assert refused("kaplan-meier", data=coded("yes", "no", header), **picks).startswith("event:")
    with pytest.raises(ValueError, match="event not named"):
        pyepi.kaplan_meier(time=[1, 2], status=pd.Series(["yes", "no"], name=name))


def test_among_several_statuses_the_event_must_be_the_only_one_that_is_not_censoring():
    rows = changed(cohort(), "ill", lambda ill: "décédé" if ill else "vivant")
    lost = as_text(changed(rows, "ill", {0: "perdu de vue", 1: "NSP"}))
    assert "counted as censored times, though the outcome may be unknown: NSP." in said(
        "kaplan-meier", data=lost, **FOLLOW_UP
    )
    assert refused(
        "kaplan-meier", data=as_text(changed(rows, "ill", {0: "greffé"})), **FOLLOW_UP
    ).startswith("event:")
