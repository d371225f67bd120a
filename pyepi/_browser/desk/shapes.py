"""What an unfinished exercise must be for the editor to show it.

A value may be missing or wrong, since its box can mend it. A list in place of a text has no box.
"""

from collections.abc import Callable
from typing import TypeAlias

from pyepi._exercises.files.entries import Entry
from pyepi._framework.chapters import CHAPTER_OF
from pyepi._language.conventions import language_codes

_Check: TypeAlias = Callable[[Entry], object]

_MOST_DRAFTED = 1000


def _table(*needed: str, **checks: _Check) -> _Check:
    def check(entry: Entry) -> None:
        for key in dict.fromkeys([*needed, *entry.table()]):
            if key in checks:
                checks[key](entry.under(key))

    return check


def _each(check: _Check) -> _Check:
    return lambda entry: list(map(check, entry.items(0, _MOST_DRAFTED)))


def _text(entry: Entry) -> None:
    versions = entry.table(language_codes()) if isinstance(entry.value, dict) else {}
    for version in versions.values() or [entry]:
        version.string()


def _texts_by_name(entry: Entry) -> None:
    for text in entry.table().values():
        _text(text)


def _number(entry: Entry) -> object:
    """One that could not be read is kept as it was typed."""
    return isinstance(entry.value, str) or entry.number()


def _flag(entry: Entry) -> bool:
    return entry.flag(True)


def _cell(entry: Entry) -> object:
    return (_number if isinstance(entry.value, int | float) else _text)(entry)


def _story_table(entry: Entry) -> None:
    _table("header", "rows", caption=_text, header=_each(_cell), rows=_each(_each(_cell)))(entry)
    width = len(entry.value["header"])
    _each(lambda row: row.items(width, width))(entry.under("rows"))


def _story_part(entry: Entry) -> None:
    keys = entry.value.keys() if isinstance(entry.value, dict) else set()
    if keys & {"rows", "header"}:
        _story_table(entry)
    elif "show" not in keys:
        _text(entry)


def _one_or_more(check: _Check) -> _Check:
    return lambda entry: (_each(check) if isinstance(entry.value, list) else check)(entry)


def _name(entry: Entry) -> object:
    return entry.string() or entry.identifier()


def _question(entry: Entry) -> None:
    if isinstance(entry.value, str):
        _name(entry)
        return
    is_own = "ask" not in entry.table()
    _table(
        *["options"] * bool(entry.under("result")),
        ask=_name,
        id=_name,
        prompt=_text,
        hint=_text,
        points=_number,
        answer=_number,
        tolerance=_number,
        kind=Entry.string,
        remarks=_texts_by_name,
        mistakes=_each(_table(answer=_number, result=Entry.string, remark=_text)),
        options=_each(_table(id=_name, text=_text, why=_text)) if is_own else _texts_by_name,
    )(entry)
    if not is_own and entry.under("result"):
        entry.table(entry.value.keys() - {"result"})


def _bounds(entry: Entry) -> object:
    if isinstance(entry.value, dict):
        return list(map(_bounds, entry.table().values()))
    return isinstance(entry.value, bool) or list(map(_number, entry.items(2, 2)))


def _vary(entry: Entry) -> object:
    return (_bounds if isinstance(entry.value, dict) else _flag)(entry)


_exercise = _table(
    course=Entry.string,
    title=_text,
    points=_number,
    story=_one_or_more(_story_part),
    calculator=lambda entry: entry.one_of(CHAPTER_OF),
    inputs=Entry.table,
    vary=_vary,
    questions=_each(_question),
    correction=_one_or_more(_text),
    erratum=_text,
)

check_shape = _table(
    "exercises",
    title=_text,
    teacher=_text,
    instructions=_text,
    hints=_flag,
    retries=_flag,
    solutions=_flag,
    exercises=_each(_exercise),
)
