"""A page for each calculator, with its first example already worked."""

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from pyepi._framework.calculator import Calculator
from pyepi._framework.chapters import CHAPTER_OF, SIMULATIONS, load
from pyepi._framework.typed_text import default_texts, example_texts, neutral_texts
from pyepi._language.conventions import Language
from pyepi._publish.data_page import takes_data
from pyepi._publish.example_settings import example_settings
from pyepi._publish.forms import FormView
from pyepi._publish.page import Page, path_of
from pyepi._report.as_html import HtmlWriter
from pyepi._report.glance import at_a_glance


def calculator_page(calculator: Calculator, lang: Language) -> Page:
    form, defaults = calculator.form, default_texts(calculator, lang)
    texts = [example_texts(calculator, example, lang) for example in calculator.examples]
    inputs = [form.read(typed, lang) for typed in texts]
    examples = [
        {"texts": typed, "echo": form.echo(read), "neutral": neutral_texts(read)}
        for typed, read in zip(texts, inputs, strict=True)
    ]
    view = FormView(defaults, texts[0], inputs[0], form.echo(inputs[0]))
    findings = calculator.findings(inputs[0])
    chapter = (CHAPTER_OF | SIMULATIONS)[calculator.id]
    context = {
        "calculator": calculator,
        "chapter": chapter,
        "can_be_reported": calculator.id in CHAPTER_OF,
        "takes_data": takes_data(calculator),
        "neighbours": [load(name) for name in chapter.ids if name != calculator.id],
        "fields": view.render(*form.children),
        "report": Markup(HtmlWriter(lang).report(findings)),
        "glance": at_a_glance(findings, lang),
        "setup": {
            "defaults": defaults,
            "examples": examples,
            "settings": example_settings(calculator, lang),
        },
    }
    template = "course/simulation.html" if calculator.id in SIMULATIONS else "calculator.html"
    return Page(
        lang,
        path_of(calculator.id),
        template,
        calculator.title,
        calculator.summary,
        context,
        styles=["sliders"] if any(field.slider for field in form.fields()) else [],
    )


def calculator_pages(lang: Language, names: Sequence[str]) -> Iterator[Page]:
    for name in names:
        yield calculator_page(load(name), lang)
