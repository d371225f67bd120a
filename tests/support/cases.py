"""The reference cases, sorted by what they expect."""

from pyepi._publish.cases import all_cases

ACCEPTED = [case for case in all_cases() if "expect" in case]
REFUSED = [case for case in all_cases() if "error" in case]


def name_of(case):
    return f"{case['calculator']}:{case['id']}"
