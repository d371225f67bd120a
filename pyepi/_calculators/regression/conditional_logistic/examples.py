"""The examples of conditional logistic regression."""

from collections import Counter

from pyepi._calculators.shared.data import example_data
from pyepi._framework.calculator import Example
from pyepi._language.messages import Messages

_ = Messages(__name__)

# Simulated, with odds ratios of 1.35 for each purchase and 0.33 for quarantine.
_HERDS = """
set,outbreak,purchases,quarantine
1,yes,6,no
1,no,7,no
1,no,5,yes
2,yes,6,no
2,no,2,no
2,no,1,no
3,yes,4,no
3,no,3,yes
3,no,0,no
4,yes,5,no
4,no,4,no
4,no,4,no
5,yes,5,no
5,no,1,no
5,no,2,no
6,yes,2,no
6,no,10,yes
6,no,4,yes
7,yes,5,yes
7,no,1,no
7,no,2,yes
8,yes,9,no
8,no,2,no
8,no,4,yes
9,yes,2,yes
9,no,1,yes
9,no,0,no
10,yes,6,yes
10,no,5,no
10,no,8,no
11,yes,4,yes
11,no,4,no
11,no,3,yes
12,yes,1,no
12,no,6,yes
12,no,0,yes
13,yes,2,yes
13,no,0,no
13,no,1,no
14,yes,2,no
14,no,1,yes
14,no,0,yes
15,yes,8,no
15,no,3,no
15,no,3,no
16,yes,2,no
16,no,4,yes
16,no,4,no
17,yes,4,yes
17,no,4,no
17,no,6,yes
18,yes,7,no
18,no,2,yes
18,no,1,yes
19,yes,0,no
19,no,0,yes
19,no,0,yes
20,yes,4,no
20,no,3,yes
20,no,4,yes
21,yes,7,no
21,no,2,yes
21,no,7,yes
22,yes,3,no
22,no,3,yes
22,no,4,no
23,yes,2,no
23,no,2,yes
23,no,7,yes
24,yes,6,yes
24,no,6,yes
24,no,3,yes
25,yes,5,no
25,no,0,yes
25,no,2,yes
26,yes,5,no
26,no,7,yes
26,no,5,no
27,yes,2,no
27,no,1,no
27,no,3,no
28,yes,6,no
28,no,5,no
28,no,0,yes
29,yes,4,yes
29,no,0,no
29,no,5,no
30,yes,6,no
30,no,1,yes
30,no,4,no
31,yes,5,no
31,no,1,no
31,no,0,no
32,yes,6,no
32,no,3,no
32,no,1,yes
33,yes,5,yes
33,no,5,yes
33,no,2,yes
34,yes,7,no
34,no,1,no
34,no,2,no
35,yes,2,no
35,no,5,yes
35,no,0,no
36,yes,0,yes
36,no,3,no
36,no,3,no
37,yes,5,no
37,no,8,yes
37,no,2,no
38,yes,0,yes
38,no,0,yes
38,no,0,yes
39,yes,2,no
39,no,2,yes
39,no,0,yes
40,yes,4,no
40,no,0,no
40,no,3,yes
"""

# The number of pairs for each exposure of the case and of the control.
_PAIRS = {("yes", "yes"): 9, ("yes", "no"): 24, ("no", "yes"): 8, ("no", "no"): 19}
_SMOKING = "pair,case,smoker\n" + "\n".join(
    f"{pair},1,{case}\n{pair},0,{control}"
    for pair, (case, control) in enumerate(Counter(_PAIRS).elements(), 1)
)

_SET, _OUTBREAK, _PURCHASES, _QUARANTINE = _("set"), _("outbreak"), _("purchases"), _("quarantine")
_PAIR, _CASE, _SMOKER = _("pair"), _("case"), _("smoker")
_WORDS = {
    word.source: word
    for word in (_SET, _OUTBREAK, _PURCHASES, _QUARANTINE, _PAIR, _CASE, _SMOKER, _("yes"), _("no"))
}

EXAMPLES = (
    Example(
        _("Salmonella in dairy herds (simulated)"),
        {
            "data": example_data(_HERDS, _WORDS),
            "outcome": _OUTBREAK,
            "matched_set": _SET,
            "predictors": [_QUARANTINE, _PURCHASES],
        },
        _(
            "Simulated data. Each of 40 herds with an outbreak is matched with two neighbours "
            "that had none. Does keeping new animals in quarantine protect, for the same number "
            "bought in a year?"
        ),
    ),
    Example(
        _("Pairs, to check by hand (simulated)"),
        {
            "data": example_data(_SMOKING, _WORDS),
            "outcome": _CASE,
            "matched_set": _PAIR,
            "predictors": [_SMOKER],
        },
        _(
            "Simulated data on 60 people with a heart attack, each matched with a control of the "
            "same age and sex. Only the case smokes in 24 pairs, and only the control in 8: the "
            "odds ratio is 24/8."
        ),
    ),
    Example(
        _("Crude and adjusted odds ratios (simulated)"),
        {
            "data": example_data(_HERDS, _WORDS),
            "outcome": _OUTBREAK,
            "matched_set": _SET,
            "predictors": [_QUARANTINE, _PURCHASES],
            "crude": True,
        },
        _(
            "Simulated data on Salmonella in 40 sets of three herds. The crude odds ratios keep "
            "the matching, so they are not the cross-products of the counts."
        ),
    ),
)
