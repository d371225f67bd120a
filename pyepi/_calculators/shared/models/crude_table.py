"""Crude beside adjusted: the table that a thesis prints."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from pyepi._calculators.shared.labels import labelled, titled, with_unit
from pyepi._calculators.shared.models.comparison import CrudeAndAdjusted
from pyepi._calculators.shared.models.sentences import held, partners_of
from pyepi._calculators.shared.models.terms import UNBOUNDED, Terms, per_units
from pyepi._calculators.shared.significance import level_of, p_against
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, EXACT, GENERAL, JOURNAL_P, UNDEFINED, Number, Style
from pyepi._report import abridging
from pyepi._report.blocks import HEADER, Footnote, Spanner, Table
from pyepi._report.names import whole_level
from pyepi._report.plots.rows import Measure
from pyepi._report.values import interval_label
from pyepi._stats.models.crude import OutcomeSummary
from pyepi._stats.models.design import ModelTerm

_ = Messages(__name__)

CRUDE, ADJUSTED = _("Crude"), _("Adjusted")
_MOST_NAMES, _MOST_DECIMALS = 20, 5
_TIME, _MEAN = Style(3, trim=True), Style(3, decimals=1)
_LEFT_OUT = _(
    "Left out of the model: it does not vary among the subjects compared, or can be worked out "
    "from other terms. A level that is left out counts with the reference."
)
_FAILED = _("No estimate could be found for this model.")


class _TableLine(NamedTuple):
    """A variable, or one of its levels. A variable that has levels has no `term` of its own."""

    predictor: str
    name: Text
    level: Text = None
    term: str | None = None
    outcome: OutcomeSummary | None = None
    is_reference: bool = False

    @property
    def is_heading(self) -> bool:
        return self.term is None and not self.is_reference


def _main_lines(comparison: CrudeAndAdjusted, column: str) -> Iterator[_TableLine]:
    fit, name = comparison.fits[column], titled(column)
    levels = comparison.levels(column)
    if not levels:
        yield _TableLine(column, name, term=column, outcome=fit.overall)
        return
    yield _TableLine(column, name)
    for level, term in levels.items():
        yield _TableLine(column, name, whole_level(level), term, fit.levels[level], term is None)


def _product_lines(predictor: str, terms: Sequence[ModelTerm]) -> Iterator[_TableLine]:
    name = joined((labelled(column) for column, _level in terms[0].parts), " × ")
    if all(level is None for _column, level in terms[0].parts):
        yield _TableLine(predictor, name, term=terms[0].name)
        return
    yield _TableLine(predictor, name)
    for term in terms:
        parts = (
            labelled(own) if level is None else whole_level(level) for own, level in term.parts
        )
        yield _TableLine(predictor, name, joined(parts, " × "), term.name)


def _lines(comparison: CrudeAndAdjusted) -> Iterator[_TableLine]:
    for predictor, terms in comparison.predictors.items():
        if predictor in comparison.fits:
            yield from _main_lines(comparison, predictor)
        else:
            yield from _product_lines(predictor, terms)


def _label(comparison: CrudeAndAdjusted, line: _TableLine) -> Text:
    if line.term is None:
        return line.level or line.name
    units = comparison.units(line.predictor, line.term)
    if line.level or line.predictor not in comparison.fits:
        own = line.level or line.name
        return own if units == 1 else per_units(own, units, line.term)
    if line.predictor in comparison.design.levels:
        return line.name
    name = labelled(line.predictor)
    told = per_units(name, units, line.term)
    return _("{name}, per unit", name=name) if told is name else told


def _outcome_columns(comparison: CrudeAndAdjusted) -> Mapping[str, tuple[Text, Style]]:
    """By field of an `OutcomeSummary`, its heading and its style."""
    setting, overall = comparison.setting, next(iter(comparison.fits.values())).overall
    if overall.mean is not None:
        mean = with_unit(_("Mean of “{column}”", column=labelled(setting.unit or "")), setting.unit)
        return {"subjects": ("n", COUNT), "mean": (mean, _MEAN)}
    events = {"events": (setting.counted[0], COUNT)}
    if overall.person_time is None:
        return events | {"subjects": (setting.counted[1], COUNT)}
    return events | {"person_time": (with_unit(_("Person-time"), setting.unit), _TIME)}


def _outcome_numbers(columns: Mapping[str, tuple[Text, Style]], line: _TableLine) -> list[Text]:
    return [
        Number(getattr(line.outcome, field), style) if line.outcome else ""
        for field, (_heading, style) in columns.items()
    ]


def _merged(columns: Mapping[str, object], cells: list[Text], slash: str = "/") -> list[Text]:
    """Events over subjects make one cell; a number and a mean stay two."""
    if "mean" in columns:
        return cells
    return [joined(cells, slash) if cells[0] else ""]


class _Figures(NamedTuple):
    """What one model says of one line, or in `remark` why it says less."""

    estimate: Number | None = None
    limits: Number | None = None
    p: Number | None = None
    remark: Text = None

    def cells(self, line: _TableLine) -> list[Text]:
        if line.is_reference:
            return [_("Reference"), ""]
        if self.estimate is None:
            return [UNDEFINED if self.remark else "", self.p or ""]
        return [Measure(self.estimate, self.limits).text, self.p or ""]


def _effect_style(comparison: CrudeAndAdjusted, predictor: str) -> Style:
    """Differences get the decimals that show two digits of the variable's narrowest margin."""
    margins = [
        2 * error * terms.units(term.name)
        for terms in (comparison.crude.get(predictor), comparison.adjusted)
        for term in comparison.predictors[predictor]
        if terms and term.name in terms.coefficients and (error := terms.coefficients[term.name].se)
    ]
    if comparison.adjusted.scale.ratio or not margins:
        return comparison.adjusted.effect_style
    decimals = 1 - math.floor(math.log10(min(margins)))
    return Style(1, decimals=max(0, decimals)) if decimals <= _MOST_DECIMALS else GENERAL


