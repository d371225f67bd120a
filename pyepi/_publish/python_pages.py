"""The Python page, and the reference of the public names."""

from collections.abc import Iterator
from urllib.parse import urlsplit

from pyepi._browser.editor import STUDY_FILE
from pyepi._data.files.limits import MEGABYTE, MOST_BYTES_IN_BROWSER
from pyepi._language.conventions import Language
from pyepi._language.messages import Messages
from pyepi._publish import reference
from pyepi._publish.page import EARLY_SCRIPT, Page, script_hash, security_policy

_ = Messages(__name__)

_PYPI = ("https://pypi.org", "https://files.pythonhosted.org")


def python_pages(lang: Language, package_source: str) -> Iterator[Page]:
    source = urlsplit(package_source)
    origins = " ".join([f"{source.scheme}://{source.netloc}", *_PYPI])
    yield Page(
        lang,
        "python/",
        "python/editor.html",
        _("Python"),
        _("Go from a form to a program. It runs on your device, with nothing to install."),
        {
            "origins": origins,
            "study_file": STUDY_FILE,
            "most_bytes": MOST_BYTES_IN_BROWSER,
            "most_megabytes": MOST_BYTES_IN_BROWSER // MEGABYTE,
        },
        in_single_file=False,
        # Emscripten links the JavaScript inside a compiled package with eval.
        policy=security_policy(
            scripts=f"{script_hash(EARLY_SCRIPT)} 'unsafe-eval'", connect=f"blob: {origins}"
        ),
        script="editor.js",
        styles=["python"],
    )
    yield Page(
        lang,
        "python/reference/",
        "python/reference.html",
        _("Python reference"),
        _("Every public function and result of the pyepi package, with an example to run."),
        {"sections": reference.sections()},
        in_single_file=False,
        styles=["python"],
    )
