"""Arranging fields: side by side, folded away, or behind a choice."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import Any

from pyepi._data.errors import InputError, excerpt
from pyepi._inputs.fields import MEASURED, Choice
from pyepi._inputs.items import Field, Inputs, Item
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, joined

_ = Messages(__name__)


class Row(Item):
    """Short fields side by side, under a heading if one is given."""

    widget = "row"

    def __init__(self, *children: Item, label: Text = None) -> None:
        self.children, self.label = children, label


class More(Item):
    """Rare inputs, folded under "More options"."""

    widget = "more"

    def __init__(self, *children: Item) -> None:
        self.children = children


class When(Item):
    """Items that apply only to some keys of an earlier choice or flag ("true", "false").

    Given with another key they are refused, or with `ignore` passed over.
    """

    widget = "when"

    def __init__(
        self, choice: Field[Any], keys: str | tuple[str, ...], *children: Item, ignore: bool = False
    ) -> None:
        self.choice, self.children, self.ignore = choice, children, ignore
        self.keys = (keys,) if isinstance(keys, str) else keys

    def applies(self, inputs: Inputs) -> bool:
        value = inputs.get(self.choice)
        return value is not None and self.choice.write(value, None) in self.keys

    def read_into(self, inputs: Inputs) -> None:
        if self.applies(inputs):
            super().read_into(inputs)
        elif self.ignore or self.choice.name not in inputs.values:
            inputs.ignored.update(field.name for field in self.fields())


class Deferred(Item):
    """The `ITEMS` of a module that is imported, and in a page fetched, only when they are used."""

    widget = "deferred"

    def __init__(self, module_name: str) -> None:
        self.module_name = module_name

    @property
    def module(self) -> ModuleType:
        return import_module(self.module_name)

    @property
    def children(self) -> tuple[Item, ...]:  # type: ignore[override]
        return tuple(self.module.ITEMS)


def _names(items: Iterable[Item], *, deferred: bool) -> Iterator[str]:
    for item in items:
        if isinstance(item, Field):
            yield item.name
        if deferred or not isinstance(item, Deferred):
            yield from _names(item.children, deferred=deferred)


class Way:
    """One of the alternatives of an `Either`.

    Giving the inputs of two alternatives is normally an error. With `gives_way`, this one's inputs
    are ignored instead. The fields in `spare` are always ignored in that case, and giving one never
    selects this alternative.
    """

    def __init__(
        self,
        key: str,
        label: Text,
        *children: Item,
        gives_way: bool = False,
        spare: Iterable[Field[Any]] = (),
    ) -> None:
        self.spare = {field.name for field in spare}
        self.key, self.label, self.children, self.gives_way = key, label, children, gives_way


class Either(Choice[str]):
    """Alternative inputs. A page shows the choice; elsewhere it follows from what is given."""

    def __init__(self, name: str, label: Text, *ways: Way, hint: Text = None) -> None:
        options = {way.key: way.label for way in ways}
        super().__init__(name, label, options, default=ways[0].key, hint=hint)
        self.children = tuple(
            When(self, way.key, *way.children, ignore=way.gives_way) for way in ways
        )
        self._ways, self._spare = ways, {name for way in ways for name in way.spare}

    def names_by_way(self, *, deferred: bool = True) -> dict[str, list[str]]:
        return {way.key: list(_names(way.children, deferred=deferred)) for way in self._ways}

    def telltales(self, *, deferred: bool = True) -> dict[str, list[str]]:
        """For each alternative, the inputs that only it has. Giving one selects it."""
        names = self.names_by_way(deferred=deferred)
        giving_way = {way.key for way in self._ways if way.gives_way}
        return {
            key: [
                name
                for name in own
                if name not in self._spare and sum(name in other for other in names.values()) == 1
            ]
            for key, own in names.items()
            if key not in giving_way
        }

    def _infer(self, inputs: Inputs) -> None:
        found = {
            key: given[0]
            for key, names in self.telltales(deferred=inputs.needs_deferred).items()
            if (given := [name for name in names if name in inputs.given])
        }
        if len(found) > 1:
            first, second, *_others = found.values()
            message = _("Give {first} or {second}, not both.", first=first, second=second)
            inputs.errors.append(InputError(first, message))
            del inputs.values[self.name]
        elif found:
            inputs.values[self.name] = next(iter(found))
        else:
            # Ways that share all their fields: the first of those that take most of what is given.
            names = self.names_by_way(deferred=inputs.needs_deferred)
            inputs.values[self.name] = max(
                names, key=lambda key: len(inputs.given.keys() & names[key])
            )

    def read_into(self, inputs: Inputs) -> None:
        super().read_into(inputs)
        if self.name not in inputs.given:
            self._infer(inputs)
        inputs.ignored |= self._spare
        Item.read_into(self, inputs)


class Form(Item):
    """All the inputs of a calculator. `check` withdraws any that do not go together."""

    def __init__(self, *children: Item, check: Callable[[Inputs], None] | None = None) -> None:
        self.children, self._check = children, check

    @cached_property
    def _names_at_hand(self) -> set[str]:
        return set(_names(self.children, deferred=False))

    def read(
        self, given: Mapping[str, object], lang: Language, own: Collection[str] = ()
    ) -> Inputs:
        """Read every input that applies. Faults are collected in `.errors`, not raised."""
        inputs = Inputs(given, lang, own)
        inputs.needs_deferred = not self._names_at_hand.issuperset(inputs.given)
        self.read_into(inputs)
        _check_percents(inputs)
        if self._check:
            self._check(inputs)
        known = dict.fromkeys(_names(self.children, deferred=inputs.needs_deferred))
        for name in inputs.given:
            if name not in known:
                message = _(
                    "There is no input called “{name}”. The inputs are: {names}.",
                    name=excerpt(name),
                    names=joined(known, ", "),
                )
                inputs.errors.insert(0, InputError(name, message))
            elif name not in inputs.fields and name not in inputs.ignored:
                message = _("This input does not go with the others given.")
                inputs.errors.append(InputError(name, message))
        return inputs

    def echo(self, inputs: Inputs) -> dict[str, object]:
        parts = _applying(self.children, inputs)
        return {name: data for item in parts for name, data in item.echo(inputs).items()}


def _check_percents(inputs: Inputs) -> None:
    """A % sign divides by 100, which is harmless only if all the values in one unit have it."""
    for name, units in inputs.percents.items():
        for unit in (unit for unit, signs in units.items() if True in signs):
            bare = (other for other, its in inputs.percents.items() if False in its.get(unit, ()))
            if other := next(bare, None):
                message = _(
                    "There is a % sign here, but none in “{other}”. Give both in the same unit, "
                    "with no % sign.",
                    other=inputs.fields[other].label,
                )
                inputs.withdraw(inputs.fields[name], message)
            elif unit == MEASURED:
                inputs.notes[name].append(_("Percentages were read as fractions (25% is 0.25)."))


def _applying(items: Iterable[Item], inputs: Inputs) -> Iterator[Item]:
    for item in items:
        if not isinstance(item, When) or item.applies(inputs):
            yield item
            yield from _applying(item.children, inputs)
