"""What the three tests on ranks tell alike."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.estimation.shared.groups import SIZE_LABEL
from pyepi._calculators.shared.labels import with_unit
from pyepi._calculators.shared.measurements import resolving
from pyepi._calculators.shared.significance import level_of, p_against
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, LEVEL, Number, Style
from pyepi._report.abridging import shortened
from pyepi._report.blocks import Figure, Sentence, Table
from pyepi._report.values import NO_INTERVAL, Values
from pyepi._stats.descriptive import Ranking
from pyepi._stats.rank_shift import Shift
from pyepi._stats.ranks import MannWhitney, SignedRank

_ = Messages(__name__)

SHIFT = _("Hodges-Lehmann shift")
VALUE, RANK = _("Value"), _("Rank")
OTHER_PROGRAMS = _("Why another program may differ")
SHARED_RANKS = _("Equal values share the mean of their ranks.")


def described(series: Sequence[Ranking]) -> Values:
    return Values(
        sizes=[each.n for each in series],
        medians=[each.quartile(2) for each in series],
        quartiles=[[each.quartile(1), each.quartile(3)] for each in series],
    )


def medians_style(values: Values) -> Style:
    ends = [end for pair in values["quartiles"] for end in pair]
    return resolving(max(map(abs, ends)), (max(ends) - min(ends)) / 10)


def medians_table(values: Values, heading: Text, names: Sequence[Text], unit: str | None) -> Table:
    style = medians_style(values)
    rows = [
        [
            name,
            values.show("sizes", COUNT, at),
            values.show("medians", style, at),
            values.show("quartiles", style, at),
        ]
        for at, name in enumerate(names)
    ]
    header = [heading, SIZE_LABEL, _("Median"), _("Quartiles")]
    return shortened(Table(with_unit(_("Medians and quartiles"), unit), header, rows))


def conclusion_of(values: Values, test: str, confidence: float) -> Conclusion:
    key = f"{test}.p"
    return Conclusion(values[key], values.show_p(key, style=p_against(confidence)), confidence)


def verdict(conclusion: Conclusion) -> Text:
    alpha = level_of(conclusion.confidence)
    if conclusion.is_significant:
        return _("The difference is significant at the {alpha} level.", alpha=alpha)
    return _(
        "The difference is not significant at the {alpha} level. That does not prove that there "
        "is none.",
        alpha=alpha,
    )


def put_test(values: Values, key: str, found: MannWhitney | SignedRank) -> None:
    values.put_test(key, found.test)
    values[f"{key}.method"] = "exact" if found.exact else "normal"


def put_shift(values: Values, shift: Shift) -> None:
    values.update(
        {"shift": shift.estimate, "shift.ci": shift.ci, "shift.confidence": shift.confidence}
    )


def _shift_style(shift: Shift) -> Style:
    return resolving(max(map(abs, shift.ci)), shift.ci[1] - shift.ci[0])


def _level_reached(shift: Shift, confidence: float) -> float:
    """Rounded down, so that a level just short of the one asked does not read as it."""
    return (
        confidence if shift.confidence == confidence else int(shift.confidence * 1e3 + 1e-9) / 1e3
    )


def shift_figure(values: Values, shift: Shift, unit: str | None, confidence: float) -> Figure:
    label = with_unit(SHIFT, unit)
    if not (level := _level_reached(shift, confidence)):
        return Figure(label, values.show("shift"), NO_INTERVAL)
    return values.figure(label, "shift", _shift_style(shift), level)


def shift_working(values: Values, shift: Shift, sorted_values: Text) -> Sentence:
    style = _shift_style(shift)
    reading = _(
        "Their median is the shift, {shift}. Counting to no. {depth} from each end gives its "
        "interval, {limits}: beyond it lie the shifts that the test would reject.",
        shift=values.show("shift", style),
        depth=Number(shift.depth, COUNT),
        limits=values.show("shift.ci", style),
    )
    if shift.depth == 1:
        reading = _(
            "Their median is the shift, {shift}. Its interval runs from the smallest to the "
            "largest.",
            shift=values.show("shift", style),
        )
    return Sentence(joined([sorted_values, reading], " "))


def shift_cautions(shift: Shift, conclusion: Conclusion) -> Iterator[Text]:
    if shift.confidence < conclusion.confidence:
        yield _(
            "The values are too few for an interval at {asked}: the widest one reaches {reached}. "
            "With so few, the test can hardly show a difference, however large.",
            asked=Number(conclusion.confidence, LEVEL),
            reached=Number(_level_reached(shift, conclusion.confidence), LEVEL),
        )
    elif conclusion.is_significant and 0 in shift.ci:
        yield _(
            "The test is significant although the interval ends at 0. With many equal values, the "
            "shift moves by whole steps and can hide a difference."
        )
    elif shift.ci[0] == shift.ci[1]:
        yield _(
            "So many values are equal that the shift's interval is a single point. That does not "
            "mean that the shift is known exactly."
        )
    else:
        yield from conclusion.disagreement(Shown(SHIFT, shift.ci, 0))


def exactly(value: float) -> Number:
    return Number(value, EXACT)
