"""What a result's key says: `crude.odds_ratio.age.ci` is the interval of a term's crude ratio."""

import re
from functools import lru_cache
from typing import NamedTuple

from pyepi._exercises.questions.displayed.glossary import METHODS, VARIANTS
from pyepi._language.numerals import REMEMBERED

SUMMARY_TABLE = "summary-table"
_MODELS = ("-regression", "conditional-logistic", "read-model")
_ENDING = (
    r"(?:\.(?P<facet>ci|se|stat|df|p|chi_square|low|high))?"
    rf"(?P<variants>(?:\.(?:{'|'.join([*METHODS, *VARIANTS])}))*)"
)
_OF_TERM = re.compile(
    r"(?P<stem>coefficient|\w+_ratio(?<!likelihood_ratio)|(?:scaled_)?effect|unbounded"
    rf"|proportional_hazards(?!\.(?:stat|df|p)$))\.(?P<name>.+?){_ENDING}",
    re.DOTALL,
)
_OF_GROUP = re.compile(r"(\w+)\[(.*)\](.*)", re.DOTALL)
_PLAIN = re.compile(rf"(?P<stem>.+?){_ENDING}", re.DOTALL)
_FIT = re.compile(r"(?:(?:finite|crude)\.)*")


class KeyParts(NamedTuple):
    """`name` is that of a term or a variable. A `facet` is an interval, a p-value and so on.

    `variants` name a method or a part of the subjects. `base` is the key without those two.
    """

    stem: str
    base: str
    name: str = ""
    group: str = ""
    facet: str = ""
    variants: tuple[str, ...] = ()
    is_crude: bool = False

    @property
    def family(self) -> tuple[object, ...]:
        """The same for results that come from the same formula."""
        return self.stem, self.facet, self.variants, self.is_crude


def _of_variable(key: str) -> KeyParts:
    stem, _dot, rest = key.partition(".")
    name = rest if stem in ("p", "skewness") else rest.removesuffix(".overall")
    return KeyParts(stem, key, name, variants=("overall",) * (name != rest))


@lru_cache(REMEMBERED)
def parse_key(key: str, calculator: str) -> KeyParts:
    if calculator == SUMMARY_TABLE:
        return _of_variable(key)
    fit = found[0] if (found := _FIT.match(key)) else ""
    rest, group = key[len(fit) :], ""
    if grouped := _OF_GROUP.fullmatch(rest):
        rest, group = grouped[1] + grouped[3], grouped[2]
    of_term = _OF_TERM.fullmatch(rest) if calculator.endswith(_MODELS) else None
    parts = found.groupdict("") if (found := of_term or _PLAIN.fullmatch(rest)) else {}
    facet, variants = parts["facet"], parts["variants"]
    base = key.removesuffix(variants).removesuffix(facet and f".{facet}")
    name, listed = parts.get("name", ""), tuple(variants.split(".")[1:])
    return KeyParts(parts["stem"], base, name, group, facet, listed, "crude" in fit)
