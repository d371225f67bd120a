"""The calls of the page that edits an exercise, made as its script makes them."""

import json
import re
from html.parser import HTMLParser
from pathlib import Path

import pytest

from pyepi._browser import authoring
from pyepi._exercises import catalogue
from pyepi._exercises.as_html import ExerciseWriter
from pyepi._exercises.files.loading import homework_from, read_homework
from pyepi._exercises.marking import mark_all
from pyepi._framework.chapters import CHAPTER_OF, CHAPTERS, load
from pyepi._framework.typed_text import example_texts
from pyepi._language.conventions import language
from pyepi._language.messages import plain

CALVES = {"a": "45", "b": "1 105", "c": "36", "d": "1264"}
EXAMPLE = Path(__file__).parents[2] / "docs" / "examples" / "homework.toml"


class Form(HTMLParser):
    """`texts` are what the boxes hold, and `errors` what is said under each, by its place."""

    def __init__(self, html):
        super().__init__()
        self.texts, self.errors, self.ids = {}, {}, []
        self._place = self._into = None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        self.ids += [attributes["id"]] if "id" in attributes else []
        if tag == "textarea" or attributes.get("type") == "text":
            self._place = tuple(json.loads(attributes["name"]))
            self.texts[self._place] = attributes.get("value", "")
        is_error = attributes.get("class", "").startswith("error")
        self._into = self.texts if tag == "textarea" else self.errors if is_error else None

    def handle_endtag(self, tag):
        self._into = None

    def handle_data(self, data):
        if self._into is not None:
            self._into[self._place] = self._into.get(self._place, "") + data.removeprefix("\n")


class Editor:
    def __init__(self, exercise=None, lang="en", main=None):
        self.lang, self.main = lang, main or lang
        self.exercise, self.view = exercise or {"id": "mine"}, {}

    def call(self, function, files=None, **more):
        request = {"exercise": self.exercise, "view": self.view, "main": self.main, **more}
        reply = function(json.loads(json.dumps({**request, "lang": self.lang})), files or {})
        return json.loads(json.dumps(reply))

    def arrive(self, calculator, inputs, files=None):
        sent = {"calculator": calculator, "inputs": inputs, "lang": self.lang}
        reply = self.call(authoring.arrive, files, sent=sent)
        self.exercise, self.view = reply["exercise"], {}
        return reply["ownData"]

    def _edit(self, edit):
        reply = self.call(authoring.edit, edits=[edit])
        self.exercise, self.view = reply["exercise"], reply["view"]

    def type(self, *place_and_text):
        *place, text = place_and_text
        self._edit({"name": json.dumps(place, ensure_ascii=False), "text": text})

    def press(self, *action):
        self._edit({"press": action})

    def add(self, form, prompt):
        self.press("add-question", form)
        path = ("questions", self.exercise["questions"][-1]["id"])
        self.type("text", *path, "prompt", self.lang, prompt)
        return path

    @property
    def shown(self):
        return self.call(authoring.show)

    @property
    def form(self):
        return Form(self.shown["form"])

    def read(self, seed=1):
        head = {"format": "pyepi.homework", "version": 1, "language": self.main}
        return homework_from({**head, "exercises": [self.exercise]}).tasks[0].exercise(seed)

    def marks(self, **answers):
        exercise = self.read()
        return mark_all(exercise, exercise.solution(), answers, language(self.lang))


def calves(lang="en", main=None):
    editor = Editor(lang=lang, main=main)
    editor.arrive("two-by-two", CALVES)
    return editor


@pytest.mark.parametrize("name", CHAPTER_OF)
def test_every_example_makes_a_finished_exercise(name):
    calculator = load(name)
    for number, example in enumerate(calculator.examples):
        editor = Editor(lang=("fr", "en")[number % 2])
        typed = example_texts(calculator, example, language(editor.lang))
        assert editor.arrive(name, typed) is None
        shown = editor.shown
        assert (shown["faults"], shown["sound"]) == ("", editor.exercise)
        ids = Form(shown["form"]).ids
        assert len(ids) == len(set(ids))


def test_the_numbers_of_a_story_follow_the_calculator_and_are_shown_as_typed():
    editor = calves("fr")
    story = ("paragraphs", "story", 0, "fr")
    editor.type(*story, "Sur 1 150 veaux suivis 45 jours, 45 sont malades.\n\nEt 36 témoins.")
    assert editor.exercise["story"] == [
        "Sur {a + b} veaux suivis 45 jours, {a} sont malades.",
        "Et {c} témoins.",
        {"show": "data"},
    ]
    editor.arrive("two-by-two", editor.call(authoring.inputs_to_reopen) | {"a": "50"})
    shown = editor.form.texts[story].replace("\u202f", " ")
    assert shown == "Sur 1 155 veaux suivis 45 jours, 50 sont malades.\n\nEt 36 témoins."
    editor.type("vary", "true")
    assert re.search("restera le même pour tous les étudiants.: 45", editor.shown["form"])


