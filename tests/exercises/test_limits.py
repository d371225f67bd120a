"""Each limit that docs/limits.md gives for homework holds, and one step more is refused with it."""

import json
import tracemalloc
import zlib
from base64 import b64encode

import pytest
import tomli_w
from support.homework import Student, given_out, gradebook, source_of
from support.outcomes import assert_is_clear
from support.studies import called

from pyepi._browser import desk, homework
from pyepi._browser.desk import giving
from pyepi._data.files.archives import zipped
from pyepi._exercises.files.links import packed
from pyepi._exercises.gradebook import pile

QUESTION = {"prompt": "?", "answer": 1}
COUNTS = {"calculator": "proportion-ci", "inputs": {"events": 12, "n": 80}}


def exercise(**keys):
    return {"title": "T", "questions": [QUESTION], **keys}


def one(**keys):
    return source_of(exercise(**keys), language="en")


def with_options(count):
    options = [{"text": f"Option {n}", "right": not n} for n in range(count)]
    return one(questions=[{"prompt": "?", "options": options}])


def with_mistakes(count):
    mistakes = [{"answer": n + 2, "remark": "No."} for n in range(count)]
    return one(questions=[QUESTION | {"mistakes": mistakes}])


def with_table(rows=1, columns=1):
    return one(story={"header": ["x"] * columns, "rows": [[1] * columns] * rows})


def with_data(rows, columns=1):
    names = [f"x{column}" for column in range(columns)]
    cells = (",".join(str(row * row % (7 + n)) for n in range(columns)) for row in range(rows))
    inputs = {"data": "\n".join([",".join(names), *cells]), "variables": names}
    return one(calculator="summary-table", inputs=inputs)


def with_values(count):
    return one(calculator="describe", inputs={"values": [*range(count)]}, story="{values}")


