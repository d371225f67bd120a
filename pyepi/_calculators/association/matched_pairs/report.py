"""The report on matched pairs."""

from collections.abc import Iterator

from pyepi._calculators.association.matched_pairs.form import PairCounts, read_pairs
from pyepi._calculators.association.matched_pairs.working import (
    DIFFERENCE,
    MCNEMAR,
    PAIRED_ODDS_RATIO,
    direction,
    folds,
    working,
)
from pyepi._calculators.shared.chi_square import conditions_word, test_figure
from pyepi._calculators.shared.significance import level_of
from pyepi._calculators.shared.verdicts import Conclusion, Shown
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, PERCENT, RATIO, Number
from pyepi._report.blocks import Block, Figure, Findings, Sentence
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values
from pyepi._stats.results import quotient
from pyepi._stats.tables.matched_pairs import LEAST_DISCORDANT, matched_pairs

_ = Messages(__name__)


def _results(pairs: PairCounts) -> Values:
    result = matched_pairs(None, **pairs.counts, confidence=pairs.confidence)
    values = Values(
        pairs=result.pairs,
        discordant=result.discordant,
        proportion_first=result.proportion_first,
        proportion_second=result.proportion_second,
        difference=result.difference.estimate,
        odds_ratio_reversed=quotient(pairs.c, pairs.b),
        conditions=conditions_word(result.conditions_met),
    )
    values["difference.ci"] = result.difference.ci
    values.put_estimate("odds_ratio", result.odds_ratio)
    values["odds_ratio.ci.wald"] = result.odds_ratio_ci_wald
    values.put_test("mcnemar", result.mcnemar)
    values.put_test("mcnemar_corrected", result.mcnemar_corrected)
    values["mcnemar_exact.p"] = result.exact_p
    return values


def _verdict(pairs: PairCounts, values: Values) -> Conclusion:
    key = "mcnemar.p" if values["conditions"] == "met" else "mcnemar_exact.p"
    return Conclusion.of(values, key, pairs.confidence)


def _conclusion(pairs: PairCounts, values: Values) -> Text:
    if not values["discordant"]:
        return _("The two members agree in every pair, so there is no difference to test.")
    alpha = level_of(pairs.confidence)
    if not _verdict(pairs, values).is_significant:
        return _(
            "The discordant pairs split {b} to {c}. At the {alpha} level no difference is shown, "
            "which does not prove there is none.",
            b=pairs.b,
            c=pairs.c,
            alpha=alpha,
        )
    more, less = (pairs.first, pairs.second) if pairs.b > pairs.c else (pairs.second, pairs.first)
    return _(
        "The discordant pairs split {b} to {c}. At the {alpha} level, a positive is more frequent "
        "for “{more}” than for “{less}”.",
        b=pairs.b,
        c=pairs.c,
        alpha=alpha,
        more=more,
        less=less,
    )


def _answer(pairs: PairCounts, values: Values) -> Iterator[Block]:
    if values["conditions"] == "met":
        yield test_figure(values, "mcnemar", _("McNemar's χ²"))
    else:
        yield Figure(MCNEMAR, values.show_p("mcnemar_exact.p"), _("exact test"))
    yield values.figure(DIFFERENCE, "difference", PERCENT, pairs.confidence)
    if values["discordant"]:
        # Last, where a phone gives its long label the whole width.
        label = joined([PAIRED_ODDS_RATIO, direction(pairs.first, pairs.second)], ", ")
        yield values.figure(label, "odds_ratio", RATIO, pairs.confidence)
    shares = _(
        "The share of positives is {one} for “{first}” and {other} for “{second}”.",
        first=pairs.first,
        second=pairs.second,
        one=values.show("proportion_first", PERCENT),
        other=values.show("proportion_second", PERCENT),
    )
    yield Sentence(joined([shares, _conclusion(pairs, values)], " "))


def _cautions(pairs: PairCounts, values: Values) -> Iterator[Text]:
    if not values["discordant"]:
        yield _("With no discordant pair, neither χ² nor the odds ratio exists.")
        return
    if values["conditions"] != "met":
        yield _(
            "With fewer than {least} discordant pairs, χ² is unreliable, so the answer uses the "
            "exact test.",
            least=LEAST_DISCORDANT,
        )
    if not (pairs.b and pairs.c):
        yield _(
            "All the discordant pairs go the same way, so the odds ratio is 0 or infinite. Its "
            "exact interval still gives one limit."
        )
    yield from _verdict(pairs, values).disagreement(
        Shown(DIFFERENCE, values["difference.ci"], 0),
        Shown(PAIRED_ODDS_RATIO, values["odds_ratio.ci"], 1),
    )


def _picture(pairs: PairCounts) -> Bars:
    groups = [
        BarGroup(_("Positive for “{name}” only", name=name), [Measure(Number(n, COUNT))])
        for name, n in ((pairs.first, pairs.b), (pairs.second, pairs.c))
    ]
    title = _("The discordant pairs: with no difference, they would split evenly")
    return Bars(title, groups, Axis(_("Pairs"), whole=True))


def _snippet(pairs: PairCounts, values: Values) -> Snippet:
    code = """
        pairs = pyepi.matched_pairs(
            both={both},
            first_only={first_only},
            second_only={second_only},
            neither={neither},
            confidence={confidence},
        )"""
    shows = {
        "mcnemar_exact.p": "pairs.exact_p",
        "odds_ratio": "pairs.odds_ratio.estimate",
        "odds_ratio.ci": "pairs.odds_ratio.ci",
        "difference.ci": "pairs.difference.ci",
    }
    if values["discordant"]:
        shows = {"mcnemar.p": "pairs.mcnemar.p", **shows}
    return Snippet(code, shows, **pairs.counts, confidence=pairs.confidence)


def tell(inputs: Inputs) -> Findings:
    pairs = read_pairs(inputs)
    values = _results(pairs)
    return Findings(
        values,
        answer=list(_answer(pairs, values)),
        cautions=list(_cautions(pairs, values)),
        pictures=[_picture(pairs)],
        working=list(working(pairs, values)),
        folds=list(folds(pairs, values)),
        python=_snippet(pairs, values),
    )
