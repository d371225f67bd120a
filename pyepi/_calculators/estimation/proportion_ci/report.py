"""The report on a proportion."""

from collections.abc import Iterator

from pyepi._calculators.estimation.proportion_ci.survey import Survey, read_survey, results
from pyepi._calculators.shared import population
from pyepi._calculators.shared.intervals import (
    MID_P,
    OTHER_INTERVALS,
    WALD,
    WILSON,
    method_rows,
    methods_table,
    wald_step,
)
from pyepi._calculators.shared.significance import level_of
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


def _holds_reference(survey: Survey, values: Values) -> bool:
    low, high = values["proportion.ci"]
    return bool(low <= survey.reference <= high)


def _is_significant(survey: Survey, values: Values) -> bool:
    return bool(values["z.p"] < 1 - survey.confidence)


def _conclusion(survey: Survey, values: Values) -> Text:
    if survey.n == survey.population_size:
        return population.CENSUS
    level = Number(survey.confidence, LEVEL)
    if survey.share in (0, 1):
        return _(
            "No subject has the trait, or all do, so the usual interval shrinks to a point and "
            "says nothing. By Wilson's method, the population's proportion lies in the range "
            "{limits}, with {level} confidence.",
            limits=values.show("proportion.ci.wilson", PERCENT),
            level=level,
        )
    return _(
        "With {level} confidence, the population's proportion lies in the range {limits}.",
        level=level,
        limits=values.show("proportion.ci", PERCENT),
    )


def _comparison(survey: Survey, values: Values, reference: float) -> Text:
    parts = {
        "reference": Number(reference, LEVEL),
        "alpha": level_of(survey.confidence),
    }
    if not _is_significant(survey, values):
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
    holds = _holds_reference(survey, values)
    if holds == _is_significant(survey, values):
        return joined(
            [
                test,
                _(
                    "The usual interval suggests otherwise, because it takes its standard error "
                    "from the sample, and the test from the reference."
                ),
            ],
            " ",
        )
    return joined(
        [
            test,
            _("The interval includes that value.")
            if holds
            else _("The interval excludes that value."),
        ],
        " ",
    )


def _answer(survey: Survey, values: Values) -> Iterator[Block]:
    yield values.figure(_PROPORTION, "proportion", PERCENT, survey.confidence)
    if survey.reference is None or values["z.stat"] is None:
        yield Figure(_("Standard error"), values.show("proportion.se", PERCENT))
        yield Sentence(_conclusion(survey, values))
    else:
        yield Figure(_Z_TEST, values.show("z.stat", STATISTIC), values.show_p("z.p"))
        yield Sentence(_conclusion(survey, values))
        yield Sentence(_comparison(survey, values, survey.reference))


def _cautions(survey: Survey, values: Values) -> Iterator[Text]:
    if survey.n == survey.population_size:
        return
    if _is_sparse(survey.share, survey.n):
        yield _(
            "Fewer than 5 subjects have the trait, or lack it, so the usual interval is "
            "unreliable. Prefer Wilson's: {limits}.",
            limits=values.show("proportion.ci.wilson", PERCENT),
        )
    if survey.reference is not None and _is_sparse(survey.reference, survey.n):
        unreliable = _("The reference predicts a count under 5, so the z test is unreliable.")
        remedy = (
            _("Give a count to get the exact test.")
            if survey.events is None
            else _("Use the exact binomial test: {p}.", p=values.show_p("exact.p"))
        )
        yield joined([unreliable, remedy], " ")


def _picture(survey: Survey, values: Values) -> Forest:
    methods: dict[str, Text] = {"proportion.ci": WALD}
    if survey.population_size:
        methods["proportion.ci.uncorrected"] = population.UNCORRECTED
    if _is_sparse(survey.share, survey.n) and survey.n != survey.population_size:
        methods["proportion.ci.wilson"] = WILSON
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


def _working(survey: Survey, values: Values) -> Iterator[Block]:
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


def _folds(survey: Survey, values: Values) -> Iterator[Fold]:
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


def _snippet(survey: Survey, values: Values) -> Snippet:
    share = "{events} / {n}" if survey.is_counted else "{share}"
    sample = f"\n    proportion={share}, n={{n}},\n    population_size={{population_size}},"
    code = f"found = pyepi.estimate_proportion({sample} confidence={{confidence}},\n)"
    shows = {"proportion.se": "found.se", "proportion.ci": "found.ci"}
    if survey.is_counted:
        code += "\nwilson = pyepi.proportion({events}, {n}, confidence={confidence})"
        shows["proportion.ci.wilson"] = "wilson.ci"
    if values.get("z.stat") is not None:
        code += f"\ntest = pyepi.proportion_z_test({sample} reference={{reference}},\n)"
        shows |= {"z.stat": "test.stat", "z.p": "test.p"}
    return Snippet(code, shows, **survey._asdict())


def tell(inputs: Inputs) -> Findings:
    survey = read_survey(inputs)
    values = results(survey)
    return Findings(
        values,
        answer=list(_answer(survey, values)),
        cautions=list(_cautions(survey, values)),
        pictures=[_picture(survey, values)],
        working=list(_working(survey, values)),
        folds=list(_folds(survey, values)),
        python=_snippet(survey, values),
    )
