"""Working out a test on ranks. `p` is its p-value as a phrase, such as p = 0.03."""

from collections.abc import Iterator
from typing import Any

from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import EXACT, STATISTIC, Number
from pyepi._report.blocks import Block, Sentence
from pyepi._report.steps import Step
from pyepi._stats.ranks import KruskalWallis, MannWhitney, SignedRank

_ = Messages(__name__)

_TIES = _("T allows for ties: it is the sum of t³ − t over the sets of t equal values.")
_WORDS: dict[str, Text] = {"raw": _("raw")}


def _z_step(symbol: str, stat: float, mean: float, sd: float, z: float, p: Text) -> Step:
    gap = f"abs({symbol} - mu)"
    numbers: dict[str, Any] = {symbol: stat, "mu": mean, "sigma": sd}
    return Step(
        _("Measure its distance from μ in standard deviations, less 0.5 for continuity"),
        f"z = ({gap} - 0.5) / sigma" if stat != mean else f"z = {gap} / sigma",
        Number(abs(z), STATISTIC),
        note=_("In the normal law, this corresponds to {p}.", p=p),
        **numbers,
    )


def mann_whitney_steps(found: MannWhitney, p: Text) -> Iterator[Block]:
    n1, n2 = found.sizes
    sizes: dict[str, Any] = {"n_1": n1, "n_2": n2}
    yield Step(
        _("From the first group's sum of ranks, count the pairs in which its value is the larger"),
        "U = R_1 - n_1 * (n_1 + 1) / 2",
        Number(found.u, EXACT),
        note=_("A pair has one value from each group. A tie counts as a half."),
        R_1=found.rank_sums[0],
        n_1=n1,
    )
    yield Step(
        _("If the groups do not differ, U is close to half the pairs"),
        "mu = n_1 * n_2 / 2",
        Number(n1 * n2 / 2, EXACT),
        **sizes,
    )
    if found.z is None:
        yield Sentence(
            _(
                "With no ties and under 50 values in each group, the test is exact. Of all the "
                "ways to share the ranks between the groups, p is the share that put U at least "
                "this far from μ: {p}.",
                p=p,
            )
        )
        return
    spread = "(n + 1 - T / (n * (n - 1)))" if found.ties else "(n + 1)"
    yield Step(
        _("Its standard deviation, for n values in all"),
        f"sigma = sqrt(n_1 * n_2 / 12 * {spread})",
        Number(found.sd),
        note=_TIES if found.ties else None,
        n=n1 + n2,
        T=found.ties,
        **sizes,
    )
    yield _z_step("U", found.u, n1 * n2 / 2, found.sd, found.z, p)


def signed_rank_steps(found: SignedRank, p: Text) -> Iterator[Block]:
    n = found.positives + found.negatives
    yield Step(
        _("If signs fall by chance, V is close to half the sum of the n ranks"),
        "mu = n * (n + 1) / 4",
        Number(n * (n + 1) / 4, EXACT),
        n=n,
    )
    if found.z is None:
        yield Sentence(
            _(
                "With no ties, no zeros and under 50 pairs, the test is exact. Of all the ways to "
                "give signs to the ranks, p is the share that put V at least this far from μ: {p}.",
                p=p,
            )
        )
        return
    yield Step(
        _("Its standard deviation"),
        f"sigma = sqrt(n * (n + 1) * (2 * n + 1) / 24{' - T / 48' if found.ties else ''})",
        Number(found.sd),
        note=_TIES if found.ties else None,
        n=n,
        T=found.ties,
    )
    yield _z_step("V", found.positive_ranks, n * (n + 1) / 4, found.sd, found.z, p)


def kruskal_wallis_steps(found: KruskalWallis, p: Text) -> Iterator[Block]:
    n = sum(found.sizes)
    reading = _(
        "In the chi-square law with {df}\u00a0df, this corresponds to {p}.",
        df=len(found.sizes) - 1,
        p=p,
    )
    yield Step(
        _("Measure how far the groups' mean ranks lie from that of all n values"),
        f"{'H_raw' if found.ties else 'H'} = "
        "12 / (n * (n + 1)) * sum(n_i * (R_i / n_i - (n + 1) / 2)**2)",
        Number(found.uncorrected, STATISTIC),
        note=None if found.ties else reading,
        words=_WORDS,
        n=n,
        n_i=found.sizes,
        R_i=found.rank_sums,
    )
    if found.ties and found.test:
        yield Step(
            _("Correct it for ties"),
            "H = H_raw / (1 - T / (n**3 - n))",
            Number(found.test.stat, STATISTIC),
            note=joined([_TIES, reading], " "),
            words=_WORDS,
            H_raw=found.uncorrected,
            T=found.ties,
            n=n,
        )
