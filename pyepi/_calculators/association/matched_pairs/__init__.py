"""Matched pairs: McNemar's test and the paired odds ratio."""

from pyepi._calculators.association.matched_pairs.form import FORM, FROM_DATA
from pyepi._calculators.association.matched_pairs.report import tell
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)


CALCULATOR = Calculator(
    id="matched-pairs",
    title=_("Matched pairs"),
    summary=_("McNemar's test and the paired odds ratio, for subjects matched or observed twice."),
    keywords=_("McNemar paired matched case-control discordant before after crossover odds ratio"),
    form=FORM,
    examples=(
        Example(
            _("Two questions to the same people"),
            {
                "both": 19,
                "first_only": 7,
                "second_only": 6,
                "neither": 18,
                "first_label": _("Question 1"),
                "second_label": _("Question 2"),
            },
            _(
                "Fifty people answer yes (+) or no (−) to two questions. Their answers are "
                "strongly linked, as the ordinary chi-square finds. But does one question draw "
                "more yeses than the other?"
            ),
        ),
        Example(
            _("A matched case-control study"),
            {
                "both": 40,
                "first_only": 25,
                "second_only": 10,
                "neither": 25,
                "first_label": _("Case"),
                "second_label": _("Control"),
            },
            _(
                "In an imaginary study, each of 100 cases has a control of the same age and sex. "
                "Were the cases exposed more often?"
            ),
        ),
    ),
    tell=FROM_DATA.telling(tell),
    about=(
        _(
            "Data are paired when each subject is matched with another, or is observed twice. The "
            "table then counts pairs, not people."
        ),
        _(
            "Only the discordant pairs tell the two members apart. Adding concordant pairs "
            "changes neither the test nor the odds ratio."
        ),
        _(
            "The ordinary chi-square on this table asks whether the two results are linked. "
            "McNemar's asks whether one is positive more often than the other."
        ),
    ),
    method=Method(
        _(
            "McNemar's test, uncorrected, corrected and exact; the conditional odds ratio with "
            "its exact interval; the Bonett-Price interval for the difference."
        ),
        ("McNemar (1947), Psychometrika 12:153", "Bonett, Price (2012), J Educ Behav Stat 37:479"),
        "R: mcnemar.test, binom.test",
    ),
)
