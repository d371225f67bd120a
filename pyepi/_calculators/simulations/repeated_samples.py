"""The means of many samples from one population, as their size and design change."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from pyepi._calculators.shared.sampling import COCHRAN, SIMPLE
from pyepi._calculators.simulations.shared.fields import SEED, samples_field
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.fields import Choice, Proportion
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sliders import SHARES
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import Number, Style
from pyepi._numerics.continuous import Normal
from pyepi._report.blocks import Figure, Findings, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Guide, Line, UprightBars
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.simple import moments
from pyepi._stats.simulation import (
    CALVES,
    HERD_SIZE,
    HERDS,
    MEAN_WEIGHT,
    SD_OF_WEIGHT,
    STRATA,
    Calves,
    Design,
    sample_means,
)

_ = Messages(__name__)

N = Choice[str]("n", _("Sample size n"), {str(n): n for n in (10, 40, 160)}, default="10")
DESIGN = Choice[Design](
    "design",
    _("Design"),
    {
        "simple": SIMPLE,
        "stratified": _("Stratified"),
        "cluster": _("Whole herds"),
        "convenience": _("Convenience"),
    },
    default="simple",
)
BETWEEN = Proportion(
    "between",
    _("Variance that lies between herds"),
    default=0.6,
    hint=_("At 0% the herds are all alike. At 100% the calves of a herd all weigh the same."),
    slider=SHARES,
)
SAMPLES = samples_field(default=1000)

_KILOGRAMS = Style(2, decimals=2)
_LEAST_REACH, _CLASS_WIDTH, _CURVE_STEPS = 7, 0.25, 40
_DRAWS: dict[Design, str] = {
    "simple": f"simple(population_size={CALVES}, n={{n}})",
    "stratified": f"stratified(sizes=[{CALVES // STRATA}] * {STRATA}, n={{n}}).members",
    "cluster": f"cluster(population_size={CALVES}, cluster_size={HERD_SIZE}, n={{n}}).members",
    "convenience": f"simple(population_size={CALVES // 2}, n={{n}})",
}
_CODE = f"""
    weights = [
        {{lightest}} + herd * {{herd_step}} + calf * {{calf_step}}
        for herd in range({HERDS})
        for calf in range({HERD_SIZE})
    ]
    lottery = pyepi.Lottery(seed={{seed}})
    means = []
    for sample in range({{samples}}):
        drawn = lottery.DRAW
        means.append(sum(weights[calf - 1] for calf in drawn) / {{n}})
