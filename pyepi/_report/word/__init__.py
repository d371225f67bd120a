"""A document as a Word file (ECMA-376). Word insists on the schemas' order of elements."""

from pyepi._language.conventions import Language
from pyepi._language.messages import plain
from pyepi._report.document import Document
from pyepi._report.word.body import BodyWriter
from pyepi._report.word.package import packaged


def write_docx(document: Document, lang: Language) -> bytes:
    """The same document always gives the same bytes."""
    writer = BodyWriter(lang)
    body = writer.document(document)
    return packaged(plain(document.title, lang), body, writer.media, lang)
