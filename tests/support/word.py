"""Writing a Word document, and reading it back with python-docx."""

import io
import zipfile

import docx
from lxml import etree

from pyepi._language.conventions import language
from pyepi._report.document import Document, Section
from pyepi._report.word import write_docx

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
# The sequences of ECMA-376, part 1, annex A, cut down to what a report could use.
ORDERS = {
    "pPr": "pStyle keepNext keepLines widowControl numPr pBdr tabs spacing ind jc outlineLvl "
    "sectPr",
    "rPr": "nor rStyle rFonts b bCs i iCs color sz szCs vertAlign rtl lang",
    "tblPr": "tblStyle tblW jc tblInd tblBorders tblLayout tblCellMar tblLook",
    "tblBorders": "top left bottom right insideH insideV",
    "tbl": "tblPr tblGrid tr",
    "tr": "trPr tc",
    "tc": "tcPr p",
    "tcPr": "tcW gridSpan tcBorders shd vAlign",
    "sectPr": "footerReference type pgSz pgMar pgNumType",
    "style": "name basedOn next semiHidden qFormat pPr rPr tblPr",
    "lvl": "start numFmt pStyle lvlText lvlJc pPr",
    "settings": "compat mathPr",
    "f": "fPr num den",
    "rad": "radPr deg e",
}


class Word:
    def __init__(self, content):
        self.content = content
        self.document = docx.Document(io.BytesIO(content))
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}

    def find(self, path, part="word/document.xml"):
        return etree.fromstring(self.files[part]).xpath(path, namespaces=NAMESPACES)

    def styled(self, style):
        return [each.text for each in self.document.paragraphs if each.style.name == style]

    @property
    def tables(self):
        return [
            [[cell.text for cell in row.cells] for row in table.rows]
            for table in self.document.tables
        ]

    @property
    def text(self):
        return "\n".join("".join(each.itertext()) for each in self.find("//w:p"))

    def assert_sound(self):
        """Every part parses, in the order that Word asks for, and all that it names exists."""
        for name, content in self.files.items():
            for element in () if name.endswith(".png") else etree.fromstring(content).iter():
                if order := ORDERS.get(etree.QName(element).localname, "").split():
                    places = [order.index(etree.QName(child).localname) for child in element]
                    assert places == sorted(places), etree.tostring(element)
        used = self.find("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
        assert set(used) <= set(self.find("//@w:styleId", "word/styles.xml"))
        assert set(self.find("//@r:embed | //@r:id")) <= set(self.document.part.rels)
        assert set(self.find("//@w:anchor")) <= set(self.find("//w:bookmarkStart/@w:name"))
        for names in (self.find("//wp:docPr/@id"), self.find("//w:bookmarkStart/@w:name")):
            assert len(set(names)) == len(names)


def word_of(*blocks, lang="en", cautions=()):
    document = Document("Title", [Section("Section", blocks, cautions)])
    word = Word(write_docx(document, language(lang)))
    word.assert_sound()
    return word
