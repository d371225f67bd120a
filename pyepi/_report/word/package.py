"""The parts of a .docx file, and what ties them together. None holds a date or a person's name."""

from collections.abc import Iterable, Mapping

from pyepi import __version__
from pyepi._data.files.archives import zipped
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages, plain
from pyepi._report.word.pages import FOOTER
from pyepi._report.word.styles import NUMBERING, styles
from pyepi._report.word.text import escaped, field, paragraph

_ = Messages(__name__)

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_OFFICE, _PACKAGE = f"{_SCHEMAS}/officeDocument/2006", f"{_SCHEMAS}/package/2006"
_MEDIA = "application/vnd.openxmlformats-"
_NAMESPACES = (
    f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main" xmlns:r="{_OFFICE}/relationships" '
    f'xmlns:m="{_OFFICE}/math" xmlns:wp="{_SCHEMAS}/drawingml/2006/wordprocessingDrawing"'
)
_BY_EXTENSION = {
    "rels": f"{_MEDIA}package.relationships+xml",
    "xml": "application/xml",
    "png": "image/png",
    "svg": "image/svg+xml",
}
# Without this, Word opens the file in its mode for old documents, which shows no SVG.
_SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:defJc m:val="left"/></m:mathPr>'
)
_APPLICATION = (
    f'<Properties xmlns="{_OFFICE}/extended-properties">'
    f"<Application>pyepi {__version__}</Application></Properties>"
)
_LONGEST_PROPERTY = 255


def _part(root: str, content: str) -> str:
    return f"<w:{root} {_NAMESPACES}>{content}</w:{root}>"


def _relationships(links: Iterable[tuple[str, str, str]]) -> str:
    listed = "".join(
        f'<Relationship Id="{name}" Type="{kind}" Target="{target}"/>'
        for name, kind, target in links
    )
    return f'<Relationships xmlns="{_PACKAGE}/relationships">{listed}</Relationships>'


def _content_types(attached: Iterable[str]) -> str:
    word = "officedocument.wordprocessingml"
    kinds = {
        "word/document": f"{word}.document.main",
        **{f"word/{name}": f"{word}.{name}" for name in attached},
        "docProps/core": "package.core-properties",
        "docProps/app": "officedocument.extended-properties",
    }
    defaults = "".join(
        f'<Default Extension="{extension}" ContentType="{kind}"/>'
        for extension, kind in _BY_EXTENSION.items()
    )
    overrides = "".join(
        f'<Override PartName="/{part}.xml" ContentType="{_MEDIA}{kind}+xml"/>'
        for part, kind in kinds.items()
    )
    return f'<Types xmlns="{_PACKAGE}/content-types">{defaults}{overrides}</Types>'


def _properties(title: str, proofing: str) -> str:
    return (
        f'<cp:coreProperties xmlns:cp="{_PACKAGE}/metadata/core-properties" '
        'xmlns:dc="http://purl.org/dc/elements/1.1/">'
        f"<dc:title>{escaped(title[:_LONGEST_PROPERTY])}</dc:title>"
        f"<dc:language>{proofing}</dc:language></cp:coreProperties>"
    )


def packaged(title: str, body: str, media: Mapping[str, bytes], lang: Language) -> bytes:
    """The body refers to each of `media` by its file's name."""
    proofing, relation = plain(_("en-GB"), lang), f"{_OFFICE}/relationships"
    attached = {
        "styles": _part("styles", styles(proofing)),
        "numbering": _part("numbering", NUMBERING),
        "settings": _part("settings", _SETTINGS),
        FOOTER: _part("ftr", paragraph("Footer", field("PAGE", "1"))),
    }
    from_root = [
        ("document", f"{relation}/officeDocument", "word/document.xml"),
        ("core", f"{_PACKAGE}/relationships/metadata/core-properties", "docProps/core.xml"),
        ("app", f"{relation}/extended-properties", "docProps/app.xml"),
    ]
    from_document = [
        *((name, f"{relation}/{name}", f"{name}.xml") for name in attached),
        *((name, f"{relation}/image", f"media/{name}") for name in media),
    ]
    parts = {
        "[Content_Types].xml": _content_types(attached),
        "_rels/.rels": _relationships(from_root),
        "word/document.xml": _part("document", f"<w:body>{body}</w:body>"),
        "word/_rels/document.xml.rels": _relationships(from_document),
        **{f"word/{name}.xml": xml for name, xml in attached.items()},
        "docProps/core.xml": _properties(title, proofing),
        "docProps/app.xml": _APPLICATION,
    }
    files = {path: (_DECLARATION + xml).encode() for path, xml in parts.items()}
    return zipped(files | {f"word/media/{name}": content for name, content in media.items()})
