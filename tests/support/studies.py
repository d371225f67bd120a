"""A study with every kind of step, and all that the pages make of a study."""

import json
from base64 import b64decode

from pyepi._browser import report, word, workbench
from pyepi._data.files.archives import zipped
from pyepi._report.as_json import to_json
from support.preparing import PATIENTS, step

STEPS = [
    step("missing", column="weight", values=[999]),
    step("recode", column="sex", values={"H": "homme", "f": "Femme", "F": "Femme", "": None}),
    step("order", column="stage", levels=["III", "II", "I"], into="grade"),
    step("classes", column="age", cuts=[25, 60], labels=["a", "b", "c"], into="class"),
    step("duration", start="start", end=["death", "seen"], unit="days", into="days"),
    step("compute", formula='if([sex] = "homme", round(ln([age]), 1), -[weight] / 2)', into="x"),
    step("keep", formula="[age] >= 19 or missing([age])"),
    step("label", column="days", label="Suivi", unit="j"),
    step("name", column="dead", values=["no", "yes"], names=["Vivant", "Mort"], label="Issue"),
    step("convert", column="days", to="months", into="months", **{"from": "days"}),
    step("unique", column="id"),
]
SETTINGS = {"name": "p.csv", "lang": "fr", "sheet": None, "date_order": "dmy", "steps": STEPS}


def item(calculator, uses_study=True, title="", note="", **inputs):
    return {
        "calculator": calculator,
        "inputs": inputs,
        "lang": "fr",
        "uses_study": uses_study,
        "title": title,
        "note": note,
        "with_working": True,
    }


def study_file(stored, data=PATIENTS):
    """`stored` is what `study.json` holds."""
    return zipped({"study.json": json.dumps(stored).encode(), "data.csv": data.encode()})


def stored_study(*items, title="", **settings):
    head = {"format": "pyepi.study", "version": 2, "file": "data.csv"}
    return {**head, **SETTINGS, **settings, "report": {"title": title, "items": list(items)}}


def called(entry, files=None, **request):
    """The reply, as the worker hands it to the page."""
    return json.loads(to_json(entry(json.loads(json.dumps(request)), files or {})))


class OpenStudy:
    """A file dropped on the data page. Unless it has a `refusal`, the pages go on with it."""

    def __init__(self, content, lang, **settings):
        self.lang, self.content = lang, content
        self.study = {**SETTINGS, "steps": [], "report": {"title": "", "items": []}, **settings}
        reply = self.call(workbench.check)
        self.refusal = "\n".join(reply.get("refusal", ()))
        self.study = reply.get("study")
        if reply.get("content") is not None:
            self.content = b64decode(reply["content"])

    def call(self, entry, **request):
        return called(entry, {"data": self.content}, study=self.study, lang=self.lang, **request)

    def data_page(self):
        """Its HTML, with the form of each step."""
        reply = self.call(workbench.show, dismissed=[], first=0, newest=None)
        forms = (
            self.call(workbench.draft, picks=None, at=at, isInsisting=False)["html"]
            for at in range(len(self.study["steps"]))
        )
        return "".join([*reply["parts"].values(), *forms])

    def report_page(self):
        reply = self.call(report.show, keys=list(range(len(self.study["report"]["items"]))))
        return reply["contents"] + reply["document"]

    def word(self):
        return b64decode(self.call(word.document))

    def export(self, extension):
        """The file, or else why it is refused."""
        reply = self.call(workbench.export, format=extension)
        return b64decode(reply["content"]) if "content" in reply else "\n".join(reply["refusal"])
