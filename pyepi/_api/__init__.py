"""The public names, by chapter."""

from typing import TYPE_CHECKING

from pyepi._api import (
    association,
    confounding,
    diagnosis,
    estimation,
    regression,
    running,
    sampling,
    statistical_tables,
    study_size,
    survival,
)
from pyepi._api.association import *
from pyepi._api.confounding import *
from pyepi._api.diagnosis import *
from pyepi._api.estimation import *
from pyepi._api.guard import guard_methods, guarded
from pyepi._api.regression import *
from pyepi._api.running import *
from pyepi._api.sampling import *
from pyepi._api.statistical_tables import *
from pyepi._api.study_size import *
from pyepi._api.survival import *

# Results import this on demand, and naming it here sends it to the Python page.
from pyepi._stats import display as _display  # noqa: F401

# A type checker would take this list for empty; without it, it follows the imports above.
if not TYPE_CHECKING:
    __all__ = []
    __all__ += running.__all__
    __all__ += association.__all__
    __all__ += diagnosis.__all__
    __all__ += confounding.__all__
    __all__ += estimation.__all__
    __all__ += sampling.__all__
    __all__ += study_size.__all__
    __all__ += regression.__all__
    __all__ += survival.__all__
    __all__ += statistical_tables.__all__

    for _name in __all__:
        if not isinstance(_public := globals()[_name], type):
            globals()[_name] = guarded(_public)
        elif _public is not InputError:  # noqa: F405
            guard_methods(_public)
