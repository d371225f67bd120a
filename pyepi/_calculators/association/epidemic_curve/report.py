"""What an epidemic curve says: its cases, its peak and the incubation period."""

from collections.abc import Iterator

from pyepi._calculators.association.epidemic_curve import when
from pyepi._calculators.association.epidemic_curve.cases import Cases, Drawn, cases_of
from pyepi._calculators.association.epidemic_curve.cautions import DURATION, cautions
from pyepi._calculators.association.epidemic_curve.form import (
    AUTOMATIC,
    EXPOSED_AT,
    EXPOSURE_TIME,
    GROUP,
    INTERVAL,
    ONSET,
    ONSET_TIME,
    WIDTHS,
    YEAR,
)
from pyepi._calculators.association.epidemic_curve.picture import CurvePlot, group_name, layers_of
from pyepi._calculators.shared.data import snippet_data
from pyepi._calculators.shared.labels import labelled, with_labels
from pyepi._data.dates import DAY
from pyepi._data.onsets import holds_times
from pyepi._inputs.data.data_field import DATA
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, PERCENT, Number, Style
from pyepi._report.abridging import long_table, shortened
from pyepi._report.blocks import Block, Figure, Findings, Fold, Sentence, Table
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.epidemic import EpidemicCurve, Incubation, bar_of, needs_times, start_of

_ = Messages(__name__)

_CASES = _("Cases")
_DAYS = Style(2, decimals=1, trim=True)
_LONGEST_IN_HOURS_ALONE = 72
_MOST_ROWS = 40


def _results(curve: EpidemicCurve) -> Values:
    values = Values(
        rows_read=curve.rows_read,
        rows_used=curve.cases,
        cases=curve.cases,
        interval=curve.interval,
        starts=curve.starts,
        counts=curve.counts,
        peak=curve.peak,
    )
    values["peak.cases"] = max(curve.counts)
    if curve.groups:
        values.update(groups=curve.groups, group_counts=curve.group_counts)
    if incubation := curve.incubation:
        values["incubation.n"] = incubation.n
        values["incubation.median"] = incubation.median
        values["incubation.range"] = incubation.range
    return values


def _start(drawn: Drawn, position: int) -> float:
    width = drawn.curve.interval
    return start_of(bar_of(drawn.first, width) + position, width)


def _peak(drawn: Drawn) -> float:
    return _start(drawn, drawn.curve.starts.index(drawn.curve.peak))


def _hours(number: Number) -> Text:
    return joined([number, "h"], "\u00a0")


def _peak_figure(drawn: Drawn, values: Values) -> Figure:
    start, width = _peak(drawn), drawn.curve.interval
    count = _.plural(
        "{count} case",
        "{count} cases",
        values["peak.cases"],
        count=values.show("peak.cases", COUNT),
    )
    if width == "month":
        return Figure(_("Peak"), when.month_and_year(start), count)
    if isinstance(width, int) and needs_times(width):
        count = _("{cases} from {hours}", cases=count, hours=when.hours_of(start, width))
    label = _("Peak: the week of") if width == "week" else _("Peak")
    return Figure(label, when.short_day(start), count)


def _course(drawn: Drawn) -> Text:
    curve, first, last = drawn
    if first // DAY == last // DAY:
        extent = _.plural(
            "The only case began on {day}.",
            "All {n} cases began on {day}.",
            curve.cases,
            day=when.day(first),
        )
    else:
        extent = _(
            "The {n} cases began between {first} and {last}.",
            n=curve.cases,
            first=when.day(first),
            last=when.day(last),
        )
    if len(curve.counts) == 1:
        return extent
    during, ties = when.during(_peak(drawn), curve.interval), curve.counts.count(max(curve.counts))
    if ties == 1:
        return joined([extent, _("They were most numerous {during}.", during=during)], " ")
    peak = _("The highest count is reached {n} times, first {during}.", n=ties, during=during)
    return joined([extent, peak], " ")


