"""A homework with every kind of entry, and all that the pages make of a homework."""

import gzip
import io
import json
import zipfile
from base64 import b64decode

from pyepi._browser import authoring, desk, homework, scorm
from pyepi._browser.gradebook import mark_files
from pyepi._exercises.scorm import CARGO, PLAYER
from support.studies import called


def source_of(*exercises, **head):
    whole = {"format": "pyepi.homework", "version": 1, "language": "fr"}
    return {**whole, **head, "exercises": list(exercises)}


def with_a_calculator(words):
    table = {"caption": words, "header": [words, words], "rows": [[words, "{b}"]], "decimals": 1}
    mistakes = [{"result": "risk_ratio", "remark": words}]
    return {
        "id": "calves",
        "title": {"fr": words, "en": words},
        "points": 6,
        "calculator": "two-by-two",
        "inputs": {"a": 30, "b": 70, "c": 10, "d": 90, "exposed_label": words},
        "story": [words + " {a + b}, {percent(a, a + b, 1)}", table, {"show": "data"}],
        "questions": [
            "risk_exposed",
            {"ask": "odds_ratio", "prompt": words, "hint": words, "mistakes": mistakes},
            {"ask": "risk_ratio", "remarks": {"inverted": words}, "tolerance": "2%", "points": 2},
        ],
        "correction": [words],
        "erratum": words,
    }


def with_own_questions(words):
    options = [{"text": words, "right": True, "why": words}, {"id": "z", "text": words + "z"}]
    number = {"answer": 0.25, "kind": "proportion", "tolerance": 0.01, "skill": "odds-ratio"}
    return {
        "title": words,
        "questions": [
            {"prompt": words, **number, "mistakes": [{"answer": 0.5, "remark": words}]},
            {"id": "one", "prompt": words, "hint": words, "options": options},
            {"prompt": words, "multiple": True, "options": json.loads(json.dumps(options))},
        ],
    }


def with_data(name):
    quoted = name.replace('"', '""')
    rows = [f'"{quoted}{group}",{value}' for group, value in zip("aaabbb", "135689", strict=True)]
    data = "\n".join([f'"{quoted}g","{quoted}y"', *rows])
    inputs = {"data": data, "outcome": name + "y", "group": name + "g"}
    question = {"ask": "difference", "prompt": "?"}
    return {"title": "D", "calculator": "compare-means", "inputs": inputs, "questions": [question]}


class Student:
    """The homework page, which keeps the work between its calls."""

    def __init__(self, source, lang, name="Student A"):
        self.request = {"source": json.dumps(source), "lang": lang, "student": name}
        self.work = None

    def call(self, entry, **request):
        reply = called(entry, **self.request, work=self.work, onPlatform=True, **request)
        assert "error" not in reply, reply
        self.work = reply["work"]
        return reply

    def answer_all(self, texts):
        """Tries each text at each question, and gives the last reply."""
        reply = self.call(homework.begin)
        for exercise, shown in list(reply["exercises"].items()):
            for name, text in ((name, text) for name in shown["questions"] for text in texts):
                asked = {"exercise": exercise, "question": name, "text": text, "isSure": True}
                reply = self.call(homework.check, **asked)
        return reply

    def pages(self):
        """The HTML of the head, the exercises and their solutions."""
        head, sheet = called(homework.opened, **self.request), self.call(homework.begin)
        solved = [self.call(homework.solution, exercise=each) for each in sheet["exercises"]]
        return "".join(each["html"] for each in (head, sheet, *solved))

    def hand_in(self):
        return self.call(homework.hand_in, saved="2027-01-01T10:00:00.000Z")["content"].encode()


def gradebook(source, files, lang):
    """`files` are a class's, by name."""
    contents = {str(place): content for place, content in enumerate(files.values())}
    contents["homework"] = json.dumps(source).encode()
    return called(mark_files, contents, lang=lang, kind="draft", names=list(files))


def given_out(source, form, lang, variants=2):
    inputs = {"seed": "1", "variants": str(variants)}
    return called(desk.give, source=source, format=form, lang=lang, inputs=inputs)


def editor(source, exercise, lang):
    return called(authoring.show, exercise=exercise, view={}, main=source["language"], lang=lang)


def scorm_files(source, lang):
    """The manifest, and the page without its player."""
    assets = dict.fromkeys(called(scorm.needs, source=source), b"")
    assets[PLAYER] = gzip.compress(CARGO.encode())
    content = b64decode(called(scorm.make, assets, source=source, lang=lang))
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return archive.read("imsmanifest.xml"), archive.read("index.html").decode()
