"""Preparing a data set by a list of steps. The data set that is given is never changed."""

from pyepi._data.errors import StepError
from pyepi._data.preparing.applying import apply_step, prepare
from pyepi._data.preparing.steps import MOST_STEPS, read_steps

__all__ = ["MOST_STEPS", "StepError", "apply_step", "prepare", "read_steps"]
