"""LibreOffice opens a document, and finds its parts for what they are."""

import re

import pytest
from lxml import etree
from support.libreoffice import converted

import pyepi
from pyepi._framework.chapters import load
from pyepi._language.conventions import language

pytestmark = pytest.mark.libreoffice


def test_libreoffice_converts_a_document(tmp_path):
    path, french = tmp_path / "report.docx", language("fr")
    reports = {
        f"<{name}> & ]]>": pyepi.run(name, load(name).examples[0].given(french), "fr")
        for name in ("outbreak", "kaplan-meier")
    }
    pyepi.to_docx(reports, path)
    root = etree.fromstring(converted(path, "fodt"))

    def texts(wanted):
        return ["".join(e.itertext()) for e in root.xpath(wanted, namespaces=root.nsmap)]

    assert set(reports) <= set(texts("//text:h[@text:outline-level='1']"))
    assert texts("//text:sequence[@text:name='Tableau']")[0] == "1"
    assert texts("//text:sequence[@text:name='Figure']") == ["1", "2"]
    assert "3,62 à 19,81" in texts("//table:table-cell/text:p")
    assert len(texts("//draw:frame[draw:image]/svg:desc")) == 2
    assert 2 <= len(re.findall(rb"/Type ?/Page\b", converted(path, "pdf"))) <= 5
