"""The entry point through which the page's worker makes every call to Python."""

import json
import sys
from collections.abc import Awaitable
from contextlib import nullcontext
from importlib import import_module
from typing import Any

from pyepi._browser import early
from pyepi._language.catalogues import WordsAwaitedError
from pyepi._numerics.keeping import forget, keeping
from pyepi._numerics.kernel import numpy_fetchable
from pyepi._numerics.progress import listening
from pyepi._report.as_json import to_json

_ON_NUMPY = ("numpy", "pyepi._numerics.kernel_numpy", "pyepi._data.files.bulk")
_KEEPING = ("calculating", "workbench", "report", "word")


async def call(entry: str, request: str, files: Any, page: Any, can_fetch_numpy: bool) -> str:
    """Run `module.function` of this package on a JSON request and the bytes of any files.

    `page` hears of `progress`, and of any `early` part of the reply.
    A reply with `needs` or `needsWords` asks the worker for a module, the concept questions or a
    language, then to call again. It may be NumPy if `can_fetch_numpy`, and the worker calls again
    even if that fails.
    """
    module, _dot, function = entry.partition(".")
    # A pack may have come since the last call; `invalidate_caches` would import far more.
    sys.path_importer_cache.clear()
    early.page.set(page.early)
    # A user's program may alter what it is given, so the Python page keeps no work.
    kept = keeping() if module in _KEEPING else nullcontext()
    try:
        with listening(page.progress), numpy_fetchable(can_fetch_numpy), kept:
            contents = {name: content.to_bytes() for name, content in files}
            run = getattr(import_module(f"pyepi._browser.{module}"), function)
            result = run(json.loads(request), contents)
            return to_json({"result": await result if isinstance(result, Awaitable) else result})
    except ModuleNotFoundError as error:
        return to_json({"needs": error.name})
    except WordsAwaitedError as error:
        return to_json({"needsWords": error.code})
    except MemoryError:
        raise
    except Exception as error:
        forget()
        if sys.modules.get("numpy"):
            # NumPy only makes fits faster, so a fault is tried again with it out of reach.
            sys.modules.update(dict.fromkeys(_ON_NUMPY))  # type: ignore[arg-type]
            return await call(entry, request, files, page, can_fetch_numpy=False)
        return to_json({"fault": repr(error)})


def call_now(*arguments: Any) -> str:
    """`call` for work that awaits nothing, in a worker that has started no event loop."""
    try:
        call(*arguments).send(None)
    except StopIteration as done:
        return str(done.value)
    raise RuntimeError("this work needs an event loop")
