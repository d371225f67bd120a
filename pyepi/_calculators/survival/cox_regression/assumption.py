"""Whether the hazards are proportional."""

from collections.abc import Iterator

from pyepi._calculators.shared.labels import labelled
from pyepi._calculators.shared.models.tables import DF, test_row
from pyepi._calculators.shared.models.terms import quoted
from pyepi._calculators.survival.cox_regression.results import CoxStudy
from pyepi._language.messages import Messages, Text, joined
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Fold, Sentence, Table

_ = Messages(__name__)


def _suspects(study: CoxStudy) -> list[str]:
    tests = study.fit.proportional_hazards_by_predictor
    return [name for name, test in tests.items() if test.p < 1 - study.terms.confidence]


def _fails_overall(study: CoxStudy) -> bool:
    overall = study.fit.proportional_hazards
    return overall is not None and overall.p < 1 - study.terms.confidence


def cautions(study: CoxStudy) -> Iterator[Text]:
    if suspects := _suspects(study):
        yield _(
            "The hazards may not be proportional for {names}: the ratio seems to change with "
            "time, so the one shown is only an average. Compare Kaplan-Meier curves, or stratify "
            "on the predictor.",
            names=quoted(suspects),
        )
    elif _fails_overall(study):
        yield _(
            "The hazards may not be proportional ({p}), though no one predictor stands out. The "
            "ratios shown are averages over time.",
            p=study.terms.values.show_p("proportional_hazards.p"),
        )


def folds(study: CoxStudy) -> Iterator[Fold]:
    fit, values, title = study.fit, study.terms.values, _("Are the hazards proportional?")
    rows = [
        test_row(values, labelled(name), f"proportional_hazards.{name}")
        for name in fit.proportional_hazards_by_predictor
    ]
    if fit.proportional_hazards and len(rows) != 1:
        rows.insert(0, test_row(values, _("All together"), "proportional_hazards"))
    if not rows:
        if not fit.monotone_likelihood:
            yield Fold(title, [Sentence(_("There are too few event times to test this."))])
        return
    notes = [
        _(
            "A small p-value says that a hazard ratio changes with time. This is R's cox.zph, the "
            "score test on Schoenfeld residuals."
        )
    ]
    if fit.ties in ("exact", "discrete"):
        notes.append(_("It is that of the fit with Efron's method for ties."))
    verdict = (
        _("The data cast doubt on the assumption that each hazard ratio is constant in time.")
        if _suspects(study) or _fails_overall(study)
        else _(
            "Nothing contradicts the assumption that each hazard ratio is constant in time. With "
            "few events, the test can miss a change."
        )
    )
    table = Table(
        _("Tests of proportional hazards"),
        [_("Predictor"), "χ²", DF, "p"],
        rows,
        note=joined(notes, " "),
    )
    yield Fold(title, [Sentence(verdict), shortened(table)])
