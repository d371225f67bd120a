"""The intervals that replace the logarithmic ones when the counts of a 2 × 2 table are small."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.shared.ratios import ODDS_RATIO, Ratio
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import RATIO
from pyepi._report.abridging import quoted
from pyepi._report.blocks import Sentence
from pyepi._report.plots.rows import Measure
from pyepi._report.values import Values
from pyepi._stats.results import Interval
from pyepi._stats.tables.chi_square import expected_counts, meets_conditions
from pyepi._stats.tables.exact import exact_odds_ratio
from pyepi._stats.tables.measures import risk_ratio_score_interval
from pyepi._stats.tables.two_by_two import TwoByTwo

_ = Messages(__name__)


def replacement_key(ratio: Ratio) -> str:
    return "odds_ratio.ci.exact" if ratio is ODDS_RATIO else "risk_ratio.ci.score"


def needs_replacement(table: TwoByTwo, logarithmic: Interval | None) -> bool:
    return not (logarithmic and meets_conditions(table.total, expected_counts(table.rows)))


def _replacement(ratio: Ratio, table: TwoByTwo, confidence: float) -> Interval | None:
    if ratio is not ODDS_RATIO:
        return risk_ratio_score_interval(table, confidence=confidence)
    exact = exact_odds_ratio(table, confidence=confidence)
    return exact.ci if exact else None


def put_replacements(
    values: Values, ratio: Ratio, tables: Sequence[TwoByTwo | None], confidence: float
) -> None:
    """Beside a list of ratios, the interval of each table that needs one, and None elsewhere."""
    values[replacement_key(ratio)] = [
        _replacement(ratio, table, confidence)
        if table and needs_replacement(table, logarithmic)
        else None
        for table, logarithmic in zip(tables, values[f"{ratio.key}.ci"], strict=True)
    ]


def entry_key(values: Values, ratio: Ratio, at: int) -> str:
    """The key of the interval to show for one entry of a list of ratios."""
    return replacement_key(ratio) if values[replacement_key(ratio)][at] else f"{ratio.key}.ci"


def entry_measure(values: Values, ratio: Ratio, at: int) -> Measure:
    limits = values.show(entry_key(values, ratio, at), RATIO, at)
    return Measure(values.show(ratio.key, RATIO, at), limits)


def replacements_caution(values: Values, ratio: Ratio, names: Sequence[str]) -> Iterator[Text]:
    entries = zip(names, values[replacement_key(ratio)], strict=True)
    if small := [name for name, limits in entries if limits]:
        yield _(
            "The counts are too small for the logarithmic interval in {names}, so {interval} is "
            "shown instead. Nothing was added to the counts.",
            names=quoted(small),
            interval=replacement_method(ratio),
        )


def replacement_method(ratio: Ratio) -> Text:
    return _("the exact interval") if ratio is ODDS_RATIO else _("Koopman's score interval")


def replacement_sentence(values: Values, ratio: Ratio, *at: int) -> Iterator[Sentence]:
    """What follows the working of a ratio whose interval was replaced."""
    limits = values.show(replacement_key(ratio), RATIO, *at)
    if limits.value:
        yield Sentence(
            _(
                "These counts are too small for the logarithmic interval. The answer gives "
                "{interval}, which needs a computer: {limits}.",
                interval=replacement_method(ratio),
                limits=limits,
            )
        )
