"""The report on a proportion."""

from collections.abc import Iterator

from pyepi._calculators.estimation.proportion_ci.survey import (
    FROM_DATA,
    ProportionSurvey,
    read_survey,
    results,
)
from pyepi._calculators.shared import population
from pyepi._calculators.shared.intervals import (
    MID_P,
    OTHER_INTERVALS,
    WALD,
    WILSON,
    method_rows,
    methods_table,
    wald_step,
    wilson_step,
)
from pyepi._calculators.shared.significance import level_of
from pyepi._calculators.shared.surveys import drawn_one_by_one, to_survey_estimate
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import LEVEL, P_VALUE, PERCENT, STATISTIC, Number
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values

_ = Messages(__name__)

_PROPORTION = _("Proportion")
_Z_TEST = _("z test")
_FEWEST = 5 - 1e-9


def _is_sparse(share: float, n: int) -> bool:
    return min(share, 1 - share) * n < _FEWEST


def _needs_wilson(survey: ProportionSurvey) -> bool:
    return _is_sparse(survey.share, survey.n) and survey.n != survey.population_size


def _interval_key(survey: ProportionSurvey) -> str:
    return "proportion.ci.wilson" if _needs_wilson(survey) else "proportion.ci"


def _test_key(survey: ProportionSurvey, values: Values) -> str | None:
    """The p-value that the comparison with the reference follows, if there is one."""
    if survey.reference is None or values["z.stat"] is None:
        return None
    if not _is_sparse(survey.reference, survey.n):
        return "z.p"
    return None if survey.events is None else "exact.p"


def _shown(survey: ProportionSurvey, values: Values, reference: float) -> Shown:
    return Shown(_PROPORTION, values[_interval_key(survey)], reference, Number(reference, LEVEL))


def _conclusion(survey: ProportionSurvey, values: Values) -> Text:
    if survey.n == survey.population_size:
        return population.CENSUS
    return _(
        "With {level} confidence, the population's proportion lies in the range {limits}.",
        level=Number(survey.confidence, LEVEL),
        limits=values.show(_interval_key(survey), PERCENT),
    )


def _comparison(
    survey: ProportionSurvey, values: Values, reference: float, verdict: Conclusion
) -> Text:
    parts = {"reference": Number(reference, LEVEL), "alpha": level_of(survey.confidence)}
    if not verdict.is_significant:
        test = _(
            "At the {alpha} level, no difference from {reference} is shown, which does not prove "
            "that there is none.",
            **parts,
        )
    elif survey.share > reference:
        test = _(
            "At the {alpha} level, the proportion is significantly above {reference}.", **parts
        )
    else:
        test = _(
            "At the {alpha} level, the proportion is significantly below {reference}.", **parts
        )
    if verdict.is_at_odds_with(_shown(survey, values, reference)):
        return test
    interval = (
        _("The interval excludes that value.")
        if verdict.is_significant
        else _("The interval includes that value.")
    )
    return joined([test, interval], " ")


def _answer(survey: ProportionSurvey, values: Values) -> Iterator[Block]:
    interval = values.show_interval(_interval_key(survey), PERCENT, survey.confidence)
    yield Figure(_PROPORTION, values.show("proportion", PERCENT), interval)
    test = _test_key(survey, values)
    if test == "z.p":
        yield Figure(_Z_TEST, values.show("z.stat", STATISTIC), values.show_p(test))
    elif test:
        yield Figure(_("Exact binomial test"), values.show_p(test))
    elif not _needs_wilson(survey):
        yield Figure(_("Standard error"), values.show("proportion.se", PERCENT))
    yield Sentence(_conclusion(survey, values))
    if test and survey.reference:
        verdict = Conclusion.of(values, test, survey.confidence)
        yield Sentence(_comparison(survey, values, survey.reference, verdict))


def _assumption(survey: ProportionSurvey, inputs: Inputs) -> Iterator[Block]:
    """With a data set it is told by the code that counts, which can take the data along."""
    if survey.n != survey.population_size and FROM_DATA.key not in inputs.values:
        yield drawn_one_by_one(to_survey_estimate())


def _cautions(survey: ProportionSurvey, values: Values) -> Iterator[Text]:
    if survey.n == survey.population_size:
        return
    test = _test_key(survey, values)
    if _needs_wilson(survey):
        yield _(
            "Fewer than 5 subjects have the trait, or lack it, so the usual interval is "
            "unreliable. The answer gives Wilson's instead."
        )
    if survey.reference and test != "z.p":
        unreliable = _("The reference predicts a count under 5, so the z test is unreliable.")
        remedy = (
            _("The answer uses the exact binomial test instead.")
            if test
            else _("Give a count to get the exact test.")
        )
        yield joined([unreliable, remedy], " ")
    if survey.population_size and (_needs_wilson(survey) or test == "exact.p"):
        yield _(
            "Wilson's interval and the exact test take no account of the size of the population, "
            "so they err on the side of caution."
        )
    if survey.reference and test:
        verdict = Conclusion.of(values, test, survey.confidence)
        yield from verdict.disagreement(_shown(survey, values, survey.reference))


