"""The steps of "From a spreadsheet to a document"."""

from pyepi._calculators.shared.samples import thesis
from pyepi._language.catalogues import catalogue, domain_of
from tools.tutorial_pictures.reader import Reader
from tools.tutorial_pictures.word import page_with

SLUG = "spreadsheet-to-document"
_TABLE, _PLOT = "[data-report] figure.table", "[data-report] figure.plot"
# In pixels: a phone of the usual width would scroll these tables sideways.
_FOR_TABLES = 460
_TYPED = {
    "en": {"duration": "follow-up in months", "title": "Chemotherapy and survival (invented data)"},
    "fr": {"duration": "suivi en mois", "title": "Chimiothérapie et survie (données fictives)"},
}


def _column(reader: Reader, english: str) -> str:
    return catalogue(domain_of(thesis.__name__), reader.lang.code).gettext(english)


def _tick(reader: Reader, name: str, *columns: str) -> None:
    field = reader.find(f'.field:has(> [name="{name}"])')
    for column in columns:
        field.get_by_role("checkbox", name=_column(reader, column), exact=True).check()
        reader.wait()


def _open(reader: Reader, calculator: str) -> None:
    reader.press('.sections a[href$="data/"]')
    reader.press(f'.analyses a[href*="/{calculator}/"]')


def _add_to_report(reader: Reader) -> None:
    reader.press("[data-action=add-to-report]")
    reader.find("[data-added=added]").wait_for()


def _tidy(reader: Reader) -> None:
    reader.press('.sections a[href$="data/"]')
    reader.press("[data-action=open-sample][value=thesis]")
    reader.photograph("attention", "#attention h2", "#attention li:last-child")
    for _point in range(3):
        reader.press("#attention [data-action=insert-step]")


def _work_out_follow_up(reader: Reader) -> None:
    reader.press(".tools > .primary[data-action=draft]")
    reader.pick("kind", "duration")
    reader.pick("column", _column(reader, "inclusion date"))
    reader.pick("end 0", _column(reader, "death date"))
    reader.pick("end 1", _column(reader, "last news date"))
    reader.pick("unit", "months")
    reader.type(".draft [name=into]", _TYPED[reader.lang.code]["duration"])
    reader.photograph("duration", ".draft")
    reader.press(".draft .primary")


def _describe(reader: Reader) -> None:
    _open(reader, "summary-table")
    reader.pick("group", _column(reader, "chemotherapy"))
    _tick(reader, "variables", "sex", "age", "stage")
    reader.photograph("table-1", _TABLE, f"{_TABLE} table", width=_FOR_TABLES)
    _add_to_report(reader)


def _draw_curve(reader: Reader) -> None:
    _open(reader, "kaplan-meier")
    reader.pick("time", _TYPED[reader.lang.code]["duration"])
    reader.pick("status", _column(reader, "status"))
    reader.pick("event", _column(reader, "dead"))
    reader.pick("group", _column(reader, "chemotherapy"))
    reader.photograph("curve", _PLOT, f"{_PLOT} svg")
    _add_to_report(reader)


def _adjust(reader: Reader) -> str:
    """The adjusted ratio, as it is shown."""
    _open(reader, "cox-regression")
    _tick(reader, "predictors", "chemotherapy", "age", "stage")
    reader.find("[name=crude]").check()
    reader.wait()
    reader.photograph("hazard-ratios", _TABLE, f"{_TABLE} table", width=_FOR_TABLES)
    _add_to_report(reader)
    key = f"hazard_ratio.{_column(reader, 'chemotherapy')}"
    reader.quoted(f"crude.{key}")
    return reader.quoted(key)


def _download(reader: Reader, ratio: str) -> None:
    reader.press(".to-report")
    reader.type("[name=report_title]", _TYPED[reader.lang.code]["title"])
    reader.keep("word-page", page_with(reader.download("[data-action=word]"), ratio))


def follow(reader: Reader) -> None:
    for step in (_tidy, _work_out_follow_up, _describe, _draw_curve):
        step(reader)
    _download(reader, _adjust(reader))
