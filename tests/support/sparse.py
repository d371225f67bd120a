"""A small cohort in which some groups have no event, and the five models to fit to it."""

_ROWS = range(72)
_FARM = ["ABC"[row % 3] for row in _ROWS]
_FED = ["yes" if row * 7 % 11 < 5 else "no" for row in _ROWS]
_ILL = [int(row * 5 % 13 < 6) for row in _ROWS]
_COLUMNS = {
    "farm": _FARM,
    "fed": _FED,
    "age": [20 + row * 17 % 41 for row in _ROWS],
    "days": [1 + row * 3 % 7 for row in _ROWS],
    "pen": [row // 4 for row in _ROWS],
    "sex": [row // 5 % 2 for row in _ROWS],
}
ROLES = {
    "linear-regression": {"outcome": "cases"},
    "logistic-regression": {"outcome": "ill"},
    "poisson-regression": {"outcome": "cases", "person_time": "days"},
    "cox-regression": {"time": "days", "status": "ill", "strata": "sex"},
    "conditional-logistic": {"outcome": "ill", "matched_set": "pen"},
}


def cohort(farm=None, fed=None):
    """Nobody is ill on that farm; with `fed`, only among those fed so."""
    spared = [own == farm and fed in (None, diet) for own, diet in zip(_FARM, _FED, strict=True)]
    ill = [0 if is_spared else y for y, is_spared in zip(_ILL, spared, strict=True)]
    return {**_COLUMNS, "ill": ill, "cases": [y * (1 + row % 2) for row, y in enumerate(ill)]}