def test_the_teacher_says_what_a_number_stands_for_when_several_have_its_value():
    editor = Editor()
    editor.arrive("two-by-two", {"a": "30", "b": "70", "c": "12", "d": "88"})
    story = ("paragraphs", "story", 0, "en")
    editor.type(*story, "Of 100 exposed, 30 fell ill; of 100 others, 12.")
    editor.type("vary", "true")
    assert editor.form.errors.keys() == {story}
    for name, words in (("a + b", "Of 100 exposed, 30"), ("c + d", "ill; of 100 others, 12.")):
        assert f"“{words}”" in editor.shown["form"]
        editor.press("link", *story[1:], name)
    assert (
        editor.exercise["story"][0] == "Of {a + b} exposed, {a} fell ill; of {c + d} others, {c}."
    )
    assert editor.shown["faults"] == ""


def test_a_number_that_its_author_left_unlinked_stays_so():
    editor = Editor({**calves().exercise, "story": "{a} calves, of which 36 are heifers."})
    editor.type("paragraphs", "story", 0, "en", "{a} ill calves, of which 36 are heifers.")
    assert editor.exercise["story"] == "{a} ill calves, of which 36 are heifers."


def test_hiding_the_table_of_an_exercise_with_no_story_hides_it():
    editor = calves()
    editor.type("data", "")
    assert editor.read().story == []


def test_own_numbers_are_read_in_the_teachers_language():
    editor = Editor(lang="fr")
    editor.type("text", "title", "fr", "Dose")
    path = editor.add("number", "Quelle part ?")
    editor.type("own-answer", *path, "answer", "12,5 %")
    editor.type("points", *path, "points", "1,5")
    editor.type("tolerance", *path, "tolerance", "2,5 %")
    editor.press("add-mistake", *path, "mistakes")
    editor.type("answer", *path, "mistakes", 0, "answer", "7/8")
    editor.type("text", *path, "mistakes", 0, "remark", "fr", "C'est le complément.")
    assert editor.exercise["questions"] == [
        {
            "id": path[1],
            "prompt": "Quelle part ?",
            "answer": 0.125,
            "kind": "proportion",
            "points": 1.5,
            "tolerance": "2.5%",
            "mistakes": [{"answer": 0.875, "remark": "C'est le complément."}],
        }
    ]
    assert editor.marks(**{path[1]: "12,7"})[path[1]].status == "right"
    editor.type("own-answer", *path, "answer", "320")
    assert "kind" not in editor.exercise["questions"][0]


def test_every_fault_is_beside_its_box_and_the_rest_can_be_tried():
    editor = calves()
    first, second = (("questions", name) for name in editor.exercise["questions"][1:3])
    typed = {
        ("text", "title", "en"): "",
        ("paragraphs", "story", 0, "en"): "<b>{nothing}",
        ("points", *first, "points"): "two",
        ("points", *second, "points"): "0",
        ("paragraphs", "correction", 0, "en"): "a }",
    }
    for place, text in typed.items():
        editor.type(*place, text)
    editor.view = {}
    form = editor.form
    assert form.errors.keys() == typed.keys()
    assert {place: form.texts[place] for place in typed} == typed
    assert not any("quotation" in error for error in form.errors.values())
    assert len(editor.shown["sound"]["questions"]) == len(editor.exercise["questions"]) - 2


def test_answers_keep_their_meaning_when_questions_and_options_move():
    options = [{"text": "No"}, {"text": "Yes", "right": True}]
    questions = [{"prompt": "How many?", "answer": 3}, {"prompt": "Is it?", "options": options}]
    editor = Editor({"title": "Mine", "questions": questions})
    editor.press("raise", "questions", "q2")
    editor.press("raise", "questions", "q2", "options", "b")
    assert list(editor.read().questions[0].options) == ["b", "a"]
    assert [each.status for each in editor.marks(q1="3", q2="b").values()] == ["right", "right"]


