"""The public face of the distributions; their far tails are tested under numerics/."""

import math

import pytest
from scipy import stats

from pyepi import Distribution

CONTINUOUS = {
    "normal": (Distribution.normal(mean=3, sd=2), stats.norm(3, 2)),
    "chi-square": (Distribution.chi_square(df=4.5), stats.chi2(4.5)),
    "t": (Distribution.t(df=7), stats.t(7)),
    "f": (Distribution.f(df=3, df2=17), stats.f(3, 17)),
}
DISCRETE = {
    "binomial": (Distribution.binomial(n=40, probability=0.3), stats.binom(40, 0.3)),
    "poisson": (Distribution.poisson(mean=6.5), stats.poisson(6.5)),
    "millions": (Distribution.binomial(n=5 * 10**6, probability=0.2), stats.binom(5 * 10**6, 0.2)),
}
ALL = CONTINUOUS | DISCRETE
AREAS = (1e-9, 0.025, 0.4, 0.9)


@pytest.mark.parametrize("area", AREAS)
@pytest.mark.parametrize("name", ALL)
def test_quantiles_and_areas_agree_with_scipy(name, area):
    ours, theirs = ALL[name]
    x = ours.quantile(area)
    assert (x, ours.quantile(area, tail="lower")) == pytest.approx(
        (theirs.isf(area), theirs.ppf(area)), rel=1e-7, abs=0
    )
    # For counts, both tails hold x itself.
    rest = (theirs.pmf(x), theirs.sf(x - 1)) if name in DISCRETE else (theirs.pdf(x), theirs.sf(x))
    assert (ours.lower(x), ours.density(x), ours.upper(x)) == pytest.approx(
        (theirs.cdf(x), *rest), rel=1e-8, abs=0
    )


@pytest.mark.parametrize("name", ALL)
def test_areas_of_0_and_1_give_the_ends_of_the_range(name):
    ours, theirs = ALL[name]
    assert (ours.quantile(1), ours.quantile(0)) == theirs.support()
    assert (ours.quantile(0, tail="lower"), ours.quantile(1, tail="lower")) == theirs.support()


@pytest.mark.parametrize("area", [1e-200, *AREAS])
@pytest.mark.parametrize("name", ["normal", "t"])
def test_both_tails_share_the_area(name, area):
    law = ALL[name][0]
    for x in (law.quantile(area, tail="both"), law.quantile(area / 2, tail="lower")):
        assert law.two_sided(x) == pytest.approx(area, rel=1e-9, abs=0)


@pytest.mark.parametrize("name", ["chi-square", "f", "binomial", "poisson"])
def test_a_lopsided_law_has_no_two_sided_area(name):
    law = ALL[name][0]
    assert law.two_sided(2) is None
    with pytest.raises(ValueError, match="tail"):
        law.quantile(0.05, tail="both")


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: Distribution.normal(sd=0), "sd"),
        (lambda: Distribution.t(df=-1), "df"),
        (lambda: Distribution.f(df=1, df2=0), "df2"),
        (lambda: Distribution.binomial(n=2.5, probability=0.5), "n"),
        (lambda: Distribution.binomial(n=2, probability=30), "probability"),
        (lambda: Distribution.poisson(mean=-1), "mean"),
        (lambda: Distribution.normal().lower(math.nan), "x"),
        (lambda: Distribution.normal().quantile(5), "area"),
    ],
)
def test_refusals(call, named):
    with pytest.raises(ValueError, match=f"^{named} must"):
        call()
