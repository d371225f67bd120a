"""The names of a model's terms, as programs and papers print them."""

from collections.abc import Collection

INTERCEPT = "intercept"
_INTERCEPT_SPELLINGS = frozenset(
    {"intercept", "intercep", "intercpt", "(intercept)", "constant", "constante", "_cons"}
)


def term_name(name: str) -> str:
    """The name of a term, with the intercept called so however a program prints it."""
    return INTERCEPT if name.lower() in _INTERCEPT_SPELLINGS else name


def term_parts(term: str, terms: Collection[str]) -> list[str]:
    """The factors of a product `a:b`. `Sex: male` is one name, unless a part is a term too."""
    parts = [part.strip() for part in term.split(":")]
    return parts if ": " not in term or any(part in terms for part in parts) else [term]
