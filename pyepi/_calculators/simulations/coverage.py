"""Many confidence intervals for one known prevalence, and how many of them hold it."""

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate

from pyepi._calculators.shared.intervals import WALD
from pyepi._calculators.simulations.shared.fields import SEED, samples_field
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import CONFIDENCE, Choice, Proportion, Whole
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More, Row
from pyepi._inputs.sliders import LEVELS, SHARES, Slider, even, sizes
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, LEVEL, PERCENT, Number
from pyepi._numerics.discrete import Binomial
from pyepi._report.blocks import Figure, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Dots, Guide, Line, Mark, Segments
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.proportions import proportion
from pyepi._stats.results import Interval
from pyepi._stats.simulation import prevalence_reached, survey_counts

_ = Messages(__name__)

PREVALENCE = Proportion(
    "prevalence",
    _("True prevalence π"),
    zero=False,
    one=False,
    smallest=1e-6,
    slider=Slider(even(0.01, 0.99, 0.01)),
)
N = Whole("n", _("Sample size n"), at_least=2, at_most=2000, slider=Slider(sizes(5, 2000)))
SAMPLES = samples_field(default=100)
MISSED = Proportion(
    "missed",
    _("Cases who do not take part"),
    default=0,
    hint=_("The share of the ill whom the survey misses. Above 0, the surveys are biased."),
    slider=SHARES,
)
METHOD = Choice[str](
    "method", _("Interval"), {"wald": WALD, "wilson": _("Wilson (score)")}, default="wald"
)

_MOST_DRAWN = 100
_FEWEST_EXPECTED = 5
_CODE = """
    import random

    uniform = random.Random({seed}).random
    covered = 0
    for sample in range({samples}):
        ill = sum(uniform() < {reached} for subject in range({n}))
        low, high = pyepi.proportion(ill, {n}, confidence={confidence}).INTERVAL
        covered += low <= {prevalence} <= high
"""


def _interval(inputs: Inputs, ill: int) -> Interval:
    found = proportion(ill, inputs[N], confidence=inputs[CONFIDENCE])
    return found.ci_wald if inputs[METHOD] == "wald" else found.ci


def _holds_truth(inputs: Inputs, ill: int) -> bool:
    low, high = _interval(inputs, ill)
    return low <= inputs[PREVALENCE] <= high


def _long_run(inputs: Inputs, reached: float) -> float:
    law = Binomial(inputs[N], reached)
    chances = (law.density(ill) for ill in range(inputs[N] + 1) if _holds_truth(inputs, ill))
    return min(math.fsum(chances), 1.0)


def _interval_marks(inputs: Inputs, counts: Sequence[int]) -> Iterator[Mark]:
    for holds, tone in ((True, 0), (False, 1)):
        chosen = [(k, ill) for k, ill in enumerate(counts, 1) if _holds_truth(inputs, ill) == holds]
        limits = [(k, _interval(inputs, ill)) for k, ill in chosen]
        yield Segments([((k, low), (k, high)) for k, (low, high) in limits], tone=tone)
        if chosen and not holds:
            estimates = [(k, ill / inputs[N]) for k, ill in chosen]
            yield Dots(estimates, label=_("Misses the true prevalence"), tone=tone)


def _intervals(inputs: Inputs, counts: Sequence[int], summary: Text) -> Chart:
    drawn, truth = counts[:_MOST_DRAWN], inputs[PREVALENCE]
    # The axis does not follow n, so that the intervals are seen to shrink.
    reach = math.sqrt(truth * (1 - truth)) * 0.8
    limits = [limit for ill in drawn for limit in _interval(inputs, ill)]
    low, high = min(max(truth - reach, 0), *limits), max(min(truth + reach, 1), *limits)
    return Chart(
        _("The intervals of the first {count} samples", count=len(drawn)),
        summary,
        x=Axis(_("Sample"), low=0, high=len(drawn) + 1, whole=True),
        y=Axis(_("Prevalence (the dashed line is the truth)"), low, high, percent=True),
        marks=[*_interval_marks(inputs, drawn), Guide(y=truth)],
        height=190,
    )


def _running_share(inputs: Inputs, hits: Sequence[bool], summary: Text) -> Chart:
    shares = [(k, covered / k) for k, covered in enumerate(accumulate(map(int, hits)), 1)]
    return Chart(
        _("Coverage as the samples add up"),
        summary,
        x=Axis(_("Number of samples"), low=0, whole=True),
        y=Axis(_("Coverage (the dashed line is the confidence level)"), high=1, percent=True),
        marks=[Line(shares), Guide(y=inputs[CONFIDENCE])],
        height=100,
    )


