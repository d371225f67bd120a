"""Words that ask for one result of a report, and tell it from all the others."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property

from pyepi._exercises.questions.displayed import glossary
from pyepi._exercises.questions.displayed.keys import SUMMARY_TABLE, KeyParts, parse_key
from pyepi._exercises.questions.displayed.places import places_in, results_in
from pyepi._exercises.solution import ResultKey, Solution
from pyepi._language.conventions import Language
from pyepi._language.messages import Joined, Message, Messages, Text, joined, pieces, plain
from pyepi._language.numerals import EXACT, LEVEL, Number, Style, rounded
from pyepi._report.blocks import HEADER, Figure, Findings, Table
from pyepi._report.steps import Step

_ = Messages(__name__)

_FACETS: dict[str, Text] = {
    "se": _("standard error"),
    "stat": _("test statistic"),
    "df": _("degrees of freedom"),
    "p": _("p-value"),
    "chi_square": _("Wald chi-square"),
}
_OF_COEFFICIENT = {**_FACETS, "stat": _("estimate over its standard error")}
_OF_LOGARITHM = _("standard error of its logarithm")
_TWO_DFS = _("degrees of freedom of the numerator"), _("degrees of freedom of the denominator")
UNNAMED = _("Result")
_RATIOS = ("odds_ratio", "hazard_ratio", "rate_ratio")
# Lists of a draw, which a report lays out in several columns.
_IN_ORDER: dict[str, Callable[[int], Text]] = {
    "members": lambda n: _("rank {n}", n=n),
    "chosen_clusters": lambda n: _("rank {n}", n=n),
    "assignment": lambda n: _("subject no.\u00a0{n}", n=n),
    "group_sizes": lambda n: _("group {n}", n=n),
}
_RATES = ("rate1", "rate2", "rates", "crude_rate", "direct_rate")


def _quoted(name: Text) -> Text:
    return _("“{name}”", name=name)


def _method(name: Text) -> Text:
    return _("method “{name}”", name=name)


def _head(table: Table, row: int) -> Text:
    return [table.header, *table.rows, table.footer][row - HEADER][0]


def _without_results(text: Text) -> Text:
    """A heading such as "Smokers (n = 48)", less its count."""
    if not any(results_in(text)):
        return text
    if isinstance(text, Message | Joined):
        parts = text.items if isinstance(text, Joined) else text.parts.values()
        return next(filter(None, map(_without_results, parts)), None)
    return None


class Prompts:
    """For the `findings` of one language, whose keys and labels are in that language."""

    def __init__(self, solution: Solution, findings: Findings, lang: Language) -> None:
        self.solution, self.findings, self.lang = solution, findings, lang
        self.calculator = solution.calculator or ""
        self.places = places_in(findings)

    def of(self, result: ResultKey) -> str:
        return self._all[result]

    @cached_property
    def _all(self) -> dict[ResultKey, str]:
        """Two rows may have the same name. Their results are then numbered."""
        prompts = {result: plain(self._prompt(result), self.lang) for result in self.places}
        counts, seen = Counter(prompts.values()), Counter[str]()
        for result, prompt in prompts.items():
            if counts[prompt] > 1:
                seen[prompt] += 1
                numbered = _("{prompt}, no.\u00a0{n}", prompt=prompt, n=seen[prompt])
                prompts[result] = plain(numbered, self.lang)
        return prompts

    def _key(self, result: ResultKey) -> KeyParts:
        return parse_key(result.key, self.calculator)

    def _is_of_pair(self, key: KeyParts, result: ResultKey) -> bool:
        if not result.path or key.facet in ("low", "high"):
            return False
        return key.facet in ("ci", "df") or key.stem in glossary.PAIRS

    def _entry(self, result: ResultKey) -> tuple[int, ...]:
        """Which stratum, time or cell the result is about."""
        return result.path[:-1] if self._is_of_pair(self._key(result), result) else result.path

    def _cells(self, result: ResultKey) -> Iterator[tuple[Table, int, int]]:
        for block, _style, _is_main, cell in self.places.get(result, ()):
            if cell and isinstance(block, Table):
                yield block, *cell

    @cached_property
    def _by_cell(self) -> dict[tuple[int, int, int], list[ResultKey]]:
        held: dict[tuple[int, int, int], list[ResultKey]] = {}
        for result in self.places:
            for table, row, column in self._cells(result):
                held.setdefault((id(table), row, column), []).append(result)
        return held

    def _in_line(self, table: Table, rows: Sequence[int], columns: Sequence[int]) -> set[ResultKey]:
        cells = ((id(table), row, column) for row in rows for column in columns)
        return {result for cell in cells for result in self._by_cell.get(cell, ())}

    def _label(self, key: KeyParts, result: ResultKey) -> Text:
        """The report's own words for a result, or else for its estimate."""
        own = ResultKey(key.base, self._entry(result))
        for each in (own, own._replace(path=(*own.path, 0)), result):
            places = self.places.get(each, ())
            figures = [p.block for p in places if p.is_main and isinstance(p.block, Figure)]
            steps = [p.block for p in places if p.is_main and isinstance(p.block, Step)]
            heads = (table.header[column] for table, _row, column in self._cells(each) if each.path)
            labels = [*heads, *(figure.label for figure in figures), *(s.title for s in steps)]
            if label := next((text for text in labels if text and not any(results_in(text))), None):
                return label
        return glossary.UNLABELLED.get(key.stem, UNNAMED)

    def _scaled(self, key: KeyParts) -> Text:
        """The effect of a term whose unit is too small to show one."""
        values, name = self.findings.values, key.name
        fit = key.base.removesuffix(f"scaled_effect.{name}")
        stem = next((each for each in _RATIOS if f"{fit}{each}.{name}" in values), "coefficient")
        effect, slope = (float(str(values[k])) for k in (key.base, f"{fit}coefficient.{name}"))
        units = (effect if stem == "coefficient" else math.log(effect)) / slope
        return _(
            "{effect} for “{name}”, per {n} units",
            effect=glossary.SUBJECTS[stem],
            name=name,
            n=Number(float(rounded(units, Style(2))), EXACT),
        )

    def _subject(self, key: KeyParts, result: ResultKey) -> Text:
        if key.stem == "scaled_effect":
            return self._scaled(key)
        if (key.stem, key.name) == ("coefficient", "intercept"):
            return _("Intercept")
        if result.key == "finite.rows_used":
            return _("Number of rows that remain informative")
        is_survey = self.solution.given.get("design") == "cross-sectional"
        subject = (
            (is_survey and glossary.IN_CROSS_SECTION.get(key.stem))
            or glossary.IN_CALCULATOR.get(self.calculator, {}).get(key.stem)
            or glossary.SUBJECTS.get(key.stem)
            or self._label(key, result)
        )
        if not key.name:
            return subject
        if self.calculator == SUMMARY_TABLE:
            return _("{name}: {result}", name=key.name, result=self._lowered(subject))
        return _("{subject} for “{name}”", subject=subject, name=key.name)

    def _lowered(self, text: Text) -> str:
        words = plain(text, self.lang)
        return words[0].lower() + words[1:] if words[1:2].islower() else words

    def _facet(self, key: KeyParts, result: ResultKey) -> Text:
        is_of_pair = self._is_of_pair(key, result)
        side = result.path[-1] if is_of_pair else int(key.facet == "high")
        if is_of_pair and key.facet != "ci":
            return (_TWO_DFS if key.facet == "df" else glossary.PAIRS[key.stem])[side]
        if key.facet in ("ci", "low", "high"):
            level = Number(self.solution.given.get("confidence", 0.95), LEVEL)
            if "coverage" in key.variants:
                return _("{level} confidence interval", level=level)
            if side:
                return _("upper limit of the {level} confidence interval", level=level)
            return _("lower limit of the {level} confidence interval", level=level)
        estimates = self.places.get(ResultKey(key.base, result.path), ())
        is_ratio = any(p.style.landmark == 1 and not p.style.percent for p in estimates)
        if key.facet == "se" and is_ratio and re.search("ratio|fixed|random", key.stem):
            return _OF_LOGARITHM
        return (_OF_COEFFICIENT if key.stem == "coefficient" else _FACETS).get(key.facet)

    def _usual_method(self, key: KeyParts, result: ResultKey) -> Text:
        """A result under the shortest key has its method's name only where others are beside it."""
        if key.facet == "p" or set(key.variants) & glossary.METHODS.keys():
            return None
        usual = result.under(result.key.removesuffix(".unrounded"))
        others = {usual.under(f"{usual.key}.{method}") for method in glossary.METHODS}
        for table, row, column in self._cells(usual):
            if others & self._in_line(table, range(len(table.rows)), [column]):
                head = _head(table, row)
                return _method(head.items[-1] if isinstance(head, Joined) else head)
            if others & self._in_line(table, [row], range(len(table.header))):
                return _method(table.header[column])
        return glossary.USUAL_METHOD.get((self.calculator, usual.key))

    def _row(self, table: Table, row: int) -> Text:
        corner, head = self._lowered(table.header[0] or _("row")), _head(table, row)
        if self.calculator == SUMMARY_TABLE:
            return _quoted(head)
        if isinstance(head, Number | int | float):
            return joined([corner, head], "\u00a0=\u00a0")
        return joined([corner, _quoted(head)], " ")

    def _column(self, table: Table, column: int) -> Text:
        return _("column “{name}”", name=_without_results(table.header[column]))

    def _in_summary(self, key: KeyParts, result: ResultKey) -> list[Text]:
        """Its rows are variables or their levels, and its columns are groups."""
        cell = next(self._cells(result), None)
        if not (cell and self._entry(result)):
            return []
        table, row, column = cell
        level = [self._row(table, row)] if key.stem in ("counts", "shares") else []
        group = _("group “{name}”", name=_without_results(table.header[column]))
        return level if "overall" in key.variants else [*level, group]

    def _which(self, key: KeyParts, result: ResultKey) -> list[Text]:
        """The row, and perhaps the column, of an entry of a list."""
        if self.calculator == SUMMARY_TABLE:
            return self._in_summary(key, result)
        if not (entry := self._entry(result)):
            return []
        if key.stem in _IN_ORDER:
            return [_IN_ORDER[key.stem](entry[0] + 1)]
        alike = (
            other
            for other in self.places
            if self._entry(other) == entry and self._key(other).group == key.group
        )
        numbered: list[Text] = [_("no.\u00a0{n}", n=entry[0] + 1)]
        for each in (result, ResultKey(key.base, entry)), alike:
            for other in each:
                for table, row, column in self._cells(other):
                    if other == result and column == 0:
                        return numbered
                    across = self._in_line(table, [row], range(len(table.header)))
                    columns = {self._entry(r) for r in across if r.key == other.key}
                    named = [self._column(table, column)] if len(columns) > 1 else []
                    return [self._row(table, row), *named]
        whole = self.findings.values[result.key]
        is_alone = isinstance(whole, Sequence) and len(whole) == 1
        return [] if is_alone else numbered

    def _unit(self, key: KeyParts) -> Text:
        if key.stem in _RATES:
            return _("per {n} units of person-time", n=Number(self.solution.given["per"], EXACT))
        if not key.stem.startswith("incubation"):
            return None
        places = self.places.get(ResultKey("incubation.median"), ())
        shown = (p.block.value for p in places if p.is_main and isinstance(p.block, Figure))
        words = (piece for text in shown for piece in pieces(text, self.lang))
        unit = "".join(word for word in words if isinstance(word, str)).strip()
        return unit and _("in {unit}", unit=unit)

    def _prompt(self, result: ResultKey) -> Text:
        key = self._key(result)
        prompt, facet = self._subject(key, result), self._facet(key, result)
        if key.stem == "quartiles":
            prompt = _("{name}: {result}", name=key.name, result=facet) if key.name else facet
            prompt = (words := plain(prompt, self.lang))[0].upper() + words[1:]
        elif facet:
            prompt = _("{name}: {result}", name=prompt, result=facet)
        details = [
            key.group and _("group “{name}”", name=key.group),
            *self._which(key, result),
            _("crude estimate") if key.is_crude else None,
            self._usual_method(key, result),
            *({**glossary.METHODS, **glossary.VARIANTS}[variant] for variant in key.variants),
            self._unit(key),
        ]
        if not any(details):
            return prompt
        return _("{prompt} ({details})", prompt=prompt, details=joined(filter(None, details)))
