"""What the planning of any test shares: the size for a power, or the power of a size."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from pyepi._calculators.study_size.shared.quantiles import QUANTILE, alpha_step, beta_step
from pyepi._calculators.study_size.shared.rounding import (
    SAMPLE_SIZE,
    SOLVE_FOR,
    unrounded,
    unrounded_style,
)
from pyepi._inputs.fields import ALPHA, Proportion
from pyepi._inputs.items import Field, Inputs, Item
from pyepi._inputs.layout import Either, Way
from pyepi._inputs.sliders import LEVELS
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import PERCENT, Number
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.critical_values import two_sided_z
from pyepi._stats.study_size.equation import LEAST_POWER, Equation, power_z

_ = Messages(__name__)

USUAL_POWER = 0.8

POWER_LABEL = _("Power")
POWER = Proportion(
    "power",
    _("Power wanted, 1 − β"),
    default=USUAL_POWER,
    at_least=LEAST_POWER,
    one=False,
    hint=_("The chance of a significant result if the effect is real: usually 80% or 90%."),
    slider=LEVELS,
)
TWO_RISKS = _(
    "A test can err in two ways. α is the risk of rejecting a true H₀ (type I error), and β the "
    "risk of keeping a false one (type II error); 1 − β is the power. At a fixed size, lowering "
    "one risk raises the other: only more subjects lower both."
)
SMALLEST_EFFECT = _(
    "Plan for the smallest difference that would matter, not for the one hoped for: halving it "
    "takes about four times as many subjects. Then add enough to make up for those who will "
    "refuse or drop out."
)
ONE_SIDED = _("The test is two-sided. For a one-sided test at 5%, type 10% for α.")
NO_DIFFERENCE = _(
    "This leaves no difference to detect. Type the smallest effect that would matter."
)
AS_IN_COURSE = _("The course's formula")


def size_or_power(for_size: Sequence[Item], for_power: Item) -> Either:
    return Either(
        "solve_for",
        SOLVE_FOR,
        Way("size", SAMPLE_SIZE, POWER, *for_size, gives_way=True),
        Way("power", POWER_LABEL, for_power),
    )


def require_difference(first: float, second: float, blamed: Field[Any]) -> None:
    if math.isclose(first, second, rel_tol=1e-12):
        raise blamed.refuse(NO_DIFFERENCE)


def risks_asked(inputs: Inputs) -> dict[str, float]:
    """α and the power, as the arguments of a size or power function."""
    return {
        field.name: value for field in (ALPHA, POWER) if (value := inputs.get(field)) is not None
    }


def _by_hand(equation: Equation, z_alpha: float, z_beta: float) -> Text:
    short_alpha, short_beta = round(z_alpha, 2), round(z_beta, 2)
    size = equation.size_at(short_alpha, short_beta)
    if abs(size - equation.size_at(z_alpha, z_beta)) < 0.1:
        return None
    return _(
        "With the quantiles shortened to {z_alpha} and {z_beta}, as in a hand calculation, this "
        "gives {size}.",
        z_alpha=short_alpha,
        z_beta=short_beta,
        size=Number(size, unrounded_style(size)._replace(landmark=None)),
    )


def _terms(equation: Equation, alpha: float) -> dict[str, Any]:
    return {
        "Delta": equation.difference,
        "V_0": equation.null_variance,
        "V_1": equation.true_variance,
        "z_alpha": two_sided_z(alpha),
    }


def difference_step(formula: str, equation: Equation, **numbers: Any) -> Step:
    return Step(
        _("Difference to detect"),
        f"Delta = {formula}",
        Number(equation.difference),
        **numbers,
    )


def variance_steps(
    equation: Equation, null: str, true: str, *, note: Text = None, **numbers: Any
) -> Iterator[Step]:
    """V₀ and V₁ from their formulas; `note` says what H₀ assumes."""
    yield Step(
        _("Variance term if there is no difference (H₀)"),
        f"V_0 = {null}",
        Number(equation.null_variance),
        note=note,
        **numbers,
    )
    yield Step(
        _("Variance term if the difference is real (H₁)"),
        f"V_1 = {true}",
        Number(equation.true_variance),
        **numbers,
    )


def steps_to_size(
    equation: Equation, inputs: Inputs, values: Values, key: str, symbol: str
) -> Iterator[Step]:
    alpha, power = inputs[ALPHA], inputs[POWER]
    yield alpha_step(alpha)
    yield beta_step(power)
    z_alpha, z_beta = two_sided_z(alpha), power_z(power)
    reach, total = equation.reach(z_alpha, z_beta), "z_alpha * sqrt(V_0) + z_beta * sqrt(V_1)"
    # A step of its own, since a sum breaks across a phone's lines and a fraction does not.
    yield Step(
        _("Add up what each of the two risks demands"),
        f"A = {total}",
        Number(reach),
        z_beta=z_beta,
        **_terms(equation, alpha),
    )
    yield Step(
        _("Solve for the size"),
        f"{symbol} = ({total})**2 / Delta**2 = A**2 / Delta**2",
        unrounded(values, key),
        note=_by_hand(equation, z_alpha, z_beta),
        A=reach,
        Delta=equation.difference,
    )


def steps_to_power(
    equation: Equation, inputs: Inputs, values: Values, n: int, symbol: str, key: str
) -> Iterator[Step]:
    alpha = inputs[ALPHA]
    z_beta, numbers = equation.z_beta(n, alpha), _terms(equation, alpha)
    numbers[symbol] = n
    yield alpha_step(alpha)
    yield Step(
        _("Solve for the quantile of the power"),
        f"z_beta = Delta * sqrt({symbol} / V_1) - z_alpha * sqrt(V_0 / V_1)",
        Number(z_beta, QUANTILE),
        **numbers,
    )
    yield Step(
        _("Read the power in the normal table"),
        "1 - beta = Phi(z_beta)",
        values.show(key, PERCENT),
        note=_(
            "Φ is the area to the left. A significant result in the wrong direction is not counted."
        ),
        z_beta=z_beta,
    )
