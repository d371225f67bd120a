"""Checks that every report must pass, whatever its calculator and inputs."""

import json
import re
from contextlib import ExitStack, chdir
from html.parser import HTMLParser
from pathlib import Path
from tempfile import TemporaryDirectory

from pyepi._publish.cases import agrees
from pyepi._report.as_json import to_json
from pyepi._report.blocks import Fold
from pyepi._report.formulas.arithmetic import work_out
from pyepi._report.steps import Step

LEAKS = re.compile(r"\b(nan|NaN|None|Traceback|Message\(|Number\(|Joined\()|\{\w+\}|\binf\b")


class Page(HTMLParser):
    """The text of a report outside its code, its tags, and the results that it marks."""

    def __init__(self, html):
        super().__init__()
        self.text, self.tags, self.marked, self._hidden = "", set(), [], 0
        self.attributes = set()
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self._hidden += tag in ("style", "code")
        named = dict(attributes)
        self.attributes |= named.keys()
        if tag in ("svg", "path", "text"):
            self.text += " ".join(["", *named.values(), ""])
        if "data-key" in named:
            self.marked.append((named["data-key"], json.loads(named["data-value"])))

    def handle_endtag(self, tag):
        self._hidden -= tag in ("style", "code")

    def handle_data(self, data):
        self.text += "" if self._hidden else data


def words(report):
    """The report's text on one line, with plain spaces."""
    return " ".join(report.to_text().split())


def cautions(report):
    return " ".join(" ".join(json.loads(report.to_json())["cautions"]).split())


def steps_of(report):
    findings = report._findings
    blocks = [*findings.answer, *findings.pictures, *findings.working, *findings.folds]
    while blocks:
        block = blocks.pop()
        if isinstance(block, Fold):
            blocks += block.blocks
        elif isinstance(block, Step):
            yield block


def assert_reads_cleanly(report):
    page = Page(report.to_html())
    assert not LEAKS.search(page.text), LEAKS.search(page.text)
    values = json.loads(report.to_json())["values"]
    assert all(values.get(key) == value for key, value in page.marked)
    assert report.to_text()
    return page


def assert_steps_can_be_redone(report):
    for step in steps_of(report):
        try:
            can_be_worked = step.is_arithmetic and work_out(step.members[-1], step.numbers)
        except ZeroDivisionError:
            # A division by zero is shown as it stands, with an infinite or undefined result.
            assert step.result.value in (None, float("inf"), float("-inf"))
            continue
        if can_be_worked:
            assert step.gives_result(step.numbers), (step.title, can_be_worked, step.result.value)
            assert step.is_elided or step.gives_result(step.shown_numbers()), step.title


def assert_snippet_gives_the_figures(report, data=None):
    """`data` is the text or the bytes of the file, for a snippet that reads one."""
    printed, code = {}, report._findings.python.source()
    with ExitStack() as stack:
        if data and (file := re.search(r'pyepi\.read_data\("(data\.\w+)"', code)):
            stack.enter_context(chdir(stack.enter_context(TemporaryDirectory())))
            Path(file[1]).write_bytes(data.encode() if isinstance(data, str) else data)
        exec(code, {"print": printed.__setitem__})
    assert printed
    for key, value in printed.items():
        assert agrees(value, json.loads(to_json(report.values[key])), rtol=1e-9), key


def assert_sound(report):
    assert_reads_cleanly(report)
    assert_steps_can_be_redone(report)
    assert_snippet_gives_the_figures(report)
