"""The page where a student does a homework, on the site and in a SCORM package."""

from collections.abc import Iterator, Mapping
from typing import Any

from markupsafe import Markup

from pyepi._exercises import catalogue
from pyepi._exercises.files.links import packed
from pyepi._exercises.files.toml_text import MOST_BYTES
from pyepi._exercises.questions.offered import modules_of
from pyepi._exercises.scorm import CARGO, carried_assets
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language, language_codes
from pyepi._language.messages import Messages, plain
from pyepi._publish import bundles
from pyepi._publish.course.own import Course
from pyepi._publish.page import Page, script_hash, security_policy
from pyepi._publish.templating import environment

_ = Messages(__name__)

HOMEWORK_PACKS = {
    "homework": ["pyepi._browser.homework", *modules_of(), *map(catalogue.module_of, CHAPTERS)],
    "scorm": ["pyepi._browser.scorm"],
}
_STYLES = ["questions", "homework"]
_ADVICE = _("If nothing else appears, open this homework in a web browser with JavaScript on.")


def homework_pages(lang: Language, script: str, course: Course) -> Iterator[Page]:
    """The page that opens any homework, then one for each of the course's, which carries it.

    `script` is the address of the bundle that they fetch for themselves.
    """
    page = Page(
        lang,
        "homework/",
        "homework.html",
        _("Homework"),
        _("Do the homework that your teacher set, and hand it in."),
        {"script": script, "most_bytes": MOST_BYTES, "link": None},
        styles=_STYLES,
    )
    yield page
    for name, homework in course.homework.items():
        context = {**page.context, "link": packed(homework.source)}
        yield page._replace(path=f"homework/{name}/", title=homework.title, context=context)


def player(build: Mapping[str, Any]) -> bytes:
    """The page of a SCORM package, with a place left for its homework and for Python."""
    manifest = {name: build["manifest"][name] for name in carried_assets()}
    lock = {**build["lock"], "packages": {}}
    script = bundles.script("homework/player.js", {"manifest": manifest, "lock": lock}).decode()
    sheets = [bundles.style_sheet(bundles.inlined), *map(bundles.page_style, _STYLES)]
    style = b"".join(sheets).decode()
    bodies = {
        code: Markup(environment(language(code)).get_template("parts/player.html").render())
        for code in language_codes()
    }
    template = environment(language(SOURCE_LANGUAGE)).get_template("player.html")
    return template.render(
        advices=[(code, plain(_ADVICE, language(code))) for code in language_codes()],
        bodies=bodies,
        cargo=Markup(CARGO),
        script=Markup(script),
        style=Markup(style),
        policy=security_policy(scripts=script_hash(script), styles=script_hash(style)),
    ).encode()
