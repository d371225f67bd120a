"""Study files: what they hold, where they open, and how a bad one is refused."""

import io
import json
import random
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from support.preparing import PATIENTS, refused_at, step

import pyepi
from pyepi._cli import main
from pyepi._data import study as study_module
from pyepi._data.errors import UnreadableError
from pyepi._data.files.archives import zipped
from pyepi._data.kept import open_data, study_data
from pyepi._data.preparing import StepError, applying
from pyepi._data.report_items import Outline, ReportItem, stored_outline
from pyepi._data.study import Study, is_study, read_study, write_study
from pyepi._language.conventions import language
from pyepi._numerics.keeping import forget, keeping

VERSION_1 = Path(__file__).with_name("samples") / "study-1.pyepi"
STEPS = (
    step("missing", column="weight", values=[999]),
    step("classes", column="age", cuts=[40], into="âge"),
    step("duration", start="start", end=["death", "seen"], unit="days", into="days"),
    step("keep", formula="[id] < 5"),
)
STUDY = Study(PATIENTS.encode(), "patients inventés.csv", "fr", None, "dmy", STEPS)
MEANS = {"outcome": "days", "group": "âge"}
VERSION_2 = Path(__file__).with_name("samples") / "study-2.pyepi"
COUNTS = ReportItem("two-by-two", {"a": "171", "b": "3 264", "c": "117", "d": "4 320"}, "fr")
REPORT = Outline(
    "Thèse inventée",
    (
        ReportItem("compare-means", MEANS, "fr", True, "Suivi selon l'âge", "À revoir.\n<b>", True),
        COUNTS,
    ),
)


def with_item(**changes):
    [item] = stored_outline(Outline(items=[COUNTS]))["items"]
    return {"version": 2, "report": {"title": "", "items": [item | changes]}}


@pytest.fixture(autouse=True)
def nothing_kept():
    yield
    forget()


def changed(**settings):
    with zipfile.ZipFile(io.BytesIO(write_study(STUDY))) as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}
    text = json.dumps(json.loads(entries["study.json"]) | settings)
    return zipped(entries | {"study.json": text.encode()})


def test_version_1_still_opens():
    assert read_study(VERSION_1.read_bytes()) == STUDY
    assert list(pyepi.read_data(VERSION_1)["days"]) == [500, 46, 500, 133]
    assert list(pyepi.read_data(VERSION_1, prepared=False)) == list(pyepi.read_data(PATIENTS))


def test_version_2_opens_with_its_report():
    assert read_study(VERSION_2.read_bytes()) == replace(STUDY, report=REPORT)
    assert list(pyepi.read_data(VERSION_2)["days"]) == [500, 46, 500, 133]


@pytest.mark.parametrize(
    ("study", "version"),
    [
        (STUDY, 1),
        (replace(STUDY, report=REPORT), 2),
        (replace(STUDY, report=Outline("Only a title \ud800")), 2),
        (Study(b"", report=Outline(items=(COUNTS, replace(COUNTS, calculator="later")))), 2),
    ],
)
def test_only_a_study_with_a_report_is_closed_to_readers_of_version_1(study, version):
    content = write_study(study)
    assert json.loads(zipfile.ZipFile(io.BytesIO(content)).read("study.json"))["version"] == version
    assert read_study(content) == study


def test_a_report_too_large_to_open_again_is_not_written():
    with pytest.raises(UnreadableError):
        write_study(replace(STUDY, report=Outline("x" * 11_000_000)))


@pytest.mark.parametrize("name", ["", "../../étude.XLSX", "study.json", "a.b/c", "\ud800.csv"])
def test_a_study_reads_back_with_its_file_unchanged(name):
    study = replace(STUDY, name=name, sheet="Données")
    content = write_study(study)
    assert is_study(content)
    assert read_study(content) == study
    settings, file = zipfile.ZipFile(io.BytesIO(content)).namelist()
    assert (settings, file.partition(".")[0]) == ("study.json", "data")


def test_entries_and_keys_of_later_releases_and_another_order_of_entries_are_accepted():
    with zipfile.ZipFile(io.BytesIO(changed(report=[]))) as archive:
        entries = {name: archive.read(name) for name in reversed(archive.namelist())}
    content = zipped({"report.html": b"", **entries})
    assert is_study(content)
    assert read_study(content) == STUDY
    assert not is_study(zipped({"old study.json": b"study.json"}))