def _figures(terms: Terms | None, line: _TableLine, effect: Style) -> _Figures:
    if terms is None:
        return _Figures()
    style, suffix = p_against(terms.confidence, JOURNAL_P), terms.trusted_suffix
    if line.is_reference:
        return _Figures(Number(1 if terms.scale.ratio else 0, COUNT))
    if line.term is None:
        df = terms.values.get(f"effect.{line.predictor}.df") or 1
        is_joint = (df[0] if isinstance(df, tuple) else df) > 1
        key = f"effect.{line.predictor}.p{suffix}"
        return _Figures(p=terms.values.show(key, style) if is_joint else None)
    if line.term in terms.coefficients:
        p = terms.values.show(f"coefficient.{line.term}.p{suffix}", style)
        estimate, limits = terms.scaled(line.term), terms.trusted_limits(line.term)
        return _Figures(estimate._replace(style=effect), limits._replace(style=effect), p)
    if line.term in terms.unbounded:
        return _Figures(terms.unbounded_ratio(line.term), remark=UNBOUNDED)
    return _Figures(remark=_LEFT_OUT if terms.has_settled else _FAILED)


def _condition(terms: Terms, line: _TableLine) -> Text:
    """How an interaction changes the reading of an adjusted figure, if it does."""
    described = terms.described()
    if line.term is None or line.term not in terms.coefficients:
        return None
    if len(described[line.term].parts) > 1:
        return (
            _("An interaction has no crude figure. It multiplies the ratios of its variables.")
            if terms.scale.ratio
            else _("An interaction has no crude figure. It adds to the effects of its variables.")
        )
    partners = partners_of(described[line.term], described)
    if partners is None:
        return _("This cannot be read apart from the other terms that hold the same variable.")
    if not partners:
        return None
    return _("Because of the interaction, this holds only when {held}.", held=held(terms, partners))


def _crude_note(comparison: CrudeAndAdjusted) -> Text:
    within, overall = comparison.within, next(iter(comparison.fits.values())).overall
    notes: list[Text] = [
        _("Each variable alone, on the same rows as the adjusted model.")
        if comparison.is_adjusted
        else _("The model has one variable, so nothing is adjusted for."),
        _("{counted}: {n}.", counted=comparison.setting.counted[1], n=overall.subjects),
    ]
    if within:
        name = labelled(within)
        notes.append(_("Subjects are always compared within a level of “{column}”.", column=name))
    return joined(notes, " ")


def _adjusted_note(comparison: CrudeAndAdjusted) -> Text:
    kept = list(dict.fromkeys(term.predictor for term in comparison.design.terms))
    if len(kept) == 1:
        return _(
            "Only “{name}” stays in the model, so nothing is adjusted for.", name=labelled(kept[0])
        )
    names = abridging.quoted(list(map(labelled, kept)), _MOST_NAMES)
    return _("From one model, in which each is adjusted for the others: {names}.", names=names)


def _test_note(comparison: CrudeAndAdjusted) -> Text:
    terms = comparison.adjusted
    parts: dict[str, Text] = {
        "alpha": level_of(terms.confidence),
        "null": 1 if terms.scale.ratio else 0,
    }
    if terms.preferred:
        return _(
            "Quasi-Poisson t test and intervals, since the counts vary more than Poisson counts "
            "do. Each model has its own dispersion."
        )
    if terms.df is not None:
        return _(
            "Student's t test, since the spread is estimated from the data. p is under {alpha} "
            "exactly when the interval leaves out {null}.",
            **parts,
        )
    return _(
        "Wald's test, since it agrees with the interval: p is under {alpha} exactly when the "
        "interval leaves out {null}.",
        **parts,
    )


