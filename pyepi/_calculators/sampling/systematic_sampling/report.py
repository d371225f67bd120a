"""The sample from one start, and, given the values, how all the starts compare."""

from collections.abc import Iterator, Sequence

from pyepi._calculators.sampling.shared import listing, named
from pyepi._calculators.sampling.shared.roster import LONGEST_ROSTER, Roster, who_was_drawn
from pyepi._calculators.sampling.shared.scatter import means_chart, means_table
from pyepi._calculators.sampling.systematic_sampling.form import START, STEP, Walk, read_walk
from pyepi._calculators.shared import sampling as told
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, SERIAL
from pyepi._report.blocks import Block, Figure, Findings, Heading, Sentence
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.systematic import systematic_design, systematic_sample

_ = Messages(__name__)

_MOST_LISTED = 100_000
_OPENING = 100
_SYSTEMATIC = _("Systematic")
_BY_START = _("The estimate from each start")
_SAMPLE_CODE = (
    "members = pyepi.systematic_sample(\n"
    "    population_size={subjects}, n={n}, step={step}, start={start}\n)"
)
_DESIGN_CODE = "values = {listed}\ndesign = pyepi.systematic_design(values, n={n}, step={step})"


def _values(walk: Walk) -> Values:
    listed, subjects, n, step, start, names = walk
    members = systematic_sample(population_size=subjects, n=n, step=step, start=start)
    # A browser's Python has 32 bits, in which `len` of a long range overflows.
    size = 1 + (subjects - start) // step
    values = Values(interval=subjects / n, step=step, start=start, samples=step, size=size)
    values.update(members=tuple(members) if size <= _MOST_LISTED else None, last=members[-1])
    if names:
        values[named.DRAWN] = names[start - 1 :: step]
    if listed:
        design = systematic_design(listed, n=n, step=step)
        values.update(
            {
                "population_mean": design.population_mean,
                "population_variance": design.population_variance,
                "sample_means": design.sample_means,
                "expected_mean": design.expected_mean,
                "variance.systematic": design.variance,
                "variance.simple": design.simple_variance,
                "design_effect": design.design_effect,
            }
        )
    return values


def _answer(walk: Walk, values: Values) -> Iterator[Block]:
    yield Figure(STEP.label, values.show("step", COUNT))
    size = values.show("size", COUNT)
    yield Figure(_("Subjects obtained"), size, listing.size_obtained(values, walk.n))
    if walk.listed:
        yield told.effect_figure(values, "design_effect")
    if walk.names:
        yield named.numbering(walk.names)
    yield Sentence(listing.walk(values))
    if walk.listed:
        yield Sentence(told.comparison(values, "design_effect"))


def _cautions(walk: Walk, values: Values) -> Iterator[Text]:
    if not walk.listed:
        return
    if told.is_less_precise(values["design_effect"]):
        yield listing.CYCLE
    if walk.subjects % walk.step:
        yield _(
            "The step does not divide N, so the samples differ in size and their mean can be "
            "biased. The design effect leaves this bias out."
        )
    if abs(walk.subjects / walk.step - walk.n) >= 1:
        yield _(
            "This step does not give samples of {n}, the size of the simple random sample that "
            "they are compared with.",
            n=walk.n,
        )


def _pictures(walk: Walk, values: Values) -> Iterator[Block]:
    if walk.names:
        yield listing.sample_table(values, [(named.NAME, values[named.DRAWN])])
    if walk.listed:
        yield told.designs_compared(values, {"variance.systematic": _SYSTEMATIC})
        yield means_chart(_BY_START, START.label, values, "sample_means", walk.listed)
    if walk.subjects > LONGEST_ROSTER and walk.start + walk.step <= _OPENING:
        title = _("The start of the list, with the sample highlighted")
        taken = range(walk.start, _OPENING + 1, walk.step)
        yield Roster(title, listing.walk(values), [range(1, _OPENING + 1)], taken)
    elif values["members"]:
        yield who_was_drawn(values["members"], walk.subjects)
    if values["members"] is None:
        yield Sentence(_("A sample of more than {limit} is not listed.", limit=_MOST_LISTED))
    elif not walk.names:
        yield listing.sample_table(values, [])


def _precision(walk: Walk, listed: Sequence[float], values: Values) -> Iterator[Block]:
    means, expected = values["sample_means"], values["expected_mean"]
    style = told.mean_style(expected, values["population_variance"])
    yield Heading(_("All the systematic samples"))
    samples = [listed[start :: walk.step] for start in range(walk.step)]
    yield means_table(_BY_START, START.label, values, "sample_means", samples)
    yield Step(
        _("Mean of the k estimates"),
        "E = sum(x_bar_i) / k",
        values.show("expected_mean", style),
        x_bar_i=means,
        k=walk.step,
    )
    yield Step(
        _("Their variance"),
        "V_syst = sum((x_bar_i - E)**2) / k",
        values.show("variance.systematic"),
        words=told.EFFECT_WORDS,
        x_bar_i=means,
        E=expected,
        k=walk.step,
    )
    yield Heading(told.WITHOUT_DESIGN)
    yield from told.population_steps(values, listed)
    yield from told.simple_steps(values, walk.n, walk.subjects)
    yield from told.effect_steps(values, "design_effect", "variance.systematic", "syst")


def _working(walk: Walk, values: Values) -> Iterator[Block]:
    yield from listing.systematic_steps(values, walk.subjects, walk.n)
    yield Step(
        _("The last of these m subjects"),
        "d + (m - 1) * k",
        values.show("last", SERIAL),
        d=walk.start,
        m=values["size"],
        k=walk.step,
    )
    if walk.listed:
        yield from _precision(walk, walk.listed, values)


def _python(walk: Walk, values: Values) -> Snippet:
    code = _SAMPLE_CODE
    shows = {"last": "members[-1]"} | ({"size": "len(members)"} if values["members"] else {})
    if walk.listed:
        code += "\n" + _DESIGN_CODE
        shows["variance.systematic"] = "design.variance"
        shows["variance.simple"] = "design.simple_variance"
    inputs = {name: value for name, value in walk._asdict().items() if name != "names"}
    snippet = Snippet(code, shows, **inputs)
    return named.with_names_drawn(snippet, walk.names, "members") if walk.names else snippet


def tell(inputs: Inputs) -> Findings:
    walk = read_walk(inputs)
    values = _values(walk)
    return Findings(
        values,
        answer=list(_answer(walk, values)),
        cautions=list(_cautions(walk, values)),
        pictures=list(_pictures(walk, values)),
        working=list(_working(walk, values)),
        folds=[],
        python=_python(walk, values),
    )
