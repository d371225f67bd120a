"""The steps of "From an exercise to the marks"."""

from playwright.sync_api import FilePayload

from tools.tutorial_pictures.reader import Reader

SLUG = "exercise-to-marks"
_COUNTS = {"a": "45", "b": "105", "c": "36", "d": "264"}
_HEADINGS = ("exposed_label", "unexposed_label", "outcome_label", "no_outcome_label")
_TYPED = {
    "en": {
        "exposed_label": "Fed late",
        "unexposed_label": "Fed early",
        "outcome_label": "Diarrhoea",
        "no_outcome_label": "Healthy",
        "title": "Colostrum and diarrhoea",
        "story": "An invented study follows calves from birth. Of those fed colostrum late, 45 get "
        "diarrhoea and 105 stay healthy. Of those fed early, 36 get diarrhoea and 264 stay "
        "healthy.",
        "homework": "Risks and ratios",
        "student": "Student",
    },
    "fr": {
        "exposed_label": "Buvée tardive",
        "unexposed_label": "Buvée précoce",
        "outcome_label": "Diarrhée",
        "no_outcome_label": "Sains",
        "title": "Colostrum et diarrhée",
        "story": "Une étude fictive suit des veaux dès la naissance. Parmi ceux qui boivent le "
        "colostrum tard, 45 ont la diarrhée et 105 restent sains. Parmi ceux qui le boivent tôt, "
        "36 ont la diarrhée et 264 restent sains.",
        "homework": "Risques et rapports",
        "student": "Étudiant",
    },
}
_ASKED = ("risk_exposed", "risk_unexposed", "risk_ratio")
# For each student, the questions that they answer with odds in place of risks.
_SLIPS = {"A": ["risk_ratio"], "B": [], "C": list(_ASKED), "D": ["risk_ratio"], "E": []}


def _type_counts(reader: Reader) -> None:
    reader.press('a[href="two-by-two/"]')
    headings = {name: _TYPED[reader.lang.code][name] for name in _HEADINGS}
    for name, text in (headings | _COUNTS).items():
        reader.type(f'.calculator [name="{name}"]', text)
    reader.photograph("counts", ".crosstab table, table.crosstab")
    reader.quoted("risk_ratio")
    reader.press("[data-action=make-exercise]")


def _write(reader: Reader) -> None:
    title, story = ".authoring input[name*=title]", ".authoring textarea[name*=story]"
    reader.type(title, _TYPED[reader.lang.code]["title"])
    reader.type(story, _TYPED[reader.lang.code]["story"])
    reader.photograph("editor", "#origin", "#story .prose-box")


def _ask(reader: Reader) -> None:
    boxes = [f"""[name$='"{name}"]']""" for name in _ASKED]
    others = reader.page.locator(f".askable input:checked:not({', '.join(boxes)})")
    while others.count():
        others.first.click()
        reader.wait()
    for box in boxes:
        reader.find(box).check()
        reader.wait()
    first, *_between, last = (f"label:has(> {box})" for box in boxes)
    reader.photograph("questions", first, last, margin=0)
    reader.press("#varying input[type=checkbox]")
    reader.press("[data-onward]")


def _give_out(reader: Reader) -> str:
    reader.type(".particulars [name=title]", _TYPED[reader.lang.code]["homework"])
    reader.find(".particulars [name=solutions]").uncheck()
    reader.photograph("homework", ".particulars .field", ".particulars .rules")
    return reader.find("[data-link=made]:not([inert]) textarea").input_value()


def _answer(reader: Reader, letter: str) -> FilePayload:
    name = f"{_TYPED[reader.lang.code]['student']} {letter}"
    reader.type("[name=student]", name)
    reader.press("[data-action=start]")
    counts = reader.find(".setting tbody")
    counts.wait_for()
    a, b, c, d = map(int, counts.locator("td").all_inner_texts())
    for question, risks, odds in zip(
        _ASKED,
        (a / (a + b), c / (c + d), a / (a + b) * (c + d) / c),
        (a / b, c / d, a * d / (b * c)),
        strict=True,
    ):
        given = f"{odds if question in _SLIPS[letter] else risks:.3g}"
        box = f'[data-question="{question}"]'
        reader.find(f"{box} input").fill(given.replace(".", reader.lang.decimal))
        reader.find(f"{box} [data-action=check]").click()
        reader.find(f'{box}:not([data-status=""])').wait_for()
    if letter == "A":
        reader.photograph("student", '[data-question="risk_unexposed"]', box)
    content = reader.download("[data-action=hand-in]")
    reader.press("[data-action=change-student]")
    return {"name": f"{letter}.json", "mimeType": "application/json", "buffer": content}


def _mark(reader: Reader, files: list[FilePayload]) -> None:
    reader.press('.sections a[href$="teachers/"]')
    reader.press('a.primary[href$="marks/"]')
    with reader.page.expect_file_chooser() as chooser:
        reader.find("[data-action=choose][value=hand_ins]").click()
    chooser.value.set_files(files)
    reader.find("[data-action=xlsx]").wait_for()
    reader.photograph("gradebook", "[data-gradebook] h2", "[data-gradebook] table")


def follow(reader: Reader) -> None:
    for step in (_type_counts, _write, _ask):
        step(reader)
    reader.page.goto(_give_out(reader))
    _mark(reader, [_answer(reader, letter) for letter in _SLIPS])
