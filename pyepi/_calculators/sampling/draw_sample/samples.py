"""Drawing a sample from a numbered list, and telling it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from pyepi._calculators.sampling.draw_sample import form
from pyepi._calculators.sampling.draw_sample.telling import (
    GENERATOR,
    MOST_NAMED,
    replay,
    seed_figure,
)
from pyepi._calculators.sampling.shared import listing, named
from pyepi._calculators.sampling.shared.roster import LONGEST_ROSTER, who_was_drawn
from pyepi._calculators.shared.population import require_within_population
from pyepi._calculators.shared.sampling import REPLACEMENT
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, PERCENT, SERIAL, Number
from pyepi._report.abridging import long_table
from pyepi._report.blocks import Block, Figure, Findings, Sentence, Table
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.sampling.lottery import GroupedSample, Lottery, SamplingFrame, frame_of
from pyepi._stats.sampling.systematic import nearest_step, systematic_sample

_ = Messages(__name__)

_MOST_GROUPS_DRAWN_APART = 15
_FROM_GROUPS = {"members": "sample.members"}


class _Request(NamedTuple):
    subjects: int
    n: int
    fraction: float | None
    names: Sequence[str] | None


class _Told(NamedTuple):
    """What differs between methods. `grouped` names the groups of a sample that has them."""

    sentence: Text
    working: Sequence[Block]
    python: Snippet
    cautions: Sequence[Text] = ()
    grouped: tuple[Text, SamplingFrame, GroupedSample] | None = None
    first_stage: Sequence[Table] = ()


def _request(inputs: Inputs, subjects: int) -> _Request:
    names = inputs.get(named.SUBJECTS)
    if names and len(names) != subjects:
        raise form.STRATUM_SIZES.refuse(
            _(
                "These sizes add up to {total}, but the list has {listed} subjects.",
                total=subjects,
                listed=len(names),
            )
        )
    fraction = inputs.get(form.FRACTION)
    n = inputs[form.N] if fraction is None else max(1, math.ceil(fraction * subjects - 1e-9))
    form.require_drawable(n, inputs)
    if not inputs.get(REPLACEMENT):
        require_within_population(n, subjects, form.N)
    return _Request(subjects, n, fraction, names)


def _size_step(request: _Request, obtained: int) -> Step:
    subjects, n, fraction, _names = request
    if fraction is None or fraction * subjects < 1:
        share = Number(obtained / subjects, PERCENT._replace(trim=True))
        return Step(_("Sampling fraction"), "f = n / N", share, n=obtained, N=subjects)
    title = _("Sample size, rounded up")
    return Step(title, "n = ceil(f * N)", Number(n, COUNT), f=fraction, N=subjects)


def _members_table(values: Values, told: _Told) -> Table:
    columns: list[tuple[Text, Sequence[Text]]] = []
    if named.DRAWN in values:
        columns.append((named.NAME, values[named.DRAWN]))
    if told.grouped:
        name, _frame, sample = told.grouped
        columns.append((name, [k for k, drawn in sample.by_group.items() for _subject in drawn]))
    return listing.sample_table(values, columns)


def _written_out(request: _Request, values: Values) -> list[Block]:
    if request.names:
        return [named.numbering(request.names)]
    if values["size"] > MOST_NAMED:
        return []
    return [Sentence(_("Numbers drawn: {numbers}.", numbers=listing.serials(values["members"])))]


def _findings(request: _Request, values: Values, told: _Told) -> Findings:
    runs: list[range] = []
    if told.grouped and request.subjects <= LONGEST_ROSTER:
        frame = told.grouped[1]
        if frame.groups <= _MOST_GROUPS_DRAWN_APART:
            runs = [frame.run(k + 1) for k in range(frame.groups)]
    size = Figure(
        _("Subjects drawn"), values.show("size", COUNT), listing.size_obtained(values, request.n)
    )
    python = told.python
    if request.names:
        values[named.DRAWN] = [request.names[number - 1] for number in values["members"]]
        python = named.with_names_drawn(python, request.names, python.shows["members"])
    roster, table = (
        who_was_drawn(values["members"], request.subjects, runs),
        _members_table(values, told),
    )
    return Findings(
        values,
        answer=[size, seed_figure(values), *_written_out(request, values), Sentence(told.sentence)],
        cautions=told.cautions,
        pictures=[table, *told.first_stage, roster]
        if request.names
        else [roster, *told.first_stage, table],
        working=[_size_step(request, values["size"]), *told.working, GENERATOR],
        folds=[],
        python=python,
    )


def simple(inputs: Inputs, lottery: Lottery) -> Findings:
    request = subjects, n, *_rest = _request(inputs, named.list_length(inputs))
    again = inputs[REPLACEMENT]
    members = lottery.simple(population_size=subjects, n=n, replacement=again)
    values = Values(seed=lottery.seed, members=members, size=n)
    sentence = (
        _(
            "Each draw gave all the subjects, numbered 1 to {last}, the same chance. A subject "
            "may come up more than once.",
            last=Number(subjects, SERIAL),
        )
        if again
        else _(
            "All the subjects, numbered 1 to {last}, had the same chance. No one is taken twice.",
            last=Number(subjects, SERIAL),
        )
    )
    python = replay(
        values,
        "members",
        "simple",
        {"members": "members"},
        population_size=subjects,
        n=n,
        replacement=again,
    )
    return _findings(request, values, _Told(sentence, [], python))


def systematic(inputs: Inputs, lottery: Lottery) -> Findings:
    request = subjects, n, *_rest = _request(inputs, named.list_length(inputs))
    start, shows = inputs.get(form.START), {"members": "list(members)"}
    values = Values(seed=lottery.seed)
    cautions = [listing.CYCLE]
    if start is None:
        members = lottery.systematic(population_size=subjects, n=n)
        python = replay(values, "members", "systematic", shows, population_size=subjects, n=n)
    else:
        listing.require_start_within_step(start, nearest_step(subjects, n), form.START)
        members = systematic_sample(population_size=subjects, n=n, start=start)
        code = "members = pyepi.systematic_sample(population_size={size}, n={n}, start={start})"
        python = Snippet(code, shows, size=subjects, n=n, start=start)
        cautions.append(
            _(
                "You gave the start, so the seed plays no part. The sample is random only if that "
                "start was drawn by lot."
            )
        )
    form.require_drawable(len(members), inputs)
    values.update(members=tuple(members), size=len(members), step=members.step, start=members.start)
    working = list(listing.systematic_steps(values, subjects, n))
    return _findings(request, values, _Told(listing.walk(values), working, python, cautions))


def _span(run: range) -> Number:
    return Number((run[0], run[-1]) if len(run) > 1 else run[0], SERIAL)


def _strata_table(values: Values, frame: SamplingFrame) -> Table:
    def row(i: int) -> list[Text]:
        return [i + 1, _span(frame.run(i + 1)), values.show("allocation", COUNT, i)]

    header = [listing.STRATUM, _("Numbers in the list"), _("Subjects drawn")]
    return long_table(_("Proportional allocation"), header, row, frame.groups)


def stratified(inputs: Inputs, lottery: Lottery) -> Findings:
    sizes = inputs[form.STRATUM_SIZES]
    request = subjects, n, *_rest = _request(inputs, sum(sizes))
    listing.require_one_per_stratum(n, len(sizes), form.size_field(inputs))
    sample, frame = lottery.stratified(sizes=sizes, n=n), frame_of(sizes)
    allocation = [len(drawn) for drawn in sample.by_group.values()]
    values = Values(seed=lottery.seed, members=sample.members, size=n, allocation=allocation)
    share = Number(n * sizes[0] / subjects, listing.SHARE)
    told = _Told(
        _(
            "Each stratum gave a simple random sample, in proportion to its size as nearly as "
            "whole numbers allow."
        ),
        [listing.proportional_step(share, sizes, n), _strata_table(values, frame)],
        replay(values, "sample", "stratified", _FROM_GROUPS, sizes=sizes, n=n),
        grouped=(listing.STRATUM, frame, sample),
    )
    return _findings(request, values, told)


def _clusters_step(values: Values, frame: SamplingFrame, n: int, per_cluster: int | None) -> Step:
    result = values.show("clusters", COUNT)
    if per_cluster:
        title = _("Clusters to draw, with m subjects from each")
        return Step(title, "k = ceil(n / m)", result, n=n, m=per_cluster)
    title = _("Clusters to draw: n over the mean size of the M clusters")
    return Step(title, "k = ceil(n / (N // M))", result, n=n, N=frame.subjects, M=frame.groups)


def _clusters_table(values: Values, frame: SamplingFrame, sample: GroupedSample) -> Table:
    def row(i: int) -> list[Text]:
        k = values["chosen_clusters"][i]
        return [
            values.show("chosen_clusters", SERIAL, i),
            _span(frame.run(k)),
            len(sample.by_group[k]),
        ]

    header = [listing.CLUSTER, _("Numbers in the list"), _("Subjects drawn")]
    return long_table(_("The clusters drawn"), header, row, values["clusters"])


def _cluster_cautions(
    frame: SamplingFrame, sizes: Sequence[int], per_cluster: int | None
) -> list[Text]:
    cautions: list[Text] = [
        _(
            "Subjects of one cluster often resemble each other. Allow for a design effect when "
            "you analyse this sample."
        )
    ]
    ends = (len(frame.run(k)) for k in (1, frame.groups))
    if per_cluster and len({max(size, per_cluster) for size in sizes or ends}) > 1:
        cautions.append(
            _(
                "The clusters differ in size, so a subject in a small one had a better chance. "
                "Weight each cluster by its size in the analysis."
            )
        )
    return cautions


def clusters(inputs: Inputs, lottery: Lottery) -> Findings:
    sizes, size = inputs.get(form.CLUSTER_SIZES), inputs.get(form.CLUSTER_SIZE)
    total, each = None if sizes else named.list_length(inputs), inputs.get(form.PER_CLUSTER)
    frame = frame_of(sizes, total, size)
    request = _subjects, n, *_rest = _request(inputs, frame.subjects)
    wanted = frame.clusters_for(n, each)
    if wanted > frame.groups:
        raise form.PER_CLUSTER.refuse(
            _(
                "This needs {wanted} clusters, and the list has {found}. Draw more subjects in "
                "each.",
                wanted=wanted,
                found=frame.groups,
            )
        )
    form.require_drawable(min(each or 0, size or max(sizes or [0])), inputs)
    sample = lottery.cluster(
        n=n, sizes=sizes, population_size=total, cluster_size=size, per_cluster=each
    )
    form.require_drawable(sample.size, inputs)
    values = Values(
        seed=lottery.seed,
        members=sample.members,
        size=sample.size,
        clusters=wanted,
        chosen_clusters=tuple(sample.by_group),
    )
    parts: dict[str, Text] = {"drawn": values.show("clusters", COUNT), "all": frame.groups}
    told = _Told(
        _(
            "Clusters drawn with equal chances: {drawn} of {all}. Subjects then drawn in each: "
            "{each}, or all those of a smaller cluster.",
            each=each,
            **parts,
        )
        if each
        else _(
            "Clusters drawn with equal chances: {drawn} of {all}. All their subjects are taken.",
            **parts,
        ),
        [_clusters_step(values, frame, n, each)],
        replay(
            values,
            "sample",
            "cluster",
            _FROM_GROUPS,
            sizes=sizes,
            population_size=total,
            cluster_size=size,
            n=n,
            per_cluster=each,
        ),
        _cluster_cautions(frame, sizes or (), each),
        (listing.CLUSTER, frame, sample),
        [_clusters_table(values, frame, sample)],
    )
    return _findings(request, values, told)
