"""The whole site as one HTML file, which works when opened from a disk."""

import json
import re
from collections.abc import Collection, Iterable, Mapping

from markupsafe import Markup

from pyepi._language.conventions import language, language_codes
from pyepi._language.messages import Messages, plain
from pyepi._publish import bundles
from pyepi._publish.assets import Assets, gzipped
from pyepi._publish.course.logo import Image
from pyepi._publish.course.own import Course
from pyepi._publish.packs import with_words
from pyepi._publish.page import Page, script_hash, security_policy
from pyepi._publish.templating import environment
from pyepi._report.base85 import carried

_ = Messages(__name__)

NAME = "pyepi-offline.html"
_FOR_SHARING = "segno-"
# The file holds the logo once, and its script puts it in each page.
_LOGO_ADDRESS = re.compile('(?<=<img class="logo") src="[^"]*"')
_ADVICE = _(
    "If nothing else appears, save this file and open it in a web browser, not in a preview."
)


def _packed(pages: Iterable[tuple[Page, str]]) -> bytes:
    """Each line is kept once, since gzip does not see from one page to the next."""
    lines, bodies = dict[str, int](), {}
    for page, body in pages:
        if page.in_single_file:
            own = _LOGO_ADDRESS.sub("", body).split("\n")
            places = [lines.setdefault(line, len(lines)) for line in own]
            bodies[page.address] = {"title": page.full_title, "places": places}
    content = {"lines": list(lines), "pages": bodies}
    return gzipped(json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode())


def single_file(
    pages: Iterable[tuple[Page, str]],
    assets: Assets,
    packs: Collection[str],
    build: Mapping[str, object],
    course: Course,
    icon: bytes,
) -> bytes:
    """One pack, "all", stands in for each of `packs`."""
    names = assets.manifest.keys() - assets.on_demand - with_words(packs)
    names -= {name for name in names if name.startswith(_FOR_SHARING)}
    manifest = {name: assets.manifest[name] for name in sorted(names)}
    contents = {name: assets.files[entry["url"]] for name, entry in manifest.items()}
    contents["pages"] = _packed(pages)
    logo = course.logo and course.logo.picture.inlined
    script = bundles.script(
        "single-file.js", {**build, "manifest": manifest, "logo": logo}
    ).decode()
    sheets = [bundles.style_sheet(bundles.inlined), *map(bundles.page_style, bundles.PAGE_STYLES)]
    style = b"".join(sheets).decode()
    template = environment(course.lang).get_template("single_file.html")
    return template.render(
        contents=[Markup(carried(name, content)) for name, content in contents.items()],
        advices=[(code, plain(_ADVICE, language(code))) for code in language_codes()],
        name=course.name,
        icon=(course.logo.icon if course.logo else Image("icon.png", icon)).inlined,
        script=Markup(script),
        style=Markup(style),
        policy=security_policy(scripts=script_hash(script), styles=script_hash(style)),
    ).encode()
