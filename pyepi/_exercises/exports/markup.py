"""An exercise's HTML where none of our scripts run: on paper, or in Moodle."""

from collections.abc import Iterable

from pyepi._exercises.as_html import ExerciseWriter
from pyepi._language.messages import Text
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Table


class StaticWriter(ExerciseWriter):
    def _parts(self, parts: Iterable[Text | Table]) -> str:
        """A table has no link to download it, and its figures do not carry their results."""
        tables = HtmlWriter(self.lang, marks_results=False)
        return "".join(
            tables.blocks([part]).replace("\n", "<br>")
            if isinstance(part, Table)
            else f"<p>{self.text(part)}</p>"
            for part in parts
        )
