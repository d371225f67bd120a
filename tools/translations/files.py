"""Reading and writing a catalogue's file."""

import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from babel.messages.catalog import Message
from babel.messages.pofile import read_po, write_po

from pyepi._language.conventions import language
from tools.translations.extracting import Key


class Entry(NamedTuple):
    """One that `needs_check` has the translation of other English, which is `earlier` if known."""

    key: Key
    texts: Sequence[str] = ()
    comments: Sequence[str] = ()
    needs_check: bool = False
    earlier: str = ""
    is_unused: bool = False

    @property
    def english(self) -> str:
        return self.key if isinstance(self.key, str) else self.key[0]

    @property
    def is_translated(self) -> bool:
        return bool(self.texts) and all(self.texts)


_EARLIER = "The English was: "


def _entry(message: Message, *, is_unused: bool) -> Entry:
    key = message.id if isinstance(message.id, str) else (message.id[0], message.id[1])
    texts = [message.string] if isinstance(message.string, str) else list(message.string or ())
    earlier = " ".join(message.auto_comments).removeprefix(_EARLIER) if message.fuzzy else ""
    return Entry(key, texts, message.user_comments, message.fuzzy, earlier, is_unused)


def read(path: Path) -> list[Entry]:
    if not path.exists():
        return []
    catalogue = read_po(io.BytesIO(path.read_bytes()))
    return [
        *(_entry(message, is_unused=False) for message in catalogue if message.id),
        *(_entry(message, is_unused=True) for message in catalogue.obsolete.values()),
    ]


def _header(path: Path, code: str) -> str:
    """With the translators' comments and names, but no dates, which would only go stale."""
    before = path.read_text("utf-8").partition("\n\n")[0] if path.exists() else ""
    comments = re.findall(r"(?m)^#(?: .*)?\n", before)
    names = re.findall(r'(?m)^"(?:Last-Translator|Language-Team): [^\\].*\\n"$', before)
    return "".join(comments) + "\n".join(
        [
            'msgid ""\nmsgstr ""',
            '"Content-Type: text/plain; charset=utf-8\\n"',
            f'"Language: {code}\\n"',
            *names,
            f'"Plural-Forms: {language(code).plural_forms}\\n"\n',
        ]
    )


def _message(entry: Entry) -> Message:
    texts = list(entry.texts) or [""]
    message = Message(
        entry.key,
        texts[0] if isinstance(entry.key, str) else texts,
        auto_comments=[_EARLIER + entry.earlier] if entry.earlier else [],
        user_comments=entry.comments,
    )
    # Babel would also flag each message that has a % or a brace.
    message.flags = {"fuzzy"} if entry.needs_check else set()
    return message


def write(entries: Iterable[Entry], path: Path, code: str) -> None:
    header = _header(path, code)
    catalogue = read_po(io.StringIO(header))
    for entry in entries:
        if entry.is_unused:
            catalogue.obsolete[entry.english] = _message(entry)
        else:
            catalogue[entry.key] = _message(entry)
    body = io.BytesIO()
    write_po(body, catalogue, width=100, no_location=True, omit_header=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(f"{header}\n{body.getvalue().decode()}".rstrip().encode() + b"\n")
