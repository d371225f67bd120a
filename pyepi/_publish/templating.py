"""Jinja, set up so that a template writes `_("words")` as a module does."""

import json
import re
from collections.abc import Iterable
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from jinja2.ext import Extension
from markupsafe import Markup

from pyepi import __version__
from pyepi._exercises.as_html import in_points
from pyepi._language.conventions import Language
from pyepi._language.messages import Joined, Message, Messages, plain
from pyepi._language.numerals import Number
from pyepi._publish.toolchain import SITE
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Block


class _OwnCatalogue(Extension):
    def preprocess(self, source: str, name: str | None, filename: str | None = None) -> str:
        domain = "site." + str(name).removesuffix(".html").replace("/", ".")
        return re.sub(r"(?<![\w.])_\(", f'Messages("{domain}")(', source)


def _script_data(value: object) -> Markup:
    """JSON that cannot close the script element that holds it."""
    return Markup(
        json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    )


@cache
def environment(lang: Language) -> Environment:
    def in_language(value: object) -> object:
        return plain(value, lang) if isinstance(value, Message | Joined | Number) else value

    def blocks(items: Iterable[Block]) -> Markup:
        return Markup(HtmlWriter(lang, marks_results=False).blocks(items))

    jinja = Environment(
        loader=FileSystemLoader(SITE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=in_language,
        extensions=[_OwnCatalogue],
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    jinja.globals.update(Messages=Messages, lang=lang, release=__version__)
    jinja.filters.update(
        blocks=blocks, script_data=_script_data, plain=in_language, in_points=in_points
    )
    return jinja
