"""Reports, or a saved study, as a Word document."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pyepi._api.refusals import refusal
from pyepi._data.errors import InputError
from pyepi._data.files.limits import MOST_BYTES
from pyepi._language.conventions import language, language_codes
from pyepi._report.report import Report

if TYPE_CHECKING:
    from pyepi._documents.composing import Analysis


class _WordFile(bytes):
    """A prompt or a notebook would otherwise print every byte."""

    def __repr__(self) -> str:
        return f"<Word document of {len(self):,} bytes>"


@contextmanager
def _opening(field: str) -> Iterator[None]:
    try:
        yield
    except (OSError, TypeError, ValueError) as error:
        raise refusal(field, f"{field} cannot be used: {error}", error) from None


def _titled_reports(source: Any) -> list[tuple[object, Report]]:
    several = source if isinstance(source, Iterable) else [source]
    titled: list[tuple[object, Any]] = list(
        source.items() if isinstance(source, Mapping) else (("", r) for r in several)
    )
    if not titled or not all(isinstance(report, Report) for _title, report in titled):
        message = "source must be a report from `run`, several of them, or a study file (.pyepi)"
        raise InputError("source", message)
    return titled


def _study_file(source: str | PathLike[str], path: Path | None) -> bytes:
    with _opening("source"), Path(source).open("rb") as file:
        content = file.read(MOST_BYTES + 1)
    with _opening("path"):
        is_source = path is not None and path.exists() and path.samefile(source)
    if is_source:
        raise InputError("path", "path is the study file itself, which would be overwritten")
    return content


def _contents(
    source: object, path: Path | None, lang: str | None
) -> tuple[str, list["Analysis"], str]:
    """A title, the analyses and the language."""
    from pyepi._documents.composing import analysis_of
    from pyepi._documents.replaying import replayed, study_with_report

    if isinstance(source, str | PathLike):
        source = _study_file(source, path)
    if isinstance(source, bytes | bytearray | memoryview):
        study = study_with_report(bytes(source), "source")
        lang = lang or study.lang
        return study.report.title, replayed(study, language(lang)), lang
    titled, analyses = _titled_reports(source), []
    for title, report in titled:
        analysis = analysis_of(report)
        analyses.append(analysis._replace(title=str(title) or analysis.title))
    return "", analyses, lang or titled[0][1].lang


def to_docx(
    source: Any,
    path: str | PathLike[str] | None = None,
    *,
    title: str = "",
    lang: str | None = None,
    working: bool = False,
) -> bytes:
    """A Word document: the flow of rows, the methods, each analysis, and the references.

    A study's analyses are computed again. One that cannot be has the reason in its place.

    - `source`: a report from `run`, a list of them, or a mapping from headings to reports; or a
      study file (.pyepi), as its path or its bytes.
    - `path`: a file to write, or to replace. The document's bytes are returned in any case.
    - `title`: the document's title, in place of the study's or of a plain one.
    - `lang`: "en" or "fr". Left out, it is that of the study, or of the first report.
    - `working`: whether every analysis shows its working.

    >>> import pyepi
    >>> coughs = pyepi.run("proportion-ci", {"events": 12, "n": 80})
    >>> document = pyepi.to_docx({"Coughing calves": coughs}, title="Herd survey")
    >>> document[:2]
    b'PK'
    """
    from pyepi._documents.replaying import word_file

    if not isinstance(title, str):
        raise InputError("title", "title must be text")
    if lang is not None and not (isinstance(lang, str) and lang in language_codes()):
        raise InputError("lang", f"lang must be one of {', '.join(language_codes())}")
    with _opening("path"):
        file = None if path is None else Path(path)
    own_title, analyses, code = _contents(source, file, lang)
    content = word_file(title or own_title, analyses, language(code), working=working)
    if file:
        with _opening("path"):
            file.write_bytes(content)
    return _WordFile(content)
