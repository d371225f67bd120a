"""What a student may do in a homework, and what a SCORM platform keeps of it."""

import gzip
import io
import json
import random
import zipfile
from xml.etree import ElementTree

import pytest
from support.homework_page import homework_source

from pyepi._browser import homework as page
from pyepi._exercises import scorm
from pyepi._exercises.files.links import packed
from pyepi._exercises.files.loading import MOST_EXERCISES, homework_from
from pyepi._exercises.hand_ins import MOST_TRIES, read_hand_in
from pyepi._exercises.homework import seed_of
from pyepi._exercises.scoring import mark_homework
from pyepi._exercises.sitting import Sitting, Work
from pyepi._exercises.suspending import ROOM, resumed, suspended
from pyepi._language.conventions import language

EN = language("en")
SUSPENDED_VERSION_1 = (
    "1.eNqrVko2sLQwT0xOU7KKNtBRMjZQUFXSySvNydExjAVyTQ0szQwMU4GShhBRJSMTA6XYWgCX/g5t"
)


class Student:
    """Makes the page's calls, with the work that the last one left."""

    def __init__(self, source, lang="en", **more):
        self.given = {"source": json.dumps(source), "student": "Léa", "lang": lang, **more}

    def ask(self, entry, **more):
        reply = json.loads(json.dumps(getattr(page, entry)({**self.given, **more}, {})))
        self.given.pop("suspended", None)
        self.given["work"] = reply["work"]
        return reply

    def check(self, exercise, question, text, **more):
        return self.ask("check", exercise=exercise, question=question, text=text, **more)


def test_with_no_solutions_or_hints_no_reply_carries_one():
    student = Student(homework_source(solutions=False, hints=False))
    replies = [
        student.ask("begin"),
        student.check("designs", "total", "300"),
        student.check("calves", "risk_ratio", "7"),
        student.ask("solution", exercise="designs"),
    ]
    for secret in ("320", "2.50", "Four subjects", "Count the cases", "hint"):
        assert secret not in json.dumps(replies)
    assert replies[-1]["work"]["finished"] == []


def test_an_exercise_earns_nothing_more_once_its_solution_is_open():
    student = Student(homework_source())
    assert "320" in student.ask("solution", exercise="designs")["html"]
    assert student.check("designs", "total", "320")["work"]["tries"] == {}
    assert student.check("calves", "risk_exposed", "0.3")["isTaken"]


def test_a_single_try_is_used_only_by_a_readable_answer_that_is_confirmed():
    student = Student(homework_source(retries=False))
    assert student.check("designs", "total", "lots", isSure=True)["said"]["status"] == "unreadable"
    assert student.check("designs", "total", "1")["said"]["status"] == "unsure"
    student.check("designs", "total", "240", isSure=True)
    reply = student.check("designs", "total", "320", isSure=True)
    assert reply["work"]["tries"] == {"designs": {"total": ["240"]}}


def test_an_answer_that_a_corrected_homework_cannot_read_is_no_try():
    work = {"tries": {"designs": {"direct": ["gone"]}, "calves": 3}, "finished": [1]}
    student = Student(homework_source(retries=False), work=work)
    assert (
        student.check("designs", "direct", "odds,share", isSure=True)["said"]["status"] == "right"
    )


def test_the_running_mark_is_the_one_that_the_teacher_finds():
    source = homework_source()
    student = Student(source, "fr", onPlatform=True)
    for wrong in range(2 * MOST_TRIES):
        student.check("designs", "total", str(wrong))
    student.check("designs", "total", "320")
    student.check("calves", "risk_ratio", "2,500")
    student.check("calves", "risk_exposed", "0,3")
    student.check("calves", "risk_exposed", "0,9")
    reply = student.ask("hand_in", saved="2026-01-05T08:00:00.000Z")
    handed = read_hand_in(reply["content"].encode())
    marked = mark_homework(homework_from(source), seed_of(handed.student), handed.tries, EN)
    assert sum(each.points for each in marked) == 3
    assert reply["platform"]["score"] == "25"


