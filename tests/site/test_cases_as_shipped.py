"""Every result of every case, computed in a browser from the very files that the site has."""

import hashlib
from pathlib import Path

import pytest
from support import homework_door
from support.cases import REFUSED, name_of
from support.packages import real_numpy
from support.varied import example_inputs

from pyepi._framework.chapters import CHAPTER_OF
from pyepi._publish import bundles
from pyepi._publish.assets import pack
from pyepi._publish.build import Settings, runtime
from pyepi._publish.cases import all_cases, disagreements, has_its_caution, may_be_refused
from tools.serving import Site

# A page shows only some results, so this module is added, which gives them all.
DOOR = b"""
import binascii, sys
from pyepi._data.errors import InputError
from pyepi._framework.chapters import load
from pyepi._language.conventions import language
from pyepi._language.messages import plain
from pyepi._numerics.kernel import forced_kernel
from pyepi._report.as_html import HtmlWriter
from pyepi._report.values import plain_values

def outcome(case, _files):
    calculator, lang = load(case["calculator"]), language(case.get("lang", "en"))
    given = {
        name: binascii.a2b_base64(raw["base64"]) if type(raw) is dict and "base64" in raw else raw
        for name, raw in case["inputs"].items()
    }
    try:
        with forced_kernel(case["kernel"]):
            inputs = calculator.form.read(given, lang)
            if inputs.errors:
                raise inputs.errors[0]
            found = calculator.findings(inputs, [n for each in inputs.notes.values() for n in each])
    except InputError as error:
        return {"refused": [error.field, error._text(lang)]}
    HtmlWriter(lang).report(found)
    cautions = [plain(text, lang) for text in found.cautions]
    return {"values": plain_values(found.values), "cautions": cautions}

def has_numpy(_request, _files):
    return "numpy" in sys.modules
"""
RUN = """async (cases) => {
  const { python } = await import("./client.js");
  const outcomes = [];
  for (const request of cases) {
    const pack = [request.calculator, "door"];
    outcomes.push(await python.call({ pack, entry: "door.outcome", request }));
  }
  return outcomes;
}"""
SET_HOMEWORK = """(request) => import("./client.js").then(({ python }) =>
  python.call({ pack: ["homework", "homework_door"], entry: "homework_door.seen", request }))"""
HAS_NUMPY = """import("./client.js").then(({ python }) =>
  python.call({ entry: "door.has_numpy", request: {} }))"""


def add_numpy(assets, lock):
    wheel = real_numpy()
    assets.add_wheel(wheel.name, wheel.read_bytes())
    lock["packages"]["numpy"] = {
        **lock["packages"]["xlrd"],
        "name": "numpy",
        "version": wheel.name.split("-")[1],
        "file_name": wheel.name,
        "sha256": hashlib.sha256(wheel.read_bytes()).hexdigest(),
        "imports": ["numpy"],
    }


@pytest.fixture(scope="module")
def host(dist, tmp_path_factory):
    assets, _packs, build = runtime(Settings())
    assert [url for url, sent in assets.files.items() if (dist / url).read_bytes() != sent] == []
    doors = {"door": DOOR, "homework_door": Path(homework_door.__file__).read_bytes()}
    for name, code in doors.items():
        assets.add_xz({name: pack({f"site-packages/pyepi/_browser/{name}.py": code})})
    assets.manifest["homework_door"]["isApart"] = True
    add_numpy(assets, build["lock"])
    files = {
        **assets.files,
        "client.js": bundles.script("python/client.js", build, module=True),
        "index.html": b'<html lang="en" data-root="./">',
    }
    folder = tmp_path_factory.mktemp("shipped")
    for url, content in files.items():
        (folder / url).parent.mkdir(exist_ok=True)
        (folder / url).write_bytes(content)
    with Site(folder) as server:
        yield server.url


def is_right(case, outcome):
    if case in REFUSED or "refused" in outcome:
        return case in REFUSED and may_be_refused(case, *outcome.get("refused", ("", "")))
    return not disagreements(case, outcome["values"]) and has_its_caution(case, outcome["cautions"])


def has_a_file(case):
    return any(isinstance(raw, dict) and "base64" in raw for raw in case["inputs"].values())


@pytest.mark.parametrize("kernel", ["plain", "numpy"])
def test_every_case_agrees_on_the_shipped_packs(page, host, kernel):
    def wrong(cases):
        outcomes = page.evaluate(RUN, [{**case, "kernel": kernel} for case in cases])
        pairs = zip(cases, outcomes, strict=True)
        return [name_of(case) for case, outcome in pairs if not is_right(case, outcome)]

    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(host)
    assert wrong([case for case in all_cases() if not has_a_file(case)]) == []
    assert [url for url in asked if "/extras." in url] == []
    assert wrong([case for case in all_cases() if has_a_file(case)]) == []
    assert page.evaluate(HAS_NUMPY) == (kernel == "numpy")


def test_a_varied_exercise_on_any_calculator_is_the_same_as_natively(page, host):
    """A worksheet made by the command and a student's page must agree on what a seed gives."""
    page.goto(host)
    for name in CHAPTER_OF:
        request = {"calculator": name, "inputs": example_inputs(name)}
        assert page.evaluate(SET_HOMEWORK, request) == homework_door.seen(request, {}), name
