"""Where each skill is taught."""

from functools import cache

from pyepi._exercises.skills import SKILLS
from pyepi._language.conventions import SOURCE_LANGUAGE, Language
from pyepi._publish.course.markdown import folded
from pyepi._publish.course.studies import LESSONS


@cache
def _anchors(lesson: str, code: str) -> list[str]:
    lines = (LESSONS / code / f"{lesson}.md").read_text("utf-8").splitlines()
    return [folded(line) for line in lines if line.startswith("## ")]


def lesson_address(skill: str, lang: Language) -> str:
    """From the language's folder. A lesson has the same outline in every language."""
    lesson, section = SKILLS[skill].lesson, SKILLS[skill].section
    place = _anchors(lesson, SOURCE_LANGUAGE).index(section)
    return f"lessons/{lesson}/#{_anchors(lesson, lang.code)[place]}"
