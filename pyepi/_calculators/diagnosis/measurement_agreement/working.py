"""Working out the bias, the limits of agreement and the intraclass correlation."""

import math
from collections.abc import Iterator
from typing import Any

from pyepi._calculators.shared.measurements import resolving, spread_steps, t_step
from pyepi._calculators.shared.two_series import Pairs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, GENERAL, Number, Style
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Block, Fold, Sentence
from pyepi._report.steps import Step
from pyepi._report.values import Values, interval_label
from pyepi._stats.critical_values import critical_value
from pyepi._stats.means import GroupSummary
from pyepi._stats.measurement_agreement import MeasurementAgreement

_ = Messages(__name__)

ICC_STYLE = Style(2, decimals=2, landmark=1)
_WORDS: dict[str, Text] = {
    "ICC": _("ICC"),
    "MS": _("MS"),
    "subjects": _("subjects"),
    "methods": _("methods"),
    "residual": _("residual"),
}
_SMALLEST_ERROR = 1e-4


def differences_style(found: MeasurementAgreement) -> Style:
    """The same decimals for the bias and the limits: two digits of the bias's margin.

    With no margin or a minute one, three digits, or more if the differences lie far from 0.
    """
    if found.bias.se and found.bias.se >= _SMALLEST_ERROR:
        decimals = max(0, 1 - math.floor(math.log10(2 * found.bias.se)))
        return Style(1, decimals=decimals, landmark=0, fixed=True)
    style = resolving(found.bias.estimate or found.sd, found.bias.se)
    return style._replace(digits=style.digits - 1) if style.digits == GENERAL.digits else style


def working(
    pairs: Pairs, found: MeasurementAgreement, values: Values, confidence: float
) -> Iterator[Block]:
    style, bias = differences_style(found), values["bias"]
    columns = pairs.first, pairs.second, found.differences, found.means
    yield long_table(
        _("Take the difference and the mean of each pair"),
        [_("Pair"), *pairs.names, _("Difference x"), _("Mean m")],
        lambda at: [at + 1, *(Number(column[at], EXACT) for column in columns)],
        found.n,
    )
    yield Step(
        _("The bias is the mean of the differences"),
        "x_bar = sum(x_i) / n",
        values.show("bias", style),
        x_i=found.differences,
        n=found.n,
    )
    yield from spread_steps(Number(found.sd**2), values.show("sd"), bias, found.differences)
    yield Step(
        _("The limits of agreement lie z standard deviations either side of the bias"),
        "x_bar ± z * s",
        values.show("limits", style),
        note=_("Differences beyond them: {outside} of {n}.", outside=found.outside, n=found.n),
        x_bar=bias,
        z=critical_value(confidence),
        s=found.sd,
    )
    if found.bias.ci:
        yield Step(
            _("Standard error of the bias"),
            "SE = s / sqrt(n)",
            values.show("bias.se"),
            s=found.sd,
            n=found.n,
        )
        yield t_step(values, "bias", "x_bar", style, confidence, found.n - 1)


def icc_fold(found: MeasurementAgreement, values: Values, confidence: float) -> Iterator[Fold]:
    icc, n = found.icc, found.n
    if icc.estimate is None:
        return
    squares: dict[str, Any] = {
        "MS_subjects": icc.subjects,
        "MS_methods": icc.methods,
        "MS_residual": icc.residual,
    }
    blocks: list[Block] = [
        Step(
            _("Mean square between subjects: twice the variance of the pairs' means"),
            "MS_subjects = 2 * sum((m_i - m_bar)**2) / (n - 1)",
            Number(icc.subjects),
            words=_WORDS,
            m_i=found.means,
            m_bar=GroupSummary.of(found.means).mean,
            n=n,
        ),
        Step(
            _("Between the two methods, from the bias"),
            "MS_methods = n * x_bar**2 / 2",
            Number(icc.methods),
            words=_WORDS,
            x_bar=values["bias"],
            n=n,
        ),
        Step(
            _("Residual, from the variance of the differences"),
            "MS_residual = s**2 / 2",
            Number(icc.residual),
            words=_WORDS,
            s=found.sd,
        ),
        Step(
            _("The share of all the variance that comes from differences between subjects"),
            "ICC = (MS_subjects - MS_residual) / "
            "(MS_subjects + MS_residual + 2 * (MS_methods - MS_residual) / n)",
            values.show("icc", ICC_STYLE),
            words=_WORDS,
            n=n,
            **squares,
        ),
    ]
    if icc.ci:
        interval = _(
            "Its interval is Shrout and Fleiss's, from the F law with {first} and {second}\u00a0df "
            "({limits}).",
            first=n - 1,
            second=Number(icc.df, Style(3, trim=True)),
            limits=values.show_interval("icc.ci", ICC_STYLE, confidence),
        )
        blocks.append(Sentence(interval))
    kinds = _(
        "There are several intraclass correlations. This is ICC(2,1): in SPSS, two-way random, "
        "absolute agreement, single measures. The “consistency” form ignores the bias."
    )
    yield Fold(_("The intraclass correlation, step by step"), [*blocks, Sentence(kinds)])


def limits_fold(found: MeasurementAgreement, values: Values, confidence: float) -> Iterator[Fold]:
    if not found.sd:
        return
    label = interval_label(confidence)
    titles = {
        "lower_limit.ci": _("{label} of the lower limit", label=label),
        "upper_limit.ci": _("{label} of the upper limit", label=label),
    }
    error = Step(
        _("Standard error of either limit"),
        "SE = s * sqrt(1 / n + z**2 / (2 * (n - 1)))",
        Number(found.limit_se),
        s=found.sd,
        z=critical_value(confidence),
        n=found.n,
    )
    intervals = [
        Step(
            title,
            "CI = L ± t * SE",
            values.show(key, differences_style(found)),
            L=limit,
            t=critical_value(confidence, found.n - 1),
            SE=found.limit_se,
        )
        for (key, title), limit in zip(titles.items(), found.limits, strict=True)
    ]
    yield Fold(_("How precise the limits are"), [error, *intervals])
