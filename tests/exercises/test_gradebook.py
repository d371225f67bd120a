"""From a class's files to its marks."""

import base64
import csv
import io
import re
from pathlib import Path

import openpyxl
import pytest
from support.hand_ins import honest_hand_in

from pyepi._browser.gradebook import mark_files
from pyepi._data.files.archives import zipped
from pyepi._exercises.files.links import packed
from pyepi._exercises.files.loading import read_homework
from pyepi._exercises.hand_ins import read_hand_in, write_hand_in
from pyepi._numerics.progress import listening

SAMPLES = Path(__file__).with_name("samples")
FILE = (SAMPLES / "homework-1.toml").read_bytes()
HOMEWORK = read_homework(FILE)
# The risks are 30/100 and 10/100, and the odds ratio 27/7.
RIGHT = {
    "veaux": {"risk_exposed": ["0,3"], "risk_unexposed": ["10 %"], "odds_ratio": ["3,86"]},
    "exercise-2": {"q1": ["320"], "q2": ["a,c"]},
}
RISK_RATIO = {"veaux": {"odds_ratio": ["3"]}}


def hand_in(student, tries, day=1, **changes):
    whole = honest_hand_in(HOMEWORK, student, tries)
    return write_hand_in(whole._replace(saved=f"2027-01-{day:02}T10:00:00.000Z", **changes))


def marked(files, homework=FILE, lang="en", kind="file"):
    contents = {str(place): content for place, content in enumerate(files.values())}
    request = {"lang": lang, "kind": kind, "names": list(files)}
    return mark_files(request, {"homework": homework, **contents})


def rows(reply, delimiter=","):
    return list(csv.DictReader(io.StringIO(reply["csv"].lstrip("\ufeff")), delimiter=delimiter))


def marks(reply):
    return {row["Student"]: float(row["Mark (/10)"]) for row in rows(reply)}


def set_aside(reply):
    found = re.findall(r'data-kind="(\w+)">.*?<bdi>(.*?)</bdi><p>(.*?)</p>', reply["html"])
    return {file: (kind, reason) for kind, file, reason in found}


def test_a_file_of_version_1_is_marked():
    reply = marked({"a.json": (SAMPLES / "hand-in-1.json").read_bytes()})
    assert marks(reply) == {"Student A": 8}
    assert "notice" not in reply["html"]


def test_marks_come_from_the_answers_in_the_order_of_names():
    reply = marked({"1": hand_in("Zed", RISK_RATIO), "2": hand_in("Élève B", RIGHT)})
    assert list(marks(reply).items()) == [("Élève B", 8), ("Zed", 0)]
    best, worst = rows(reply)
    shown = ("Ex. 1 (/6)", "Ex. 2 (/2)", "Mark scaled to 20", "Question 2.2, answer", "File")
    assert [best[name] for name in shown] == ["6", "2", "16", "OR | Cote", "2"]
    assert (worst["Question 1.3, answer"], worst["Question 1.1, answer"]) == ("3", "")


def test_the_french_file_suits_a_french_spreadsheet():
    reply = marked({"1": hand_in("A", {"veaux": {"risk_exposed": ["0.3"]}})}, lang="fr")
    assert rows(reply, ";")[0]["Note (/10)"] == "1,5"


def test_the_last_try_counts_or_the_first_with_no_retries():
    files = {"1": hand_in("A", {"veaux": {"odds_ratio": ["3", "3,86"]}})}
    assert marks(marked(files)) == {"A": 3}
    assert marks(marked(files, FILE.replace(b"hints", b"retries"))) == {"A": 0}


def test_of_many_tries_the_first_and_the_last_are_kept():
    tries = read_hand_in(hand_in("A", {"e": {"q": list(map(str, range(40)))}})).tries["e"]["q"]
    assert (len(tries), tries[0], tries[-1]) == (10, "0", "39")


