"""A homework as a SCORM 1.2 package: one page that carries Python, and the manifest.

The command and the teachers' page both make it here, from the same assets of the site.
"""

import gzip
import json
from collections.abc import Mapping

from pyepi._data.files.archives import zipped
from pyepi._exercises import catalogue
from pyepi._exercises.course import CONCEPTS_PACK
from pyepi._exercises.homework import Homework
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language_codes
from pyepi._language.messages import plain
from pyepi._report.base85 import carried
from pyepi._report.markup import escape

# The asset that is the page, and the place in it for the homework and the other assets.
PLAYER, CARGO = "player.html", "<!--cargo-->"
_PACKS = ("core", "all", "homework")
_LONGEST_TITLE = 200
_MANIFEST = """\
<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="pyepi-{id}" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="homework" identifierref="page" isvisible="true">
        <title>{title}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="page" type="webcontent" adlcp:scormtype="sco" href="index.html">
      <file href="index.html"/>
    </resource>
  </resources>
</manifest>
"""


def _names_concepts(homework: Homework) -> bool:
    return any(
        catalogue.is_concept(each.get("course", "")) for each in homework.source["exercises"]
    )


def carried_assets(homework: Homework | None = None) -> list[str]:
    """Those that this homework's package needs, or else that any package may."""
    translated = [code for code in language_codes() if code != SOURCE_LANGUAGE]
    words = (f"{pack}.{code}" for pack in _PACKS for code in translated)
    concepts = [CONCEPTS_PACK] if homework is None or _names_concepts(homework) else []
    return ["worker.js", "python.wasm", "extras", *_PACKS, *words, *concepts]


def _page(homework: Homework, lang: Language, assets: Mapping[str, bytes]) -> str:
    data = json.dumps({"lang": lang.code, "source": homework.source}).replace("<", "\\u003c")
    cargo = [f'<script type="application/json" id="homework">{data}</script>']
    cargo += [carried(name, assets[name]) for name in carried_assets(homework)]
    return gzip.decompress(assets[PLAYER]).decode().replace(CARGO, "\n".join(cargo), 1)


def package(homework: Homework, lang: Language, assets: Mapping[str, bytes]) -> bytes:
    """`assets` has `PLAYER` and the `carried_assets`, as the site serves them."""
    title = escape(plain(homework.title, lang).replace("\n", " ")[:_LONGEST_TITLE])
    files = {
        "imsmanifest.xml": _MANIFEST.format(id=homework.fingerprint, title=title),
        "index.html": _page(homework, lang, assets),
    }
    return zipped({name: text.encode() for name, text in files.items()}, level=1)