def test_a_question_reworded_in_one_language_keeps_the_catalogues_words_in_the_other():
    editor = calves("fr")
    editor.press("add-language", "en")
    place = ("text", "questions", "risk_exposed", "prompt")
    usual = {code: editor.form.texts[*place, code] for code in ("fr", "en")}
    editor.type(*place, "fr", "Quel risque ?")
    assert {"ask": "risk_exposed", "prompt": usual | {"fr": "Quel risque ?"}} in editor.exercise[
        "questions"
    ]
    editor.type(*place, "fr", "")
    assert "risk_exposed" in editor.exercise["questions"]


def test_words_typed_on_a_page_in_another_language_than_the_homeworks_say_so():
    editor = calves("fr", main="en")
    editor.type("text", "title", "fr", "Veaux")
    assert editor.exercise["title"] == {"fr": "Veaux"}


def test_bounds_are_kept_to_and_a_fixed_input_stays():
    editor = calves()
    editor.type("vary", "true")
    editor.type("bound", "vary", "a", 0, "60")
    editor.type("bound", "vary", "a", 1, "50")
    assert "above the upper" in "".join(editor.form.errors.values())
    editor.type("bound", "vary", "a", 1, "70")
    editor.type("varies", "c", "")
    assert editor.exercise["vary"] == {"a": [60, 70], "c": False}
    drawn = [editor.read(seed).inputs for seed in range(1, 6)]
    assert all(60 <= each["a"] <= 70 and each["c"] == 36 for each in drawn)


def test_rows_of_ones_own_are_announced_once():
    rows = "".join(f"Name{n},{20 + n * 7 % 31},{n % 3 == 0:d}\n" for n in range(40))
    files = {"data": f"name,age,ill\n{rows}".encode()}
    editor = Editor()
    told = editor.arrive("logistic-regression", {"outcome": "ill", "predictors": "age"}, files)
    assert told == "The exercise holds a table of 40 rows, with these columns: age, ill."
    assert editor.arrive("logistic-regression", editor.call(authoring.inputs_to_reopen)) is None


def written_exercises():
    in_file = read_homework(EXAMPLE.read_bytes()).source["exercises"]
    yield from (each for each in in_file if "course" not in each)
    for chapter in CHAPTERS:
        yield from (catalogue.source_of(each.id) for each in catalogue.exercises(chapter)[::3])


def as_students_see(editor):
    exercise = editor.read()
    writers = [ExerciseWriter(language(code)) for code in ("en", "fr")]
    return [w.to_answer(exercise) + w.key(exercise, exercise.solution()) for w in writers]


@pytest.mark.parametrize("source", list(written_exercises()), ids=lambda source: source["id"])
def test_typing_every_box_again_changes_nothing(source):
    editor = Editor(source, lang="fr", main="en")
    before, form = as_students_see(editor), editor.form
    assert form.errors == {}
    edits = [{"name": json.dumps(place), "text": text} for place, text in form.texts.items()]
    editor.exercise = editor.call(authoring.edit, edits=edits)["exercise"]
    assert as_students_see(editor) == before
    assert editor.exercise.keys() >= source.keys()


def test_a_result_typed_after_the_numbers_vary_is_pointed_out():
    editor = Editor()
    editor.arrive("two-by-two", {"a": "45", "b": "105", "c": "36", "d": "264"})
    editor.type("vary", "true")
    for key, text in (("correction", "The ratio is 2.5."), ("story", "Of the exposed, 30% die.")):
        editor.type("paragraphs", key, 0, "en", text)
        assert "is a result with your own" in editor.form.errors["paragraphs", key, 0, "en"]
        editor.type("paragraphs", key, 0, "en", "Calves.")
        assert editor.shown["faults"] == ""


def test_a_number_typed_twice_is_linked_only_where_the_teacher_says():
    editor, story = calves(), ("paragraphs", "story", 0, "en")
    editor.type(*story, "On 45 farms, 45 calves fell ill.")
    editor.type("vary", "true")
    assert editor.form.errors.keys() == {story}
    for name, words in (("45", "On 45 farms,"), ("a", "farms, 45 calves fell")):
        assert f"“{words}”" in editor.shown["form"]
        editor.press("link", *story[1:], name)
    assert editor.exercise["story"][0] == "On {45} farms, {a} calves fell ill."
    assert editor.shown["faults"] == ""


def test_a_copy_takes_numbers_with_which_its_usual_mistake_is_no_longer_asked_about():
    inputs = {"method": "cluster", "population_size": 5000, "fraction": 0.05, "seed": 1}
    asked = {"ask": "clusters", "remarks": {"subjects-for-clusters": "These are animals."}}
    exercise = {"title": "Herds", "calculator": "draw-sample", "questions": [asked]}
    editor = Editor({**exercise, "inputs": inputs | {"cluster_size": 50}})
    for size, left in (("25", asked), ("80", {"ask": "clusters"})):
        typed = editor.call(authoring.inputs_to_reopen) | {"cluster_size": size}
        editor.arrive("draw-sample", typed)
        assert editor.exercise["questions"] == [left]
        assert editor.shown["faults"] == ""