def _cautions(inputs: Inputs, values: Values) -> Iterator[Text]:
    reached = values["prevalence_reached"]
    if inputs[MISSED]:
        yield _(
            "These surveys are biased: they centre on {reached}, not on {truth}. A larger sample "
            "only tightens the intervals around the wrong value.",
            reached=values.show("prevalence_reached", PERCENT),
            truth=Number(inputs[PREVALENCE], LEVEL),
        )
    if inputs[METHOD] == "wald" and inputs[N] * min(reached, 1 - reached) < _FEWEST_EXPECTED:
        yield _(
            "A sample is expected to hold fewer than 5 ill subjects, or fewer than 5 well ones, "
            "so Wald's interval is unreliable. Try Wilson's."
        )


def _tell(inputs: Inputs) -> Findings:
    truth, n, samples = inputs[PREVALENCE], inputs[N], inputs[SAMPLES]
    reached = prevalence_reached(truth, inputs[MISSED])
    counts = survey_counts(prevalence=reached, n=n, samples=samples, seed=inputs[SEED])
    hits = [_holds_truth(inputs, ill) for ill in counts]
    values = Values(
        prevalence_reached=reached,
        covered=sum(hits),
        coverage=sum(hits) / samples,
        long_run_coverage=_long_run(inputs, reached),
    )
    tally = _("{covered} of {samples}", covered=values.show("covered", COUNT), samples=samples)
    summary = _("Intervals that hold the true prevalence: {tally}.", tally=tally)
    level = _("for a confidence level of {level}", level=Number(inputs[CONFIDENCE], LEVEL))
    return Findings(
        values,
        answer=[
            Figure(_("Intervals that hold the truth"), tally),
            Figure(_("In the long run"), values.show("long_run_coverage", PERCENT), level),
        ],
        cautions=list(_cautions(inputs, values)),
        pictures=[_intervals(inputs, counts, summary), _running_share(inputs, hits, summary)],
        working=[
            Step(
                _("Coverage: x intervals out of k hold the truth"),
                "C = x / k",
                values.show("coverage", PERCENT),
                x=sum(hits),
                k=samples,
            ),
            Sentence(
                _(
                    "The long-run figure is exact. It adds up the binomial probabilities of all "
                    "the counts whose interval holds the truth."
                )
            ),
        ],
        folds=[],
        python=Snippet(
            _CODE.replace("INTERVAL", "ci_wald" if inputs[METHOD] == "wald" else "ci"),
            {"covered": "covered"},
            seed=inputs[SEED],
            samples=samples,
            reached=reached,
            n=n,
            confidence=inputs[CONFIDENCE],
            prevalence=truth,
        ),
    )


CALCULATOR = Calculator(
    id="coverage",
    title=_("Repeated confidence intervals"),
    summary=_("Run the same survey many times, and count the intervals that hold the truth."),
    keywords=_("simulation coverage confidence level bias random error"),
    form=Form(
        Row(PREVALENCE, N), Row(CONFIDENCE.with_slider(LEVELS), SAMPLES), MISSED, SEED, More(METHOD)
    ),
    examples=(
        Example(
            _("A hundred surveys"),
            {"prevalence": 0.3, "n": 100},
            _("Each survey draws its own subjects and works out its own interval. Which miss?"),
        ),
        Example(
            _("Four times as many subjects"),
            {"prevalence": 0.3, "n": 400},
            _("The intervals are half as wide. Do more of them hold the truth?"),
        ),
        Example(
            _("Less confidence"),
            {"prevalence": 0.3, "n": 100, "confidence": 0.8},
            _("The intervals are narrower here too. At what price?"),
        ),
        Example(
            _("A large but biased survey"),
            {"prevalence": 0.3, "n": 1000, "missed": 0.25},
            _("A quarter of the ill stay away. Does a larger sample help?"),
        ),
        Example(
            _("A rare disease"),
            {"prevalence": 0.03, "n": 50},
            _("Many samples hold no case at all. What becomes of their interval?"),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "The truth stays where it is, and the interval moves from sample to sample. The "
            "confidence level is the share of intervals that hold the truth in the long run. A "
            "real study has just one, and cannot tell whether it is among those that miss."
        ),
        _(
            "A larger sample narrows the intervals, but about the same share of them miss. They "
            "allow for random error only, never for bias."
        ),
    ),
    method=Method(
        _("Independent binomial samples, each with Wald's or Wilson's interval."),
        ("Brown, Cai and DasGupta (2001), Statistical Science 16:101-133",),
        _("the exact binomial coverage"),
    ),
)
