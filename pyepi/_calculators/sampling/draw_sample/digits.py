"""A table of random digits."""

from pyepi._calculators.sampling.draw_sample import form
from pyepi._calculators.sampling.draw_sample.telling import replay, seed_figure
from pyepi._calculators.shared.random_digits import HOW_TO_READ, digits_table
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, joined
from pyepi._language.numerals import COUNT, EXACT, Number
from pyepi._report.blocks import Figure, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Guide, UprightBars
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.lottery import Lottery

_ = Messages(__name__)


def digits(inputs: Inputs, lottery: Lottery) -> Findings:
    n = inputs[form.DIGITS]
    drawn = lottery.digits(n=n)
    values = Values(seed=lottery.seed, digits=drawn, size=n)
    counts = [drawn.count(digit) for digit in range(10)]
    chart = Chart(
        _("How often each digit came up"),
        _("From 0 to 9: {counts}.", counts=joined(counts)),
        x=Axis(_("Digit"), ticks=[(digit, digit) for digit in range(10)]),
        y=Axis(_("Count, and the count expected (dashes)"), low=0, whole=True),
        marks=[UprightBars(list(enumerate(counts)), 0.7), Guide(y=n / 10)],
        height=110,
    )
    return Findings(
        values,
        answer=[
            Figure(_("Digits drawn"), values.show("size", COUNT)),
            seed_figure(values),
            Sentence(HOW_TO_READ),
        ],
        cautions=[],
        pictures=[digits_table(drawn), chart],
        working=[
            Step(
                _("Count expected of each digit"),
                "n / 10",
                Number(n / 10, EXACT),
                note=_("Every digit has one chance in ten, whatever came before it."),
                n=n,
            )
        ],
        folds=[],
        python=replay(values, "digits", "digits", {"digits": "digits"}, n=n),
    )
