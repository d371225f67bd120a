"""Computing a report's items once, however often they are moved or retitled."""

import json
from dataclasses import replace

from pyepi._data.report_items import ReportItem
from pyepi._data.study import Study
from pyepi._documents.composing import Analysis, analysed
from pyepi._language.conventions import Language
from pyepi._numerics.keeping import shelf
from pyepi._numerics.progress import as_part

_PLACE = "report"


class Analyses:
    def __init__(self, study: Study, lang: Language) -> None:
        self._study, self._lang = study, lang
        self._shelf = {} if (kept := shelf()) is None else kept
        data = (hash(study.content), study.name, study.lang, study.sheet, study.date_order)
        self._keys = [
            json.dumps(
                [lang.code, item.calculator, dict(item.inputs), item.lang]
                + [data, study.steps] * item.uses_study
            )
            for item in study.report.items
        ]
        known = self._shelf.get(_PLACE, {})
        self._known: dict[str, Analysis] = {key: known[key] for key in self._keys if key in known}
        self._shelf[_PLACE] = self._known

    @property
    def are_known(self) -> bool:
        return all(key in self._known for key in self._keys)

    def _computed(self, at: int, item: ReportItem) -> Analysis:
        key = self._keys[at]
        if key not in self._known:
            with as_part(at, len(self._keys)):
                self._known[key] = analysed(replace(item, title=""), self._study, self._lang)
        known = self._known[key]
        title = item.title.strip() or known.title
        return known._replace(title=title, note=item.note, with_working=item.with_working)

    def computed(self) -> list[Analysis]:
        return [self._computed(at, item) for at, item in enumerate(self._study.report.items)]
