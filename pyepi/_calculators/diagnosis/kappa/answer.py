"""The answer about agreement, its cautions and its pictures."""

from collections.abc import Iterator

from pyepi._calculators.diagnosis.kappa.form import BANDS, KAPPA, KAPPA_NAMES, Ratings
from pyepi._calculators.shared.intervals import NO_WIDTH
from pyepi._calculators.shared.significance import level_of
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import PERCENT, Number
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Forest, ForestRow, Measure
from pyepi._report.values import NO_INTERVAL, Values, interval_label

_ = Messages(__name__)

OBSERVED, EXPECTED = _("Observed agreement"), _("Agreement expected by chance")
_FEW_SUBJECTS = 30
_DOMINANT = 0.85


def agreements(ratings: Ratings, values: Values) -> tuple[Number, Number]:
    """Observed and expected, under the weights asked for."""
    if ratings.is_weighted:
        kappa = ratings.kappa
        return Number(kappa.observed_agreement, PERCENT), Number(kappa.expected_agreement, PERCENT)
    return values.show("observed_agreement", PERCENT), values.show("expected_agreement", PERCENT)


def _verdict(ratings: Ratings, values: Values) -> Conclusion:
    return Conclusion.of(values, f"{ratings.key}_test.p", ratings.confidence)


def _interval(ratings: Ratings) -> Shown:
    return Shown(KAPPA_NAMES[ratings.weighting], ratings.kappa.ci, 0)


def _has_interval(ratings: Ratings, values: Values) -> bool:
    """Not if it is a point, which would read as certainty, or flatly contradicts the test."""
    if not (ratings.kappa.test and ratings.kappa.se):
        return False
    verdict = _verdict(ratings, values)
    return verdict.is_borderline or not verdict.is_at_odds_with(_interval(ratings))


def _conclusion(ratings: Ratings, values: Values) -> Iterator[Text]:
    kappa = ratings.kappa
    if kappa.band is None or kappa.test is None:
        return
    verdict = _verdict(ratings, values)
    parts = {"alpha": level_of(ratings.confidence), "p": verdict.p_text}
    if not verdict.is_significant:
        yield _(
            "At the {alpha} level, they are not shown to agree more or less than by chance ({p}), "
            "so this kappa is not graded.",
            **parts,
        )
    elif kappa.test.stat < 0:
        yield _("At the {alpha} level, the observers agree less than by chance ({p}).", **parts)
    else:
        yield _("At the {alpha} level, the observers agree more than by chance ({p}).", **parts)
        band = _("perfect agreement") if kappa.estimate == 1 else BANDS[kappa.band]
        yield _("On the scale of Landis and Koch, this kappa means {band}.", band=band)


def answer(ratings: Ratings, values: Values) -> Iterator[Block]:
    observed, expected = agreements(ratings, values)
    kappa = values.figure(KAPPA_NAMES[ratings.weighting], ratings.key, KAPPA, ratings.confidence)
    yield kappa if _has_interval(ratings, values) else kappa._replace(detail=NO_INTERVAL)
    label = _("Weighted agreement") if ratings.is_weighted else OBSERVED
    yield Figure(label, observed, _("{share} expected by chance", share=expected))
    agreed: Text = _(
        "The observers give the same class to {same} of the subjects, where chance alone would "
        "give {chance}.",
        same=values.show("observed_agreement", PERCENT),
        chance=values.show("expected_agreement", PERCENT),
    )
    if ratings.is_weighted:
        credited = _(
            "With some credit for near misses, these become {same} and {chance}.",
            same=observed,
            chance=expected,
        )
        agreed = joined([agreed, credited], " ")
    yield Sentence(joined([agreed, *_conclusion(ratings, values)], " "))


def cautions(ratings: Ratings, values: Values) -> Iterator[Text]:
    kappa, rows, columns = ratings.kappa, ratings.row_totals, ratings.column_totals
    if kappa.estimate is None:
        yield _(
            "Both observers put everybody in one class. Chance alone would do as well, so kappa "
            "does not exist."
        )
        return
    if kappa.test is None:
        yield _(
            "With these totals, as when an observer uses only one class, kappa is 0 whatever the "
            "ratings. It cannot be tested, and has no interval."
        )
        return
    if not kappa.se:
        yield NO_WIDTH
    elif kappa.n < _FEW_SUBJECTS:
        yield _(
            "With fewer than {n} subjects, the interval and the p-value are approximate.",
            n=_FEW_SUBJECTS,
        )
    if _has_interval(ratings, values):
        yield from _verdict(ratings, values).disagreement(_interval(ratings))
    elif kappa.se:
        yield _(
            "The usual interval contradicts the test, as can happen when a class is rare. It is "
            "left out of the answer, and stays in the working."
        )
    shares = [(row + column) / (2 * kappa.n) for row, column in zip(rows, columns, strict=True)]
    if max(shares) >= _DOMINANT and kappa.estimate < 1:
        yield _(
            "The class “{name}” takes {share} of the ratings. Agreement by chance is then high, "
            "and kappa can be low though the observers seldom differ.",
            name=ratings.names[shares.index(max(shares))],
            share=Number(max(shares), PERCENT),
        )
    if ratings.weighting != "none" and not ratings.is_weighted:
        yield _("With two classes there are no near misses, so weights change nothing.")


def pictures(ratings: Ratings, values: Values) -> Iterator[Block]:
    observed, expected = agreements(ratings, values)
    yield Bars(
        _("Kappa is the share of the way from chance to 100% that the observers have covered"),
        [BarGroup(EXPECTED, [Measure(expected)]), BarGroup(OBSERVED, [Measure(observed)])],
        Axis(None, high=1, percent=True),
    )
    if _has_interval(ratings, values):
        name, key = KAPPA_NAMES[ratings.weighting], ratings.key
        measure = Measure(values.show(key, KAPPA), values.show(f"{key}.ci", KAPPA))
        yield Forest(
            _("Kappa and its {label}", label=interval_label(ratings.confidence)),
            [ForestRow(name, measure)],
            Axis(_("0 is chance; 1 is perfect agreement"), high=1),
        )
