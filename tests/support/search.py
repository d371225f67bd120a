"""Asking the site's own search code, in Node."""

import json
from pathlib import Path

from pyepi._publish import bundles
from pyepi._publish.toolchain import NODE, run, scratch


def results_of(index, queries, **options):
    """What the page would list for each (language, query)."""
    with scratch() as folder:
        (folder / "finder.mjs").write_bytes(bundles.script("search/finder.js", module=True))
        request = {"index": index, "queries": queries, "options": options}
        (folder / "request.json").write_text(json.dumps(request), "utf-8")
        script = Path(__file__).with_name("ask-search.mjs")
        return json.loads(run([NODE, script, folder / "finder.mjs", folder / "request.json"]))


def rank_of(page, results):
    """From 1, or None. A section counts for its page."""
    addresses = (result["address"] for result in results)
    return next((n for n, at in enumerate(addresses, 1) if page in (at, at.split("#")[0])), None)


def read_queries(path):
    lines = path.read_text("utf-8").splitlines()
    return [tuple(line.split(" | ")) for line in lines if line and not line.startswith("#")]
