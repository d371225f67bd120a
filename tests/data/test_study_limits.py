"""The limits that docs/limits.md gives for a study file, as the data page meets them."""

import json

import pytest
from support.preparing import PATIENTS
from support.studies import OpenStudy, item, stored_study, study_file

from pyepi._data import study
from pyepi._data.files.archives import zipped


def with_settings(text):
    return OpenStudy(zipped({"study.json": text.encode(), "data.csv": PATIENTS.encode()}), "en")


def test_the_steps_and_the_report_unpack_to_10_megabytes():
    text = json.dumps(stored_study())
    assert not with_settings(text.ljust(10_000_000)).refusal
    assert "10 MB" in with_settings(text.ljust(10_000_001)).refusal


def test_the_data_unpack_to_the_size_of_the_largest_file(monkeypatch):
    monkeypatch.setattr(study, "MOST_BYTES", 1_000_000)
    data = "name\n" + ("x" * 99 + "\n") * 9_999 + "y" * 95
    assert not OpenStudy(study_file(stored_study(steps=[]), data), "en").refusal
    assert "1 MB" in OpenStudy(study_file(stored_study(steps=[]), data + "y"), "en").refusal


@pytest.mark.parametrize("depth", [500, 100_000])
@pytest.mark.parametrize("key", ["steps", "report", "sheet"])
def test_settings_of_any_depth_are_refused(key, depth):
    text = json.dumps(stored_study() | {key: "?"}).replace('"?"', "[" * depth + "]" * depth)
    assert with_settings(text).refusal


def test_a_report_has_no_limit_on_its_analyses():
    items = [item("proportion-ci", uses_study=False, events="12", n="80")] * 101
    opened = OpenStudy(study_file(stored_study(*items)), "en")
    assert opened.report_page().count('<section id="section-') == 101
