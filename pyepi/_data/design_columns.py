"""The columns whose headings suggest that subjects were drawn in groups, or are weighted."""

import re
from collections.abc import Collection

from pyepi._data.dataset import DataSet
from pyepi._data.looks import looks_of
from pyepi._data.words import bare

_CLUSTER = (
    "(?:cluster|psu|herd|flock|farm|holding|pen|litter|village|school|classroom|household|family|"
    "hospital|clinic|practice|centre|center|grappe|troupeau|elevage|cheptel|exploitation|ferme|"
    "eleveur|enclos|portee|commune|ecole|college|lycee|menage|famille|hopital|clinique|cabinet|"
    "etablissement)s?"
)
_BESIDE_A_CLUSTER = "id|no?|nr|num|number|numero|code|name|nom|ede|of|the|de?|du|la?|le"
_WEIGHT = r"(?:sampl\w+|survey|design) ?(?:weight|wt)|ponderation|poids (?:de )?(?:sondage|echant)"
_POSITIVES = r"\b(?:sero)?(?:pos|positi[fv]e?s?)\b"
_TESTED = r"\b(?:teste(?:d|e?s)|sampled|examine(?:d|e?s)|prelevee?s|analysee?s|depistee?s)\b"
_FEWEST_CLUSTERS = 3


def _words(heading: str) -> list[str]:
    return re.findall("[a-z]+", bare(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading[:200])))


def _names_clusters(heading: str) -> bool:
    """`Herd no.` does, and `herd size` does not."""
    others = [word for word in _words(heading) if not re.fullmatch(_BESIDE_A_CLUSTER, word)]
    return (
        len(others) == 1 and re.fullmatch(f"(?:id|num)?{_CLUSTER}(?:id|no)?", others[0]) is not None
    )


def likely_cluster(data: DataSet, in_use: Collection[str] = ()) -> str | None:
    for name in data:
        if name not in in_use and _names_clusters(name) and data.readable(name):
            looks = data.fact(name, looks_of)
            if looks.repeats and looks.distinct >= _FEWEST_CLUSTERS:
                return name
    return None


def likely_counts(data: DataSet) -> tuple[str, str] | None:
    """The columns of the numbers positive and tested, if a row seems to be a whole cluster."""

    def holds_counts(name: str, heading: str) -> bool:
        if not (re.search(heading, " ".join(_words(name))) and data.readable(name)):
            return False
        looks = data.fact(name, looks_of)
        return 0 < looks.whole == looks.known

    positives = next((name for name in data if holds_counts(name, _POSITIVES)), None)
    tested = next((n for n in data if n != positives and holds_counts(n, _TESTED)), None)
    if positives and tested and any(number > 1 for number in data[tested].numbers):
        return positives, tested
    return None


def likely_weight(data: DataSet, in_use: Collection[str] = ()) -> str | None:
    """`Weight` alone is more often that of the body."""
    names = (name for name in data if name not in in_use)
    return next((name for name in names if re.search(_WEIGHT, " ".join(_words(name)))), None)