def _incubation_sentence(incubation: Incubation, exposure: Text) -> Text:
    """With no `exposure`, each case had its own."""
    times = {
        "median": _hours(Number(incubation.median, DURATION)),
        "shortest": _hours(Number(incubation.range[0], DURATION)),
        "longest": _hours(Number(incubation.range[1], DURATION)),
    }
    if exposure is None:
        sentence = _(
            "From each case's own exposure to onset (n\u00a0=\u00a0{n}), the median time was "
            "{median}, the shortest {shortest} and the longest {longest}.",
            n=incubation.n,
            **times,
        )
    else:
        sentence = _(
            "From the exposure on {exposure} to onset, the median time was {median}, the shortest "
            "{shortest} and the longest {longest}.",
            exposure=exposure,
            **times,
        )
    if incubation.median < _LONGEST_IN_HOURS_ALONE:
        return sentence
    low, high = incubation.range
    in_days = _(
        "In days, the median is {median} and the range {range}.",
        median=Number(incubation.median / 24, _DAYS),
        range=Number((low / 24, high / 24), _DAYS),
    )
    return joined([sentence, in_days], " ")


def _answer(cases: Cases, values: Values, inputs: Inputs) -> Iterator[Block]:
    incubation = cases.whole.curve.incubation
    yield Figure(_CASES, values.show("cases", COUNT))
    yield _peak_figure(cases.whole, values)
    if incubation:
        yield Figure(
            _("Median incubation"),
            _hours(values.show("incubation.median", DURATION)),
            _("range: {range}", range=_hours(values.show("incubation.range", DURATION))),
        )
    yield Sentence(_course(cases.whole))
    if incubation and cases.own:
        yield Sentence(_incubation_sentence(incubation, None))
    elif incubation and cases.exposure is not None:
        name = when.day_and_time if ":" in inputs[EXPOSURE_TIME] else when.day
        yield Sentence(_incubation_sentence(incubation, name(cases.exposure)))


