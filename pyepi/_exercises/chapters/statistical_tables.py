"""Chapter 9: statistical tables."""

import math

from pyepi._exercises.exercise import MEASURE, SHARE, Approach, Exercise, Numeric
from pyepi._exercises.generator import Dice, Generator
from pyepi._exercises.questions.common import COMPLEMENT, other_inputs, other_result, percent
from pyepi._exercises.solution import at
from pyepi._language.messages import Messages

_ = Messages(__name__)

_OTHER_TAIL = _("This is the other tail of the distribution.")


def _normal_area(dice: Dice) -> Exercise:
    # Whole tenths of a standard deviation, so that a printed table gives the area exactly.
    mean, sd = dice.between(3100, 3500, 50), dice.between(400, 550, 50)
    weight = mean + sd * dice.between(4, 24) // 10
    story = _(
        "In an invented maternity ward, birth weight follows a normal distribution with a mean of "
        "{mean} g and a standard deviation of {sd} g.",
        mean=mean,
        sd=sd,
    )
    hint = _("Work out z = (x − mean)/SD, then look it up in the normal table.")
    return Exercise(
        "new-normal",
        _("An area under the normal curve"),
        [story],
        "distributions",
        {"distribution": "normal", "mean": mean, "sd": sd, "x": weight},
        [
            Numeric(
                _("What share of babies weigh more than {x} g?", x=weight),
                at("upper"),
                SHARE,
                hint,
                [
                    COMPLEMENT,
                    other_result(
                        "both-tails", _("This adds up both tails. Only one is wanted."), "two_sided"
                    ),
                ],
            ),
            Numeric(
                _("What share are at least that far from the mean, on either side?"),
                at("two_sided"),
                SHARE,
                _("The normal curve is symmetrical: its two tails are equal."),
                [COMPLEMENT],
            ),
        ],
    )


def _critical_value(dice: Dice) -> Exercise:
    rows, columns, alpha = dice.between(2, 5), dice.between(2, 4), dice.pick((0.1, 0.05, 0.01))
    story = _(
        "A chi-square test is run on a table of {rows} rows and {columns} columns, at the {alpha} "
        "level.",
        rows=rows,
        columns=columns,
        alpha=percent(alpha),
    )
    mistakes: list[Approach] = [
        other_inputs(
            "cells-for-df",
            _("The degrees of freedom are not the number of cells, nor that number less one."),
            df=df,
        )
        for df in (rows * columns, rows * columns - 1)
    ]
    mistakes += [
        Approach(
            "df-for-value",
            _("These are the degrees of freedom. Now read the table on that line."),
            lambda solution, _asked: solution.inputs["df"],
        ),
        other_inputs("other-tail", _OTHER_TAIL, tail="lower"),
        other_inputs(
            "halved-alpha",
            _("The level was halved. A chi-square test puts all of it in the upper tail."),
            area=alpha / 2,
        ),
    ]
    return Exercise(
        "new-critical-value",
        _("A critical value of chi-square"),
        [story],
        "distributions",
        {"distribution": "chi-square", "df": (rows - 1) * (columns - 1), "area": alpha},
        [
            Numeric(
                _("What is the critical value?"),
                at("quantile"),
                MEASURE,
                _("There are (rows − 1) × (columns − 1) degrees of freedom."),
                mistakes,
                skill="test-tables",
            )
        ],
    )


def _binomial(dice: Dice) -> Exercise:
    n, risk, most = dice.between(6, 14), dice.share(8, 25), dice.between(1, 2)
    story = _(
        "An invented vaccine gives a fever to {risk} of children, each independently of the "
        "others. A nurse vaccinates {n} children.",
        risk=percent(risk),
        n=n,
    )
    questions = [
        Numeric(
            _("What is the probability that the number with a fever is exactly {x}?", x=most),
            at("density"),
            SHARE,
            _("It is C(n, x) × pˣ × (1 − p)ⁿ⁻ˣ."),
            [
                Approach(
                    "one-order",
                    _("This is for given children. Multiply by the number of ways to pick them."),
                    lambda solution, _asked: solution["density"] / math.comb(n, most),
                )
            ],
        ),
        Numeric(
            _("What is the probability that the number with a fever is at most {x}?", x=most),
            at("lower"),
            SHARE,
            _("Add up the probabilities from 0 to that number."),
            [COMPLEMENT, other_inputs("bound-left-out", _("Count that number too."), x=most - 1)],
        ),
    ]
    return Exercise(
        "new-binomial",
        _("A binomial count"),
        [story],
        "distributions",
        {"distribution": "binomial", "n": n, "probability": risk, "x": most},
        [question._replace(skill="count-distributions") for question in questions],
    )


GENERATORS = (Generator(_normal_area), Generator(_critical_value), Generator(_binomial))
