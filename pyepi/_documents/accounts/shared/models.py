"""What a document says of a fitted model, and the table that it prints of it."""

import re
from collections.abc import Callable, Iterator, Sequence

from pyepi._calculators.shared.labels import labelled
from pyepi._calculators.shared.models.terms import per_units
from pyepi._calculators.shared.significance import p_against
from pyepi._data.columns import complete_rows
from pyepi._data.terms import INTERCEPT
from pyepi._documents.account import Run, Use
from pyepi._documents.accounts.shared.tables import is_titled, tables, with_tables
from pyepi._documents.texts import keys_in, messages_in, texts_of
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.data.fields import columns_in_use, interaction_of
from pyepi._language.messages import Messages, Text, listed
from pyepi._language.numerals import GENERAL, RATIO
from pyepi._report.blocks import Block, Figure, Table
from pyepi._report.values import Values, interval_label

_ = Messages(__name__)


_LONGEST_LABEL = 160
_TERMS = ("Table of terms", "Table of terms, in the limit")
_OTHER_FITS = re.compile(r"^(crude\.)?(finite\.)?")
_SCALES = {
    "odds_ratio": _("Odds ratio"),
    "hazard_ratio": _("Hazard ratio"),
    "rate_ratio": _("Rate ratio"),
    "coefficient": _("Coefficient"),
}
_ESTIMATES = tuple(f"{scale}." for scale in (*_SCALES, "scaled_effect"))


def _columns_of(run: Run, predictor: str) -> Sequence[str]:
    return interaction_of(predictor, run.inputs[DATA]) or [predictor]


def _kept(run: Run) -> list[Sequence[str]]:
    """The columns of each predictor that has a term in the model."""
    predictors = [_columns_of(run, name) for name in run.given("predictors")]
    if not run.values["dropped"]:
        return predictors
    patterns = (":".join(rf"{re.escape(name)}(\[.*\])?" for name in each) for each in predictors)
    return [
        columns
        for columns, pattern in zip(predictors, patterns, strict=True)
        if any(re.fullmatch(pattern, term) for term in run.values["terms"])
    ]


def predictors(run: Run) -> Text:
    kept = _kept(run)
    names = [
        run.named(*each)
        if len(each) == 1
        else _("the interaction of {columns}", columns=run.named(*each))
        for each in kept
    ]
    return _.plural(
        "with {names} as the only explanatory variable",
        "with {names} as explanatory variables, each adjusted for the others",
        len(names),
        names=listed(names),
    )


def crude(run: Run) -> Iterator[Text]:
    if run.given("crude") and len(run.given("predictors")) > 1:
        yield _(
            "Crude estimates came from the same model with each variable alone, fitted to the same "
            "rows as the adjusted one."
        )


def is_widened(run: Run) -> bool:
    return _trusted(run) == ".quasi"


def _shows(run: Run, *beginnings: str) -> bool:
    """In the model, its limit, or a crude one."""
    return any(_OTHER_FITS.sub("", key).startswith(beginnings) for key in run.keys)


def has_estimates(run: Run) -> bool:
    return _shows(run, "coefficient.", "scaled_effect.")


def inference(run: Run, model: Text) -> Iterator[Text]:
    """`model` ends “In …”, as in “logistic regression”."""
    if _trusted(run) == ".likelihood_ratio":
        yield _(
            "In {model}, the likelihood-ratio test was used where it disagreed with Wald's on a "
            "model's single term.",
            model=model,
        )
    elif has_estimates(run):
        yield _("In {model}, confidence intervals and tests of the terms were Wald's.", model=model)
    if "finite.terms" in run.values and any(key.startswith("finite.") for key in run.keys):
        yield _(
            "Where a term had no finite estimate, the other terms were given at the limits of "
            "their maximum-likelihood estimates, from the rows that remained informative {cite}.",
            cite=run.cite("Geyer"),
        )
    elif run.shows("score.p") and not any(key.startswith("coefficient.") for key in run.keys):
        yield _(
            "Where a model had no finite estimate, the score test of its predictors was reported."
        )
    yield from joint_tests(run)


def joint_tests(run: Run) -> Iterator[Text]:
    if _shows(run, "effect."):
        yield _("A variable with several terms was tested as a whole by a joint Wald test.")


