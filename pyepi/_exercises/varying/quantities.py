"""The inputs that hold counts or parameters, and how far each varies unless the teacher says."""

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeAlias

from pyepi._exercises.files.figures import entries_of, item_of, leaves, style_of
from pyepi._exercises.varying.ranges import Range, RoundStep, last_digit, range_for
from pyepi._inputs.fields import Proportion, Real, Seed, Whole
from pyepi._inputs.items import Field, Inputs
from pyepi._inputs.measurements import Measurements
from pyepi._inputs.survival_times import SurvivalTimes

# An input's name, then the place of one of its entries.
Place: TypeAlias = tuple[Any, ...]
Limits: TypeAlias = tuple[float, float]

_NEVER = ("confidence", "alpha")
# Settings, and what defines the problem rather than being observed.
_HELD = (
    *("power", "ratio", "design_effect", "per", "duration", "at_times", "scores", "groups"),
    *("estimated_parameters", "standard_population", "df", "df2", "residual_df", "step"),
    *("clusters", "cluster_size", "allocation", "per_cluster"),
)
_HELD_IN = {
    "goodness-of-fit": ("proportions",),
    "dose-response": ("reference",),
    "proportion-ci": ("reference",),
    "describe": ("values",),
}
_RATIOS = ("risk_ratio", "odds_ratio")
_SPREAD, _OF_A_MEAN, _OF_A_COEFFICIENT, _OF_AN_ERROR = 0.3, 0.1, 0.15, 0.1
_OF_AN_AREA, _LAST_SEED = 0.8, 9_999


class Quantity(NamedTuple):
    """One number of an input. `own` is the step of its last digit."""

    place: Place
    value: float
    usual: Limits
    own: RoundStep
    may_refine: bool

    def within(self, limits: Limits) -> Range:
        return range_for(self.value, *limits, self.own, may_refine=self.may_refine)


def is_series(field: Field[Any], inputs: Inputs) -> bool:
    """A value for each subject, as against a few counts or parameters."""
    is_list = isinstance(field, Measurements | SurvivalTimes) or field.name == "values"
    return is_list and field.name in inputs.values and "counts" not in inputs.values


def holds_quantities(field: Field[Any], inputs: Inputs) -> bool:
    if field.name not in inputs.values or field.name in _NEVER or is_series(field, inputs):
        return False
    return isinstance(item_of(field), Whole | Real) or hasattr(inputs[field], "estimates")


def is_held(calculator: str | None, name: str, inputs: Inputs) -> bool:
    """Whether an input stays as it is, unless the teacher gives it bounds."""
    # Every possible sample of a listed population is worked out, or it is cut into equal parts.
    sets_the_work = name == "n" and "values" in inputs.values
    is_setting = name in _HELD or name in _HELD_IN.get(calculator or "", ())
    return name not in inputs.given or is_setting or sets_the_work


def _is_discrete(name: str, given: Mapping[str, Any]) -> bool:
    return name == "x" and given.get("distribution") in ("binomial", "poisson")


def _margin(
    item: Field[Any], value: float, path: tuple[int, ...], given: Mapping[str, Any]
) -> float:
    name, size = item.name, abs(value)
    if isinstance(item, Whole) or _is_discrete(name, given):
        return max(_SPREAD * size, min(size, 1))
    if isinstance(item, Proportion):
        spread = _OF_AN_AREA if name == "area" and not path else _SPREAD
        room = min(value, 1 - value)
        # In a stratum of four, a share can only move by a large part of a subject.
        least = min(0.6 / given["sizes"][path[0]], 0.6 * room) if name == "proportions" else 0
        return max(spread * room, least)
    if name in _RATIOS:
        return _SPREAD * min(value, abs(value - 1))
    if name in ("mean", "means", "x"):
        sd = given["sds"][path[0]] if name == "means" else given.get("sd")
        if sd:
            return min(float(sd) / 2, _SPREAD * size)
        return (_SPREAD if "distribution" in given else _OF_A_MEAN) * size
    return _SPREAD * size


def _coefficients(name: str, table: Any) -> list[Quantity]:
    """Each column keeps the decimals that it was printed with."""
    steps = [last_digit(column.values()) for column in table]
    quantities = []
    for (row, column), value in leaves(entries_of(table)):
        is_intercept = list(table.estimates)[row] == "intercept"
        margin = abs(value) * (_OF_AN_ERROR if column or is_intercept else _OF_A_COEFFICIENT)
        usual = (value - margin, value + margin)
        quantities.append(Quantity((name, row, column), value, usual, steps[column], False))
    return quantities


def quantities_of(field: Field[Any], inputs: Inputs) -> list[Quantity]:
    name, item = field.name, item_of(field)
    if hasattr(inputs[field], "estimates"):
        return _coefficients(name, inputs[field])
    is_whole = isinstance(item, Whole) or _is_discrete(name, inputs.values)
    quantities = []
    for path, value in leaves(inputs[field]):
        if value is None:
            continue
        margin = _margin(item, value, path, inputs.values)
        usual = (value - margin, value + margin)
        if isinstance(item, Seed):
            usual, value = (1, _LAST_SEED), 1
        elif is_whole and value > 0:
            # A story's words agree with its figures: one calf, or several calves.
            least = max(usual[0], getattr(item, "at_least", None) or 2, 2)
            usual = (1, 1) if value == 1 else (least, usual[1])
        own = last_digit([value], 2 if style_of(field).percent else 0)
        quantities.append(Quantity((name, *path), value, usual, own, not is_whole))
    return quantities