def _joint_note(terms: Terms) -> Text:
    if terms.df is None and not terms.preferred:
        return _("Joint Wald test of all the levels, which does not depend on the reference.")
    return _("F test of all the levels together, which does not depend on the reference.")


def _footnotes(
    comparison: CrudeAndAdjusted,
    lines: Sequence[_TableLine],
    figures: Sequence[Sequence[_Figures]],
    at: int,
) -> list[Footnote]:
    """`at` is the column of the crude estimates. Like notes are given once."""
    notes = [Footnote(_crude_note(comparison), [(HEADER, at)])]
    tested = [(HEADER, at + 1)]
    notes.append(Footnote(_test_note(comparison), tested))
    if comparison.is_adjusted:
        notes.append(Footnote(_adjusted_note(comparison), [(HEADER, at + 2)]))
        tested.append((HEADER, at + 3))
    remarks: dict[str, tuple[Text, list[tuple[int, int]]]] = {}

    def mark(text: Text, row: int, column: int) -> None:
        if text:
            remarks.setdefault(repr(text), (text, []))[1].append((row, column))

    for row, (line, sides) in enumerate(zip(lines, figures, strict=True)):
        for side, own in enumerate(sides):
            mark(own.remark, row, at + 2 * side)
            if line.is_heading and own.p:
                mark(_joint_note(comparison.adjusted), row, at + 2 * side + 1)
        if comparison.is_adjusted:
            mark(_condition(comparison.adjusted, line), row, at + 2)
    return notes + [Footnote(text, cells) for text, cells in remarks.values()]


def _for_download(
    comparison: CrudeAndAdjusted, lines: Sequence[_TableLine], figures: Sequence[Sequence[_Figures]]
) -> Iterator[list[Text]]:
    terms, columns = comparison.adjusted, _outcome_columns(comparison)
    heads = (terms.scale.name, interval_label(terms.confidence), "p")
    yield [
        *(_("Variable"), _("Level"), _("Units of change")),
        *(heading for heading, _style in columns.values()),
        *(joined([side, head], ", ") for side in _sides(comparison) for head in heads),
    ]
    for line, sides in zip(lines, figures, strict=True):
        units = line.term and comparison.units(line.predictor, line.term)
        yield [
            *(line.name, line.level, Number(units, EXACT) if units else None),
            *_outcome_numbers(columns, line),
            *(number for own in sides for number in (own.estimate, own.limits, own.p)),
        ]


def _sides(comparison: CrudeAndAdjusted) -> Sequence[Text]:
    return (CRUDE, ADJUSTED) if comparison.is_adjusted else (CRUDE,)


def crude_table(comparison: CrudeAndAdjusted) -> Table:
    terms, setting, sides = comparison.adjusted, comparison.setting, _sides(comparison)
    lines, columns = list(_lines(comparison)), _outcome_columns(comparison)
    styles = {name: _effect_style(comparison, name) for name in comparison.predictors}
    figures = [
        [
            _figures(own, line, styles[line.predictor])
            for own in (comparison.crude.get(line.predictor), terms)[: len(sides)]
        ]
        for line in lines
    ]
    rows: list[list[Text]] = [
        [
            _label(comparison, line),
            *_merged(columns, _outcome_numbers(columns, line)),
            *(cell for own in told for cell in own.cells(line)),
        ]
        for line, told in zip(lines, figures, strict=True)
    ]
    start = [_("Variable"), *_merged(columns, [head for head, _style in columns.values()], " / ")]
    symbol, at = terms.scale.ratio.symbol if terms.scale.ratio else "b", len(start)
    both: list[Text] = [joined([symbol, " (", interval_label(terms.confidence), ")"], ""), "p"]
    named: dict[str, Text] = {"name": terms.scale.name, "outcome": setting.outcome}
    key = _("{symbol}: {name}. CI: confidence interval.", symbol=symbol, name=terms.scale.name)
    return Table(
        _("{name}, crude and adjusted: {outcome}", **named)
        if comparison.is_adjusted
        else _("{name}, crude: {outcome}", **named),
        start + both * len(sides),
        rows,
        note=joined([key, setting.method], " ") if setting.method else key,
        complete=lambda: _for_download(comparison, lines, figures),
        spanners=[Spanner(side, at + 2 * n, at + 2 * n + 1) for n, side in enumerate(sides)],
        indented={row for row, line in enumerate(lines) if line.level},
        footnotes=_footnotes(comparison, lines, figures, at),
        paired=comparison.is_adjusted,
        links={row: comparison.anchor(line.predictor) for row, line in enumerate(lines)},
    )
