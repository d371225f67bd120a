"""A data set as an .xlsx workbook: its sheets, and the parts that hold them together."""

from collections.abc import Collection, Iterator, Mapping

from pyepi._data.dataset import DataSet
from pyepi._data.files.archives import zipped
from pyepi._data.spreadsheets import LABELS_SHEET
from pyepi._data.writing.cells import cells_of
from pyepi._data.writing.worksheet import NAMESPACE, STYLES, Headed, escaped, worksheet
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, plain

_ = Messages(__name__)

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_MEDIA = "application/vnd.openxmlformats-"


def _relationships(kinds: Mapping[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for number, (target, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{links}</Relationships>'


def _content_types(kinds: Mapping[str, str]) -> str:
    parts = "".join(
        f'<Override PartName="/xl/{part}" '
        f'ContentType="{_MEDIA}officedocument.spreadsheetml.{kind}+xml"/>'
        for part, kind in kinds.items()
    )
    return (
        f'<Types xmlns="{_PACKAGE}/content-types">'
        f'<Default Extension="rels" ContentType="{_MEDIA}package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{parts}</Types>'
    )


def _book(names: Collection[str]) -> str:
    sheets = "".join(
        f'<sheet name="{escaped(name)}" sheetId="{number}" r:id="rId{number}"/>'
        for number, name in enumerate(names, 1)
    )
    return (
        f'<workbook xmlns="{NAMESPACE}" xmlns:r="{_RELATIONS}">'
        f"<bookViews><workbookView/></bookViews><sheets>{sheets}</sheets></workbook>"
    )


def _parts(sheets: Mapping[str, list[Headed]]) -> Iterator[tuple[str, str]]:
    paths = [f"worksheets/sheet{number}.xml" for number in range(1, len(sheets) + 1)]
    kinds = {**dict.fromkeys(paths, "worksheet"), "styles.xml": "styles"}
    yield "[Content_Types].xml", _content_types({"workbook.xml": "sheet.main", **kinds})
    yield "_rels/.rels", _relationships({"xl/workbook.xml": "officeDocument"})
    yield "xl/workbook.xml", _book(sheets)
    yield "xl/_rels/workbook.xml.rels", _relationships(kinds)
    yield "xl/styles.xml", STYLES
    for path, columns in zip(paths, sheets.values(), strict=True):
        yield f"xl/{path}", worksheet(columns)


def _labels(data: DataSet, lang: Language) -> list[Headed]:
    """Nothing if no column has a label or a unit."""
    labels = [data.label_of(name) or None for name in data]
    units = [data.unit_of(name) or None for name in data]
    if not any(labels) and not any(units):
        return []
    columns = ((_("Column"), list(data)), (_("Label"), labels), (_("Unit"), units))
    return [Headed(plain(heading, lang), cells) for heading, cells in columns]


def as_xlsx(data: DataSet, lang: Language) -> bytes:
    """Raises UnreadableError if a column cannot be read, or is too much for a workbook."""
    sheets = {plain(_("Data"), lang): [Headed(name, cells_of(data, name)) for name in data]}
    if labels := _labels(data, lang):
        sheets[LABELS_SHEET] = labels
    return workbook_of(sheets)


def workbook_of(sheets: Mapping[str, list[Headed]]) -> bytes:
    """From the columns of each sheet, by its name."""
    return zipped({path: (_DECLARATION + xml).encode() for path, xml in _parts(sheets)}, level=3)
