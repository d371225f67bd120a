"""The public names: which they are, how they are described, and how results show themselves."""

import dataclasses
import inspect
import re
import subprocess
import sys
import tomllib
import typing
from pathlib import Path
from xml.etree import ElementTree

import pytest
from support.public import CLASSES, FUNCTIONS, METHODS, PUBLIC, examples, parameters, through_pickle

import pyepi
from pyepi._framework.chapters import module_of
from pyepi._publish.modules import closure
from pyepi._stats.results import Result

ROOT = Path(pyepi.__file__).parents[1]
RESULTS = [name for name, kind in CLASSES.items() if issubclass(kind, Result)]
MADE_BY_HAND = {name: CLASSES[name] for name in ("GroupSummary", "Lottery", "TwoByTwo")}
ON_DEMAND = {"pyepi._data.count_tables", "pyepi._stats.display", "pyepi._stats.fits"}


def test_every_type_that_is_returned_is_public():
    getters = [
        m.fget for kind in CLASSES.values() for m in vars(kind).values() if isinstance(m, property)
    ]
    calls = [*FUNCTIONS.values(), *METHODS.values(), *getters]
    waiting, found = [typing.get_type_hints(call)["return"] for call in calls], set()
    while waiting:
        hint = waiting.pop()
        waiting += typing.get_args(hint)
        if inspect.isclass(hint) and hint.__module__.startswith("pyepi") and hint not in found:
            found.add(hint)
            fields = typing.get_type_hints(hint)
            waiting += [own for name, own in fields.items() if not name.startswith("_")]
    assert {pyepi.CoxBaseline, pyepi.ModelTerm} <= found <= set(CLASSES.values())
    assert {kind.__name__ for kind in found if dataclasses.is_dataclass(kind)} <= {
        *RESULTS,
        "Distribution",
    }


def test_the_version_has_one_source():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    source = (ROOT / settings["tool"]["hatch"]["version"]["path"]).read_text("utf-8")
    assert settings["project"]["dynamic"] == ["version"]
    assert f'__version__ = "{pyepi.__version__}"' in source
    assert f"\nversion: {pyepi.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.parametrize("name", FUNCTIONS | METHODS | MADE_BY_HAND)
def test_a_docstring_lists_the_parameters_in_order(name):
    item = (FUNCTIONS | METHODS | MADE_BY_HAND)[name]
    heads = re.findall(r"^- (`[\w`, ]+`): \S", inspect.getdoc(item), re.MULTILINE)
    assert re.findall(r"\w+", " ".join(heads)) == parameters(item)


def test_a_public_name_is_itself_after_pickling_and_keeps_its_description():
    for name, item in PUBLIC.items():
        assert through_pickle(item) is item and item.__name__ == name
    for function in FUNCTIONS.values():
        plain = inspect.unwrap(function)
        assert inspect.signature(function) == inspect.signature(plain)
        assert function.__doc__ == plain.__doc__


@pytest.mark.parametrize("name", RESULTS)
def test_a_result_is_short_at_the_prompt_and_a_table_in_jupyter(name):
    result = examples()[1][name]
    assert len(repr(result)) <= 240 and name in repr(result)
    page = ElementTree.fromstring(result._repr_html_())
    assert name in "".join(page.itertext()) and len(list(page.iter("th"))) > 2


def test_a_small_result_is_shown_as_the_call_that_makes_it():
    for result in (pyepi.odds_ratio([[1, 2], [3, 4]]), pyepi.TwoByTwo.from_cells([1, 2, 3, 4])):
        assert eval(repr(result), dict(CLASSES)) == result


def test_large_results_stay_short_and_names_stay_text():
    name, size = "<b>&" + "x" * 300, 600
    data = {
        name: [f"<i>{row % 20}" for row in range(size)],
        "y": [row % 7 % 2 for row in range(size)],
    }
    results = [
        pyepi.logistic_regression(data, outcome="y", predictors=name),
        pyepi.kaplan_meier(time=range(size), status=data["y"], group=data[name]),
        pyepi.roc_curve(outcome=[f"<i>{y}" for y in data["y"]], marker=range(size)),
        pyepi.Lottery(seed=1).cluster(n=size, population_size=5000, cluster_size=2),
    ]
    for result in results:
        page = result._repr_html_()
        assert len(repr(result)) <= 240 and len(page) < 60_000
        tags = {element.tag for element in ElementTree.fromstring(page).iter()}
        assert tags <= {"div", "table", "caption", "thead", "tbody", "tr", "th", "td"}
    assert f"{name}[<i>1]" in ElementTree.fromstring(results[0]._repr_html_()).itertext()


def test_only_the_python_page_is_sent_what_only_python_users_need():
    assert closure(["pyepi._api"]).keys() >= ON_DEMAND
    assert ON_DEMAND.isdisjoint(closure(map(module_of, pyepi.calculators())))


def test_no_calculator_asks_for_what_its_page_is_not_sent():
    program = f"""
import sys
from pyepi._framework.chapters import load
from pyepi._framework.running import calculators, run
from pyepi._language.conventions import language
sys.modules.update(dict.fromkeys({sorted(ON_DEMAND)}))
for name in calculators():
    run(name, load(name).examples[0].given(language("en"))).to_html()
"""
    subprocess.run([sys.executable, "-c", program], check=True, cwd=ROOT)
