"""Any course file is read, or refused in the user's language; and its limits hold."""

import tomllib
from pathlib import Path

import pytest
import tomli_w
from hypothesis import given
from support.changes import LANGUAGES, as_toml, changed, examples, garbled
from support.homework import source_of, with_own_questions
from support.outcomes import assert_is_clear

from pyepi import InputError
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._publish.course.file import read_course

SAMPLES = Path(__file__).with_name("samples")
LOGO = (SAMPLES / "logo.svg").read_bytes()
COURSE = tomllib.loads((SAMPLES / "course-1.toml").read_text("utf-8"))
COURSE["homework"] = ["h.toml", {"file": "h.toml", "id": "td-2"}]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    (folder / "h.toml").write_text(tomli_w.dumps(source_of(with_own_questions("Mots"))), "utf-8")
    (folder / "logo.svg").write_bytes(LOGO)
    return folder


def course_in(folder, content):
    (folder / "c.toml").write_bytes(content)
    return read_course(folder / "c.toml")


@examples(150)
@given(changed(COURSE).map(as_toml) | garbled(as_toml(COURSE)), LANGUAGES)
def test_any_course_file_is_read_whole_or_refused(folder, content, lang):
    try:
        course = course_in(folder, content)
    except InputError as error:
        assert_is_clear(error._text(language(lang)).replace(str(folder), ""), lang)
        return
    written = tomllib.loads(content.decode())
    assert len(course.homework) == len(written.get("homework", ()))
    if "chapters" in written:
        assert [chapter.number for chapter in course.chapters] == sorted(written["chapters"])
    assert bool(course.title and plain(course.title, language(lang))) == bool(written.get("title"))


def with_logo(folder, size):
    (folder / "large.svg").write_bytes(LOGO.ljust(size))
    return {"logo": "large.svg"}


def with_homework(_folder, count):
    return {"homework": [{"file": "h.toml", "id": f"h{n}"} for n in range(count)]}


@pytest.mark.parametrize(
    ("most", "make", "said"),
    [
        (100, lambda _folder, n: {"title": "x" * n}, "100 characters"),
        (5_000, lambda _folder, n: {"description": "x" * n}, "5,000"),
        (100, with_homework, "at most 100"),
        (200_000, with_logo, "200 kB"),
    ],
)
def test_a_course_is_read_at_a_limit_and_refused_past_it(folder, most, make, said):
    assert course_in(folder, as_toml(COURSE | make(folder, most))).title
    with pytest.raises(InputError, match=said):
        course_in(folder, as_toml(COURSE | make(folder, most + 1)))
