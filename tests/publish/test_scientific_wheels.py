"""Copying NumPy and SciPy into a site."""

import json

import pytest
from support.packages import PackageSource, wheel_name

from pyepi._publish import packages, toolchain
from pyepi._publish.assets import Assets

pytestmark = pytest.mark.built


@pytest.fixture
def source(tmp_path, monkeypatch):
    """With an empty cache of downloads."""
    monkeypatch.setattr(
        toolchain, "remembered_path", lambda *key: tmp_path / "made" / toolchain.digest(*key)
    )
    with PackageSource(tmp_path) as server:
        yield server


def copied(source):
    assets = Assets()
    packages.copy_scientific_wheels(assets, json.loads(source.lock_file.read_bytes()), source.url)
    return assets


def test_wheels_are_copied_under_their_names_and_downloaded_once(source):
    names = [wheel_name("numpy"), wheel_name("scipy")]
    for assets in (copied(source), copied(source)):
        assert assets.files == {f"wheels/{n}": (source.folder / n).read_bytes() for n in names}
        assert assets.on_demand == set(names)
    assert source.asked == names


@pytest.mark.parametrize(
    ("fault", "message"), [("altered", "does not have the checksum"), ("cut", "downloaded whole")]
)
def test_a_bad_download_stops_the_build_and_is_not_kept(source, fault, message):
    source.fault = fault
    with pytest.raises(toolchain.BuildError, match=f"numpy.*{message}"):
        copied(source)
    source.fault = None
    assert len(copied(source).files) == 2


def test_a_missing_wheel_is_named(source):
    (source.folder / wheel_name("scipy")).unlink()
    with pytest.raises(toolchain.BuildError, match=r"scipy.*404"):
        copied(source)
