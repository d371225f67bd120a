"""The sample files hold the same subjects in each language, their slips, and their lessons."""

import csv
import io
from collections import Counter
from datetime import datetime
from hashlib import sha256

import pytest

import pyepi
from pyepi._calculators.shared.samples import HERDS, OUTBREAK, SAMPLES, THESIS
from pyepi._language.conventions import language

each_sample = pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.id)


def table(sample, lang="en"):
    return pyepi.read_data(sample.file(language(lang))[1], lang=lang)


def rows(sample):
    return list(csv.DictReader(io.StringIO(sample.file(language("en"))[1].decode("utf-8-sig"))))


def day(text):
    return datetime.strptime(text, "%d/%m/%Y")


def test_the_seeds_draw_the_same_files_everywhere():
    digests = {s.id: sha256(s.file(language("en"))[1]).hexdigest()[:12] for s in SAMPLES}
    assert digests == {
        "thesis": "3b5e117ee9d6",
        "outbreak": "5730833be760",
        "herds": "903a694002f8",
    }


@each_sample
def test_both_languages_have_the_same_subjects(sample):
    english, french = table(sample), table(sample, "fr")
    assert english.notes == french.notes == []
    for first, second in zip(english.values(), french.values(), strict=True):
        pairs = set(zip(first, second, strict=True))
        assert len(pairs) == len(set(first)) == len(set(second))
        assert all(a == b or (isinstance(a, str) and isinstance(b, str)) for a, b in pairs)


@each_sample
def test_a_sample_says_that_it_is_invented(sample):
    assert sample.summary.source.startswith("Invented")
    assert "invented" in sample.file(language("en"))[0]
    assert "fictive" in sample.file(language("fr"))[0]


def test_the_slips_are_there():
    thesis = table(THESIS, "fr")
    assert set(thesis["sexe"]) == {"H", "Homme", "homme", "F", "Femme", "femme"}
    assert thesis["ACE"].kind() == "mixed"
    assert max(thesis["poids"]) == 999
    assert any("999" in note for note in thesis.notes)
    assert max(day(row["onset date"]).day for row in rows(OUTBREAK) if row["ill"] == "yes") <= 12
    tags = Counter(table(HERDS)["ear tag"])
    assert tags.total() == len(tags) + 1


def test_age_flatters_the_chemotherapy():
    patients = rows(THESIS)
    data = {name: [row[name] for row in patients] for name in patients[0]}
    data["days"] = [
        (day(row["death date"] or row["last news date"]) - day(row["inclusion date"])).days
        for row in patients
    ]
    assert all(
        int(n) < days for n, days in zip(data["days in hospital"], data["days"], strict=True)
    )
    key, inputs = (
        "hazard_ratio.chemotherapy[yes]",
        {"data": data, "time": "days", "status": "status"},
    )
    crude, adjusted = (
        pyepi.run("cox-regression", inputs | {"predictors": predictors}).values
        for predictors in (["chemotherapy"], ["chemotherapy", "age", "stage"])
    )
    low, high = adjusted[f"{key}.ci"]
    assert low < 0.6 < high < 1
    assert crude[key] < 0.8 * adjusted[key]


def test_the_sauce_is_suspect_until_the_tiramisu_is_allowed_for():
    def interval(food, *others):
        inputs = {"data": table(OUTBREAK), "outcome": "ill", "predictors": [food, *others]}
        return pyepi.run("logistic-regression", inputs).values[f"odds_ratio.{food}[yes].ci"]

    assert interval("raspberry sauce")[0] > 1
    assert interval("tiramisu", "raspberry sauce")[0] > 3
    for harmless in (["raspberry sauce", "tiramisu"], ["salmon"], ["chicken"], ["cheese"]):
        low, high = interval(*harmless)
        assert low < 1 < high


def test_the_weights_of_a_herd_stand_for_its_share_of_the_region():
    cows = {row["ear tag"]: row for row in rows(HERDS)}.values()
    tested = Counter(cow["herd"] for cow in cows)
    assert len(tested) == 30
    for cow in cows:
        herds = {"plain": 24, "hills": 15, "mountains": 9}[cow["region"]]
        weight = herds * int(cow["herd size"]) / tested[cow["herd"]]
        assert float(cow["sampling weight"]) == pytest.approx(weight, abs=0.051)
