"""Saved progress, and what the exercises page tells of skills.

The samples of versions 1 and 2 are what the page stored at commits 1b30940 and fcff749.
"""

import json
from pathlib import Path

from support.exercises import GENERATORS, solved

from pyepi._exercises.skills import SKILLS
from pyepi._framework.chapters import CHAPTERS
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._publish.course.own import WHOLE_COURSE
from pyepi._publish.exercise_pages import practice
from pyepi._publish.practice import trained_by
from pyepi._publish.toolchain import NODE, run

ENGLISH = language("en")


def test_the_scripts_that_keep_progress(tmp_path, monkeypatch):
    catalogue = tmp_path / "catalogue.json"
    catalogue.write_text(json.dumps(practice(ENGLISH, WHOLE_COURSE)["catalogue"]), "utf-8")
    monkeypatch.setenv("CATALOGUE", str(catalogue))
    report = run([NODE, "--test", Path(__file__).with_name("progress.test.js")]).decode()
    assert "fail 0" in report


def test_a_title_names_skills_but_no_design_that_is_asked_for():
    def shown(name):
        names = [plain(each, ENGLISH) for each in trained_by(solved(name)[0])]
        return {skill.id for skill in SKILLS.values() if plain(skill.name, ENGLISH) in names}

    assert shown("infarction-placebo") == {"risk-ratio", "impact", "odds-ratio"}
    for name in ("incontinence-spaying", "parvovirus-interferon", "canteen-outbreak"):
        assert shown(name)
        assert not shown(name) & {"risk-ratio", "impact", "odds-ratio"}


def test_a_weak_skill_leads_to_new_numbers_where_its_mistakes_can_be_made():
    drills = {
        skill.id: drill for skill, _lesson, drill in practice(ENGLISH, WHOLE_COURSE)["skills"]
    }
    assert drills["odds-ratio"] == "new-risks-and-odds"
    assert set(drills.values()) <= {"", *GENERATORS}


def test_a_course_offers_the_skills_of_its_own_chapters():
    offered = practice(ENGLISH, WHOLE_COURSE._replace(chapters=[CHAPTERS[7]]))
    assert {chapter for _id, _title, chapter, *_ in offered["catalogue"]["exercises"]} == {8}
    skills = {skill.id for skill, *_ in offered["skills"]}
    assert "kaplan-meier" in skills
    assert "odds-ratio" not in skills
