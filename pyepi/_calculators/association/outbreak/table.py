"""The table that a report on an outbreak prints: a row for each exposure."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pyepi._calculators.association.outbreak.form import EXPOSURE, OutbreakStudy
from pyepi._calculators.association.shared.small_counts import (
    entry_measure,
    replacement_key,
    replacement_method,
)
from pyepi._calculators.shared.significance import p_against
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import JOURNAL_P, JOURNAL_SHARE
from pyepi._report.abridging import MOST_ROWS_SHOWN, shortened
from pyepi._report.blocks import HEADER, Footnote, Spanner, Table
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

GROUPS, OUTCOMES = (_("Exposed"), _("Unexposed")), (_("Ill"), _("Well"))
_INTERVAL_COLUMN, _P_COLUMN = 6, 7


class _Layout(NamedTuple):
    """Two groups side by side, each with those `counted` over its total, and that `share`."""

    caption: Text
    groups: tuple[Text, Text]
    counted: Text
    share: Text
    keys: tuple[str, str]


_COHORT = _Layout(
    _("Attack rates by exposure"),
    GROUPS,
    OUTCOMES[0],
    _("Attack rate"),
    ("attack_rate_exposed", "attack_rate_unexposed"),
)
_CASE_CONTROL = _Layout(
    _("Exposures of the ill and of the well"),
    OUTCOMES,
    GROUPS[0],
    _("Share"),
    ("exposure_cases", "exposure_controls"),
)


def _row(
    study: OutbreakStudy, values: Values, layout: _Layout, at: int, *, apart: bool
) -> list[Text]:
    a, b, c, d = study.ranking.tables[at].cells
    fractions = ((a, a + b), (c, c + d)) if study.is_cohort else ((a, a + c), (b, b + d))
    cells: list[Text] = [study.names[at]]
    for fraction, key in zip(fractions, layout.keys, strict=True):
        cells += [
            *(fraction if apart else [joined(fraction, "/")]),
            values.show(key, JOURNAL_SHARE, at),
        ]
    p = values.show("fisher.p", p_against(study.confidence, JOURNAL_P), at)
    cells += [*entry_measure(values, study.ratio, at), p]
    return [*cells, values.show("exposure_cases", JOURNAL_SHARE, at)] if study.is_cohort else cells


def _footnotes(study: OutbreakStudy, values: Values) -> Iterator[Footnote]:
    replaced = values[replacement_key(study.ratio)]
    yield Footnote(_("Fisher's exact test."), [(HEADER, _P_COLUMN)])
    shown = enumerate(study.order[:MOST_ROWS_SHOWN])
    if small := [(row, _INTERVAL_COLUMN) for row, at in shown if replaced[at]]:
        text = _(
            "The counts are small, so this is {method}.", method=replacement_method(study.ratio)
        )
        yield Footnote(text, small)


def exposures_table(study: OutbreakStudy, values: Values) -> Table:
    layout = _COHORT if study.is_cohort else _CASE_CONTROL
    measures: list[Text] = [study.ratio.symbol, interval_label(study.confidence), "p"]
    if study.is_cohort:
        measures.append(_("Cases exposed"))

    def complete() -> Iterator[Sequence[Text]]:
        parts = (layout.counted, _("Total"), layout.share)
        headings = [joined([group, part], ", ") for group in layout.groups for part in parts]
        yield [EXPOSURE, *headings, *measures]
        yield from (_row(study, values, layout, at, apart=True) for at in study.order)

    table = Table(
        layout.caption,
        [EXPOSURE, *[_("{counted} / total", counted=layout.counted), layout.share] * 2, *measures],
        [_row(study, values, layout, at, apart=False) for at in study.order],
        note=_(
            "The highest ratio comes first. The suspect has the smallest p among the ratios that "
            "are significantly above 1."
        ),
        spanners=[Spanner(layout.groups[0], 1, 2), Spanner(layout.groups[1], 3, 4)],
        footnotes=list(_footnotes(study, values)),
    )
    return shortened(table)._replace(complete=complete)
