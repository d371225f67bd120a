"""`pyepi site`, and what else needs the tools that build the site."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from pyepi._data.errors import InputError
from pyepi._language.messages import Messages, Text

_ = Messages(__name__)


@contextmanager
def site_tools(command: str) -> Iterator[None]:
    """Within this block `pyepi._publish` can be imported, and its failures are refusals."""
    try:
        from pyepi._publish import build  # noqa: F401
        from pyepi._publish.toolchain import BuildError
    except ModuleNotFoundError:
        raise InputError(command, _("This needs the “site” extra: install pyepi[site].")) from None
    try:
        yield
    except BuildError as error:
        raise InputError(command, str(error)) from None


def build_site(words: Sequence[str], course: str | None) -> Text:
    if len(words) != 1:
        raise InputError("site", _("Name one folder to write the site into."))
    with site_tools("site"):
        from pyepi._publish.build import Settings, write_site
        from pyepi._publish.course.file import read_course

        settings = Settings() if course is None else Settings(course=read_course(Path(course)))
        write_site(Path(words[0]), settings)
    return _("The site is in {folder}.", folder=words[0])
