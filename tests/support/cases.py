"""The reference cases, sorted by what they expect."""

from pyepi._publish.cases import all_cases

# Of the cases that allow either a result or a refusal, these are refused.
_EITHER_BUT_REFUSED = {"list-two-columns"}

REFUSED = [case for case in all_cases() if "error" in case or case["id"] in _EITHER_BUT_REFUSED]
ACCEPTED = [case for case in all_cases() if case not in REFUSED]


def name_of(case):
    return f"{case['calculator']}:{case['id']}"