def _pictures(cases: Cases, legend: Text) -> Iterator[Block]:
    exposure, name = cases.exposure, _("Exposure")
    if cases.own:
        moments = sorted(cases.own.best_known().values())
        exposure = (moments[(len(moments) - 1) // 2] + moments[len(moments) // 2]) / 2
        name = _("Median exposure")
    for drawn in filter(None, (cases.whole, cases.closer)):
        days = dict.fromkeys(moment // DAY * DAY for moment in (drawn.first, drawn.last))
        parts: dict[str, Text] = {
            "days": joined(map(when.day, days), " – "),
            "n": drawn.curve.cases,
        }
        title = (
            _("Cases by onset of illness, {days} (n\u00a0=\u00a0{n})", **parts)
            if drawn is cases.whole
            else _("Without the distant onsets, {days} (n\u00a0=\u00a0{n})", **parts)
        )
        yield CurvePlot(title, _course(drawn), drawn.curve, drawn.first, exposure, legend, name)


def _counts_table(drawn: Drawn) -> Table:
    curve = drawn.curve
    layers = layers_of(curve) if curve.groups else []

    def row(at: int) -> list[Text]:
        name = when.period(_start(drawn, at), curve.interval)
        return [name, *(layer.counts[at] for layer in layers), curve.counts[at]]

    table = long_table(
        _("Cases in each bar"),
        [_("Start of the bar"), *(layer.label for layer in layers), _CASES],
        row,
        len(curve.counts),
        most=_MOST_ROWS,
    )
    if table.complete:
        return table
    return table._replace(footer=[_("Total"), *(sum(each.counts) for each in layers), curve.cases])


def _incubation_steps(incubation: Incubation, values: Values) -> Iterator[Block]:
    median, n = values.show("incubation.median", DURATION), incubation.n
    yield Sentence(
        _(
            "For each case, the incubation period is the time of onset minus that of the exposure, "
            "in hours. These times are then sorted."
        )
    )
    if n % 2:
        yield Step(
            _("Rank of the middle one"),
            "r = (n + 1) / 2",
            Number(n // 2 + 1, COUNT),
            note=_("The time at this rank is the median: {median}.", median=_hours(median)),
            n=n,
        )
    else:
        yield Step(
            _(
                "Median: halfway between the times at ranks {first} and {second}",
                first=n // 2,
                second=n // 2 + 1,
            ),
            "M = (a + b) / 2",
            median,
            a=incubation.middle[0],
            b=incubation.middle[1],
        )
    if incubation.median > 0:
        yield Step(
            _("A usual width for the bars, in hours: a quarter of the median"),
            "w = M / 4",
            Number(incubation.median / 4, _DAYS),
            M=incubation.median,
        )


def _working(cases: Cases, values: Values, inputs: Inputs) -> Iterator[Block]:
    curve = cases.whole.curve
    bars = _.plural(
        "The onsets in “{column}” fall in {n} bar of {width}.",
        "The onsets in “{column}” span {n} bars of {width}.",
        len(curve.counts),
        column=labelled(inputs[ONSET]),
        width=WIDTHS[curve.interval],
    )
    told = [bars, _("A bar includes its start, and not its end.")]
    if inputs[INTERVAL] == AUTOMATIC:
        told.append(_("The automatic width aims at 10 to 40 bars."))
    yield Sentence(joined(told, " "))
    yield _counts_table(cases.whole)
    yield Step(
        _("Share of the cases in the highest bar"),
        "p = x / n",
        Number(max(curve.counts) / curve.cases, PERCENT),
        x=max(curve.counts),
        n=curve.cases,
    )
    if curve.incubation:
        yield from _incubation_steps(curve.incubation, values)


def _folds(drawn: Drawn, legend: Text) -> Iterator[Fold]:
    curve = drawn.curve
    rows: list[list[Text]] = []
    for group, counts in zip(curve.groups, curve.group_counts, strict=True):
        first = next(at for at, count in enumerate(counts) if count)
        starts = (_start(drawn, at) for at in (first, counts.index(max(counts))))
        periods = [when.period(start, curve.interval) for start in starts]
        rows.append([group_name(group), sum(counts), *periods])
    if rows:
        header = [legend, _CASES, _("First bar"), _("Peak")]
        yield Fold(_("By group"), [shortened(Table(_("Cases in each group"), header, rows))])
    others = _(
        "Weeks start on Monday, as in R and the ISO calendar. The CDC's weeks start on Sunday, "
        "which gives other counts. Times are clock times: a change to or from summer time is not "
        "allowed for."
    )
    yield Fold(_("Other software"), [Sentence(others)])


def _snippet(inputs: Inputs, curve: EpidemicCurve) -> Snippet:
    columns = {
        field.name: name
        for field in (ONSET, ONSET_TIME, EXPOSED_AT, GROUP)
        if (name := inputs.get(field))
    }
    data, dated = inputs[DATA], [inputs[ONSET]]
    if (own := inputs.get(EXPOSED_AT)) and not holds_times(data[own]):
        dated.append(own)
    orders = (data.read_dates(name, needs_year=False).order for name in dated)
    given = {
        "exposure_time": inputs.get(EXPOSURE_TIME),
        "interval": curve.interval,
        "date_order": next(filter(None, orders), None),
        "year": inputs.get(YEAR),
    }
    settings = {name: value for name, value in given.items() if value}
    lines = [
        *(f"    {name}=data[{{{name}}}],\n" for name in columns),
        *(f"    {name}={{{name}}},\n" for name in settings),
    ]
    shows = {key: f"curve.{key}" for key in ("cases", "starts", "counts", "peak")}
    if curve.incubation:
        shows |= {key: f"curve.{key}" for key in ("incubation.median", "incubation.range")}
    return Snippet(
        f"data = {{data}}\ncurve = pyepi.epidemic_curve(\n{''.join(lines)})",
        shows,
        data=snippet_data(inputs, columns.values()),
        **columns,
        **settings,
    )


@with_labels
def tell(inputs: Inputs) -> Findings:
    cases = cases_of(inputs)
    values = _results(cases.whole.curve)
    legend = labelled(inputs[GROUP]) if inputs.get(GROUP) else None
    return Findings(
        values,
        answer=list(_answer(cases, values, inputs)),
        cautions=list(cautions(cases, inputs)),
        pictures=list(_pictures(cases, legend)),
        working=list(_working(cases, values, inputs)),
        folds=list(_folds(cases.whole, legend)),
        python=_snippet(inputs, cases.whole.curve),
    )