def told(editor, seed):
    return plain(editor.read(seed).story[0], language(editor.lang))


@pytest.mark.parametrize(
    ("typed", "kept"),
    [
        ("43 malades (80 %)", "{a} malades ({percent(a, a + b)})"),
        ("43 des 54, soit 79,6 %", "{a} des {a + b}, soit {percent(a, a + b, 1)}"),
        ("80 % (43/54)", "{percent(a, a + b)} ({a}/{a + b})"),
        ("46 (61 %) sur 75", "{a + c} ({percent(a + c, a + b + c + d)}) sur {a + b + c + d}"),
        ("43 malades, puissance de 80 %", "{a} malades, puissance de 80 %"),
        ("43 malades. Un test (80 %)", "{a} malades. Un test (80 %)"),
        ("De 18 à 65 ans, 43 à 6 mois", "De 18 à 65 ans, {a} à 6 mois"),
        ("43 sujets âgés de 11 à 18", "{a} sujets âgés de 11 à 18"),
        ("Le 3/11, 43 malades", "Le 3/11, {a} malades"),
        ("43 (12 %), le 3/12 ou le 3/11/2020", "{a} (12 %), le 3/12 ou le 3/11/2020"),
    ],
)
def test_a_share_beside_its_count_follows_the_numbers(typed, kept):
    editor, story = Editor(lang="fr"), ("paragraphs", "story", 0, "fr")
    editor.arrive("two-by-two", {"a": "43", "b": "11", "c": "3", "d": "18"})
    editor.type(*story, typed)
    assert editor.exercise["story"][0] == kept
    assert Editor(editor.exercise, "fr").form.texts[story].split() == typed.split()


def test_each_student_reads_the_percentage_of_their_own_counts():
    editor = calves()
    editor.type("paragraphs", "story", 0, "en", "Of 1150 calves, 45 (3.9%) fell ill.")
    editor.type("vary", "true")
    assert "3.9% (45 out of 1,150)" in editor.shown["form"]
    stories = {told(editor, seed).replace(",", "") for seed in range(1, 5)}
    assert len(stories) > 1
    for story in stories:
        total, ill, share = re.findall(r"\d+(?:\.\d)?", story)
        assert float(share) == pytest.approx(100 * int(ill) / int(total), abs=0.05)


def ewes():
    """24 of 40 die, and one is lost."""
    fates = ["lost", *["dead"] * 24, *["alive"] * 15]
    rows = [f"{(n * 37) % 90 + 10},{fate},{'AB'[n % 2]}" for n, fate in enumerate(fates)]
    editor, data = Editor(), "\n".join(["days,fate,flock", *rows])
    picks = {"time": "days", "status": "fate", "event": "dead", "group": "flock"}
    editor.arrive("kaplan-meier", {"data": data, **picks})
    return editor


def test_a_count_of_rows_follows_each_students_data():
    editor = ewes()
    story = "Of 40 ewes, 24 died and {count(data.fate = lost)} strayed in year 1."
    editor.type("paragraphs", "story", 0, "en", story)
    editor.type("vary", "true")
    deaths = set()
    for seed in range(1, 9):
        fates = list(editor.read(seed).solution().given["data"]["fate"])
        dead, lost = fates.count("dead"), fates.count("lost")
        assert told(editor, seed) == f"Of 40 ewes, {dead} died and {lost} strayed in year 1."
        deaths.add(dead)
    assert len(deaths) > 1


@pytest.mark.parametrize(
    ("figure", "cause"),
    [
        ("count(data.fate = sold)", "No row of the data has “sold”"),
        ("count(data.breed = dead)", "a column called “breed”"),
        ("percent(count(data), 0)", "taken of 0"),
        ("percent(time, count(data))", "“time” is not a number"),
    ],
)
def test_a_figure_that_has_no_value_is_refused(figure, cause):
    editor, story = ewes(), ("paragraphs", "story", 0, "en")
    editor.type(*story, f"{{{figure}}} ewes")
    assert cause in editor.form.errors[story]


def test_a_data_set_starts_with_the_figures_of_the_answer():
    assert ewes().exercise["questions"] == ["median[A]", "median[B]", "log_rank.stat"]
