from contextlib import ExitStack

import pytest
from hypothesis import HealthCheck, settings

from pyepi._numerics.kernel import choose_kernel, forced_kernel
from tools.programs import temporary_files_for_snaps

LONGEST_ID = 200

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


def pytest_configure(config):
    if not hasattr(config, "workerinput"):
        stack = ExitStack()
        stack.enter_context(temporary_files_for_snaps())
        config.add_cleanup(stack.close)


def pytest_make_parametrize_id(val, argname):
    """pytest puts a test's id in an environment variable, which Windows limits in length."""
    if isinstance(val, str | bytes) and len(val) > LONGEST_ID:
        return f"long-{argname}"
    return None


def pytest_itemcollected(item):
    if "browser" in getattr(item, "fixturenames", ()):
        item.add_marker("chromium")


@pytest.fixture(params=["plain", "numpy"])
def kernel(request):
    """Runs a test once on each form of the fitting kernel."""
    with forced_kernel(request.param):
        yield choose_kernel(0, 0)


@pytest.fixture
def rough_pictures(monkeypatch):
    """Most of a Word document's time goes on its pictures' pixels, so this paints very few."""
    monkeypatch.setattr("pyepi._report.word.pictures.as_png.PIXELS_PER_UNIT", 1)
    monkeypatch.setattr("pyepi._report.word.pictures.as_png._EM", 4)
