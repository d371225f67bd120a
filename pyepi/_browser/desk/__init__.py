"""The teachers' page's calls on its draft, which is a homework's source, perhaps unfinished."""

from pyepi._browser.desk.draft_files import opened, saved
from pyepi._browser.desk.giving import give
from pyepi._browser.desk.merging import copied, merged
from pyepi._browser.desk.reviewing import review

__all__ = ["copied", "give", "merged", "opened", "review", "saved"]