def test_a_mistake_counts_once_for_each_student_even_if_mended():
    files = {
        "1": hand_in("A", {"veaux": {"odds_ratio": ["3", "3,00", "3,86"]}}),
        "2": hand_in("B", {**RISK_RATIO, "exercise-2": {"q1": ["240"], "q2": ["a,b"]}}),
    }
    assert re.findall(r"<strong>(.*?)</strong><p.*?</p><p>(.*?)\.", marked(files)["html"]) == [
        ("2 students", "This comes from risks"),
        ("1 student", "Ce sont les seuls témoins"),
        ("1 student", "Chose “RR”"),
        ("1 student", "Left out “Cote”"),
    ]


def test_duplicate_damaged_and_foreign_files_are_named():
    good = hand_in("Student A", RIGHT, day=2)
    reply = marked(
        {
            "early": hand_in("A, STUDENT", {"exercise-2": {"q1": ["320"]}}),
            "good": good,
            "copy": good,
            "cut": good[:-20],
            "altered": good.replace(b"3,86", b"3,87"),
            "empty": b"",
            "other": hand_in("B", RIGHT, homework="0", title="Survie"),
            "renumbered": hand_in("C", RIGHT, homework="0"),
            "redrawn": hand_in("D", RIGHT, numbers="0"),
            "essay": zipped({"[Content_Types].xml": b""}),
            "later": good.replace(b'"version": 1', b'"version": 2'),
        }
    )
    assert marks(reply) == {"Student A": 8}
    found = set_aside(reply)
    assert {file: kind for file, (kind, _reason) in found.items()} == {
        **dict.fromkeys(["early", "copy"], "duplicate"),
        **dict.fromkeys(["cut", "altered", "empty"], "damaged"),
        **dict.fromkeys(["other", "renumbered", "redrawn", "essay", "later"], "foreign"),
    }
    assert found["early"][1].endswith(
        "“good” later, and that one counts. This one would get 1 out of 10."
    )
    assert "“Survie”" in found["other"][1]
    assert "another version" in found["renumbered"][1]


def test_a_file_changed_anywhere_never_gives_another_mark():
    good = hand_in("A", RIGHT)
    for place in range(len(good)):
        reply = marked({"1": good[:place] + bytes([good[place] ^ 1]) + good[place + 1 :]})
        assert set_aside(reply) or marks(reply) == {"A": 8}


def test_a_platforms_zip_is_unpacked():
    entries = {"A_1/a.json": hand_in("A", RIGHT), "__MACOSX/._a": b"x", "B_2/b.pdf": b"%PDF"}
    reply = marked({"all.zip": zipped(entries), "cut.zip": zipped(entries)[:50]})
    assert marks(reply) == {"A": 8}
    assert {file: kind for file, (kind, _reason) in set_aside(reply).items()} == {
        "all.zip/B_2/b.pdf": "foreign",
        "cut.zip": "damaged",
    }


def test_a_corrected_key_marks_the_same_files_and_says_so():
    reply = marked({"1": hand_in("A", RIGHT)}, FILE.replace(b"answer = 320", b"answer = 321"))
    assert marks(reply) == {"A": 7}
    assert "another wording of the exercises: A." in reply["html"]


def test_an_answer_to_a_question_taken_out_is_not_dropped_in_silence():
    reply = marked({"1": hand_in("A", RIGHT)}, FILE.replace(b'  "risk_exposed",\n', b""))
    assert "no longer in the homework" in reply["html"]


@pytest.mark.parametrize(("old", "new"), [(b"a = 30", b"a = 31"), (b"Risques", b"Autres")])
def test_other_numbers_or_another_title_make_another_homework(old, new):
    reply = marked({"1": hand_in("A", RIGHT)}, FILE.replace(old, new))
    assert (reply["csv"], set_aside(reply)["1"][0]) == (None, "foreign")


def test_the_link_stands_for_the_homework():
    link = f"https://example.org/fr/homework/#h={packed(HOMEWORK.source)}".encode()
    assert marks(marked({"1": hand_in("A", RIGHT)}, link, kind="link")) == {"A": 8}
    assert "cut short" in marked({}, link[:-9], kind="link")["refusal"]


