"""Gettext catalogues: one for each module or template that has words, loaded on first use."""

import gettext
import io
import os
from functools import cache

from pyepi._language.conventions import LOCALE


def domain_of(module: str) -> str:
    """`pyepi._data.typed.numbers` has its words in `locale/<lang>/data/typed/numbers.po`."""
    return "/".join(part.lstrip("_") for part in module.removeprefix("pyepi.").split("."))


def catalogue_path(domain: str, code: str, suffix: str = "po") -> str:
    return os.path.join(LOCALE, code, f"{domain}.{suffix}")


def compiled(source: str | os.PathLike[str]) -> bytes:
    # Browsers are sent compiled catalogues, so that they never need Babel.
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    output = io.BytesIO()
    with open(source, "rb") as file:
        write_mo(output, read_po(file))
    return output.getvalue()


class WordsAwaitedError(Exception):
    """A browser has not yet fetched the language `code`. Its catalogues are empty until then."""

    def __init__(self, code: str) -> None:
        super().__init__(code)
        self.code = code


@cache
def catalogue(domain: str, code: str) -> gettext.NullTranslations:
    if os.path.exists(ready := catalogue_path(domain, code, "mo")):
        with open(ready, "rb") as file:
            if not file.peek(1):
                raise WordsAwaitedError(code)
            return gettext.GNUTranslations(file)
    if os.path.exists(source := catalogue_path(domain, code)):
        return gettext.GNUTranslations(io.BytesIO(compiled(source)))
    return gettext.NullTranslations()
