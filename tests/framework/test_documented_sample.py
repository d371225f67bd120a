"""The calculator that docs/extending.md shows, as it would be pasted."""

import re
import textwrap
from pathlib import Path

from support import reports

from pyepi._language.conventions import language
from pyepi._report.report import Report

MANUAL = Path(__file__).parents[2] / "docs" / "extending.md"


def test_the_sample_calculator_tells_its_example():
    source = re.search(r"```python\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[1]
    module = {"__name__": "pyepi._calculators.estimation.risk"}
    exec(textwrap.dedent(source), module)
    calculator, english = module["CALCULATOR"], language("en")
    inputs = calculator.form.read(calculator.examples[0].given(english), english)
    report = Report(calculator.id, calculator.title, calculator.tell(inputs), english, {})
    assert report.values["risk"] == 12 / 80
    reports.assert_reads_cleanly(report)
    reports.assert_steps_can_be_redone(report)
    reports.assert_snippet_gives_the_figures(report)
