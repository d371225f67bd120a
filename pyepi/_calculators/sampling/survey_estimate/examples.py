"""Invented surveys."""

from collections.abc import Iterator

from pyepi._calculators.shared.data import example_data
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

_POSITIVES = "1 1 5 0 0 10 6 0 8 6 0 0 9 1 1 5 1 3 5 13 0 13 8 8 2 12 7 0 6 0"
_TESTED = (
    "22 18 25 18 20 12 18 15 18 20 18 15 25 20 20 22 20 20 20 20 20 20 20 15 20 20 25 20 18 17"
)
# For each zone, the weight of a child, and the number vaccinated in each village.
_VILLAGES = {"plain": (120, (7, 6, 7, 5, 6, 7)), "hills": (40, (2, 5, 1, 4, 6, 3))}
_CHILDREN_IN_A_VILLAGE = 7
_YIELDS = {
    "Holstein": (60, "31.5 27 34.2 29.8 25.1 33 30.4 28.6 36.1 26.9"),
    "Jersey": (10, "19.4 22 17.8 20.5 23.1 18.2 21.7 19.9 16.5 20.8"),
}

_WORDS = {
    "zone": _("zone"),
    "village": _("village"),
    "vaccinated": _("vaccinated"),
    "weight": _("sampling weight"),
    "plain": _("plain"),
    "hills": _("hills"),
    "yes": _("yes"),
    "no": _("no"),
    "breed": _("breed"),
    "milk": _("milk"),
    "Jersey": _("Jersey"),
}


def _children() -> Iterator[str]:
    yield "zone,village,vaccinated,weight"
    villages = [(zone, weight, x) for zone, (weight, xs) in _VILLAGES.items() for x in xs]
    for number, (zone, weight, vaccinated) in enumerate(villages, 1):
        for child in range(_CHILDREN_IN_A_VILLAGE):
            yield f"{zone},{number},{'yes' if child < vaccinated else 'no'},{weight}"


def _cows() -> Iterator[str]:
    yield "breed,milk,weight"
    for breed, (weight, yields) in _YIELDS.items():
        yield from (f"{breed},{milk},{weight}" for milk in yields.split())


EXAMPLES = (
    Example(
        _("Lameness in 10 flocks"),
        {
            "positives": [1, 9, 0, 4, 12, 2, 7, 1, 3, 8],
            "tested": [20, 25, 18, 20, 24, 20, 22, 15, 20, 16],
        },
        _(
            "Invented data. In 10 flocks drawn at random, 47 of 200 ewes are lame. Are these worth "
            "200 ewes drawn one by one?"
        ),
    ),
    Example(
        _("Antibodies in 30 herds"),
        {
            "positives": list(map(int, _POSITIVES.split())),
            "tested": list(map(int, _TESTED.split())),
        },
        _(
            "Invented data. In 30 herds drawn at random, 131 of 581 cows have antibodies. Some "
            "herds have none, and others many. How precise is the prevalence?"
        ),
    ),
    Example(
        _("Vaccine coverage in villages"),
        {
            "data": example_data("\n".join(_children()), _WORDS),
            "outcome": _WORDS["vaccinated"],
            "cluster": _WORDS["village"],
            "strata": _WORDS["zone"],
            "weight": _WORDS["weight"],
        },
        _(
            "Invented data. Six villages were drawn in each of two zones, then seven children in "
            "each village. The plain has three times as many children as the hills."
        ),
    ),
    Example(
        _("Milk yield in two breeds"),
        {
            "data": example_data("\n".join(_cows()), _WORDS),
            "outcome": _WORDS["milk"],
            "strata": _WORDS["breed"],
            "weight": _WORDS["weight"],
        },
        _(
            "Invented data. Ten cows were drawn among 600 Holsteins, and ten among 100 Jerseys. "
            "What is the mean yield of the 700, in litres a day?"
        ),
    ),
)
