"""The epidemic curve of a line list, and the incubation period."""

from pyepi._calculators.association.epidemic_curve.examples import EXAMPLES
from pyepi._calculators.association.epidemic_curve.form import FORM
from pyepi._calculators.association.epidemic_curve.report import tell
from pyepi._framework.calculator import Calculator, Method
from pyepi._language.messages import Messages

_ = Messages(__name__)

CALCULATOR = Calculator(
    id="epidemic-curve",
    title=_("Epidemic curve"),
    summary=_("The cases of an outbreak by their time of onset, and the incubation period."),
    keywords=_(
        "epicurve outbreak line list onset dates histogram incubation peak point source "
        "food poisoning"
    ),
    form=FORM,
    examples=EXAMPLES,
    tell=tell,
    about=(
        _(
            "A point source, such as one meal, gives a single wave that rises fast and falls more "
            "slowly. All the cases begin within the range of one incubation period."
        ),
        _(
            "A continuing source, such as polluted water, gives a plateau that lasts until the "
            "source is removed. Spread from person to person gives successive waves, about one "
            "incubation period apart."
        ),
        _(
            "The shape suggests a mode of spread, and does not prove it. It also depends on the "
            "bars: try several widths, starting from a quarter of the incubation period."
        ),
        _(
            "Look into the cases that stand apart: an early one may be the source, and a late one "
            "a secondary case. While an outbreak lasts, the latest bars are too low, since some "
            "cases are not reported yet."
        ),
    ),
    method=Method(
        _(
            "Counts of onsets by hours from midnight, by day, by week from Monday or by month; the "
            "median and range of the times from exposure to onset."
        ),
        (
            "CDC (2006), Principles of Epidemiology in Public Health Practice, 3rd ed., lesson 6",
            "Gregg (2008), Field Epidemiology, 3rd ed.",
        ),
        "R: cut.Date, difftime",
    ),
    in_course=False,
)
