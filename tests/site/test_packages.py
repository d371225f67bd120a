"""Packages on demand, from a source on this machine and from a site built with SciPy."""

import random
import shutil

import pytest
from playwright.sync_api import expect
from support.editor import ended, press, run, start
from support.packages import PackageSource, wheel_name
from support.pages import result, value

import pyepi
from pyepi._publish.build import Settings, write_site
from tools.serving import Site

SCIPY = "import scipy\nscipy.ORIGIN"
LOADED = "'stand-in'\n"


@pytest.fixture(scope="module")
def running_source(tmp_path_factory):
    with PackageSource(tmp_path_factory.mktemp("source")) as server:
        yield server


@pytest.fixture
def source(running_source):
    running_source.reset()
    return running_source


def built(tmp_path_factory, source, *, with_scipy):
    folder = tmp_path_factory.mktemp("built") / "dist"
    source.reset()
    write_site(folder, Settings(with_scipy, source.url, source.lock_file, ["linear-regression"]))
    return folder


@pytest.fixture(scope="module")
def plain_site(tmp_path_factory, running_source):
    with Site(built(tmp_path_factory, running_source, with_scipy=False)) as server:
        yield server.url


@pytest.fixture(scope="module")
def with_scipy(tmp_path_factory, running_source):
    return built(tmp_path_factory, running_source, with_scipy=True)


@pytest.fixture
def editor(page, plain_site):
    page.goto(plain_site + "en/python/")
    return page


def test_another_site_is_reached_only_once_the_user_agrees(editor, source):
    start(editor, "import numpy")
    expect(editor.get_by_role("alertdialog")).to_contain_text(
        f"needs numpy, from 127.0.0.1:{source.server_port}"
    )
    press(editor, "refuse")
    assert "numpy is missing: you chose not to" in ended(editor, "failed")
    start(editor, SCIPY)
    expect(editor.get_by_role("alertdialog")).to_be_visible()
    press(editor, "stop")
    expect(editor.get_by_role("alertdialog")).to_be_hidden()
    assert source.asked == []

    source.may_finish.clear()
    start(editor, SCIPY)
    press(editor, "allow")
    expect(editor.locator("[data-download]")).to_contain_text("scipy")
    expect(editor.locator("[data-download] progress")).to_be_visible()
    source.may_finish.set()
    assert ended(editor) == LOADED
    assert sorted(source.asked) == [wheel_name("numpy"), wheel_name("scipy")]


def test_a_bad_download_is_named_and_can_be_tried_again(editor, source):
    code = "import numpy\nnumpy.ORIGIN"
    source.fault = "altered"
    start(editor, code)
    press(editor, "allow")
    assert "does not have the right checksum" in ended(editor, "failed")
    source.fault = "cut"
    assert "numpy is missing: it could not be downloaded" in run(editor, code, "failed")
    source.fault = None
    editor.context.set_offline(True)
    assert "numpy is missing: it could not be downloaded" in run(editor, code, "failed")
    editor.context.set_offline(False)
    assert run(editor, code) == LOADED


def test_micropip_installs_from_an_index_and_from_an_added_file(editor, source):
    install = f"await micropip.install('herd', index_urls='{source.url}simple')"
    start(editor, f"import micropip\n{install}\nimport herd\nherd.SIZE")
    expect(editor.get_by_role("alertdialog")).to_contain_text("needs herd")
    assert source.asked == []
    press(editor, "allow")
    assert ended(editor) == "120\n"

    editor.reload()
    editor.locator("[type=file]").set_input_files(source.folder / wheel_name("herd"))
    expect(editor.locator(".files li")).to_be_visible()
    install = f"await micropip.install('emfs:{wheel_name('herd')}')"
    assert run(editor, f"import micropip\n{install}\nimport herd\nherd.SIZE") == "120\n"


def test_a_site_that_is_not_a_package_source_is_out_of_reach(editor, tmp_path):
    with PackageSource(tmp_path) as other:
        code = f"from pyodide.http import pyfetch\nawait pyfetch('{other.url}lock.json')"
        assert f"cannot reach 127.0.0.1:{other.server_port}" in run(editor, code, "failed")
        assert other.asked == []


def kept(page, name):
    """Waits until the newest build's cache holds a file with this in its address."""
    page.evaluate(
        """async name => {
          for (;;) {
            const newest = (await caches.keys()).at(-1);
            const requests = newest ? await (await caches.open(newest)).keys() : [];
            if (requests.some(({ url }) => url.includes(name))) return;
            await new Promise(resolve => setTimeout(resolve, 100));
          }
        }""",
        name,
    )


def test_a_site_with_scipy_keeps_it_offline_once_used(new_page, with_scipy, source):
    page = new_page(service_workers="allow")
    with Site(with_scipy, prefix="/epi/") as host:
        page.goto(host.url + "en/python/")
        assert run(page, SCIPY) == LOADED
        expect(page.locator("[data-offline=ready]")).to_be_visible()
        for name in ("assets/whole", "assets/lock", "wheels/numpy", "wheels/scipy"):
            kept(page, name)
    page.context.set_offline(True)
    page.goto(host.url + "fr/python/")
    assert run(page, SCIPY) == LOADED
    assert source.asked == []


def fit_a_line(page, rows):
    """Gives the calculator a file, and returns the fit that it should find."""
    draw = random.Random(rows)
    data = {name: [draw.randrange(100) for _ in range(rows)] for name in "yabcdefgh"}
    lines = [list(data), *zip(*data.values(), strict=True)]
    text = "\n".join(",".join(map(str, line)) for line in lines)
    page.locator("[type=file]").set_input_files(
        {"name": "data.csv", "mimeType": "text/csv", "buffer": text.encode()}
    )
    return pyepi.linear_regression(data, outcome="y", predictors=list("abcdefgh"))


@pytest.mark.parametrize("has_wheel", [True, False])
def test_only_a_very_large_fit_asks_for_numpy_and_none_needs_it(
    page, with_scipy, tmp_path, has_wheel
):
    """The stand-in cannot compute, so with or without it the fit ends in plain Python."""
    folder = shutil.copytree(with_scipy, tmp_path / "dist")
    if not has_wheel:
        (folder / "wheels" / wheel_name("numpy")).unlink()
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    with Site(folder) as host:
        for rows, downloads in ((3000, 0), (21_000, 1)):
            page.goto(host.url + "en/")
            page.goto(host.url + "en/linear-regression/#outcome=y&predictors=a,b,c,d,e,f,g,h")
            fit = fit_a_line(page, rows)
            expect(result(page, "coefficient.a")).to_be_attached()
            assert value(page, "coefficient.a") == pytest.approx(fit.coefficients["a"].estimate)
            assert sum("numpy" in url for url in asked) == downloads
