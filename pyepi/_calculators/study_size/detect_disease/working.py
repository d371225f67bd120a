"""The steps to the size that finds a disease, and to its chance of doing so."""

from collections.abc import Iterator

from pyepi._calculators.study_size.detect_disease.form import DiseaseSearch
from pyepi._calculators.study_size.shared.rounding import (
    METHOD,
    SUBJECTS,
    UNROUNDED,
    rounding_step,
    subjects,
    unrounded,
)
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, PERCENT, UNDEFINED, Number
from pyepi._report.blocks import Fold, Sentence, Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.study_size.detection import chances_of_drawing

_ = Messages(__name__)

# Beyond this sample, counting the possible samples makes numbers too long to work with.
_LARGEST_COUNTED = 1000
_NEGLIGIBLE_SHARE = 1e-12
_AT_LEAST_ONE = _("Chance of at least one positive")


def _unlimited(
    search: DiseaseSearch, values: Values, n: int, confidence: float | None
) -> Iterator[Step]:
    p, se = search.prevalence, search.sensitivity
    if confidence is not None:
        yield Step(
            _("Size at which all the tests are unlikely to be negative"),
            "n = ln(1 - C) / ln(1 - p * Se)",
            unrounded(values, "n.binomial"),
            note=_("C is the confidence level, and p × Se the chance that one test is positive."),
            C=confidence,
            p=p,
            Se=se,
        )
        yield rounding_step(values, "n.binomial")
    detection = values.show("detection", PERCENT)
    yield Step(_AT_LEAST_ONE, "P = 1 - (1 - p * Se)**n", detection, p=p, Se=se, n=n)


def _one_fewer(search: DiseaseSearch, values: Values, confidence: float | None) -> Text:
    if confidence is None or (values["n"] or 1) == 1:
        return None
    fewer = values["n"] - 1
    return _(
        "The size is found by trial: with {size}, one fewer, the chance is only {chance}.",
        size=subjects(Number(fewer, COUNT)),
        chance=Number(search.detection(fewer), PERCENT._replace(landmark=confidence)),
    )


def _finite(search: DiseaseSearch, values: Values, size: int, n: int, note: Text) -> Iterator[Step]:
    diseased, detection = values["diseased"], values.show("detection", PERCENT)
    yield Step(
        _("Diseased subjects in the population, rounded up"),
        "D = ceil(p * N)",
        values.show("diseased", COUNT),
        p=search.prevalence,
        N=size,
    )
    if search.sensitivity == 1 and n <= _LARGEST_COUNTED:
        formula = "P = 1 - choose(N - D, n) / choose(N, n)"
        yield Step(_AT_LEAST_ONE, formula, detection, note=note, N=size, D=diseased, n=n)
        return
    yield Step(
        _("Chance that the sample holds j diseased subjects"),
        "h_j = choose(D, j) * choose(N - D, n - j) / choose(N, n)",
        N=size,
        D=diseased,
        n=n,
    )
    formula = "P = sum(h_j * (1 - (1 - Se)**j))"
    if values["detection"] == 1:
        yield Step(_AT_LEAST_ONE, formula, detection, note=note)
        return
    terms = {
        j: chance
        for j, chance in chances_of_drawing(size, diseased, n).items()
        if j and chance > _NEGLIGIBLE_SHARE * values["detection"]
    }
    yield Step(
        _AT_LEAST_ONE,
        formula,
        detection,
        note=note,
        h_j=list(terms.values()),
        j=list(terms),
        Se=search.sensitivity,
    )


def working(search: DiseaseSearch, values: Values, n: int, confidence: float | None) -> list[Step]:
    """`confidence` is None when the size `n` was given."""
    if search.population_size is None:
        return list(_unlimited(search, values, n, confidence))
    note = _one_fewer(search, values, confidence)
    return list(_finite(search, values, search.population_size, n, note))


def approximations_fold(values: Values) -> Fold:
    rows: list[list[Text]] = [[_("Exact (hypergeometric)"), values.show("n", COUNT), UNDEFINED]]
    for label, key in ((_("Cannon's formula"), "n.cannon"), (_("Binomial"), "n.binomial")):
        if values[key] is not None:
            rows.append([label, values.show(key, COUNT), unrounded(values, key)])
    explanation = _(
        "Many printed tables use Cannon's formula, which is close to the exact size; it is left "
        "out when it exceeds the population. The binomial formula ignores the size of the "
        "population, and asks for too many subjects in a small one."
    )
    table = Table(_("Size by each method"), [METHOD, SUBJECTS, UNROUNDED], rows)
    return Fold(_("Approximate formulas"), [table, Sentence(explanation)])
