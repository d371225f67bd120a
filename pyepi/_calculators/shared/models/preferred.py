"""Choosing another test to conclude from, when Wald's test is not reliable."""

from collections.abc import Iterator
from dataclasses import replace

from pyepi._calculators.shared.models.terms import Preferred, Terms
from pyepi._language.messages import Messages, Text
from pyepi._stats.results import HypothesisTest

_ = Messages(__name__)

LIKELIHOOD_RATIO = "likelihood_ratio"


def contradicts_wald(terms: Terms, overall: HypothesisTest | None) -> bool:
    """Whether the model has one term, on which this test of the whole model decides otherwise."""
    if overall is None or len(terms.slopes) != 1:
        return False
    return terms.rejects(overall) != terms.rejects(terms.coefficients[terms.slopes[0]].test)


def by_likelihood_ratio(terms: Terms, test: HypothesisTest | None) -> Preferred | None:
    if not contradicts_wald(terms, test):
        return None
    (term,) = terms.slopes
    tested = replace(terms.coefficients[term], ci=None, test=test)
    return Preferred(LIKELIHOOD_RATIO, _("the likelihood-ratio test"), {term: tested})


def preference_cautions(terms: Terms) -> Iterator[Text]:
    if terms.preferred and terms.preferred.key == LIKELIHOOD_RATIO:
        (term,) = terms.slopes
        yield _(
            "Wald's test ({p}) and its interval ({limits}), which listings print, lead to the "
            "other conclusion. They are less reliable than the likelihood ratio, above all in "
            "small samples.",
            p=terms.show_p(f"coefficient.{term}.p"),
            limits=terms.scaled(term, ".ci"),
        )
