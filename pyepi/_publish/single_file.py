"""The whole site as one HTML file, which works when opened from a disk."""

import base64
import json
from collections.abc import Collection, Iterable, Mapping

from markupsafe import Markup

from pyepi._language.conventions import SOURCE_LANGUAGE, language, language_codes
from pyepi._language.messages import Messages, plain
from pyepi._publish import bundles
from pyepi._publish.assets import Assets, gzipped
from pyepi._publish.packs import with_words
from pyepi._publish.page import Page, script_hash, security_policy
from pyepi._publish.templating import environment
from pyepi._report.base85 import carried

_ = Messages(__name__)

NAME = "pyepi-offline.html"
_FOR_SHARING = "segno-"
_ADVICE = _(
    "If nothing else appears, save this file and open it in a web browser, not in a preview."
)


def single_file(
    pages: Iterable[tuple[Page, str]],
    assets: Assets,
    packs: Collection[str],
    build: Mapping[str, object],
    icon: bytes,
) -> bytes:
    """One pack, "all", stands in for each of `packs`."""
    names = assets.manifest.keys() - assets.on_demand - with_words(packs)
    names -= {name for name in names if name.startswith(_FOR_SHARING)}
    manifest = {name: assets.manifest[name] for name in sorted(names)}
    contents = {name: assets.files[entry["url"]] for name, entry in manifest.items()}
    bodies = {
        page.address: {"title": plain(page.title, page.lang), "body": body}
        for page, body in pages
        if page.in_single_file
    }
    contents["pages"] = gzipped(json.dumps(bodies, ensure_ascii=False).encode())
    script = bundles.script("single-file.js", {**build, "manifest": manifest}).decode()
    sheets = [bundles.style_sheet(bundles.inlined), *map(bundles.page_style, bundles.PAGE_STYLES)]
    style = b"".join(sheets).decode()
    template = environment(language(SOURCE_LANGUAGE)).get_template("single_file.html")
    return template.render(
        contents=[Markup(carried(name, content)) for name, content in contents.items()],
        advices=[(code, plain(_ADVICE, language(code))) for code in language_codes()],
        icon=base64.b64encode(icon).decode(),
        script=Markup(script),
        style=Markup(style),
        policy=security_policy(scripts=script_hash(script), styles=script_hash(style)),
    ).encode()
