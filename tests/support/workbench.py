"""The data page's Python, called as its script calls it."""

import json
import re
from html import unescape
from html.parser import HTMLParser

from pyepi._browser import workbench
from pyepi._data.kept import study_data
from pyepi._data.study import Study


class Markup(HTMLParser):
    """What a browser would make of a part: its words, its form's picks and its buttons."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.picks, self.options, self.buttons = set(), {}, {}, []
        self.text = " ".join(unescape(re.sub("<[^>]*>", " ", html)).split())
        self._list = None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        given = dict(attributes)
        name, value = given.get("name"), given.get("value")
        if tag == "select":
            self._list = name
        elif tag == "option" and self._list:
            self.options.setdefault(self._list, []).append(value)
            if "selected" in given or self._list not in self.picks:
                self.picks[self._list] = [value]
        elif tag == "input" and (given["type"] != "checkbox" or "checked" in given):
            self.picks.setdefault(name, []).append(value)
        elif tag == "button" and given.get("data-action") in ("insert-step", "change", "dismiss"):
            self.buttons.append((given["data-action"], json.loads(value)))


class Bench:
    def __init__(self, content, lang="en", steps=(), name="data.csv"):
        self.content = content.encode() if isinstance(content, str) else content
        self.lang, self.dismissed = lang, []
        self.study = {"name": name, "lang": lang, "sheet": None, "date_order": None}
        self.study["steps"] = list(steps)

    def call(self, entry, **request):
        request = json.loads(json.dumps({"study": self.study, "lang": self.lang, **request}))
        return json.loads(json.dumps(getattr(workbench, entry)(request, {"data": self.content})))

    def show(self, first=0):
        return self.call("show", dismissed=self.dismissed, first=first, newest=None)

    def part(self, name):
        return Markup(self.show()["parts"][name])

    @property
    def data(self):
        return study_data(Study(self.content, **self.study))

    def cells(self, name):
        return list(self.data[name])

    def mend(self, choice=0):
        """Presses a remedy of the points of attention."""
        action, value = self.part("attention").buttons[choice]
        if action == "insert-step":
            self.study["steps"].insert(value["at"], value["step"])
        elif action == "change":
            self.study |= value
        else:
            self.dismissed.append(value)

    def draft(self, *changes, at=None, is_insisting=False):
        """Opens the form, and makes these picks one after the other."""
        reply = self.call("draft", picks={} if at is None else None, at=at, isInsisting=False)
        for name, value in (*changes, ("press", [])):
            picks = Markup(reply["html"]).picks | {
                name: value if isinstance(value, list) else [value]
            }
            reply = self.call("draft", picks=picks, at=at, isInsisting=is_insisting)
        return reply["step"], Markup(reply["html"])

    def add(self, *changes):
        step, form = self.draft(*changes, is_insisting=True)
        assert step, form.text
        self.study["steps"].append(step)
        return form
