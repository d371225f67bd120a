"""The answer of the meta-analysis, its cautions and its forest plot."""

from collections.abc import Iterator

from pyepi._calculators.confounding.meta_analysis.form import MODELS, Review
from pyepi._calculators.shared.ratios import RATIO_AXIS_LABEL
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import Style
from pyepi._report.abridging import quoted
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import Forest, ForestRow, Measure
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

_SUBSTANTIAL = 0.5
_FEW_STUDIES = 5
I_SQUARED = Style(2, percent=True, landmark=1)


def _side(review: Review, values: Values, key: str) -> int:
    """1 or −1 if the interval lies above or below the value of no effect, else 0."""
    (low, high), null = values[f"{key}.ci"], 1 if review.is_ratio else 0
    return int(low > null) - int(high < null)


def _effect(review: Review, values: Values) -> Text:
    side, null = _side(review, values, "random"), 1 if review.is_ratio else 0
    parts = {"k": values["studies_used"], "null": null}
    if side > 0:
        return _(
            "On average over the {k} studies, the event is more frequent in the exposed: the "
            "random-effects interval lies above {null}.",
            **parts,
        )
    if side < 0:
        return _(
            "On average over the {k} studies, the event is less frequent in the exposed: the "
            "random-effects interval lies below {null}.",
            **parts,
        )
    return _(
        "Together, the {k} studies do not show an effect: the random-effects interval includes "
        "{null}. This does not prove there is none.",
        **parts,
    )


def _heterogeneity(review: Review, values: Values) -> Text:
    is_significant = values["heterogeneity.p"] < 1 - review.confidence
    is_substantial = values["i_squared"] >= _SUBSTANTIAL
    if not values["tau_squared"]:
        return _(
            "The studies differ no more than chance would have them, so the two models coincide."
        )
    if is_significant and is_substantial:
        return _(
            "The studies seem to differ more than by chance alone: look for the reason before "
            "relying on their average."
        )
    if is_substantial:
        return _(
            "I² suggests that the studies differ, though Cochran's test does not show it. As that "
            "test has little power, follow I²: look for the reason before relying on their average."
        )
    if is_significant:
        return _(
            "Cochran's test shows that the studies differ, though by I² chance accounts for most "
            "of their differences. The random-effects model allows for the rest."
        )
    return _("Chance could account for most of the differences between the studies.")


def answer(review: Review, values: Values) -> Iterator[Block]:
    for key, label in (
        ("random", _("{measure}, random effects", measure=review.measure_name)),
        ("fixed", _("{measure}, fixed effect", measure=review.measure_name)),
    ):
        yield values.figure(label, key, review.style, review.confidence)
    detail = _("Cochran's test: {p}", p=values.show_p("heterogeneity.p"))
    yield Figure(_("Heterogeneity I²"), values.show("i_squared", I_SQUARED), detail)
    yield Sentence(joined([_effect(review, values), _heterogeneity(review, values)], " "))


def cautions(review: Review, values: Values) -> Iterator[Text]:
    used = review.used
    if idle := [name for i, name in enumerate(review.names) if i not in used]:
        yield _(
            "A study in which nobody had the event, or everybody did, says nothing about a ratio. "
            "Left out: {names}.",
            names=quoted(idle),
        )
    if zeros := [review.names[i] for i in used if 0 in review.tables[i]]:
        yield _(
            "A cell is 0 in {names}, so 0.5 was added to the four cells there.", names=quoted(zeros)
        )
    if _side(review, values, "fixed") != _side(review, values, "random"):
        yield _(
            "The two models lead to different conclusions. The answer follows random effects: a "
            "fixed effect holds only if all the studies measure one and the same effect."
        )
    if len(used) < _FEW_STUDIES:
        yield _(
            "With so few studies, heterogeneity is poorly measured, and the random-effects "
            "interval may be too narrow."
        )


def forest(review: Review, values: Values) -> Forest:
    def measure(key: str, *path: int) -> Measure:
        return Measure(
            values.show(key, review.style, *path), values.show(f"{key}.ci", review.style, *path)
        )

    rows = [
        ForestRow(review.names[i], measure("study_effect", i), values["random_weight"][i])
        for i in review.used
    ]
    rows += [ForestRow(name, measure(key), summary=True) for key, name in MODELS.items()]
    title = _(
        "{measure} and {label}. Squares grow with a study's weight under random effects.",
        measure=review.measure_name,
        label=interval_label(review.confidence),
    )
    if review.is_ratio:
        return Forest(title, rows, Axis(RATIO_AXIS_LABEL, log=True))
    return Forest(title, rows, Axis(_("0 means no association"), percent=True))