def _picture(survey: ProportionSurvey, values: Values) -> Forest:
    methods: dict[str, Text] = {_interval_key(survey): WILSON if _needs_wilson(survey) else WALD}
    if survey.population_size and not _needs_wilson(survey):
        methods["proportion.ci.uncorrected"] = population.UNCORRECTED
    title = (
        _("The proportion and its interval")
        if survey.reference is None
        else _(
            "The interval, against the reference of {reference} (dashed)",
            reference=Number(survey.reference, LEVEL),
        )
    )
    highest = max(survey.reference or 0, *(values[key][1] for key in methods))
    axis = Axis(_PROPORTION, low=0, high=min(1, 1.5 * highest) or 1, percent=True)
    return Forest(
        title, method_rows(values, "proportion", methods, PERCENT), axis, survey.reference
    )


def _working(survey: ProportionSurvey, values: Values) -> Iterator[Block]:
    share, n, size = survey.share, survey.n, survey.population_size
    if survey.is_counted:
        yield Step(
            _("Proportion in the sample"),
            "p = x / n",
            values.show("proportion", PERCENT),
            x=survey.events,
            n=n,
        )
    yield from population.correction_steps(
        values.show("correction", population.CORRECTION), n, size
    )
    corrected = " * c" if size else ""
    numbers = {"p": share, "n": n, "c": values["correction"]}
    yield Step(
        _("Standard error: how the proportion varies from sample to sample"),
        f"SE = sqrt(p * (1 - p) / n{corrected})",
        values.show("proportion.se", PERCENT),
        **numbers,
    )
    yield wald_step(values, "proportion", "p", PERCENT, survey.confidence)
    if _needs_wilson(survey):
        yield Sentence(_("With so few subjects on one side, that interval gives way to Wilson's."))
        x = share * n if survey.events is None else survey.events
        yield wilson_step(values, "proportion", _PROPORTION, x, n, survey.confidence, "ci.wilson")
    if values.get("z.stat") is not None:
        yield Step(
            _("Distance from the reference, in standard errors under H₀"),
            f"z_obs = (p - pi_0) / sqrt(pi_0 * (1 - pi_0) / n{corrected})",
            values.show("z.stat", STATISTIC),
            note=_(
                "The two tails of the normal distribution beyond this value give {p}.",
                p=values.show_p("z.p"),
            ),
            pi_0=survey.reference,
            **numbers,
        )
    if _test_key(survey, values) == "exact.p":
        yield Sentence(
            _(
                "The z test is unreliable here. The exact test adds up the binomial probabilities "
                "of the counts that are no likelier than the one observed: {p}.",
                p=values.show_p("exact.p"),
            )
        )


def _folds(survey: ProportionSurvey, values: Values) -> Iterator[Fold]:
    methods: dict[str, Text] = {"proportion.ci": WALD}
    notes = [
        _(
            "R's binom.test gives the exact interval, and prop.test Wilson's once its continuity "
            "correction is turned off. OpenEpi prefers mid-p."
        )
    ]
    if survey.population_size:
        methods["proportion.ci.uncorrected"] = population.UNCORRECTED
        notes.append(_("Only the first row allows for the size of the population."))
    if survey.events is None:
        notes.append(
            _(
                "This proportion matches no whole number of subjects: give the count to get the "
                "exact methods."
            )
        )
    methods |= {
        "proportion.ci.wilson": WILSON,
        "proportion.ci.exact": _("Exact (Clopper-Pearson)"),
        "proportion.ci.midp": MID_P,
    }
    yield Fold(
        OTHER_INTERVALS,
        [
            methods_table(
                values, _PROPORTION, methods, PERCENT, survey.confidence, joined(notes, " ")
            )
        ],
    )
    if values.get("z.p") is not None and values["exact.p"] is not None:
        rows: list[list[Text]] = [
            [_Z_TEST, values.show("z.p", P_VALUE)],
            [_("Exact binomial"), values.show("exact.p", P_VALUE)],
        ]
        note = _("The exact test is R's binom.test. It takes the population to be infinite.")
        yield Fold(
            _("Other tests"), [Table(_("Tests compared"), [_("Test"), "p"], rows, note=note)]
        )


def _snippet(survey: ProportionSurvey, values: Values) -> Snippet:
    share = "{events} / {n}" if survey.is_counted else "{share}"
    sample = f"\n    proportion={share}, n={{n}},\n    population_size={{population_size}},"
    code = f"found = pyepi.estimate_proportion({sample} confidence={{confidence}},\n)"
    shows = {"proportion.se": "found.se", "proportion.ci": "found.ci"}
    if survey.events is not None:
        code += "\nwilson = pyepi.proportion({events}, {n}, confidence={confidence})"
        shows["proportion.ci.wilson"] = "wilson.ci"
    if values.get("z.stat") is not None:
        code += f"\ntest = pyepi.proportion_z_test({sample} reference={{reference}},\n)"
        shows |= {"z.stat": "test.stat", "z.p": "test.p"}
    if _test_key(survey, values) == "exact.p":
        code += (
            "\nexact_p = pyepi.exact_goodness_of_fit_p("
            "\n    [{events}, {n} - {events}], proportions=[{reference}, 1 - {reference}]\n)"
        )
        shows["exact.p"] = "exact_p"
    return Snippet(code, shows, **survey._asdict())


def tell(inputs: Inputs) -> Findings:
    survey = read_survey(inputs)
    values = results(survey)
    return Findings(
        values,
        answer=[*_answer(survey, values), *_assumption(survey, inputs)],
        cautions=list(_cautions(survey, values)),
        pictures=[_picture(survey, values)],
        working=list(_working(survey, values)),
        folds=list(_folds(survey, values)),
        python=_snippet(survey, values),
    )