def test_a_study_gives_the_same_values_and_levels_from_anywhere_in_any_language(capsys):
    reports = [
        pyepi.run("compare-means", {"data": source, **MEANS}, lang)
        for source in (STUDY, write_study(STUDY), pyepi.read_data(VERSION_1))
        for lang in ("en", "fr")
    ]
    assert all(report.values == reports[0].values for report in reports)
    assert "moins de 40" in reports[0].to_text()
    assert "How the data were prepared" in reports[0].to_text()
    main(["compare-means", f"data=@{VERSION_1}", "outcome=days", "group=âge", "--format=json"])
    assert json.loads(capsys.readouterr().out)["values"] == reports[0].values


def test_the_study_s_language_reads_its_file():
    study = Study(b"x\td\n1,286\t03/04/2024\n", lang="fr")
    data = open_data(study, language("en")).prepared()
    assert (list(data["x"]), data.read_dates("d").order) == ([1.286], "dmy")


def test_the_study_s_steps_come_first_then_missing_then_prepare():
    opened = open_data(STUDY, language("en"))
    data = opened.to_analyse(
        {"days": ["500"]}, [step("compute", formula="[days] + 454", into="days")]
    )
    assert list(data["days"]) == [None, 500, None, 587]


def test_a_last_step_costs_that_step_alone_and_the_fit_stays(monkeypatch):
    applied, sentence_of = [], applying.sentence_of
    monkeypatch.setattr(
        applying, "sentence_of", lambda s, d: applied.append(s) or sentence_of(s, d)
    )
    tried = [step("keep", formula=f"[id] > {number}") for number in range(4)]
    with keeping():
        analysed = open_data(write_study(STUDY), language("en")).to_analyse({})
        assert analysed.keeper.is_on
        assert [study_data(STUDY, count).rows for count in range(5)] == [6, 6, 6, 6, 4]
        for number, last in enumerate(tried):
            assert study_data(replace(STUDY, steps=(*STEPS, last))).rows == 4 - number
        assert open_data(write_study(STUDY), language("fr")).to_analyse({}) is analysed
    assert applied[len(STEPS) :] == tried


def test_trying_an_earlier_step_many_times_keeps_the_study_s_own_data():
    with keeping():
        whole = study_data(STUDY)
        for cut in range(10):
            study_data(replace(STUDY, steps=(STEPS[0], STEPS[1] | {"cuts": [cut]})))
            assert study_data(STUDY) is whole


def test_a_study_s_faulty_step_is_refused_at_data():
    study = replace(STUDY, steps=(*STEPS, step("unique", column="size")))
    field, message = refused_at("compare-means", {"data": write_study(study), **MEANS})
    assert field == "data"
    assert message.startswith("The study cannot be prepared. Step 5. There is no column “size”")
    with pytest.raises(StepError) as error:
        study_data(study)
    assert error.value.number == 5


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"version": 3, "steps": "anything"}, "newer version"),
        ({"version": 2}, "damaged"),
        ({"version": 2, "report": {"title": "", "items": [None]}}, "damaged"),
        ({"version": 2, "report": {"title": 1, "items": []}}, "damaged"),
        *(
            (with_item(**{key: value}), "damaged")
            for key, value in [
                *(("calculator", None), ("inputs", []), ("inputs", {"a": 1}), ("lang", "xx")),
                *(("uses_study", "no"), ("title", None), ("note", []), ("with_working", 1)),
            ]
        ),
        ({"steps": [{"step": "sort"}]}, "Step 1"),
        *(
            ({key: value}, "damaged")
            for key, value in [
                *(("version", "1"), ("version", 0), ("format", "other"), ("lang", [])),
                *(("steps", None), ("file", "absent"), ("file", "study.json"), ("sheet", 1)),
                *(("date_order", "ymd"), ("name", None)),
            ]
        ),
    ],
)
def test_unsound_settings_are_refused(settings, words):
    field, message = refused_at("compare-means", {"data": changed(**settings), **MEANS})
    assert field == "data"
    assert words in message


def test_a_study_that_unpacks_past_the_limit_or_holds_another_is_refused(monkeypatch):
    monkeypatch.setattr(study_module, "MOST_BYTES", 1_000_000)
    for content, words in [(b"1\n" * 500_001, "larger than 1 MB"), (write_study(STUDY), "damaged")]:
        with pytest.raises(pyepi.InputError, match=words):
            pyepi.read_data(write_study(Study(content)))


def test_a_file_cut_short_or_altered_is_refused_and_never_misread():
    draw, content = random.Random(5), write_study(STUDY)
    for end in range(40, len(content), 25):
        with pytest.raises(pyepi.InputError, match="study file is damaged"):
            pyepi.read_data(content[:end])
    for at in range(len(content)):
        altered = bytearray(content)
        altered[at] ^= 1 << draw.randrange(8)
        try:
            assert read_study(bytes(altered)) == STUDY
        except UnreadableError as error:
            assert error.message
