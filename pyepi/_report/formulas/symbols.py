"""How a name in a formula is written: `x_bar_1` is x̄₁, `alpha` is α, `SE` is ES in French."""

from collections.abc import Mapping

from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, Text, plain
from pyepi._report.formulas.boxes import Box, row, sign

_ = Messages(__name__)

_LETTERS = {
    "alpha": "α",
    "beta": "β",
    "chi": "χ",
    "delta": "δ",
    "Delta": "Δ",
    "kappa": "κ",
    "lambda": "λ",
    "mu": "μ",
    "nu": "ν",
    "phi": "φ",
    "Phi": "Φ",
    "pi": "π",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
    "theta": "θ",
}
_ACCENTS = {"bar": "‾", "hat": "^"}
_ABBREVIATIONS: dict[str, Text] = {
    "CI": _("CI"),
    "SE": _("SE"),
    "df": _("df"),
    "RD": _("RD"),
    "PR": _("PR"),
    "NNT": _("NNT"),
    "NNH": _("NNH"),
    "AF": _("AF"),
    "PF": _("PF"),
    "PPV": _("PPV"),
    "NPV": _("NPV"),
    "LR": _("LR"),
    "TP": _("TP"),
    "FP": _("FP"),
    "FN": _("FN"),
    "TN": _("TN"),
}


def _word(word: str, words: Mapping[str, Text], lang: Language) -> Box:
    if word in words:
        # Not mtext, which counts as space: a sign beside it would lose its own spacing.
        return Box("mi", plain(words[word], lang))
    if word.isdigit():
        return Box("mn", word)
    if word in _ABBREVIATIONS:
        return Box("mi", plain(_ABBREVIATIONS[word], lang))
    return Box("mi", _LETTERS.get(word, word))


def symbol(name: str, words: Mapping[str, Text], lang: Language) -> Box:
    """`words` gives the text of a whole name, or of any part between its underscores."""
    if name in words:
        return _word(name, words, lang)
    first, *parts = name.removesuffix("_").split("_")
    box = _word(first, words, lang)
    if parts and parts[0] in _ACCENTS:
        box = Box("mover", (box, sign(_ACCENTS[parts.pop(0)])), ' accent="true"')
    if not parts:
        return box
    indexes = [piece for part in parts for piece in (sign(","), _word(part, words, lang))][1:]
    return Box("msub", (box, indexes[0] if len(indexes) == 1 else row(*indexes)))
