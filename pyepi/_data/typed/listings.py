"""Reading a published table of coefficients: a line for each term."""

import re
from typing import NamedTuple

from pyepi._data.errors import UnreadableError, excerpt, within_limit
from pyepi._data.files.decoding import tidied
from pyepi._data.files.marks import shows_decimal
from pyepi._data.missing import MISSING_MARKS, is_missing
from pyepi._data.terms import INTERCEPT, term_name
from pyepi._data.typed.lists import has_strong_separator
from pyepi._data.typed.numbers import Reading, parse_number, read_number
from pyepi._data.words import bare, is_infinity
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)

MOST_TERMS = 200
_LONGEST_TEXT, _LONGEST_LINE = 50_000, 2_000
_SMALLEST_ERROR, _LARGEST_NUMBER = 1e-50, 1e50
_TOTAL = re.compile(r"(c |corrected )?tota(l|ls|ux)( corrigé| général)?\W*", re.IGNORECASE)
_BRACKETED = (
    r"(?i)(?<=\d)[ ,;\t]*"
    r"(?:[(\[] ?(?:(?:s\.?e\.?|e\.?s\.?) ?[=:]? ?)?(\d*[.,]?\d+(?:e-?\d+)?) ?[)\]]"
    r"|(?:±|\+/-) ?(\d*[.,]?\d+))$"
)
_TAKES_A_LEVEL = (
    r"(?:\b(?:stades?|stage|grade|group|groupe|class|classe|type|level|niveau|category|categorie"
    r"|score|quartile|quintile|tertile|tercile|centre|center|site|arm|bras|phase|asa|ecog|nyha)"
    r"|[<>=≤≥])$"
)


class _Line(NamedTuple):
    """`is_spaced` says that only spaces set the cells apart."""

    cells: list[str]
    is_spaced: bool
    has_brackets: bool


class CoefficientTable(NamedTuple):
    estimates: dict[str, float]
    standard_errors: dict[str, float]


def _split_at_spaces(line: str, reading: Reading) -> list[str]:
    """The numbers that end a line, after a name that may have spaces."""
    tokens = list(re.finditer(r"\S*[^\s,]", line))
    cells = [token[0] for token in tokens]
    first = len(cells) - 1
    while first > 1 and _looks_numeric(cells[first - 1], reading):
        first -= 1
    return [line[: tokens[first].start()].rstrip(" ,"), *cells[first:]] if first > 0 else cells


def _is_no_estimate(cell: str) -> bool:
    return is_missing(cell) or is_infinity(cell)


def _looks_numeric(cell: str, reading: Reading) -> bool:
    """A mistyped estimate too, lest it pass for the end of a name."""
    is_mistyped = re.fullmatch(r"[-−+]?[\dOolI]*[.,][\dOolI]*\d[\dOolI]*", cell)
    return bool(parse_number(cell, reading.lang) or is_mistyped or _is_no_estimate(cell))


def _split(line: str, reading: Reading) -> _Line:
    """Each line has its own separator. A semicolon within brackets is part of a name."""
    line, error = re.sub(r"(?<=\d)\*+", "", line.strip()), []
    if bracketed := re.search(_BRACKETED, line[-80:]):
        error = [bracketed[1] or bracketed[2]]
        line = line[: -len(bracketed[0])].rstrip(" ,;\t")
    cells = [cell.strip() for cell in re.split(r"\t|;(?![^(\[]*[)\]])", line)]
    is_spaced = len(cells) == 1
    if is_spaced and re.search(r"[^\d,],[-−+]?[\d.]+(?:,[\d.]*)?$", line) and "." in line:
        cells, is_spaced = re.split(r",(?=[-−+\d.,]*$)", line), False
    elif is_spaced:
        line = re.sub(r"(?<=\d),? (?:NA|\.)$", "", line)
        cells = _split_at_spaces(line, reading)
    while cells and cells[-1] in MISSING_MARKS:
        cells.pop()
    if is_spaced and error and len(cells) == 3 and cells[1].isdecimal():
        cells[:2] = [" ".join(cells[:2])]
    while (
        not is_spaced
        and len(cells) + len(error) > 3
        and re.match(r"[^\W\d]{2}|\d+ ?=", cells[1])
        and not _is_no_estimate(cells[1])
    ):
        cells[:2] = ["; ".join(cells[:2])]
    return _Line([*cells, *error], is_spaced and not error, bool(error))


def _is_header(line: str, reading: Reading) -> bool:
    cells = re.split("[;\t]" if has_strong_separator(line) else r",\s+|\s+", line.strip(" ;\t"))
    last = parse_number(cells[-1].strip(), reading.lang)
    has_estimate = re.search("[0-9]", "".join(cells[1:2])) or re.search(r"\d[.,]\d|,\d", line)
    return not has_estimate and (last is None or last.percent)