"""


def _histogram(values: Values, means: Sequence[float], simple_error: float) -> Chart:
    classes = Counter(round((mean - MEAN_WEIGHT) / _CLASS_WIDTH) for mean in means)
    columns = [(MEAN_WEIGHT + k * _CLASS_WIDTH, count) for k, count in sorted(classes.items())]
    scores = (4 * k / _CURVE_STEPS for k in range(-_CURVE_STEPS, _CURVE_STEPS + 1))
    scale = len(means) * _CLASS_WIDTH / simple_error
    bell = [(MEAN_WEIGHT + z * simple_error, Normal().density(z) * scale) for z in scores]
    # The axis moves only if it must, so that the means are seen to spread and gather.
    reach = max(_LEAST_REACH, (max(map(abs, classes)) + 1) * _CLASS_WIDTH)
    return Chart(
        _("The means of {count} samples", count=len(means)),
        _(
            "They centre on {centre} kg, with a standard deviation of {spread} kg.",
            centre=values.show("mean_of_means", _KILOGRAMS),
            spread=values.show("sd_of_means", _KILOGRAMS),
        ),
        x=Axis(_("Mean weight in the sample (kg)"), MEAN_WEIGHT - reach, MEAN_WEIGHT + reach),
        y=Axis(_("Number of samples"), low=0, whole=True),
        marks=[
            UprightBars(columns, _CLASS_WIDTH),
            Line(bell, label=_("Expected of simple random samples"), tone=1),
            Guide("μ", x=MEAN_WEIGHT),
        ],
        height=180,
    )


def _designs_table(calves: Calves, n: int) -> Table:
    return Table(
        _("The designs in theory, for n = {n}", n=n),
        (_("Design"), _("Bias (kg)"), _("Standard error (kg)")),
        [
            (
                label,
                Number(calves.bias(design), _KILOGRAMS),
                Number(calves.standard_error(design, n), _KILOGRAMS),
            )
            for design, label in DESIGN.options.items()
        ],
    )


def _cautions(values: Values) -> Iterator[Text]:
    if values["bias"]:
        yield _(
            "The herds within reach are lighter than the others, so these samples are biased by "
            "{bias} kg, whatever their size.",
            bias=values.show("bias", _KILOGRAMS),
        )


def _tell(inputs: Inputs) -> Findings:
    n, design, samples = int(inputs[N]), inputs[DESIGN], inputs[SAMPLES]
    calves = Calves.with_share_between_herds(inputs[BETWEEN])
    means = sample_means(calves, design=design, n=n, samples=samples, seed=inputs[SEED])
    centre, variance = moments(means)
    values = Values(
        mean_of_means=centre,
        sd_of_means=math.sqrt(variance),
        bias=calves.bias(design),
        standard_error=calves.standard_error(design, n),
        simple_standard_error=calves.standard_error("simple", n),
    )
    return Findings(
        values,
        answer=[
            Figure(
                _("Mean of the means (kg)"),
                values.show("mean_of_means", _KILOGRAMS),
                _("true mean: {mean}", mean=MEAN_WEIGHT),
            ),
            Figure(
                _("Their standard deviation (kg)"),
                values.show("sd_of_means", _KILOGRAMS),
                _("in theory: {error}", error=values.show("standard_error", _KILOGRAMS)),
            ),
        ],
        cautions=list(_cautions(values)),
        pictures=[_histogram(values, means, values["simple_standard_error"])],
        working=[
            Step(
                _("Standard error of a simple random sample"),
                "SE = sigma * sqrt(1 / n * ((N - n) / (N - 1)))",
                values.show("simple_standard_error", _KILOGRAMS),
                sigma=SD_OF_WEIGHT,
                n=n,
                N=CALVES,
            ),
            _designs_table(calves, n),
        ],
        folds=[],
        python=Snippet(
            _CODE.replace("DRAW", _DRAWS[design]),
            {"mean_of_means": "sum(means) / len(means)"},
            **calves._asdict(),
            seed=inputs[SEED],
            samples=samples,
            n=n,
        ),
    )


CALCULATOR = Calculator(
    id="repeated-samples",
    title=_("Sample size and design"),
    summary=_("Draw many samples from one population, and watch their means spread or gather."),
    keywords=_("simulation sampling distribution standard error strata clusters bias"),
    form=Form(N, DESIGN, BETWEEN, SEED, More(SAMPLES)),
    examples=(
        Example(
            _("Ten calves at a time"),
            {"n": "10"},
            _("We weigh a few of a region's calves. How far can their mean be from the truth?"),
        ),
        Example(
            _("Four times as many"),
            {"n": "40"},
            _("By how much does the spread of the means shrink?"),
        ),
        Example(
            _("Strata"),
            {"n": "40", "design": "stratified"},
            _("Every stratum of similar herds gives the same number of calves to each sample."),
        ),
        Example(
            _("Clusters"),
            {"n": "40", "design": "cluster"},
            _("Four whole herds are quicker to visit. Are they as good as forty separate calves?"),
        ),
        Example(
            _("A large convenience sample"),
            {"n": "160", "design": "convenience"},
            _("Only the nearer half of the herds is visited. Precise, but is it right?"),
        ),
    ),
    tell=_tell,
    about=(
        _(
            "The population is {calves} calves in {herds} herds of equal size. They weigh {mean} "
            "kg on average, with a standard deviation of {sd} kg. The herds are listed from the "
            "lightest to the heaviest, and cut in that order into {strata} strata. A convenience "
            "sample reaches only the first half of the list.",
            calves=CALVES,
            herds=HERDS,
            mean=MEAN_WEIGHT,
            sd=SD_OF_WEIGHT,
            strata=STRATA,
        ),
        _(
            "The standard deviation of the means is the standard error. Four times as many "
            "subjects halve it. The more the herds differ from each other, the more precision is "
            "gained by strata, and lost by clusters (whole herds). All three random designs "
            "centre on the truth."
        ),
    ),
    method=Method(
        _("Samples drawn without replacement from a fixed population."),
        (COCHRAN,),
        _("the exact variance of each design"),
    ),
)
