"""Reading a published table of coefficients: a line for each term."""

import re
from typing import NamedTuple

from pyepi._data.columns import MISSING_MARKS
from pyepi._data.errors import UnreadableError, excerpt
from pyepi._data.files.decoding import tidied
from pyepi._data.files.marks import shows_decimal
from pyepi._data.typed.numbers import Reading, parse_number, read_number
from pyepi._language.messages import Messages
from pyepi._stats.models.published import term_name

_ = Messages(__name__)

MOST_TERMS = 200
_LONGEST_TEXT = 50_000
_SMALLEST_ERROR, _LARGEST_NUMBER = 1e-50, 1e50
_TOTAL = re.compile(r"(c |corrected )?tota(l|ls|ux)( corrigé| général)?\W*", re.IGNORECASE)


class CoefficientTable(NamedTuple):
    estimates: dict[str, float]
    standard_errors: dict[str, float]


def _split_lines(text: str) -> dict[int, list[str]]:
    """The cells of each line that is not empty, by its number."""
    separator = "[;\t]" if ";" in text or "\t" in text else r",\s+|\s+"
    lines = {}
    for number, line in enumerate(text.split("\n"), 1):
        cells = [cell.strip() for cell in re.split(separator, line.strip())]
        while cells and cells[-1] in MISSING_MARKS:
            cells.pop()
        if cells:
            lines[number] = cells
    return lines


def _is_header(cells: list[str], reading: Reading) -> bool:
    # A name with a space in it, followed by numbers, must not be skipped as a header.
    last = parse_number(cells[-1], reading.lang)
    return not re.search("[0-9]", "".join(cells[1:2])) and (last is None or last.percent)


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


def _reading_of(text: str, lines: dict[int, list[str]], reading: Reading) -> Reading:
    """How to read `1,286`: as the table's other numbers show, or else as the language has it."""
    numbers = "\n".join(cell for cells in lines.values() for cell in cells[1:])
    if "." in numbers or not (";" in text or shows_decimal(numbers, ",")):
        return reading
    return Reading(reading.lang._replace(decimal=","))


def read_coefficient_table(raw: object, reading: Reading) -> CoefficientTable:
    if not isinstance(raw, str):
        raise UnreadableError(_("Give the table as text, with a line for each term."))
    text = tidied(raw[:_LONGEST_TEXT])
    lines = _split_lines(text)
    if lines and _is_header(lines[min(lines)], reading):
        header = lines.pop(min(lines))
        reading.notes.append(
            _("The first line (“{text}”) was read as a header.", text=excerpt(" ".join(header)))
        )
    if not lines:
        raise UnreadableError(_("Give the table as text, with a line for each term."))
    if len(lines) > MOST_TERMS or len(raw) > _LONGEST_TEXT:
        raise UnreadableError(_("The table is too long: {n} terms at most.", n=MOST_TERMS))
    table = CoefficientTable({}, {})
    reading = _reading_of(text, lines, reading)
    for line, cells in lines.items():
        if _TOTAL.fullmatch(cells[0]):
            raise UnreadableError(
                _(
                    "Line {line}: “{name}” looks like a total, not a term. Remove the line, or "
                    "give the term a fuller name.",
                    line=line,
                    name=excerpt(cells[0]),
                )
            )
        estimate, *error = _numbers(line, cells, reading)
        term = term_name(cells[0])
        if term in table.estimates:
            raise UnreadableError(
                _("Line {line}: “{term}” is already in the table.", line=line, term=excerpt(term))
            )
        table.estimates[term] = estimate
        if error:
            table.standard_errors[term] = error[0]
    return table
