"""The page where a teacher builds a homework and gives it out."""

from markupsafe import Markup

from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.exports.variants import MOST_VARIANTS
from pyepi._exercises.files.toml_text import MOST_BYTES
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish.exercise_pages import listed_by_chapter
from pyepi._publish.page import Page

_ = Messages(__name__)

TEACHING_PACKS = {
    "teaching": ["pyepi._browser.desk", "pyepi._browser.gradebook", "pyepi._browser.teachers"],
    "word-papers": ["pyepi._exercises.exports.word"],
}


def teachers_page(lang: Language, script: str) -> Page:
    """`script` is the address of the bundle that the page fetches for itself."""
    writer = ExerciseWriter(lang)
    return Page(
        lang,
        "teachers/",
        "teachers.html",
        _("For teachers"),
        _("Set a homework with different numbers for each student, give it out, and mark it."),
        {
            "script": script,
            "chapters": listed_by_chapter(),
            "story": lambda exercise: Markup(writer.story(exercise)),
            "most_variants": MOST_VARIANTS,
            "most_bytes": MOST_BYTES,
        },
        styles=["questions", "desk", "homework", "papers"],
    )