LIMITS = {
    "exercises": (40, lambda n: source_of(*[exercise()] * n)),
    "questions": (60, lambda n: one(questions=[QUESTION] * n)),
    "options": (12, with_options),
    "mistakes": (12, with_mistakes),
    "points": (1_000, lambda n: one(points=n)),
    "points of a question": (1_000, lambda n: one(questions=[QUESTION | {"points": n}])),
    "text": (5_000, lambda n: one(story="x" * n)),
    "id": (60, lambda n: one(id="x" * n)),
    "parts of a story": (50, lambda n: one(story=["x"] * n)),
    "parts of a correction": (50, lambda n: one(correction=["x"] * n)),
    "rows of a table": (200, lambda n: with_table(rows=n)),
    "columns of a table": (30, lambda n: with_table(columns=n)),
    "terms of a sum": (60, lambda n: one(**COUNTS, story="{" + "+".join("n" * n) + "}")),
    "values between braces": (2_000, with_values),
    "rows of data": (2_000, with_data),
    "cells of data": (12_000, lambda n: with_data(-(-n // 8), columns=8)),
}


def opened(content):
    return called(homework.opened, {"homework": content}, lang="en")


def opened_link(source):
    return called(homework.opened, link=packed(source), lang="en")


@pytest.mark.parametrize(("most", "make"), LIMITS.values(), ids=LIMITS)
def test_a_homework_opens_at_a_limit_and_is_refused_past_it(most, make):
    assert Student(make(most), "en").call(homework.begin)["html"]
    refusal = opened(tomli_w.dumps(make(most + 1)).encode())["error"]
    assert_is_clear(refusal, "en")
    assert f"{most:,}" in refusal.partition(": ")[2]


def test_a_file_has_2_megabytes():
    content = tomli_w.dumps(one()).encode() + b"#"
    assert "error" not in opened(content.ljust(2_000_000))
    assert "the limit is 2 MB" in opened(content.ljust(2_000_001))["error"]


def test_a_link_unpacks_to_2_megabytes():
    room = 2_000_000 - len(json.dumps(one(story="x"), separators=(",", ":")))
    assert "error" not in opened_link(one(story="x" + " " * room))
    assert "the limit is 2 MB" in opened_link(one(story="x" + " " * (room + 1)))["error"]


@pytest.mark.parametrize("depth", [13, 99, 300, 5_000])
@pytest.mark.parametrize(
    "nest", ["title{dots} = 1", "[title{dots}]", "title = {opening}1{closing}"]
)
def test_a_deep_file_is_refused_in_little_memory(nest, depth):
    head = 'format = "pyepi.homework"\nversion = 1\nlanguage = "en"\n'
    line = nest.format(dots='."a"' * depth, opening="[" * depth, closing="]" * depth)
    tracemalloc.start()
    try:
        refusal = opened((head + line).encode())["error"]
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()
    assert refusal.startswith("Line 4")
    assert "nested too deeply" in refusal or "not valid TOML" in refusal


@pytest.mark.parametrize("table", ["inputs.data = {0}{1}{0}", "inputs = {{ data = {0}{1}{0} }}"])
@pytest.mark.parametrize("quotes", ['"""', "'''"])
def test_a_fault_above_a_long_data_set_is_told_at_its_own_line(table, quotes):
    head = 'format = "pyepi.homework"\nversion = 1\nlanguage = "en"\n[[exercises]]\ntitle = 3\n'
    content = head + table.format(quotes, "x\n" + "1\n" * 500)
    assert opened(content.encode())["error"].startswith("Line 5, exercise 1")


def test_an_unfinished_draft_has_1000_exercises():
    def draft(count):
        content = "# unfinished\n" + tomli_w.dumps(source_of(*[{}] * count))
        return called(desk.opened, {"homework": content.encode()}, lang="en")

    assert len(draft(1_000)["source"]["exercises"]) == 1_000
    assert "at most 1,000" in draft(1_001)["refusal"]


def test_there_are_200_variants():
    source = one(**COUNTS, vary=True, questions=["proportion"])
    assert given_out(source, "moodle", "en", 200)["bank"].count('type="cloze"') == 200
    assert "200" in given_out(source, "moodle", "en", 201)["errors"]["variants"]


@pytest.mark.parametrize("form", ["moodle", "paper", "worksheet"])
def test_large_tables_allow_fewer_variants(form, monkeypatch):
    monkeypatch.setattr(giving, "_MOST_CELLS", 300)
    story = ["{events}, {n}", {"header": ["x"] * 5, "rows": [["y"] * 5] * 20}]
    source = one(**COUNTS, story=story, vary=True, questions=["proportion"])
    assert "seed" in given_out(source, form, "en", 3)
    assert "ask for 3 at most" in given_out(source, form, "en", 4)["errors"]["variants"]


def test_a_name_and_an_answer_have_100_characters():
    assert called(homework.named, name="x" * 100, lang="en")["name"]
    assert "100" in called(homework.named, name="x" * 101, lang="en")["error"]
    student = Student(one(), "en", "x" * 100)
    assert "too long" in student.answer_all(["1".zfill(101)])["said"]["message"]
    assert student.answer_all(["1".zfill(100)])["said"]["status"] == "right"
    assert gradebook(one(), {"a": student.hand_in()}, "en")["words"] == "1 student marked"


def hand_in(size=0):
    return Student(one(), "en").hand_in().ljust(size)


def marked(content):
    return gradebook(one(), {"class": content}, "en")


@pytest.mark.parametrize("given", [bytes, lambda content: zipped({"a.json": content})])
def test_a_hand_in_has_1_megabyte(given):
    assert marked(given(hand_in(1_000_000)))["csv"]
    assert "at most 1 MB" in marked(given(hand_in(1_000_001)))["html"]


def test_a_zip_has_5000_files():
    entries = {"a.json": hand_in()} | {str(n): b"?" for n in range(4_999)}
    assert marked(zipped(entries))["csv"]
    assert "can hold 5,000 files" in marked(zipped(entries | {"b": b"?"}))["html"]


def test_a_zip_is_limited_as_it_is_given_and_once_its_hand_ins_are_unpacked(monkeypatch):
    assert "and 50 MB at most" in marked(b"PK".ljust(50_000_001))["html"]
    monkeypatch.setattr(pile, "MOST_BYTES_IN_ZIP", 2_000_000)
    entries = dict.fromkeys("ab", hand_in(1_000_000))
    assert marked(zipped(entries))["csv"]
    assert "and 2 MB at most" in marked(zipped(entries | {"c": b"?"}))["html"]
    others = dict.fromkeys("xyz", b"%PDF".ljust(1_000_000))
    assert marked(zipped({"a": hand_in(), **others}))["csv"]


def test_suspend_data_are_read_up_to_4096_characters_and_at_any_depth():
    def is_whole(text):
        return Student(one(), "en").call(homework.begin, suspended=text)["platform"]["isWhole"]

    kept = Student(one(), "en").answer_all(["1"])["platform"]["suspended"]
    assert is_whole(kept.ljust(4_096))
    assert not is_whole(kept.ljust(4_097))
    deep = b64encode(zlib.compress(b"[" * 100_000))
    assert not is_whole(f"1.{deep.decode()}")
