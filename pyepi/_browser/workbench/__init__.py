"""The data page's calls. Each is given the study, and the page keeps nothing else."""

from binascii import b2a_base64
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pyepi._browser.early import tell_early
from pyepi._browser.markup import Writer
from pyepi._browser.workbench import drafting, table
from pyepi._browser.workbench.panels import attention_parts, clusters_advice, reading_panel
from pyepi._browser.workbench.profiles import profile_of
from pyepi._browser.workbench.step_list import as_far_as_possible, step_list
from pyepi._data.errors import StepError, UnreadableError
from pyepi._data.kept import study_data
from pyepi._data.preparing import read_steps
from pyepi._data.report_items import stored_outline
from pyepi._data.sources import UnknownSheetError
from pyepi._data.study import EXTENSION, Study, read_study, study_from, write_study
from pyepi._inputs.data.preview import size_of
from pyepi._language.conventions import Language, language
from pyepi._language.messages import Messages, Text, plain

_ = Messages(__name__)

_Request = Mapping[str, Any]
_Files = Mapping[str, bytes]
_TYPES = {
    EXTENSION: "application/octet-stream",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def _study(request: _Request, files: _Files) -> Study:
    study = study_from(request["study"], files["data"])
    return study if isinstance(study, Study) else read_study(study)


def _refusal(message: Text, request: _Request) -> dict[str, object]:
    return {"refusal": plain(message, language(request["lang"])).split("\n")}


def _encoded(content: bytes) -> str:
    return b2a_base64(content, newline=False).decode()


def prepare(_request: _Request, _files: _Files) -> bool:
    """Calling this imports the page's modules while the user looks for a file."""
    return True


def sample(request: _Request, _files: _Files) -> dict[str, str]:
    from pyepi._calculators.shared.samples import SAMPLES

    [chosen] = (each for each in SAMPLES if each.id == request["id"])
    name, content = chosen.file(language(request["lang"]))
    return {"name": name, "content": _encoded(content)}


def _is_only_a_report(study: Study, files: _Files) -> bool:
    """A saved study may have no data. An empty file is refused."""
    return bool(files["data"] and study.report.items and not study.content)


def check(request: _Request, files: _Files) -> dict[str, object]:
    """Whether a file can be read. The reply has its settings, and the data inside a saved study."""
    try:
        study = _study(request, files)
        try:
            if not _is_only_a_report(study, files):
                study_data(study, 0)
        except UnknownSheetError:
            # A corrected file may have renamed its sheet. Which one was read is then told.
            study = replace(study, sheet=None)
            study_data(study, 0)
    except UnreadableError as error:
        return _refusal(error.message, request)
    settings = {name: getattr(study, name) for name in request["study"]}
    if "report" in settings:
        settings["report"] = stored_outline(study.report)
    is_unpacked = study.content is not files["data"]
    return {"study": settings, "content": _encoded(study.content) if is_unpacked else None}


def show(request: _Request, files: _Files) -> dict[str, object]:
    """The parts of the page. `newest` is a step, and in the reply the column that it wrote."""
    study, html = study_from(request["study"], files["data"]), Writer(language(request["lang"]))
    if not isinstance(study, Study):
        return {"isPacked": True}
    try:
        steps, prepared = read_steps(study.steps), as_far_as_possible(study)
    except UnreadableError as error:
        return _refusal(error.message, request)
    data = prepared.data
    first = {"size": html.all([size_of(data)]), "steps": step_list(steps, prepared, html)}
    tell_early(lambda: first)
    parts = {
        "reading": reading_panel(study_data(study, 0), html),
        **attention_parts(data, request["dismissed"], html),
        "clusters": clusters_advice(data, html),
        "columns": table.headings(data, html),
    }
    made = [each.column for at, each in enumerate(data.preparation) if at == request["newest"]]
    return {
        "parts": first | parts,
        "table": {
            "rows": data.rows,
            "classes": [profile_of(data, name).kind for name in data],
            "block": table.block(data, request["first"], html.lang),
        },
        "newest": list(data).index(made[0]) if made and made[0] else None,
    }


def rows(request: _Request, files: _Files) -> object:
    data = as_far_as_possible(_study(request, files)).data
    return table.block(data, request["first"], language(request["lang"]), request["count"])


def draft(request: _Request, files: _Files) -> dict[str, object]:
    html, study = Writer(language(request["lang"])), _study(request, files)
    return drafting.draft(
        study, request["picks"], request["at"], html, is_insisting=request["isInsisting"]
    )


def _written(study: Study, extension: str, lang: Language) -> tuple[Text, bytes]:
    stem = study.name.rpartition(".")[0] or study.name
    stem_or_default: Text = stem or (_("data") if study.content else _("report"))
    if extension == EXTENSION:
        return stem_or_default, write_study(study)
    from pyepi._data.writing.delimited import as_csv
    from pyepi._data.writing.workbook import as_xlsx

    write = as_csv if extension == "csv" else as_xlsx
    return _("{name}-prepared", name=stem_or_default), write(study_data(study), lang)


def export(request: _Request, files: _Files) -> dict[str, object]:
    lang, extension = language(request["lang"]), request["format"]
    try:
        stem, content = _written(_study(request, files), extension, lang)
    except StepError as error:
        return _refusal(error.with_number, request)
    except UnreadableError as error:
        return _refusal(error.message, request)
    name = f"{plain(stem, lang)}.{extension}"
    return {"name": name, "type": _TYPES[extension], "content": _encoded(content)}
