"""Taking out of a page its links to the chapters that a course leaves out."""

import re
from collections.abc import Collection
from urllib.parse import urljoin

from pyepi._framework.chapters import CHAPTERS, SIMULATIONS
from pyepi._publish.course.own import Course
from pyepi._publish.page import path_of
from pyepi._publish.tutorials.sources import INDEX, TUTORIALS, tutorials_of

_LINK = re.compile(
    r"(?P<item><li(?: data-site-only)?>)?"
    r'<a (?P<attributes>[^>]*?\bhref="(?P<target>[^"#]*)[^>]*)>(?P<words>.*?)</a>'
    r"(?P<end></li>)?(?P<stop>\.)?",
    re.DOTALL,
)


def missing_paths(course: Course) -> set[str]:
    """Under a language's folder."""
    paths = set(map(path_of, course.left_out))
    slugs = [each.slug for each in CHAPTERS if each not in course.chapters]
    paths |= {f"{folder}/{slug}/" for folder in ("lessons", "formulas") for slug in slugs}
    if SIMULATIONS.keys() <= set(course.left_out):
        paths.add("simulations/")
    if not any(chapter.ids for chapter in course.chapters):
        paths.add("guide/")
    tutorials = tutorials_of(course)
    paths |= {each.path for each in TUTORIALS if each not in tutorials}
    if not tutorials:
        paths.add(INDEX)
    return paths


def without_links(body: str, path: str, missing: Collection[str]) -> str:
    """A link that is a button, a list's item or a sentence goes. In a sentence, its words stay."""

    def mended(link: re.Match[str]) -> str:
        if urljoin(f"/{path}", link["target"])[1:] not in missing:
            return link[0]
        if link["item"] and link["end"]:
            return ""
        if link["stop"] and body.endswith((". ", "<p>"), 0, link.start()):
            return ""
        words = "" if 'class="button' in link["attributes"] else link["words"]
        return f"{link['item'] or ''}{words}{link['end'] or ''}{link['stop'] or ''}"

    return _LINK.sub(mended, body) if missing else body
