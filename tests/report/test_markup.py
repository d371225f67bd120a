"""What a user types stays text, wherever it is shown."""

import ast
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import pyepi
from pyepi._framework.chapters import load
from pyepi._inputs.fields import Label
from pyepi._inputs.sequences import Names
from pyepi._language.conventions import language
from pyepi._language.messages import Messages, joined
from pyepi._language.numerals import Number, Source
from pyepi._report.as_html import HtmlWriter
from pyepi._report.blocks import Figure, Findings, Fold, Heading, Quotation, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.chart import Chart, Strip
from pyepi._report.plots.marks import Callout, Guide, Line
from pyepi._report.plots.rows import BarGroup, Bars, Forest, ForestRow, Measure
from pyepi._report.report import Report
from pyepi._report.snippets import Call, Snippet, literal
from pyepi._report.steps import Step

_ = Messages(__name__)

ENGLISH = language("en")
# Short enough that no plot cuts it.
MARKUP = "<u>\"'&lt;{n}\\"
ONE = Number(1.0)
MEASURE = Measure(ONE, Number((0.5, 2.0)))


class Parsed(HTMLParser):
    """The shape of a page, which a name may not change, and all the text that it holds."""

    def __init__(self, html):
        super().__init__()
        self.shape, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.shape |= {tag, *((tag, name) for name, _value in attributes)}
        self.text += "".join(value or "" for _name, value in attributes)

    def handle_data(self, data):
        self.text += data


def plots(name):
    marks = [Line([(0, 0), (1, 1)], label=name), Guide(name, x=0, y=1), Callout((1, 1), name)]
    x, strips = Axis(name, ticks=[(0, name)]), [Strip(name, lambda _at: name)]
    return [
        Chart(name, name, x=x, y=Axis(name), marks=marks, strips=strips),
        Bars(name, [BarGroup(name, [MEASURE])], Axis(name), [name]),
        Forest(name, [ForestRow(name, MEASURE)], Axis(name)),
    ]


def page_with(name):
    blocks = [
        Figure(name, Number(1.0, source=Source("key", name)), name),
        Sentence(_("Before {name}", name=joined([name, name]))),
        Heading(name),
        Quotation(name, name),
        Table(name, [name, name], [[name, name]], [name, name], name),
        Step(name, "a_b = b / 2", ONE, note=name, words={"b": name}, b=2),
        *plots(name),
    ]
    code = Snippet("label = {name}", {}, name=name)
    findings = Findings({}, blocks, [name], [], [], [Fold(name, blocks)], code)
    return Report("any", name, findings, ENGLISH, {name: [name]}).to_html()


def test_every_block_shows_markup_as_it_was_typed():
    marked, innocent = Parsed(page_with(MARKUP)), Parsed(page_with("harmless-name"))
    assert marked.shape == innocent.shape
    # The others are written as literals: two in JSON attributes, and one in the Python.
    assert marked.text.count(MARKUP) == innocent.text.count("harmless-name") - 3


@pytest.mark.parametrize("plot", plots(MARKUP), ids=lambda plot: type(plot).__name__)
def test_a_plot_is_well_formed_xml_with_the_name_as_text(plot):
    svg = ElementTree.fromstring(plot.svg(ENGLISH))
    assert {element.tag.partition("}")[2] for element in svg} == {"path", "text"}
    assert MARKUP in svg.itertext()
    assert MARKUP in svg.get("aria-label")


def test_a_formula_is_well_formed_xml_with_the_name_as_text():
    step = Step(None, "P(b < 1)", words={"b": MARKUP})
    tree = ElementTree.fromstring(HtmlWriter(ENGLISH).blocks([step]))
    assert [element.text for element in tree.iter("mi")] == ["P", MARKUP]
    assert "<" in [element.text for element in tree.iter("mo")]


@given(st.text() | st.text("\"'\\\n\r{}#"))
def test_any_text_in_a_snippet_is_read_back_as_that_text(text):
    table = {text: [text] * 20}
    code = Snippet("kept = {one}, {many}, {table}", {}, one=text, many=[text] * 20, table=table)
    _import, assignment = ast.parse(code.source()).body
    assert ast.literal_eval(assignment.value) == (text, [text] * 20, table)


@pytest.mark.parametrize(
    ("value", "source"),
    [
        ((1,), "(1,)"),
        (float("-inf"), 'float("-inf")'),
        ({"a": [None, True]}, '{"a": [None, True]}'),
        (Call("pyepi.Group", 1, total="2"), 'pyepi.Group(1, total="2")'),
    ],
)
def test_a_value_is_written_as_python(value, source):
    assert literal(value) == source


def renamed(calculator, example, name):
    """An example, with every label and every name of a row replaced."""
    given = example.given(ENGLISH)
    for key, field in calculator.form.read(given, ENGLISH).fields.items():
        if isinstance(field, Label):
            given[key] = f"{name}{key}"
        elif isinstance(field, Names) and isinstance(given.get(key), list):
            given[key] = [f"{name}{i}" for i in range(len(given[key]))]
    return given


def names_shown(calculator, example):
    """Checks that markup changes neither the page's shape nor the Python's, and counts it."""
    marked, innocent = (
        pyepi.run(calculator.id, renamed(calculator, example, name))
        for name in (MARKUP, "x" * len(MARKUP))
    )
    page = Parsed(marked.to_html())
    assert page.shape == Parsed(innocent.to_html()).shape
    trees = (ast.parse(report._findings.python.source()) for report in (marked, innocent))
    first, second = ([type(node) for node in ast.walk(tree)] for tree in trees)
    assert first == second
    return page.text.count(MARKUP)


def with_names(calculator):
    examples = calculator.examples
    return [e for e in examples if renamed(calculator, e, "a") != renamed(calculator, e, "b")]


@pytest.mark.parametrize(
    "calculator", list(filter(with_names, map(load, pyepi.calculators()))), ids=lambda c: c.id
)
def test_a_calculator_keeps_the_users_names_as_text(calculator):
    assert sum(names_shown(calculator, example) for example in with_names(calculator)) > 0


def test_a_list_of_whole_numbers_is_written_as_it_was_typed():
    assert literal([38.0, 0.0, -1.0]) == "[38, 0, -1]"
    assert literal([38.0, 0.5]) == "[38.0, 0.5]"
    assert literal([1e300]) == "[1e+300]"
