"""A Cox model, read from its listing."""

from pyepi._exercises.chapters.regression.listing import Term, listing
from pyepi._exercises.exercise import MultipleChoice
from pyepi._exercises.questions import models as ask
from pyepi._language.messages import Messages

_ = Messages(__name__)

_SEX, _YOUNGER, _OLDER = _("sex"), _("age_18_40"), _("age_40_up")
_AUTOLOGOUS, _SIBLING, _UNRELATED = _("autologous"), _("sibling"), _("unrelated")

MARROW_GRAFT = listing(
    "marrow-transplant",
    _("Survival after a marrow graft"),
    [
        _(
            "Patients with leukaemia are followed after a bone marrow graft, and the event is "
            "death. A Cox model has terms for sex (1 for a man), age (reference: under 18) and the "
            "donor: the patient, a sibling or someone unrelated (reference: a fourth kind of "
            "graft). The program read 4,381 rows and used 4,361, of which 2,637 were censored."
        )
    ],
    [
        Term(_SEX, -0.05014, 0.0489),
        Term(_YOUNGER, 0.34195, 0.0781),
        Term(_OLDER, 0.38964, 0.07866),
        Term(_AUTOLOGOUS, 0.32064, 0.06062),
        Term(_SIBLING, 0.81696, 0.1302),
        Term(_UNRELATED, 1.17501, 0.07967),
    ],
    [
        MultipleChoice(
            "deaths",
            _("How many patients and deaths are behind these estimates?"),
            {
                "read": _("4,381 patients and 1,744 deaths"),
                "used": _("4,361 patients and 1,724 deaths"),
                "censored": _("4,361 patients and 2,637 deaths"),
            },
            "used",
            _(
                "A row with a missing value is read, but not used. A censored patient "
                "was last seen alive."
            ),
        ),
        ask.wald(_SEX),
        ask.which_are_significant(
            [_SIBLING, _UNRELATED],
            [_YOUNGER, _OLDER, _AUTOLOGOUS, _SIBLING, _UNRELATED],
            [_SEX, _YOUNGER, _OLDER, _AUTOLOGOUS, _SIBLING, _UNRELATED],
        ),
        *(ask.hazard_ratio(term)[0] for term in (_YOUNGER, _OLDER, _AUTOLOGOUS, _SIBLING)),
        *ask.hazard_ratio(_UNRELATED),
        MultipleChoice(
            "meaning",
            _("What does this hazard ratio compare, at equal sex and age?"),
            {
                "time": _("Survival times, with this graft and the reference one"),
                "others": _("Death rates, with this graft and all the others"),
                "rate": _("Death rates, with this graft and the reference one"),
            },
            "rate",
            _("A hazard is a rate at each moment. Each level is set against one reference."),
        ),
    ],
    decimals=5,
    model="cox",
)
