"""What a teacher has made of the site: its title, logo and chapters, and their homework."""

from collections.abc import Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from pyepi._exercises.homework import Homework
from pyepi._framework.chapters import CHAPTER_OF, CHAPTERS, SIMULATIONS, Chapter
from pyepi._language.conventions import SOURCE_LANGUAGE, Language, language
from pyepi._language.messages import Text
from pyepi._publish.course.logo import Logo


class Course(NamedTuple):
    """`homework` is by the name that it has in its address."""

    lang: Language
    title: Text = None
    description: Text = None
    logo: Logo | None = None
    chapters: Sequence[Chapter] = CHAPTERS
    homework: Mapping[str, Homework] = MappingProxyType({})

    @property
    def name(self) -> Text:
        return self.title or "pyepi"

    @property
    def has_calculators(self) -> bool:
        return any(chapter.ids for chapter in self.chapters)

    @property
    def left_out(self) -> list[str]:
        """The calculators and simulations that have no page."""
        homes = CHAPTER_OF | SIMULATIONS
        return [name for name, chapter in homes.items() if chapter not in self.chapters]


WHOLE_COURSE = Course(language(SOURCE_LANGUAGE))
