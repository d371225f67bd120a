"""What each term says, in words."""

from collections.abc import Iterator, Mapping

from pyepi._calculators.shared.models.terms import Terms, setting
from pyepi._data.terms import term_parts
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import LEVEL, Number
from pyepi._report.blocks import Block, Figure, Fold, Sentence
from pyepi._report.names import short, whole_level
from pyepi._stats.models.design import ModelTerm

_ = Messages(__name__)

_IN_VIEW, _MOST_TOLD = 6, 40


def _described(terms: Terms) -> Mapping[str, ModelTerm]:
    """How each slope is made. In a published table, only the colon of `a:b` tells."""
    if terms.design:
        return {term.name: term for term in terms.design.terms}
    return {
        name: ModelTerm(name, name, tuple((part, None) for part in term_parts(name, terms.slopes)))
        for name in terms.slopes
    }


def _baseline(terms: Terms, column: str) -> float | str:
    """The value of a column at which its terms are 0."""
    return terms.design.levels[column][0] if terms.design and column in terms.design.levels else 0


def _comparison(terms: Terms, column: str, level: str | None) -> Text:
    if level is None and column not in terms.indicators:
        return _("For one more unit of “{column}”", column=short(column))
    return _(
        "With {setting} rather than {reference}",
        setting=setting(column, 1 if level is None else level),
        reference=whole_level(str(_baseline(terms, column))),
    )


def _main_clause(terms: Terms, term: ModelTerm, partners: list[str]) -> Text:
    comparison = _comparison(terms, *term.parts[0])
    change = terms.scale.change(terms.effect(term.name))
    if not partners:
        return joined([comparison, change], ", ")
    held = joined((setting(other, _baseline(terms, other)) for other in partners), ", ")
    return _("{comparison}, when {held}, {change}", comparison=comparison, held=held, change=change)


def _interaction_clause(terms: Terms, term: ModelTerm) -> Text:
    (column, level), second = term.parts
    parts: dict[str, Text] = {
        "comparison": _comparison(terms, *second),
        "term": short(column if level is None else f"{column}[{level}]"),
        "by": terms.effect(term.name),
    }
    if terms.scale.ratio:
        return _("{comparison}, the ratio for “{term}” is itself multiplied by {by}", **parts)
    return _("{comparison}, the coefficient of “{term}” itself changes by {by}", **parts)


def _clause(terms: Terms, term: ModelTerm, described: Mapping[str, ModelTerm]) -> Text:
    columns = [column for column, _level in term.parts]
    products = [
        [column for column, _level in other.parts]
        for other in described.values()
        if len(other.parts) > 1 and columns[0] in dict(other.parts)
    ]
    if any(len(product) > 2 or product[0] == product[1] for product in products):
        return _(
            "“{term}” cannot be read apart from the other terms that hold “{column}”; alone, it "
            "gives {effect}",
            term=short(term.name),
            column=short(columns[0]),
            effect=terms.effect(term.name),
        )
    if len(columns) == 2:
        return _interaction_clause(terms, term)
    partners = (column for product in products for column in product if column != columns[0])
    return _main_clause(terms, term, list(dict.fromkeys(partners)))


def _verdict(terms: Terms, term: str) -> Text:
    if not terms.is_significant(term):
        return _("not significant")
    rises = terms.coefficients[term].estimate > 0
    return _("a significant increase") if rises else _("a significant decrease")


def _sentence(terms: Terms, term: ModelTerm, described: Mapping[str, ModelTerm]) -> Sentence:
    clause, name = _clause(terms, term, described), term.name
    if terms.coefficients[name].test is None:
        return Sentence(joined([clause, "."], ""))
    return Sentence(
        _(
            "{clause} ({limits}; {p}): {verdict}.",
            clause=clause,
            limits=terms.effect(name, ".ci"),
            p=terms.values.show_p(f"coefficient.{name}.p"),
            verdict=_verdict(terms, name),
        )
    )


def _how_to_read(terms: Terms) -> Iterator[Text]:
    tested = [term for term in terms.slopes if terms.coefficients[term].test]
    if len({term.predictor for term in _described(terms).values()}) > 1:
        yield _(
            "Each term is adjusted: it compares subjects who are alike on the other predictors."
        )
    if tested:
        yield _(
            "In brackets are the {level} confidence interval and the p-value.",
            level=Number(terms.confidence, LEVEL),
        )
    if not all(map(terms.is_significant, tested)):
        yield _("“Not significant” does not prove that there is no effect.")


def term_sentences(terms: Terms) -> list[Block]:
    """A sentence for each slope, the later ones folded away, then how to read them."""
    described = _described(terms)
    told = [_sentence(terms, described[name], described) for name in terms.slopes[:_MOST_TOLD]]
    blocks: list[Block] = [*told[:_IN_VIEW]]
    if told[_IN_VIEW:]:
        blocks.append(Fold(_("More terms"), told[_IN_VIEW:]))
    notes = list(_how_to_read(terms))
    return [*blocks, Sentence(joined(notes, " "))] if notes else blocks


def term_figure(terms: Terms, term: str) -> Figure:
    """One term's ratio or coefficient, with its interval."""
    label = _("{name} for “{term}”", name=terms.scale.name, term=short(term))
    return terms.values.figure(label, terms.effect_key(term), terms.effect_style, terms.confidence)


def profile_text(profile: Mapping[str, float | str]) -> Text:
    """The phrase age = 60; smoker = yes."""
    return joined(setting(column, value) for column, value in profile.items())
