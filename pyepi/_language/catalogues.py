"""Gettext catalogues: one for each module or template that has words, loaded on first use."""

import gettext
import io
from functools import cache
from pathlib import Path

from pyepi._language.conventions import LOCALE


def domain_of(module: str) -> str:
    """`pyepi._inputs.numbers` has its words in `locale/<lang>/inputs/numbers.po`."""
    return "/".join(part.lstrip("_") for part in module.removeprefix("pyepi.").split("."))


def catalogue_path(domain: str, code: str) -> Path:
    return LOCALE / code / f"{domain}.po"


def compiled(source: Path) -> bytes:
    # Browsers are sent compiled catalogues, so that they never need Babel.
    from babel.messages.mofile import write_mo
    from babel.messages.pofile import read_po

    output = io.BytesIO()
    with source.open("rb") as file:
        write_mo(output, read_po(file))
    return output.getvalue()


@cache
def catalogue(domain: str, code: str) -> gettext.NullTranslations:
    source = catalogue_path(domain, code)
    if source.exists():
        return gettext.GNUTranslations(io.BytesIO(compiled(source)))
    if source.with_suffix(".mo").exists():
        return gettext.GNUTranslations(io.BytesIO(source.with_suffix(".mo").read_bytes()))
    return gettext.NullTranslations()
