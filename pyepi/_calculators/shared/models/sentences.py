"""What each term says, in words."""

from collections.abc import Iterator, Mapping

from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import labelled, one_unit, unit_of
from pyepi._calculators.shared.models.terms import Terms, in_units, per_units
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, LEVEL, Number
from pyepi._report.blocks import Block, Figure, Fold, Sentence
from pyepi._report.names import whole_level
from pyepi._stats.models.design import ModelTerm

_ = Messages(__name__)

_IN_VIEW, _MOST_TOLD = 6, 40


def _baseline(terms: Terms, column: str) -> float | str:
    """The value of a column at which its terms are 0."""
    return terms.design.levels[column][0] if terms.design and column in terms.design.levels else 0


def _comparison(terms: Terms, column: str, level: str | None, step: float) -> Text:
    named: dict[str, Text] = {"n": Number(step, EXACT), "column": labelled(column)}
    if unit_of(column) and level is None and column not in terms.indicators:
        if step == 1:
            return _("For each additional {unit} of “{column}”", unit=one_unit(column), **named)
        return _("For {amount} more of “{column}”", amount=in_units(step, column), **named)
    if step > 1:
        return _("For {n} more units of “{column}”", **named)
    if step < 1:
        return _("For {n} unit more of “{column}”", **named)
    if level is None and column not in terms.indicators:
        return _("For one more unit of “{column}”", column=labelled(column))
    return _(
        "With {setting} rather than {reference}",
        setting=setting(column, 1 if level is None else level),
        reference=whole_level(str(_baseline(terms, column))),
    )


def held(terms: Terms, partners: list[str]) -> Text:
    return joined((setting(other, _baseline(terms, other)) for other in partners), ", ")


def _main_clause(terms: Terms, term: ModelTerm, partners: list[str]) -> Text:
    comparison = _comparison(terms, *term.parts[0], terms.units(term.name))
    change = terms.scale.change(terms.scaled(term.name))
    if not partners:
        return joined([comparison, change], ", ")
    when = held(terms, partners)
    return _("{comparison}, when {held}, {change}", comparison=comparison, held=when, change=change)


def _interaction_clause(terms: Terms, term: ModelTerm) -> Text:
    ((column, level), second), (step, second_step) = term.parts, terms.steps[term.name]
    parts: dict[str, Text] = {
        "comparison": _comparison(terms, *second, second_step),
        "term": labelled(column if level is None else f"{column}[{level}]"),
        "per": "" if step == 1 else _(" (per {units})", units=in_units(step, column)),
        "by": terms.scaled(term.name),
    }
    if terms.scale.ratio:
        return _("{comparison}, the ratio for “{term}”{per} is itself multiplied by {by}", **parts)
    return _("{comparison}, the coefficient of “{term}”{per} itself changes by {by}", **parts)


def partners_of(term: ModelTerm, described: Mapping[str, ModelTerm]) -> list[str] | None:
    """The columns that the term's first interacts with; None if it cannot be read on its own."""
    first = term.parts[0][0]
    products = [
        [column for column, _level in other.parts]
        for other in described.values()
        if len(other.parts) > 1 and first in dict(other.parts)
    ]
    if any(len(product) > 2 or product[0] == product[1] for product in products):
        return None
    return list(dict.fromkeys(name for product in products for name in product if name != first))


def _clause(terms: Terms, term: ModelTerm, described: Mapping[str, ModelTerm]) -> Text:
    partners = partners_of(term, described)
    if partners is None:
        return _(
            "“{term}” cannot be read apart from the other terms that hold “{column}”; alone, it "
            "gives {effect}",
            term=labelled(term.name),
            column=labelled(term.parts[0][0]),
            effect=per_units(terms.scaled(term.name), terms.units(term.name), term.name),
        )
    if len(term.parts) == 2:
        return _interaction_clause(terms, term)
    return _main_clause(terms, term, partners)


