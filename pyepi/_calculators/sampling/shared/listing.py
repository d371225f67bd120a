"""What drawing a sample and studying its design both tell: who is taken, and why so many."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from pyepi._calculators.sampling.shared.named import DRAWN, named_table
from pyepi._inputs.items import Field
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, SERIAL, Number, Style
from pyepi._report.abridging import MOST_ROWS_SHOWN, long_table
from pyepi._report.blocks import Table
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.systematic import nearest_step

_ = Messages(__name__)

MOST_STRATA = 200
_ACROSS, _MOST_PACKED = 5, 100
SHARE = Style(3, decimals=2, trim=True)
STRATUM, CLUSTER = _("Stratum"), _("Cluster")
SUBJECT = _("Subject no.")
CYCLE = _(
    "If the list has a cycle that matches the step and bears on the outcome, a systematic sample "
    "can be far off."
)


def numbered_table(
    caption: Text, header: Sequence[Text], row: Callable[[int], Sequence[Text]], count: int
) -> Table:
    """Rows numbered from 1. If they are many, their first cells are shown five to a line."""
    table = long_table(caption, header, lambda i: [i + 1, *row(i)], count)
    if count <= MOST_ROWS_SHOWN:
        return table
    shown = min(count, _MOST_PACKED)

    def line(first: int) -> list[Text]:
        places = range(first, first + _ACROSS)
        span = Number((first + 1, min(places.stop, shown)), COUNT)
        return [
            span if first + 1 < shown else shown,
            *(row(i)[0] if i < shown else "" for i in places),
        ]

    note = _(
        "The list stops here at {shown} of {all}; the download has them all.",
        shown=shown,
        all=count,
    )
    return table._replace(
        header=[*header[:2], *[""] * (_ACROSS - 1)],
        rows=list(map(line, range(0, shown, _ACROSS))),
        note=note if shown < count else None,
    )


def serials(numbers: Iterable[int]) -> Text:
    return joined(Number(number, SERIAL) for number in numbers)


def sample_table(values: Values, columns: Sequence[tuple[Text, Sequence[Text]]]) -> Table:
    """The result `members`, and further columns under their headings."""

    def row(i: int) -> list[Text]:
        return [values.show("members", SERIAL, i), *(cells[i] for _heading, cells in columns)]

    header = [_("Rank"), SUBJECT, *(heading for heading, _cells in columns)]
    table = named_table if DRAWN in values else numbered_table
    return table(_("The sample"), header, row, values["size"])


def require_one_per_stratum(n: int, strata: int, blamed: Field[Any]) -> None:
    if n < strata:
        raise blamed.refuse(
            _("Each stratum needs a subject: take a sample of {least} or more.", least=strata)
        )


def require_start_within_step(start: int, step: int, blamed: Field[int]) -> None:
    if start > step:
        raise blamed.refuse(_("The step is {step}: type a start from 1 to {step}.", step=step))


def proportional_step(share: Number, sizes: Sequence[int], n: int) -> Step:
    return Step(
        _("Proportional share of the first stratum"),
        "n_1 = n * (N_1 / N)",
        share,
        note=_(
            "Likewise in the other strata. Round each share down, then give the subjects left "
            "over to the largest remainders. A stratum left empty takes one from the largest."
        ),
        n=n,
        N_1=sizes[0],
        N=sum(sizes),
    )


def walk(values: Values) -> Text:
    return _(
        "Start at subject {start}, then go down the list in steps of {step}.",
        start=values.show("start", SERIAL),
        step=values.show("step", COUNT),
    )


def systematic_steps(values: Values, subjects: int, n: int) -> Iterator[Step]:
    """From the results `step`, `start` and `size`."""
    step = values["step"]
    is_nearest = step == nearest_step(subjects, n)
    is_rounded = is_nearest and subjects % n != 0
    brackets = _("The brackets mean: drop the decimals.")
    if is_nearest:
        yield Step(
            _("The step: N/n, to the nearest whole number"),
            "k = floor(N / n + 0.5)" if is_rounded else "k = N / n",
            values.show("step", COUNT),
            note=brackets if is_rounded else None,
            N=subjects,
            n=n,
        )
    yield Step(
        _("Subjects obtained: the one at the start d, then one for each whole step"),
        "m = 1 + floor((N - d) / k)",
        values.show("size", COUNT),
        note=None if is_rounded else brackets,
        N=subjects,
        d=values["start"],
        k=step,
    )


def size_obtained(values: Values, n: int) -> Text:
    if values["size"] == n:
        return None
    return _("instead of {n}", n=n)
