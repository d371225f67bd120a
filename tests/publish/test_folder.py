import pytest

from pyepi._publish.folder import replace_site
from pyepi._publish.toolchain import BuildError


def test_a_build_replaces_the_last_and_leaves_other_files(tmp_path):
    (tmp_path / "CNAME").write_text("epi.example", "utf-8")
    replace_site(tmp_path, lambda: {"index.html": b"1", "assets/old.js": b""})
    replace_site(tmp_path, lambda: {"index.html": b"2"})
    assert (tmp_path / "index.html").read_bytes() == b"2"
    assert not (tmp_path / "assets" / "old.js").exists()
    assert (tmp_path / "CNAME").exists()


def test_a_file_that_no_build_wrote_is_never_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("my course", "utf-8")
    with pytest.raises(BuildError, match="not written by pyepi"):
        replace_site(tmp_path, lambda: {"index.html": b""})
    assert (tmp_path / "index.html").read_text("utf-8") == "my course"
