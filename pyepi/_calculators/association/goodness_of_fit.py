"""The chi-square test of one variable against a theoretical distribution."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from pyepi._calculators.association.shared.sparse_tables import NO_CONCLUSION, LeadingTest
from pyepi._calculators.shared import chi_square as told
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import ALPHA, Real, Whole
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sequences import MOST_ROWS, Many, Names, require_same_length
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, LEVEL, Number
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Block, Findings, Fold, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.tables.enumeration import exact_goodness_of_fit_p
from pyepi._stats.tables.goodness_of_fit import goodness_of_fit

_ = Messages(__name__)

_CLASS = _("Class")
OBSERVED = Many(Whole("observed", _("Observed count")), at_least=2, at_most=MOST_ROWS)
PROPORTIONS = Many(
    Real(
        "proportions", _("Theoretical share"), unit="share", fractions=True, above=0, optional=True
    ),
    at_most=MOST_ROWS,
)
NAMES = Names("names", _("Names of the classes"))
ESTIMATED = Whole(
    "estimated_parameters",
    _("Parameters estimated from these data"),
    default=0,
    hint=_(
        "Such as an allele frequency, or the mean of a Poisson distribution. Each costs one degree "
        "of freedom."
    ),
)


class _FitStudy(NamedTuple):
    observed: list[int]
    proportions: list[float] | None
    names: list[str]
    estimated: int
    alpha: float


def _read(inputs: Inputs) -> _FitStudy:
    require_same_length(inputs, OBSERVED, PROPORTIONS)
    observed = inputs[OBSERVED]
    if not any(observed):
        raise OBSERVED.refuse(_("The counts are all 0. At least one subject is needed."))
    if inputs[ESTIMATED] > len(observed) - 2:
        raise ESTIMATED.refuse(
            _(
                "This leaves no degree of freedom. With {k} classes, the limit is {most}.",
                k=len(observed),
                most=len(observed) - 2,
            )
        )
    names = NAMES.of(inputs, len(observed))
    return _FitStudy(observed, inputs.get(PROPORTIONS), names, inputs[ESTIMATED], inputs[ALPHA])


def _results(study: _FitStudy) -> Values:
    fit = goodness_of_fit(
        study.observed, proportions=study.proportions, estimated_parameters=study.estimated
    )
    values = Values(
        n=fit.n,
        expected=fit.expected,
        contributions=fit.contributions,
        residuals=fit.residuals,
        expected_minimum=min(fit.expected),
        conditions=told.conditions_word(fit.conditions_met),
    )
    values.put_test("chi_square", fit.pearson)
    values.put_test("chi_square_likelihood", fit.likelihood_ratio)
    values["critical_value"] = told.critical_chi_square(values["chi_square.df"], study.alpha)
    if not (fit.conditions_met or study.estimated):
        values["exact.p"] = exact_goodness_of_fit_p(study.observed, proportions=study.proportions)
    return values


def _conclusion(study: _FitStudy, values: Values, test: LeadingTest) -> Text:
    alpha = Number(study.alpha, LEVEL)
    if test.method == "none":
        return NO_CONCLUSION
    if not test.rejects(study.alpha):
        return _(
            "At the {alpha} level, the counts are compatible with the theoretical distribution: "
            "chance could explain the gaps. This does not prove that it is the right one.",
            alpha=alpha,
        )
    at = values["contributions"].index(max(values["contributions"]))
    return _(
        "At the {alpha} level, the counts depart from the theoretical distribution. The clearest "
        "gap is in class “{name}”: {observed} observed for {expected} expected.",
        alpha=alpha,
        name=study.names[at],
        observed=study.observed[at],
        expected=values.show("expected", told.EXPECTED, at),
    )


def _cautions(study: _FitStudy, values: Values, test: LeadingTest) -> Iterator[Text]:
    can_merge = values["chi_square.df"] > 1
    yield from test.cautions(
        _("Merge the classes that expect fewer than 5 with their neighbours.")
        if can_merge
        else _("Gather more subjects.")
    )
    shares = study.proportions
    if shares and max(shares) < 1 and abs(math.fsum(shares) - 1) > 0.011:
        yield _(
            "The theoretical shares add up to {total}, not 1, and were rescaled. Check that no "
            "class is missing.",
            total=math.fsum(shares),
        )


def _picture(study: _FitStudy, values: Values) -> Bars:
    groups = [
        BarGroup(
            name,
            [
                Measure(Number(study.observed[i], COUNT)),
                Measure(values.show("expected", told.EXPECTED, i)),
            ],
        )
        for i, name in enumerate(study.names)
    ]
    title = _("Observed counts, against those that the theory expects")
    return Bars(title, groups, Axis(_("Count")), told.OBSERVED_AND_EXPECTED)


def _expected_step(study: _FitStudy, values: Values) -> Step:
    result, n = values.show("expected", told.EXPECTED, 0), values["n"]
    if study.proportions is None:
        title = _("Expected count in each of the k equally likely classes")
        return Step(title, "E = n / k", result, words=told.INITIALS, n=n, k=len(study.observed))
    return Step(
        _("Expected count in the first class; the others follow likewise"),
        "E = n * (share / total)",
        result,
        words={"share": _("its share"), "total": _("sum of the shares"), **told.INITIALS},
        n=n,
        share=study.proportions[0],
        total=math.fsum(study.proportions),
    )


def _working(study: _FitStudy, values: Values, test: LeadingTest) -> Iterator[Block]:
    yield Sentence(
        _(
            "The null hypothesis H₀ is that the variable follows the theoretical distribution. "
            "The risk of rejecting it wrongly is fixed at α = {alpha}.",
            alpha=Number(study.alpha, LEVEL),
        )
    )
    yield Step(
        _("Degrees of freedom, for k classes and m estimated parameters")
        if study.estimated
        else _("Degrees of freedom, for k classes"),
        "df = k - 1 - m" if study.estimated else "df = k - 1",
        values.show("chi_square.df", COUNT),
        k=len(study.observed),
        m=study.estimated,
    )
    yield _expected_step(study, values)
    rows: list[list[Text]] = [
        [name, study.observed[i], values.show("expected", told.EXPECTED, i)]
        for i, name in enumerate(study.names)
    ]
    conditions = (
        _("The condition is met: no expected count is under 5.")
        if values["conditions"] == "met"
        else _("The condition is not met: the test needs every expected count to be 5 or more.")
    )
    yield shortened(
        Table(
            _("Observed and expected counts"),
            [_CLASS, *told.OBSERVED_AND_EXPECTED],
            rows,
            [told.TOTAL, values["n"], values["n"]],
            conditions,
        )
    )
    yield told.sum_step(values, "chi_square", study.observed, values["expected"])
    yield from test.decision(study.alpha)


def _folds(study: _FitStudy, values: Values) -> list[Fold]:
    rows: list[list[Text]] = [
        [name, *(values.show(key, told.RESIDUAL, i) for key in ("contributions", "residuals"))]
        for i, name in enumerate(study.names)
    ]
    header = [_CLASS, _("Adds to χ²"), _("Residual")]
    classes = Table(
        _("Contributions and Pearson residuals"), header, rows, note=told.RESIDUAL_MEANING
    )
    note = _(
        "R's chisq.test takes no degree of freedom off for estimated parameters, so its p is then "
        "too large."
    )
    return [
        Fold(_("Where the gaps lie"), [shortened(classes)]),
        Fold(_("Other tests"), [told.variants_table(values, note)]),
    ]


def _snippet(study: _FitStudy, test: LeadingTest) -> Snippet:
    code, arguments = "observed = {observed}\n", "observed"
    if study.proportions:
        code, arguments = code + "shares = {shares}\n", arguments + ", proportions=shares"
    if study.estimated:
        arguments += ", estimated_parameters={estimated}"
    shows = {
        "chi_square.stat": "fit.pearson.stat",
        "chi_square.p": "fit.pearson.p",
        "expected": "fit.expected",
    }
    if test.method == "exact":
        shows["exact.p"] = f"pyepi.exact_goodness_of_fit_p({arguments})"
    return Snippet(
        f"{code}fit = pyepi.goodness_of_fit({arguments})",
        shows,
        observed=study.observed,
        shares=study.proportions,
        estimated=study.estimated,
    )


def _tell(inputs: Inputs) -> Findings:
    study = _read(inputs)
    values = _results(study)
    test = LeadingTest.of(values, "chi_square", "exact.p", values["expected"])
    return Findings(
        values,
        answer=[
            *test.figures(_("Exact test"), study.alpha),
            Sentence(_conclusion(study, values, test)),
        ],
        cautions=list(_cautions(study, values, test)),
        pictures=[_picture(study, values)],
        working=list(_working(study, values, test)),
        folds=_folds(study, values),
        python=_snippet(study, test),
    )


CALCULATOR = Calculator(
    id="goodness-of-fit",
    title=_("Goodness of fit"),
    summary=_("Whether the counts of one variable follow a theoretical distribution."),
    keywords=_(
        "chi2 chi-squared conformity theoretical distribution expected Mendel Hardy-Weinberg "
        "uniform"
    ),
    form=Form(
        Grid(
            _("Classes"),
            (OBSERVED, PROPORTIONS),
            row=_CLASS,
            add=_("Add a class"),
            names=NAMES,
            hint=_(
                "Shares may be ratios, fractions such as 1/4, percentages or expected counts. "
                "Leave them all empty for equal shares."
            ),
        ),
        More(ESTIMATED, ALPHA),
    ),
    examples=(
        Example(
            _("Mendel's peas"),
            {
                "observed": [315, 108, 101, 32],
                "proportions": [9, 3, 3, 1],
                "names": [
                    _("Round yellow"),
                    _("Round green"),
                    _("Wrinkled yellow"),
                    _("Wrinkled green"),
                ],
            },
            _(
                "Two genes inherited independently should give four kinds of pea in the ratio "
                "9:3:3:1. Do Mendel's 556 peas agree?"
            ),
        ),
        Example(
            _("Days of the week"),
            {
                "observed": [31, 22, 19, 24, 28, 41, 45],
                "names": [
                    _("Monday"),
                    _("Tuesday"),
                    _("Wednesday"),
                    _("Thursday"),
                    _("Friday"),
                    _("Saturday"),
                    _("Sunday"),
                ],
            },
            _("An imaginary clinic saw 210 emergencies. Are they spread evenly over the week?"),
        ),
        Example(
            _("Hardy-Weinberg equilibrium"),
            {
                "observed": [380, 440, 180],
                "proportions": [0.36, 0.48, 0.16],
                "estimated_parameters": 1,
                "names": ["AA", "Aa", "aa"],
            },
            _(
                "These imaginary genotypes give allele A a frequency of 0.6, and the theoretical "
                "shares follow from it. That estimate costs a degree of freedom."
            ),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "This test compares one variable with a distribution fixed in advance. To ask whether "
            "two variables are linked, use the chi-square test on their table."
        ),
        _(
            "The classes must cover every subject once. Type counts, never percentages, as the "
            "observed values, and merge classes that expect fewer than 5."
        ),
        _(
            "A small sample fits almost any theory, and a huge one rejects it over a trifle. Look "
            "at the size of the gaps as well as at p."
        ),
    ),
    method=Method(
        _(
            "Pearson's chi-square against given proportions, and the likelihood-ratio test. The "
            "exact multinomial test when the counts are small."
        ),
        ("Pearson (1900), Philos Mag 50:157",),
        "R: chisq.test",
    ),
)