def _check_levels(lines: dict[int, _Line], reading: Reading) -> None:
    """In `stage 2 0.8`, the 2 may end the name or be the estimate."""
    doubtful = {
        number: line.cells
        for number, line in lines.items()
        if line.is_spaced and len(line.cells) == 3
        if line.cells[1].isdecimal() or line.cells[0][-1] in "<>=≤≥"
        if term_name(line.cells[0]) != INTERCEPT
    }
    lacks_errors = any(len(line.cells) == 2 for line in lines.values())
    names = [line.cells[0] for line in lines.values()]
    for number, (name, whole, _other) in doubtful.items():
        parts: dict[str, Text] = {"line": number, "name": excerpt(name), "whole": excerpt(whole)}
        if lacks_errors or names.count(name) > 1 or re.search(_TAKES_A_LEVEL, bare(name)):
            raise UnreadableError(
                _(
                    "Line {line} is ambiguous: {whole} could be the end of the name “{name}”, or "
                    "its estimate. Put semicolons between the name, the estimate and the error.",
                    **parts,
                )
            )
        reading.notes.append(
            _(
                "Line {line}: {whole} was read as the estimate of “{name}”. If it is part of the "
                "name, put a semicolon after it.",
                **parts,
            )
        )


def _numbers(line: int, cells: list[str], reading: Reading) -> list[float]:
    if len(cells) not in (2, 3) or not cells[0]:
        raise UnreadableError(
            _(
                "Line {line} must hold a name, an estimate and, if known, a standard error, and "
                "nothing else. If a name has spaces, separate the cells with semicolons.",
                line=line,
            )
        )
    try:
        numbers = [read_number(cell, reading).value for cell in cells[1:]]
    except UnreadableError as error:
        raise UnreadableError(_("Line {line}: {why}", line=line, why=error.message)) from None
    if max(map(abs, numbers)) > _LARGEST_NUMBER:
        raise UnreadableError(_("Line {line}: this number is too large.", line=line))
    if numbers[1:] and numbers[1] < _SMALLEST_ERROR:
        raise UnreadableError(_("Line {line}: a standard error must be above 0.", line=line))
    return numbers


def _reading_of(text: str, lines: dict[int, _Line], reading: Reading) -> Reading:
    """How to read `1,286`: as the table's other numbers show, or else as the language has it."""
    numbers = "\n".join(cell for line in lines.values() for cell in line.cells[1:])
    if "." in numbers or not (";" in text or shows_decimal(numbers, ",")):
        return reading
    return Reading(reading.lang._replace(decimal=","))


def read_coefficient_table(raw: object, reading: Reading) -> CoefficientTable:
    if not isinstance(raw, str):
        raise UnreadableError(_("Give the table as text, with a line for each term."))
    text = tidied(raw[:_LONGEST_TEXT])
    texts = {at: line for at, line in enumerate(text.split("\n"), 1) if line.strip(" ;\t.")}
    if texts and _is_header(texts[min(texts)], reading):
        header = " ".join(texts.pop(min(texts)).replace(";", " ").split())
        reading.changes.append(
            _("The first line (“{text}”) was read as a header.", text=excerpt(header))
        )
    lines = {at: _split(within_limit(line, _LONGEST_LINE), reading) for at, line in texts.items()}
    if any(line.has_brackets for line in lines.values()):
        reading.changes.append(_("A number in brackets, or after ±, was read as a standard error."))
    if not lines:
        raise UnreadableError(_("Give the table as text, with a line for each term."))
    if len(lines) > MOST_TERMS or len(raw) > _LONGEST_TEXT:
        raise UnreadableError(_("The table is too long: {n} terms at most.", n=MOST_TERMS))
    if all(re.fullmatch(r"[-−+]?\d*[.,]\d+", line.cells[0]) for line in lines.values()):
        raise UnreadableError(_("Start each line with the name of its term."))
    table = CoefficientTable({}, {})
    of_numbers = _reading_of(text, lines, reading)
    numbers = {at: _numbers(at, line.cells, of_numbers) for at, line in lines.items()}
    _check_levels(lines, reading)
    for line, (cells, *_how) in lines.items():
        if _TOTAL.fullmatch(cells[0]):
            raise UnreadableError(
                _(
                    "Line {line}: “{name}” looks like a total, not a term. Remove the line, or "
                    "give the term a fuller name.",
                    line=line,
                    name=excerpt(cells[0]),
                )
            )
        estimate, *error = numbers[line]
        term = term_name(cells[0])
        if term in table.estimates:
            raise UnreadableError(
                _("Line {line}: “{term}” is already in the table.", line=line, term=excerpt(term))
            )
        table.estimates[term] = estimate
        if error:
            table.standard_errors[term] = error[0]
    return table
