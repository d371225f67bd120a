"""The tables of a listing: terms, joint tests, global tests and measures of fit."""

from collections.abc import Iterator, Mapping

from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.labels import labelled
from pyepi._calculators.shared.models.terms import LISTING, UNBOUNDED, Terms, per_units, term_label
from pyepi._calculators.shared.significance import p_against
from pyepi._data.terms import INTERCEPT
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, GENERAL, P_VALUE, STATISTIC, Number, Style
from pyepi._report.abridging import MOST_ROWS_SHOWN, shortened
from pyepi._report.blocks import Block, Fold, Footnote, Table
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)

CRITERION = Style(3, decimals=3)
DF = _("df")
_GLOBAL_TESTS: Mapping[str, Text] = {
    "likelihood_ratio": _("Likelihood ratio"),
    "score": _("Score"),
    "wald": _("Wald"),
}
_CRITERIA: Mapping[str, Text] = {
    "minus_2_log_likelihood": "−2 log L",
    "aic": "AIC",
    "bic": _("BIC (SC or SBC in SAS)"),
}


def _term_row(terms: Terms, term: str) -> Iterator[Text]:
    key, show = f"coefficient.{term}", terms.values.show
    yield from (term_label(term), show(key, terms.style), show(f"{key}.se", terms.style))
    yield show(f"{key}.stat", STATISTIC)
    if terms.scale.ratio and terms.df is None:
        yield show(f"{key}.chi_square", STATISTIC)
    yield show(f"{key}.p", p_against(terms.confidence))
    if not terms.scale.ratio:
        yield terms.effect(term, ".ci")
    elif term == INTERCEPT or not (terms.units(term) == 1 or terms.can_show_one_unit(term)):
        yield from ("", "")
    else:
        yield from (terms.effect(term), terms.effect(term, ".ci"))


def _term_rows(terms: Terms, term: str) -> Iterator[list[Text]]:
    """The listing's row, which is for one unit; then that for the units of the answer."""
    row, units = list(_term_row(terms, term)), terms.units(term)
    yield row
    if units != 1:
        scaled = terms.coefficients[term].per(units)
        listed = LISTING if terms.style is LISTING else GENERAL
        start = [
            per_units(labelled(term), units, term),
            Number(scaled.estimate, listed),
            Number(scaled.se, listed),
        ]
        effect = [terms.scaled(term)] if terms.scale.ratio else []
        blanks = [""] * (len(row) - len(start) - len(effect) - 1)
        yield [*start, *blanks, *effect, terms.scaled(term, ".ci")]


def _unbounded_row(terms: Terms, term: str, width: int) -> list[Text]:
    ratio = "" if term == INTERCEPT else terms.unbounded_ratio(term)
    return [
        term_label(term),
        terms.values.show(f"unbounded.{term}"),
        *[""] * (width - 4),
        ratio,
        "",
    ]


def terms_table(terms: Terms) -> Table:
    """A row for each term, with the columns of a SAS or R listing."""
    ratio = terms.scale.ratio
    with_chi_square = ratio is not None and terms.df is None
    header = [
        _("Term"),
        "b",
        _("SE"),
        terms.statistic,
        *(["χ²"] if with_chi_square else []),
        "p",
        *([ratio.symbol] if ratio else []),
        interval_label(terms.confidence),
    ]
    notes: list[Text] = [_("In a listing, b is “Estimate” and SE is “Standard Error”.")]
    if with_chi_square:
        notes.append(_("R prints Z; SAS prints its square, the “Wald Chi-Square”."))
    if terms.design and terms.design.levels:
        references = [setting(name, levels[0]) for name, levels in terms.design.levels.items()]
        notes.append(_("Reference categories: {levels}.", levels=joined(references)))
    rows: list[list[Text]] = []
    marked = []
    for term in [INTERCEPT, *terms.described()] if terms.unbounded else terms.coefficients:
        if term in terms.unbounded:
            marked += [(len(rows), 1)] * (len(rows) < MOST_ROWS_SHOWN)
            rows.append(_unbounded_row(terms, term, len(header)))
        elif term in terms.coefficients:
            rows += _term_rows(terms, term)
    footnotes = [Footnote(UNBOUNDED, marked)] if marked else []
    table = Table(_("Table of terms"), header, rows, note=joined(notes, " "), footnotes=footnotes)
    return shortened(table)


def test_row(values: Values, label: Text, key: str) -> list[Text]:
    """A test's name, statistic, degrees of freedom (two of them for F) and p-value."""
    df: Text = values.show(f"{key}.df", COUNT)
    if isinstance(values[f"{key}.df"], tuple):
        df = joined(values.show(f"{key}.df", COUNT, side) for side in (0, 1))
    return [label, values.show(f"{key}.stat", STATISTIC), df, values.show(f"{key}.p", P_VALUE)]


def effects_folds(terms: Terms) -> list[Fold]:
    """The joint test of each predictor, if any has several terms."""
    values, kept = terms.values, terms.design.terms if terms.design else ()
    kept = tuple(term for term in kept if values.get(f"effect.{term.predictor}.stat") is not None)
    predictors = dict.fromkeys(term.predictor for term in kept)
    rows = [test_row(values, labelled(name), f"effect.{name}") for name in predictors]
    if len(predictors) == len(kept):
        return []
    header = [_("Predictor"), "χ²" if terms.df is None else "F", DF, "p"]
    note = _(
        "A predictor with several levels is tested as a whole, with the others in the model. "
        "These are the “Type 3” tests of SAS under reference coding; R's anova() adds predictors "
        "one by one, and so differs."
    )
    table = Table(_("Joint Wald tests"), header, rows, note=note)
    return [Fold(_("Test of each predictor"), [shortened(table)])]


def likelihood_fold(values: Values, *more: Block) -> Fold:
    """The global tests and the measures of fit that exist, then `more`."""
    tests = [
        test_row(values, name, key)
        for key, name in _GLOBAL_TESTS.items()
        if values.get(f"{key}.stat") is not None
    ]
    criteria: list[list[Text]] = [
        [name, values.show(f"{key}.null", CRITERION), values.show(key, CRITERION)]
        for key, name in _CRITERIA.items()
        if values.get(f"{key}.null") is not None
    ]
    return Fold(
        _("The model as a whole"),
        [
            Table(
                _("Tests that no predictor has any effect"),
                [_("Test"), "χ²", DF, "p"],
                tests,
                note=_("The three agree in large samples; otherwise prefer the likelihood ratio.")
                if len(tests) == len(_GLOBAL_TESTS)
                else None,
            ),
            Table(
                _("Measures of fit"),
                ["", _("No predictor"), _("This model")],
                criteria,
                note=_(
                    "The fall in −2 log L is the likelihood-ratio χ². Of two models fitted to the "
                    "same rows, that with the lower AIC is preferred."
                ),
            ),
            *more,
        ],
    )
