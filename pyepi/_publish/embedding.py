"""The script that gives other sites the <pyepi-calculator> element."""

from collections.abc import Sequence

from pyepi._framework.chapters import load
from pyepi._language.conventions import language, language_codes
from pyepi._language.messages import Messages, plain
from pyepi._publish import bundles
from pyepi._publish.page import path_of

_ = Messages(__name__)


def embed_script(names: Sequence[str]) -> bytes:
    languages = [language(code) for code in language_codes()]
    unknown = _("pyepi has no calculator called “{name}”. See the list.", name="…")
    build = {
        "inputs": {
            name: sorted({field.name for field in load(name).form.fields()}) for name in names
        },
        "paths": {name: path_of(name) for name in names},
        "titles": {
            lang.code: {name: plain(load(name).title, lang) for name in names} for lang in languages
        },
        "unknown": {lang.code: plain(unknown, lang) for lang in languages},
    }
    return bundles.script("embed.js", build)