def _trusted(run: Run) -> str:
    """The end of the keys of the method that the answer follows, if it is not the listing's."""
    told = keys_in(texts_of(run.findings.answer))
    ends = (".quasi", ".likelihood_ratio", ".t")
    return next((end for end in ends if any(key.endswith(f".p{end}") for key in told)), "")


def _row(run: Run, term: str, scale: str, fit: str, trusted: str) -> list[Text]:
    """`fit` begins the keys of the estimates, and `trusted` ends those of their tests."""
    values = Values(run.values)
    units = values.get(f"{fit}units.{term}", 1)
    key = f"{fit}{scale}.{term}" if units == 1 else f"{fit}scaled_effect.{term}"
    style = GENERAL if scale == "coefficient" else RATIO
    return [
        per_units(labelled(term, _LONGEST_LABEL), units, term),
        values.show(key, style),
        values.show(f"{key}.ci{trusted}", style),
        values.show(f"{fit}coefficient.{term}.p{trusted}", p_against(run.given("confidence"))),
    ]


def _caption(run: Run) -> Text:
    if run.data is None:
        return _("Estimates of the model")
    outcome = run.named(run.given("outcome") or run.given("status"))
    return _("Estimates of the model for {outcome}", outcome=outcome)


def _terms_table(run: Run) -> Iterator[Table]:
    """The listing of the working, cut down to what a thesis prints."""
    fit = "finite." if "finite.terms" in run.values else ""
    slopes = [term for term in run.values[f"{fit}terms"] if term != INTERCEPT]
    for listing in tables(run, *_TERMS) if slopes else ():
        scale = next(scale for scale in _SCALES if f"{fit}{scale}.{slopes[0]}" in run.values)
        trusted = _trusted(run)
        # A Cox model in discrete time gives odds ratios, under the keys of hazard ratios.
        name = _SCALES["odds_ratio" if "OR" in listing.header else scale]
        notes = (each for each in messages_in(listing.note) if each.source.startswith("Reference"))
        yield Table(
            _caption(run),
            [_("Term"), name, interval_label(run.given("confidence")), "p"],
            [_row(run, term, scale, fit, trusted) for term in slopes],
            note=next(notes, None),
        )


def _teaches(block: Block, run: Run) -> bool:
    """Against the logit, the curve is the same for every model."""
    return is_titled(block, "The logistic curve") and len(run.values["terms"]) > 2


def _repeats_a_row(block: Block, run: Run) -> bool:
    """A page leads with one term's figure. Under the whole table, it seems the main result."""
    if not (isinstance(block, Figure) and run.given("crude")):
        return False
    return any(
        _OTHER_FITS.sub("", key).startswith(_ESTIMATES) for key in keys_in(texts_of([block]))
    )


def _added_tables(run: Run) -> Iterator[Table]:
    # The table of crude and adjusted estimates has the terms and their joint tests already.
    if not run.given("crude"):
        yield from _terms_table(run)
        if not is_widened(run):
            yield from tables(run, "Joint Wald tests")
    yield from tables(run, "Tests of proportional hazards")


def blocks(run: Run) -> list[Block]:
    return [
        block
        for block in with_tables(run, _added_tables(run))
        if not (_teaches(block, run) or _repeats_a_row(block, run))
    ]


def columns(run: Run) -> list[str]:
    parts = (name for predictor in run.given("predictors") for name in _columns_of(run, predictor))
    return list(dict.fromkeys([*columns_in_use(run.inputs), *parts]))


def complete(run: Run) -> Sequence[int]:
    return complete_rows([run.inputs[DATA][name] for name in columns(run)])


def uses(run: Run) -> list[Use]:
    return [Use(columns(run))]


def uses_without_zeros(name: str) -> Callable[[Run], list[Use]]:
    """`name` is an optional input, whose column must be above 0 for a row to count."""

    def uses(run: Run) -> list[Use]:
        if not run.given(name):
            return [Use(columns(run))]
        numbers = run.inputs[DATA][run.given(name)].numbers
        zeros = sum(numbers[row] == 0 for row in complete(run))
        return [Use(columns(run), others=[(_("{column} is 0", column=run.column(name)), zeros)])]

    return uses
