"""A seed, as it is typed."""

from pyepi._exercises.generator import FIRST_SEED, LAST_SEED
from pyepi._inputs.fields import Whole
from pyepi._language.messages import Messages

_ = Messages(__name__)

SEED = Whole("seed", _("Seed"), at_least=FIRST_SEED, at_most=LAST_SEED)
