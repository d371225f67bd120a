"""Fields that hold one value."""

from collections.abc import Mapping
from typing import TypeVar, Unpack

from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.typed.numbers import (
    Reading,
    Typed,
    read_fraction,
    read_number,
    read_whole,
    write_number,
)
from pyepi._inputs.items import Field, FieldOptions
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._language.messages import Messages, Text, joined, plain
from pyepi._language.numerals import EXACT, LEVEL, RATIO, Number

_ = Messages(__name__)

Key = TypeVar("Key", bound=str)

LARGEST_COUNT = 10**9
# Sizes within these keep every square and product in a formula inside floating point.
SMALLEST_SIZE, LARGEST_SIZE = 1e-30, 1e30
LONGEST_LABEL = 120
# The unit of whatever a study measures.
MEASURED = "measured"


def _exact(value: float) -> Number:
    return Number(value, EXACT)


class Whole(Field[int]):
    """A count."""

    keypad = "numeric"

    def __init__(
        self,
        name: str,
        label: Text,
        *,
        default: int | None = None,
        at_least: int = 0,
        at_most: int = LARGEST_COUNT,
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(name, label, default=default, **options)
        self.at_least, self.at_most = at_least, at_most

    def read(self, raw: object, reading: Reading) -> int:
        value = read_whole(raw, reading)
        if value < self.at_least:
            raise UnreadableError(_("Type a whole number, {limit} or more.", limit=self.at_least))
        if value > self.at_most:
            raise UnreadableError(_("Type a number no greater than {limit}.", limit=self.at_most))
        return value

    def write(self, value: int, lang: Language | None) -> str:
        return str(value)


class Seed(Whole):
    """What starts a random draw. A page offers a new one at a touch."""

    widget = "seed"


class Real(Field[float]):
    """A measurement, within the bounds given. `sizes` limits its magnitude, unless it is 0.

    A % sign is refused, unless the field has a `unit`: it is then taken if all the values in that
    unit have it, such as a mean and its standard deviation. With `fractions`, 1/4 is read too.
    """

    def __init__(
        self,
        name: str,
        label: Text,
        *,
        default: float | None = None,
        above: float | None = None,
        at_least: float | None = None,
        below: float | None = None,
        at_most: float | None = None,
        sizes: tuple[float, float] = (SMALLEST_SIZE, LARGEST_SIZE),
        unit: str | None = None,
        fractions: bool = False,
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(name, label, default=default, **options)
        self.above, self.at_least, self.below, self.at_most = above, at_least, below, at_most
        self.sizes, self.unit, self.fractions = sizes, unit, fractions

    def _value(self, typed: Typed) -> float:
        if typed.percent and not self.unit:
            raise UnreadableError(_("This is not a proportion. Type the number without a % sign."))
        return typed.value

    def _fault(self, value: float) -> Text:
        if self.above is not None and value <= self.above:
            return _("Type a number above {limit}.", limit=_exact(self.above))
        if self.at_least is not None and value < self.at_least:
            return _("Type a number no less than {limit}.", limit=_exact(self.at_least))
        if self.below is not None and value >= self.below:
            return _("Type a number below {limit}.", limit=_exact(self.below))
        if self.at_most is not None and value > self.at_most:
            return _("Type a number no greater than {limit}.", limit=_exact(self.at_most))
        smallest, largest = self.sizes
        if 0 < abs(value) < smallest:
            return _("This is too close to 0: the limit is {limit}.", limit=_exact(smallest))
        if abs(value) > largest:
            return _("This is too large: the limit is {limit}.", limit=_exact(largest))
        return None

    def read(self, raw: object, reading: Reading) -> float:
        value = read_fraction(raw, reading) if self.fractions else None
        if value is None:
            typed = read_number(raw, reading)
            value = self._value(typed)
            if self.unit and value:
                reading.percents.setdefault(self.unit, set()).add(typed.percent)
        if fault := self._fault(value):
            raise UnreadableError(fault)
        return value

    def write(self, value: float, lang: Language | None) -> str:
        return write_number(value, lang)


class Proportion(Real):
    """0.25, 25% or 1/4, from 0 to 1; `zero` and `one` say if the ends are allowed."""

    def __init__(
        self,
        name: str,
        label: Text,
        *,
        default: float | None = None,
        zero: bool = True,
        one: bool = True,
        at_least: float = 0,
        smallest: float = SMALLEST_SIZE,
        as_percent: bool = True,
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(
            name,
            label,
            default=default,
            above=None if zero else 0,
            at_least=at_least,
            below=None if one else 1,
            at_most=1,
            sizes=(smallest, 1),
            fractions=True,
            **options,
        )
        self.as_percent = as_percent

    def _value(self, typed: Typed) -> float:
        if 1 < typed.value <= 100 and not typed.percent:
            share = typed.value / 100
            raise UnreadableError(
                _(
                    "Type a proportion, such as {percent} or {fraction}.",
                    percent=Number(share, LEVEL),
                    fraction=Number(share, EXACT if typed.value % 10 else RATIO),
                )
            )
        return typed.value

    def write(self, value: float, lang: Language | None) -> str:
        percent = f"{value * 100:.12g}"
        if lang and self.as_percent and "e" not in percent and float(f"{percent}e-2") == value:
            return lang.percent.format(write_number(float(percent), lang))
        return write_number(value, lang)


class Confidence(Proportion):
    """A confidence level, for which 95 can only mean 95%."""

    def _value(self, typed: Typed) -> float:
        if 50 <= typed.value < 100 and not typed.percent:
            return float(f"{typed.value!r}e-2")
        return super()._value(typed)


class Choice(Field[Key]):
    """One of a few keys, each with its label."""

    widget = "choice"

    def __init__(
        self,
        name: str,
        label: Text,
        options: Mapping[Key, Text],
        *,
        default: Key | None = None,
        hint: Text = None,
    ) -> None:
        super().__init__(name, label, default=default, hint=hint)
        self.options = options

    def read(self, raw: object, reading: Reading) -> Key:
        for key in self.options:
            if key == str(raw).strip().lower():
                return key
        raise UnreadableError(
            _(
                "“{text}” is not one of the choices: {keys}.",
                text=excerpt(raw),
                keys=joined(self.options, ", "),
            )
        )

    def write(self, value: Key, lang: Language | None) -> str:
        return value


class Flag(Field[bool]):
    """Yes or no; no unless it is given."""

    widget = "flag"
    _YES = frozenset({"true", "yes", "on", "1", "oui", "vrai"})
    _NO = frozenset({"false", "no", "off", "0", "non", "faux"})

    def __init__(self, name: str, label: Text, *, hint: Text = None) -> None:
        super().__init__(name, label, default=False, hint=hint)

    def read(self, raw: object, reading: Reading) -> bool:
        word = str(raw).strip().lower()
        if word not in self._YES | self._NO:
            raise UnreadableError(_("Type yes or no."))
        return word in self._YES

    def write(self, value: bool, lang: Language | None) -> str:
        return "true" if value else "false"


def read_label(raw: object) -> str:
    text = " ".join("".join(c if c.isprintable() else " " for c in str(raw)).split())
    if len(text) > LONGEST_LABEL:
        raise UnreadableError(_("Keep a name within {limit} characters.", limit=LONGEST_LABEL))
    return text


class Label(Field[Text]):
    """The user's name for something; its label stands in until they give one."""

    def __init__(self, name: str, label: Text, *, default: Text, hint: Text = None) -> None:
        super().__init__(name, label, default=default, hint=hint)

    def read(self, raw: object, reading: Reading) -> Text:
        return read_label(raw)

    def write(self, value: Text, lang: Language | None) -> str:
        return plain(value, lang or language(SOURCE_LANGUAGE))


CONFIDENCE = Confidence(
    "confidence", _("Confidence level"), default=0.95, zero=False, one=False, smallest=1e-6
)
ALPHA = Proportion(
    "alpha", _("Significance level α"), default=0.05, zero=False, one=False, smallest=1e-15
)
