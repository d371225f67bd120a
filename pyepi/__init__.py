"""The epidemiology course that computes.

`run` gives a calculator's report. The statistics under the calculators are typed functions, such
as `odds_ratio`. Only the names in `pyepi.__all__` are public.
"""

from typing import TYPE_CHECKING

__version__ = "1.0.0"

if TYPE_CHECKING:
    from pyepi._api import *
else:
    # A browser holds only the modules of the calculator in use, so nothing is imported until asked.
    def __getattr__(name: str) -> object:
        from importlib import import_module

        if name.startswith("_") and name != "__all__":
            raise AttributeError(f"module 'pyepi' has no attribute {name!r}")
        api = import_module("pyepi._api")
        globals().update({name: getattr(api, name) for name in api.__all__}, __all__=api.__all__)
        if name not in globals():
            raise AttributeError(f"module 'pyepi' has no attribute {name!r}")
        return globals()[name]

    def __dir__() -> list[str]:
        return [*__getattr__("__all__"), "__version__"]
