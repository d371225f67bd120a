"""A cohort in which smoking makes coffee look harmful, until either of its links is cut."""

from collections.abc import Iterator

from pyepi._calculators.shared.ratios import RATIO_AXIS_LABEL
from pyepi._calculators.simulations.shared.fields import SEED
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import Flag, Proportion, Real, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More, Row
from pyepi._inputs.sliders import SHARES, Slider, logarithmic, sizes
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, LEVEL, RATIO, Number
from pyepi._report.blocks import Figure, Findings, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.simulation import BASELINE_RISK, Cohort
from pyepi._stats.tables.stratified import (
    NoInformativeStratumError,
    StratifiedAnalysis,
    stratified_analysis,
)

_ = Messages(__name__)

AMONG_EXPOSED = Proportion("among_exposed", _("Among coffee drinkers"), slider=SHARES)
AMONG_UNEXPOSED = Proportion("among_unexposed", _("Among the others"), slider=SHARES)
# The two ratios together cannot raise the baseline risk above 1.
FACTOR_RATIO = Real(
    "factor_ratio",
    _("Of smoking"),
    at_least=0.2,
    at_most=5,
    slider=Slider(logarithmic(0.2, 5, fine=True)),
)
RISK_RATIO = Real(
    "risk_ratio",
    _("Of coffee"),
    at_least=0.2,
    at_most=4,
    slider=Slider(logarithmic(0.2, 4, fine=True)),
)
RANDOMISED = Flag(
    "randomised",
    _("Allot coffee by drawing lots"),
    hint=_("Smokers are then as common in one group as in the other."),
)
N = Whole(
    "n",
    _("Subjects in each group"),
    default=5000,
    at_least=100,
    at_most=100_000,
    slider=Slider(sizes(100, 100_000)),
)

_CONFIDENCE = 0.95
_SMOKERS, _NON_SMOKERS = _("Smokers"), _("Non-smokers")
_CRUDE, _ADJUSTED = _("Crude risk ratio"), _("Adjusted for smoking")
_CONFOUNDED = {"among_exposed": 0.7, "among_unexposed": 0.2, "factor_ratio": 4, "risk_ratio": 1}


def _cohort(inputs: Inputs) -> Cohort:
    shares = inputs[AMONG_EXPOSED], inputs[AMONG_UNEXPOSED]
    if inputs[RANDOMISED]:
        shares = sum(shares) / 2, sum(shares) / 2
    return Cohort(inputs[RISK_RATIO], inputs[FACTOR_RATIO], *shares)


def _verdict(cohort: Cohort, values: Values) -> Text:
    if cohort.among_exposed == cohort.among_unexposed:
        return _(
            "No confounding: smoking is not linked to coffee. The crude ratio differs from the "
            "truth by chance alone."
        )
    if cohort.factor_ratio == 1:
        return _(
            "No confounding: smoking has no effect on the disease here. The crude ratio differs "
            "from the truth by chance alone."
        )
    return _(
        "Confounding: smoking is linked to both coffee and the disease. However large the study, "
        "the crude ratio tends to {crude}, when the truth is {truth}.",
        crude=values.show("long_run_crude_risk_ratio", RATIO),
        truth=Number(cohort.risk_ratio, EXACT),
    )


def _forest(cohort: Cohort, values: Values) -> Forest:
    def row(label: Text, key: str, *, summary: bool = False) -> ForestRow:
        measure = Measure(values.show(key, RATIO), values.show(f"{key}.ci", RATIO))
        return ForestRow(label, measure, summary=summary)

    rows = [
        ForestRow(_("The truth"), Measure(Number(cohort.risk_ratio, RATIO))),
        row(_CRUDE, "crude_risk_ratio", summary=True),
        row(_SMOKERS, "smokers_risk_ratio"),
        row(_NON_SMOKERS, "non_smokers_risk_ratio"),
        row(_ADJUSTED, "mh_risk_ratio", summary=True),
    ]
    # The axis moves only if it must, so that the crude ratio is seen to.
    ends = [0.5, 3, *(end for each in rows for end in each.measure.extent() if end and end < 100)]
    axis = Axis(RATIO_AXIS_LABEL, min(ends) / 1.05, max(ends) * 1.05, log=True)
    return Forest(_("The risk ratio of coffee"), rows, axis)


def _counts(analysis: StratifiedAnalysis) -> Table:
    def cells(a: int, b: int, c: int, d: int) -> list[Text]:
        return [_("{ill} of {all}", ill=ill, all=ill + well) for ill, well in ((a, b), (c, d))]

    labelled = zip((_SMOKERS, _NON_SMOKERS), analysis.strata, strict=True)
    return Table(
        _("Infarctions in the simulated cohort"),
        ("", _("Coffee"), _("No coffee")),
        [(label, *cells(*stratum.table.cells)) for label, stratum in labelled],
        (_("Everybody"), *cells(*analysis.crude.cells)),
    )