def test_what_students_typed_stays_text():
    name = '=HYPERLINK("x")<img src=x>'
    reply = marked({"<b>": hand_in(name, {"veaux": {"odds_ratio": ["=1+1"]}}), "<i>": b"?"})
    assert not re.search("<(img|b>|i>)", reply["html"])
    (row,) = rows(reply)
    assert (row["Student"], row["Question 1.3, answer"]) == (f"'{name}", "'=1+1")


def test_progress_is_told_file_by_file():
    shares = []
    with listening(shares.append):
        marked({name: hand_in(name, {}) for name in "ABCD"})
    assert shares == [0, 0.25, 0.5, 0.75]


def test_answers_are_never_marked_against_other_numbers():
    """Only the inputs that a story shows vary, so a change of words can change the numbers."""
    before = FILE.replace(b"points = 6", b"points = 6\nvary = true").replace(b", 10]", b', "{c}"]')
    after = before.replace(b'"{c}"', b'"{d}"')
    files = {"1": write_hand_in(honest_hand_in(read_homework(before), "Student B", RIGHT))}
    assert read_homework(before).fingerprint != read_homework(after).fingerprint
    assert list(marks(marked(files, before))) == ["Student B"]
    assert "other exercises or numbers" in set_aside(marked(files, after))["1"][1]


def test_the_page_shows_the_mark_out_of_20():
    html = marked({"1": hand_in("A", RIGHT), "2": hand_in("B", RISK_RATIO)})["html"]
    cells = re.sub("(<[^>]*>)+", "|", html.partition("<thead>")[2].partition("</table>")[0])
    assert cells.startswith("|Student|Mark (/20)|Mark (/10)|")
    assert "|A|16.00|8.00|" in cells
    assert "|Class mean|8.00|4.00|" in cells


def test_a_class_is_listed_by_surname_however_it_was_typed():
    names = [
        "Zoé Abadie",
        "Éloïse Dupont",
        "DUPONT Jean",
        "Léa Dupont, 2180",
        "Yann Le Gall",
        "Martin, Anne",
        "Anne Marie N'DIAYE",
    ]
    assert list(marks(marked({name: hand_in(name, {}) for name in sorted(names)}))) == names


def test_a_name_with_and_without_a_number_is_pointed_out():
    names = ["Léa Dupont", "DUPONT Lea 2180", "Éloïse Dupont", "Paul Roy 1", "Paul Roy 2"]
    reply = marked({name: hand_in(name, {}) for name in names})
    assert len(marks(reply)) == len(names)
    assert re.findall(r"one student\S+ (.*?)\. Each", reply["html"]) == [
        "Léa Dupont ; DUPONT Lea 2180"
    ]


def test_the_workbook_has_marks_as_numbers_and_answers_as_they_were_typed():
    tries = {"veaux": {"risk_exposed": ["3/10"], "odds_ratio": ["=1+1"]}}
    content = base64.b64decode(marked({"1": hand_in("Éloïse", tries)}, lang="fr")["xlsx"])
    header, row = openpyxl.load_workbook(io.BytesIO(content))["Notes"].iter_rows()
    cells = {head.value: cell for head, cell in zip(header, row, strict=True)}
    assert (cells["Étudiant"].value, cells["Note ramenée sur 20"].value) == ("Éloïse", 3)
    assert cells["Question 1.1, réponse"].value == "3/10"
    assert cells["Question 1.3, réponse"].data_type == "s"
    assert cells["Question 1.3, réponse attendue"].value == "3,86"


def test_if_no_file_is_for_this_homework_the_page_says_what_to_do():
    files = {"1": hand_in("A", RIGHT)}
    assert "paste the link" in marked(files, FILE.replace(b"Risques", b"Autres"))["html"]
    assert "paste the link" not in marked({**files, "2": b"?"})["html"]