@pytest.mark.parametrize("name", ["", " - ", "a" * 101])
def test_a_name_that_no_file_could_hold_is_refused(name):
    assert page.named({"name": name, "lang": "en"}, {}).keys() == {"error"}


@pytest.mark.parametrize("link", ["", "1.AAAA", packed([1]), packed(homework_source(exercises=[]))])
def test_a_link_with_no_homework_gets_a_message(link):
    assert page.opened({"link": link, "lang": "fr"}, {}).keys() == {"error"}


def test_version_1_of_what_a_platform_keeps_is_resumed():
    sitting = Sitting(homework_from(homework_source()), 1, EN)
    work, is_whole = resumed(sitting, SUSPENDED_VERSION_1)
    assert is_whole
    assert work.tries == {"calves": {"risk_exposed": ["30 %"]}, "designs": {"total": ["240"]}}
    assert (work.finished, sitting.total(work)) == (["designs"], 2 + 2)


def test_answers_never_go_to_other_questions_and_a_loss_is_told():
    source = homework_source()
    source["exercises"][0]["questions"].reverse()
    work, is_whole = resumed(Sitting(homework_from(source), 1, EN), SUSPENDED_VERSION_1)
    assert (work.tries, is_whole) == ({"designs": {"total": ["240"]}}, False)
    sitting = Sitting(homework_from(homework_source()), 1, EN)
    for text in (SUSPENDED_VERSION_1[:-9], "2" + SUSPENDED_VERSION_1[1:], "1.é", "1."):
        assert resumed(sitting, text) == (Work(), False)


def test_the_largest_homework_with_the_longest_answers_keeps_every_mark():
    questions = [{"prompt": "How many?", "answer": 0.5}] * 60
    exercises = [{"title": "Counting", "questions": questions}] * MOST_EXERCISES
    source = homework_source(exercises=exercises, retries=False)
    sitting, dice = Sitting(homework_from(source), 1, EN), random.Random(1)

    def given():
        start = dice.choice(["0.50000", "7.00000"])
        return [start + "".join(dice.choices("0123456789", k=93))] * (dice.random() < 2 / 3)

    work = Work({task: {f"q{n}": given() for n in range(1, 61)} for task in sitting.tasks})
    work.tries["exercise-7"] = {"q2": ["1/2"]}
    kept = suspended(sitting, work)
    assert kept.text.isascii()
    assert len(kept.text) <= ROOM == 4096

    again = resumed(sitting, kept.text).work
    assert again.tries["exercise-7"] == {"q2": ["1/2"]}
    assert sitting.total(again) == sitting.total(work) > 700
    for task in sitting.tasks.values():
        assert sitting.open_questions(task, again) == sitting.open_questions(task, work)
        assert (task in kept.shortened) == (not again.tries[task.id])
    student = Student(source, suspended=kept.text, onPlatform=True)
    assert "no room for the answer" in json.dumps(student.ask("begin")["exercises"])
    assert student.ask("hand_in", saved="")["lacking"]


def test_the_manifest_names_the_page_and_the_title_stays_text():
    source = homework_source()
    assets = dict.fromkeys(scorm.carried_assets(), b"")
    assets[scorm.PLAYER] = gzip.compress(scorm.CARGO.encode())
    archive = zipfile.ZipFile(io.BytesIO(scorm.package(homework_from(source), EN, assets)))
    manifest = ElementTree.fromstring(archive.read("imsmanifest.xml"))
    organizations, resource = manifest.find("{*}organizations"), manifest.find(".//{*}resource")
    assert manifest.findtext("{*}metadata/{*}schemaversion") == "1.2"
    assert organizations.get("default") == organizations[0].get("identifier")
    assert manifest.find(".//{*}item").get("identifierref") == resource.get("identifier")
    assert resource.get("{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype") == "sco"
    assert archive.namelist() == ["imsmanifest.xml", resource.get("href")]
    assert [title.text for title in manifest.iterfind(".//{*}title")] == [source["title"]] * 2
    data = archive.read("index.html").decode().partition(">")[2].partition("</script>")[0]
    assert json.loads(data)["source"] == source
