"""The parts that every draw's report has."""

from collections.abc import Mapping

from pyepi._language.messages import Messages
from pyepi._language.numerals import SERIAL
from pyepi._report.blocks import Figure, Sentence
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values

_ = Messages(__name__)

# A draw this short is written out in the answer itself.
MOST_NAMED = 40
GENERATOR = Sentence(
    _(
        "The seed starts a stream of random numbers u, spread evenly between 0 and 1. To choose "
        "among K things, multiply the next u by K, drop the decimals, and add 1."
    )
)


def seed_figure(values: Values) -> Figure:
    return Figure(_("Seed"), values.show("seed", SERIAL), _("keep it to replay this draw"))


def replay(
    values: Values, name: str, method: str, shows: Mapping[str, str], **arguments: object
) -> Snippet:
    """The call to a method of `Lottery`, without the arguments that were not given."""
    given = {key: value for key, value in arguments.items() if value}
    listed = ", ".join(f"{key}={{{key}}}" for key in given)
    code = f"lottery = pyepi.Lottery(seed={{seed}})\n{name} = lottery.{method}({listed})"
    return Snippet(code, shows, seed=values["seed"], **given)
