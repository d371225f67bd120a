"""The design effect to plan for, from the intraclass correlation."""

from pyepi._calculators.sampling.cluster_sampling import form, worth
from pyepi._calculators.shared import sampling as told
from pyepi._calculators.shared.surveys import ONCE_COLLECTED
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, on_screen
from pyepi._language.numerals import RATIO, Number
from pyepi._report.blocks import Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart
from pyepi._report.plots.marks import Callout, Line
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.cluster import cluster_design_effect

_ = Messages(__name__)


def _effect_against_size(size: float, icc: float, effect: float) -> Chart:
    last = max(2 * size, 10)
    greatest = cluster_design_effect(cluster_size=last, icc=icc)
    return Chart(
        _("The design effect against the number taken in each cluster"),
        _(
            "It goes in a straight line from 1 with one subject to {effect} with {last}.",
            effect=Number(greatest, RATIO),
            last=last,
        ),
        x=Axis(_("Subjects in each cluster"), low=0, whole=True),
        y=Axis(told.DESIGN_EFFECT, low=0),
        marks=[
            Line([(1, 1), (last, greatest)], label=worth.CLUSTERED),
            Line([(1, 1), (last, 1)], label=told.SIMPLE, tone=1),
            Callout((size, effect), _("this plan"), leftwards=True),
        ],
        height=140,
    )


def from_icc(inputs: Inputs) -> Findings:
    size, icc, n = inputs[form.MEAN_SIZE], inputs[form.ICC], inputs.get(form.PLANNED_SIZE)
    if n is not None and n < size:
        raise form.PLANNED_SIZE.refuse(_("The sample cannot be smaller than one cluster."))
    effect = cluster_design_effect(cluster_size=size, icc=icc)
    values = Values(design_effect=effect, effective_n=n and n / effect)
    shown = values.show("design_effect", RATIO)
    sentence = (
        _("Here clusters cost no precision: take as many subjects as for a simple random sample.")
        if effect == 1
        else _(
            "To be as precise as a simple random sample, this design needs {effect} times as "
            "many subjects.",
            effect=shown,
        )
    )
    formula = "deff = 1 + (m - 1) * ICC"
    return Findings(
        values,
        answer=[
            told.effect_figure(values, "design_effect"),
            *worth.effective_figures(values, n),
            Sentence(sentence),
            Sentence(on_screen(ONCE_COLLECTED)),
        ],
        cautions=[],
        pictures=[_effect_against_size(size, icc, effect)],
        working=[
            Step(
                told.DESIGN_EFFECT,
                formula,
                shown,
                note=_("Clusters of very unequal sizes give a larger effect than this."),
                words=worth.ICC_WORDS,
                m=size,
                ICC=icc,
            ),
            *worth.effective_steps(values, n),
        ],
        folds=[],
        python=Snippet(
            "effect = pyepi.cluster_design_effect(cluster_size={size}, icc={icc})",
            {"design_effect": "effect"},
            size=size,
            icc=icc,
        ),
    )