def _steps(cohort: Cohort, analysis: StratifiedAnalysis, values: Values) -> Iterator[Step]:
    a, b, c, d = analysis.crude.cells
    crude = {"crude": _("crude")}
    if c:
        yield Step(
            _("The crude ratio in this cohort"),
            "RR_crude = (a // n_1) / (c // n_0)",
            values.show("crude_risk_ratio", RATIO),
            words=crude,
            a=a,
            n_1=a + b,
            c=c,
            n_0=c + d,
        )
    yield Step(
        _("The crude ratio in a very large cohort"),
        "RR_crude = RR * ((1 + p_1 * (F - 1)) / (1 + p_0 * (F - 1)))",
        values.show("long_run_crude_risk_ratio", RATIO),
        note=_(
            "RR and F are the true risk ratios of coffee and of smoking; p₁ and p₀ are the shares "
            "of smokers with and without coffee. The fraction is 1 if F = 1 or if p₁ = p₀."
        ),
        words=crude,
        RR=cohort.risk_ratio,
        F=cohort.factor_ratio,
        p_1=cohort.among_exposed,
        p_0=cohort.among_unexposed,
    )


def _tell(inputs: Inputs) -> Findings:
    cohort = _cohort(inputs)
    tables = cohort.follow(n=inputs[N], seed=inputs[SEED])
    try:
        analysis = stratified_analysis(tables, confidence=_CONFIDENCE)
    except NoInformativeStratumError:
        raise AMONG_EXPOSED.refuse(
            _(
                "This cohort leaves nothing to compare among smokers or among non-smokers. Bring "
                "the two shares closer, or follow more subjects."
            )
        ) from None
    values = Values(long_run_crude_risk_ratio=cohort.crude_ratio)
    values.put_estimate("crude_risk_ratio", analysis.crude_risk_ratio)
    values.put_estimate("smokers_risk_ratio", analysis.strata[0].risk_ratio)
    values.put_estimate("non_smokers_risk_ratio", analysis.strata[1].risk_ratio)
    values.put_estimate("mh_risk_ratio", analysis.mh_risk_ratio)
    figures: list[Figure] = [
        values.figure(_CRUDE, "crude_risk_ratio", RATIO, _CONFIDENCE),
        values.figure(_ADJUSTED, "mh_risk_ratio", RATIO, _CONFIDENCE),
    ]
    return Findings(
        values,
        answer=[*figures, Sentence(_verdict(cohort, values))],
        cautions=[],
        pictures=[_forest(cohort, values)],
        working=[_counts(analysis), *_steps(cohort, analysis, values)],
        folds=[],
        python=Snippet(
            "tables = {tables}\ncohort = pyepi.stratified_analysis(tables)",
            {key: f"cohort.{key}.estimate" for key in ("crude_risk_ratio", "mh_risk_ratio")},
            tables=[list(table.cells) for table in tables],
        ),
    )


CALCULATOR = Calculator(
    id="confounding",
    title=_("Confounding comes and goes"),
    summary=_("See a confounder make a harmless exposure look harmful, then cut one of its links."),
    keywords=_("simulation confounder crude adjusted randomisation Simpson's paradox"),
    form=Form(
        Row(AMONG_EXPOSED, AMONG_UNEXPOSED, label=_("Share of smokers")),
        Row(FACTOR_RATIO, RISK_RATIO, label=_("True risk ratio")),
        RANDOMISED,
        SEED,
        More(N),
    ),
    examples=(
        Example(
            _("Coffee looks harmful"),
            _CONFOUNDED,
            _("Coffee has no effect on infarction here, but those who drink it smoke more often."),
        ),
        Example(
            _("No link with the exposure"),
            _CONFOUNDED | {"among_exposed": 0.2},
            _("Smoking is still harmful, but is as common with coffee as without."),
        ),
        Example(
            _("No link with the disease"),
            _CONFOUNDED | {"factor_ratio": 1},
            _("Coffee drinkers still smoke more often, but suppose that smoking were harmless."),
        ),
        Example(
            _("Drawing lots removes it"),
            _CONFOUNDED | {"randomised": True},
            _("The same people, in a trial where chance decides who drinks coffee."),
        ),
        Example(
            _("An effect reversed"),
            _CONFOUNDED | {"risk_ratio": 0.7},
            _("Coffee protects smokers and non-smokers alike, yet seems harmful overall."),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "In this invented cohort, a non-smoker who drinks no coffee has a {risk} risk of "
            "infarction. Smoking and coffee each multiply it by their true risk ratio. Chance "
            "then decides who smokes and who falls ill.",
            risk=Number(BASELINE_RISK, LEVEL),
        ),
        _(
            "A confounder needs both of its links: with the exposure, and with the disease. "
            "Comparing smokers with smokers, and non-smokers with non-smokers, recovers the "
            "truth. A larger study does not."
        ),
    ),
    method=Method(
        _("A simulated cohort, analysed by the Mantel-Haenszel risk ratio."),
        ("Greenland and Robins (1985), Biometrics 41:55-68",),
        _("the risk ratios that the cohort was drawn with"),
    ),
)
