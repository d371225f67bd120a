"""The table, the list of steps, and the files that come in and go out."""

import base64
import io
import json
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.oddities import JUNK_TEXT, NAMES
from support.workbench import Bench, Markup

import pyepi
from pyepi._browser.workbench.drafting import _KINDS

ROWS = "code,dose,seen\n" + "".join(f"{n:03},{n / 8},2024-03-{n % 28 + 1:02}\n" for n in range(500))
KEEP = {"step": "keep", "formula": "[dose] >= 50"}


def test_each_heading_has_the_kind_the_missing_count_and_a_picture():
    html = Bench("x,y,z,w\n1.5,a,2024-01-31,\n,b,2025-01-31,\n,b,,\n").show()["parts"]["columns"]
    assert Markup(html).text == (
        "Row x numbers 2 missing 1.5 y categories none missing a · b "
        "z dates 1 missing 2024 to 2025 w empty 3 missing 0 values"
    )
    assert html.count("<svg") == 4


def test_any_row_can_be_seen_under_its_number_in_the_file():
    bench = Bench(ROWS, steps=[KEEP])
    bench.lang = "fr"
    block = bench.call("rows", first=99, count=20)
    assert block["rows"][99 - block["start"]] == ["501", "499", "62,375", "24/03/2024"]
    assert bench.part("size").text == "100 lignes sur 500, 3 colonnes"
    assert Bench(ROWS).show()["table"]["block"]["rows"][7][:2] == ["9", "007"]


def test_a_step_that_fails_is_told_and_holds_back_those_after_it():
    unknown = {"step": "classes", "column": "age", "cuts": [1]}
    bench = Bench(ROWS, steps=[KEEP, unknown, {"step": "unique", "column": "seen"}])
    text = bench.part("steps").text
    assert text.index("100 rows kept, 400 taken out") < text.index("no column “age”")
    assert "Not applied until" in text
    assert bench.show()["table"]["rows"] == 100
    assert "Step 2" in bench.call("export", format="csv")["refusal"][0]


@pytest.mark.parametrize("extension", ["pyepi", "csv", "xlsx"])
def test_what_is_downloaded_opens_from_python(extension, tmp_path):
    file = Bench(ROWS, steps=[KEEP], name="trial.v2.csv").call("export", format=extension)
    assert file["name"] == "trial.v2" + "-prepared" * (extension != "pyepi") + f".{extension}"
    (tmp_path / file["name"]).write_bytes(base64.b64decode(file["content"]))
    assert list(pyepi.read_data(tmp_path / file["name"])["dose"]) == [
        n / 8 for n in range(400, 500)
    ]


def saved_study():
    return base64.b64decode(Bench(ROWS, "fr", [KEEP]).call("export", format="pyepi")["content"])


def test_a_saved_study_is_unpacked_with_its_own_settings():
    reply = Bench(saved_study(), name="mine.pyepi").call("check")
    assert base64.b64decode(reply["content"]).decode() == ROWS
    assert reply["study"] == Bench(ROWS, "fr", [KEEP]).study


def test_a_damaged_or_newer_study_is_refused():
    newer = io.BytesIO()
    with zipfile.ZipFile(newer, "w") as archive:
        archive.writestr("study.json", json.dumps({"format": "pyepi.study", "version": 3}))
    assert "newer version" in Bench(newer.getvalue()).call("check")["refusal"][0]
    assert "damaged" in Bench(saved_study()[:-200]).call("check")["refusal"][0]


DATES = ["01/02/2024", "31/02/2024", "13/01/24", "01/13/2024", "2024-03-05 14:30", "0001-01-01"]
CELLS = st.sampled_from(
    [
        *NAMES,
        *DATES,
        "",
        "0",
        "1",
        "-1",
        "999",
        "1e308",
        "-1e308",
        "5e-324",
        "1,286",
        "1.5",
        "ND",
        "oui",
        "H",
    ]
)


@given(st.lists(st.lists(CELLS, min_size=3, max_size=3), min_size=1, max_size=8), st.data())
def test_any_table_and_any_picks_give_a_page(rows, drawing):
    lines = ("\t".join(cell.replace('"', "'") for cell in row) for row in rows)
    bench = Bench("\n".join(["id\tx\ty", *lines]), drawing.draw(st.sampled_from(["en", "fr"])))
    if "refusal" in bench.call("check"):
        return
    picks = [("kind", drawing.draw(st.sampled_from(list(_KINDS))))]
    for _turn in range(4):
        step, form = bench.draft(*picks)
        name = drawing.draw(st.sampled_from(sorted({*form.picks, "press"} - {"kind", "subject"})))
        texts = st.sampled_from(["2", "[x]", *JUNK_TEXT]) | CELLS
        picks.append(
            (
                name,
                drawing.draw(
                    st.sampled_from(form.options[name]) if name in form.options else texts
                ),
            )
        )
    bench.study["steps"] += [step] if step else []
    assert bench.show()["table"]["rows"] == bench.data.rows
    if step:
        assert bench.draft(at=0)[0]["step"] == step["step"]
