"""The report page's calls. Each is given the study, with its report."""

from collections.abc import Mapping
from typing import Any

from pyepi._browser.early import tell_early
from pyepi._browser.markup import Writer
from pyepi._browser.report.analyses import Analyses
from pyepi._browser.report.contents import contents
from pyepi._browser.report.preview import PreviewWriter
from pyepi._data.study import Study, study_from
from pyepi._documents.composing import document_of
from pyepi._framework.chapters import load
from pyepi._framework.typed_text import retyped
from pyepi._language.conventions import language
from pyepi._language.messages import plain


def show(request: Mapping[str, Any], files: Mapping[str, bytes]) -> dict[str, object]:
    """The list of items, each under its key among `keys`, and the document."""
    study, lang = study_from(request["study"], files["data"]), language(request["lang"])
    if not isinstance(study, Study):
        return {"isPacked": True}
    html, items, keys = Writer(lang), study.report.items, request["keys"]
    analyses = Analyses(study, lang)
    if not analyses.are_known:
        # An item that is slow, or that makes Python fail, can then be removed.
        tell_early(lambda: contents(items, keys, [None] * len(items), html))
    found = analyses.computed()
    document = document_of(study.report.title.strip(), found)
    return {
        "contents": contents(items, keys, [each.reason for each in found], html),
        "document": PreviewWriter(lang).document(document, keys),
        "title": plain(document.title, lang),
    }


def inputs_to_reopen(request: Mapping[str, Any], _files: Mapping[str, bytes]) -> dict[str, str]:
    """An item's inputs, as they would be typed in the page's language."""
    item = request["item"]
    source, target = language(item["lang"]), language(request["lang"])
    texts: dict[str, str] = item["inputs"]
    if source == target:
        return texts
    calculator = load(item["calculator"])
    return texts | retyped(calculator, texts, source, target, has_file=item["uses_study"])
