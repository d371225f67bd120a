"""The report on a model in which some terms, or all, have no finite estimate."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.shared.chi_square import test_figure
from pyepi._calculators.shared.labels import labelled
from pyepi._calculators.shared.models.cautions import no_finite_estimate
from pyepi._calculators.shared.models.sentences import term_figures, term_sentences
from pyepi._calculators.shared.models.tables import terms_table
from pyepi._calculators.shared.models.terms import Terms, quoted
from pyepi._calculators.shared.models.working import term_working
from pyepi._data.terms import INTERCEPT
from pyepi._language.messages import Messages, Text, joined, on_screen
from pyepi._language.numerals import COUNT
from pyepi._report.blocks import Block, Figure, Heading, Sentence

_ = Messages(__name__)

_NO_ESTIMATE = _("no finite estimate")


def no_estimate_answer(terms: Terms, culprits: Sequence[str]) -> list[Block]:
    """What is missing and why, with the score test, which needs no estimate."""
    score = test_figure(terms.values, "score", _("Score test that no predictor has any effect"))
    return [
        Figure(terms.scale.name, None, _NO_ESTIMATE),
        *([] if terms.values["score.stat"] is None else [score]),
        Sentence(no_finite_estimate(culprits)),
    ]


def _explanation(whole: Terms, finite: Terms, culprits: Sequence[str]) -> Iterator[Text]:
    lost = [term for term in finite.unbounded if term != INTERCEPT]
    yield _(
        "There is no finite estimate for {terms}: the fit improves without end as a coefficient "
        "runs off to infinity. The cause lies in {names}: often a level in which nobody, or "
        "everybody, has the event.",
        terms=quoted(lost),
        names=quoted(culprits),
    )
    yield _(
        "The other terms settle on finite values, which are given here. They rest on the rows "
        "that remain informative: {n} of {used}.",
        n=finite.values.show("rows_used", COUNT),
        used=whole.values.show("rows_used", COUNT),
    )


def _remedies(finite: Terms) -> Iterator[Text]:
    yield _("To estimate every term, merge sparse levels, or remove a predictor at fault.")
    for column, (_reference, *others) in finite.design.levels.items() if finite.design else ():
        if len(others) > 1 and all(f"{column}[{level}]" in finite.unbounded for level in others):
            yield _(
                "If it is the reference of “{column}” that is at fault, take another, and the "
                "other levels can be compared.",
                column=labelled(column),
            )
            return


def finite_answer(whole: Terms, finite: Terms, focus: str, culprits: Sequence[str]) -> list[Block]:
    lost = next(term for term in finite.unbounded if term != INTERCEPT)
    name = _("{name} for “{term}”", name=finite.scale.name, term=labelled(lost))
    return [
        *term_figures(finite, focus),
        Figure(name, None, _NO_ESTIMATE),
        Sentence(joined(_explanation(whole, finite, culprits), " ")),
        Sentence(on_screen(joined(_remedies(finite), " "))),
        *term_sentences(finite),
    ]


def finite_working(finite: Terms, focus: str, *, has_intercept: bool) -> Iterator[Block]:
    yield Heading(_("The estimates that remain finite"))
    how = (
        _(
            "As the unbounded coefficients grow, the model predicts some rows with certainty, and "
            "these say nothing more about the other terms. The model is fitted to the rows left."
        )
        if has_intercept
        else _(
            "As the unbounded coefficients grow, they alone decide some of the comparisons between "
            "a subject who has the event and one who could have had it. These say nothing more "
            "about the other terms. The model is fitted to the comparisons left."
        )
    )
    limit = _(
        "A term is given only if that fit can tell it from the others. Its estimate is the one "
        "that R approaches, while printing a huge standard error for the unbounded terms. "
        "There is no prediction, and the model's assumptions are not checked."
    )
    if finite.df is None and not finite.preferred:
        yield Sentence(joined([how, limit], " "))
    else:
        spread = _("The dispersion is that of the rows left; R counts the other rows in it too.")
        yield Sentence(joined([how, limit, spread], " "))
    yield terms_table(finite)._replace(caption=_("Table of terms, in the limit"))
    yield from term_working(finite, focus)