def _verdict(terms: Terms, term: str) -> Text:
    if terms.dissent:
        return terms.dissent
    if not terms.is_significant(term):
        return _("not significant")
    rises = terms.coefficients[term].estimate > 0
    return _("a significant increase") if rises else _("a significant decrease")


def _sentence(terms: Terms, term: ModelTerm, described: Mapping[str, ModelTerm]) -> Sentence:
    clause, name = _clause(terms, term, described), term.name
    if terms.trusted(name).test is None:
        return Sentence(joined([clause, "."], ""))
    parts: dict[str, Text] = {
        "clause": clause,
        "p": terms.trusted_p(name),
        "verdict": _verdict(terms, name),
    }
    if terms.trusted(name).ci is None:
        return Sentence(_("{clause} ({p}): {verdict}.", **parts))
    limits = terms.trusted_limits(name)
    return Sentence(_("{clause} ({limits}; {p}): {verdict}.", limits=limits, **parts))


def _how_to_read(terms: Terms) -> Iterator[Text]:
    tested = [term for term in terms.slopes if terms.coefficients[term].test]
    if len({term.predictor for term in terms.described().values()}) > 1:
        yield _(
            "Each term is adjusted: it compares subjects who are alike on the other predictors."
        )
    level, preferred = Number(terms.confidence, LEVEL), terms.preferred
    if preferred and preferred.source:
        yield _(
            "In brackets are the {level} confidence interval and the p-value, by {method}.",
            level=level,
            method=preferred.name,
        )
    elif preferred:
        yield _("The p-value is that of {method}.", method=preferred.name)
    elif tested:
        yield _("In brackets are the {level} confidence interval and the p-value.", level=level)
    if not (terms.dissent or all(map(terms.is_significant, tested))):
        yield _("“Not significant” does not prove that there is no effect.")
    overall = terms.values.get("likelihood_ratio.p")
    is_missed = overall is not None and overall < 1 - terms.confidence
    if is_missed and not (preferred or any(map(terms.is_significant, tested))):
        yield _(
            "Taken together, however, the terms are significant (likelihood-ratio test, {p}).",
            p=terms.show_p("likelihood_ratio.p"),
        )


def term_sentences(terms: Terms) -> list[Block]:
    """A sentence for each slope, the later ones folded away, then how to read them."""
    described = terms.described()
    told = [_sentence(terms, described[name], described) for name in terms.slopes[:_MOST_TOLD]]
    blocks: list[Block] = [*told[:_IN_VIEW]]
    if told[_IN_VIEW:]:
        blocks.append(Fold(_("More terms"), told[_IN_VIEW:]))
    notes = list(_how_to_read(terms))
    return [*blocks, Sentence(joined(notes, " "))] if notes else blocks


def term_figures(terms: Terms, term: str) -> Iterator[Figure]:
    """One term's ratio or coefficient, with its interval, unless it means nothing on its own."""
    described = terms.described()
    partners = partners_of(described[term], described)
    if partners is None:
        return
    (column, level), *others = described[term].parts
    shown = labelled(term) if others or level is None else setting(column, level)
    name = _("{name} for “{term}”", name=terms.scale.name, term=shown)
    label = per_units(name, terms.units(term), term)
    if partners and len(described[term].parts) == 1:
        label = _("{label}, when {held}", label=label, held=held(terms, partners))
    key = f"{terms.scaled_key(term)}.ci{terms.trusted_suffix}"
    if terms.trusted(term).test and not terms.trusted(term).ci:
        detail: Text = _("likelihood ratio, {p}", p=terms.trusted_p(term))
    else:
        detail = terms.values.show_interval(key, terms.effect_style, terms.confidence)
    yield Figure(label, terms.scaled(term), detail)


def profile_text(profile: Mapping[str, float | str]) -> Text:
    """The phrase age = 60; smoker = yes."""
    return joined(setting(column, value) for column, value in profile.items())
