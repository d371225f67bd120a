"""Documents as plain text, and one marked data set that every calculator with data can analyse."""

import re
from random import Random

from pyepi._data.report_items import Outline, ReportItem
from pyepi._data.study import Study
from pyepi._documents.composing import document_of
from pyepi._documents.replaying import replayed
from pyepi._documents.texts import texts_of
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._report.blocks import Table
from pyepi._report.plots.canvas import Plot
from support import any_data

TAKING_DATA = [
    name for name in CHAPTER_OF if any(field.name == "data" for field in load(name).form.fields())
]

_CROSSED = {"exposure": "smoker", "outcome": "ill"}
_MODEL = {"predictors": "smoker, weight, stage"}
_FOLLOW_UP = {"time": "months", "status": "ill", "event": "yes"}
_TWO_MEASUREMENTS = {"first": "weight", "second": "later"}
PICKS = [
    (name, picks)
    for name, picks in [
        ("describe", {"outcome": "weight"}),
        ("describe", {"outcome": "dose", "count": "n"}),
        ("mean-ci", {"outcome": "weight"}),
        ("proportion-ci", {"outcome": "ill", "count": "n"}),
        ("compare-means", {"outcome": "weight", "group": "smoker"}),
        ("compare-means", {"outcome": "weight", "group": "stage", "count": "n"}),
        ("compare-means", {"paired": "true", **_TWO_MEASUREMENTS}),
        ("rank-test", {"outcome": "weight", "group": "smoker"}),
        ("rank-test", {"outcome": "weight", "group": "stage"}),
        ("rank-test", {"paired": "true", **_TWO_MEASUREMENTS}),
        ("correlation", _TWO_MEASUREMENTS),
        ("measurement-agreement", _TWO_MEASUREMENTS),
        ("summary-table", {"variables": "weight, smoker, stage", "group": "ill"}),
        ("survey-estimate", {"outcome": "ill", "cluster": "set", "weight": "dose"}),
        ("epidemic-curve", {"onset": "onset", "exposure_time": "2024-03-14 12:00"}),
        ("epidemic-curve", {"onset": "onset", "group": "smoker"}),
        ("two-by-two", _CROSSED),
        ("two-by-two", {**_CROSSED, "count": "n", "design": "case-control"}),
        ("chi-square", {"rows": "stage", "columns": "ill"}),
        ("dose-response", {"exposure": "stage", "outcome": "ill"}),
        ("outbreak", {"exposures": "smoker, salad", "outcome": "ill"}),
        ("outbreak", {"exposures": "smoker, salad", "outcome": "ill", "count": "n"}),
        ("matched-pairs", {"first": "smoker", "second": "salad"}),
        ("stratified", {**_CROSSED, "strata": "stage"}),
        ("diagnostic-test", {"test": "smoker", "outcome": "ill"}),
        ("kappa", {"first": "smoker", "second": "salad"}),
        ("roc", {"marker": "weight", "outcome": "ill"}),
        ("linear-regression", {"outcome": "later", **_MODEL}),
        ("linear-regression", {"outcome": "later", "predictors": "weight"}),
        ("logistic-regression", {"outcome": "ill", **_MODEL}),
        ("logistic-regression", {"outcome": "ill", "count": "n", **_MODEL}),
        ("poisson-regression", {"outcome": "events", "person_time": "n", **_MODEL}),
        ("conditional-logistic", {"outcome": "ill", "matched_set": "set", **_MODEL}),
        ("linear-regression", {"outcome": "later", "crude": "true", **_MODEL}),
        ("logistic-regression", {"outcome": "ill", "crude": "true", **_MODEL}),
        ("cox-regression", {**_FOLLOW_UP, "crude": "true", **_MODEL}),
        ("kaplan-meier", _FOLLOW_UP),
        ("kaplan-meier", {**_FOLLOW_UP, "group": "smoker"}),
        ("cox-regression", {**_FOLLOW_UP, **_MODEL, "strata": "salad"}),
    ]
    if name in CHAPTER_OF
]
MARK = "ZQX"


def marked_columns(seed=1, rows=120, gaps=0.06):
    """Identifiers and sets carry the MARK, and no two measurements are equal."""
    random = Random(seed)

    def drawn(draw):
        return [draw() for _row in range(rows)]

    def among(*values):
        return drawn(lambda: random.choice(values))

    n = among(0, 1, 2, 3, 4, 5)
    columns = {
        "set": [f"{MARK}s{row // 4}" for row in range(rows)],
        "ill": among("yes", "no"),
        "smoker": among("yes", "no"),
        "salad": among("yes", "no"),
        "stage": among("I", "II", "III"),
        "dose": among(1, 2, 3, 4),
        "n": n,
        "events": [random.randint(0, 2 * count) for count in n],
        "weight": drawn(lambda: round(random.gauss(70, 9), 5)),
        "later": drawn(lambda: round(random.gauss(72, 9), 5)),
        "months": drawn(lambda: round(random.uniform(1, 60), 5)),
        "onset": drawn(lambda: f"2024-03-{random.randint(13, 28)} {random.randint(10, 23)}:07"),
    }
    gapped = {
        name: [None if random.random() < gaps else cell for cell in cells]
        for name, cells in columns.items()
    }
    return {"patient": [f"{MARK}{row:04}" for row in range(rows)], **gapped}


def as_file(columns):
    return any_data.as_csv(columns, lambda cell: "" if cell is None else str(cell)).encode()


def document(columns, items, steps=(), lang="en", **options):
    """`items` are pairs of a calculator and its picks, and `options` are those of each item."""
    content = columns if isinstance(columns, bytes) else as_file(columns)
    report = Outline("", [ReportItem(name, picks, "en", True, **options) for name, picks in items])
    study = Study(content, "a.csv", steps=steps, report=report)
    return document_of(report.title, replayed(study, language(lang)))


def section_of(analysis):
    return document_of("", [analysis]).sections[-1]


def text_of(section, lang="en"):
    """All its words, those of its pictures included, with plain spaces and apostrophes."""
    lang = language(lang)
    texts = [section.title, *texts_of(section.blocks), *section.cautions]
    words = [plain(text, lang) for text in texts if text is not None]
    for plot in (block for block in section.blocks if isinstance(block, Plot)):
        words += re.findall(r"<text[^>]*>(.*?)</text>", plot.svg(lang))
    return re.sub("[\u00a0\u202f]", " ", "\n".join(words)).replace("’", "'")


def whole_text(document, lang="en"):
    return "\n".join(text_of(section, lang) for section in document.sections)


def methods_text(document, lang="en"):
    titles = [plain(section.title, language("en")) for section in document.sections]
    return text_of(document.sections[titles.index("Methods")], lang)


def tables_of(section):
    return [block for block in section.blocks if isinstance(block, Table)]
