"""The report on a survey to detect a disease."""

import math
from collections.abc import Iterator

from pyepi._calculators.shared.population import POPULATION_SIZE, require_within_population
from pyepi._calculators.study_size.detect_disease.form import (
    DETECTION,
    PREVALENCE,
    DiseaseSearch,
    N,
)
from pyepi._calculators.study_size.detect_disease.working import approximations_fold, working
from pyepi._calculators.study_size.shared.calls import call_snippet
from pyepi._calculators.study_size.shared.curves import chance_curve
from pyepi._calculators.study_size.shared.rounding import (
    SAMPLE_SIZE,
    SUBJECTS,
    chance_in_words,
    for_protocol,
    put_size,
    require_feasible,
    size_figure,
    subjects,
)
from pyepi._inputs.fields import CONFIDENCE
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import COUNT, LEVEL, PERCENT, Number
from pyepi._report.blocks import Block, Figure, Findings, Sentence
from pyepi._report.snippets import Snippet
from pyepi._report.values import Values
from pyepi._stats.study_size.detection import diseased_among, size_to_detect

_ = Messages(__name__)

# Rounding the diseased up is worth a caution once it raises the prevalence by a tenth.
_NOTABLE_RISE = 1.1
_USUAL_CONFIDENCE = 0.95


def _size_values(search: DiseaseSearch, confidence: float) -> Values:
    size = size_to_detect(confidence=confidence, **search._asdict())
    if search.population_size is None:
        require_feasible(size.binomial.unrounded, PREVALENCE)
    values = Values(diseased=size.diseased, n=size.n, detection=size.detection)
    put_size(values, "n.binomial", size.binomial)
    put_size(values, "n.cannon", size.cannon)
    return values


def _detection_values(search: DiseaseSearch, n: int) -> Values:
    size = search.population_size
    require_within_population(n, size, N)
    diseased = None if size is None else diseased_among(size, search.prevalence)
    return Values(diseased=diseased, detection=search.detection(n))


def _prevalence(search: DiseaseSearch, values: Values) -> Text:
    prevalence = Number(search.prevalence, LEVEL)
    if search.population_size is None:
        return prevalence
    return _.plural(
        "{prevalence} ({n} diseased subject in {size})",
        "{prevalence} ({n} diseased subjects in {size})",
        values["diseased"],
        n=values.show("diseased", COUNT),
        prevalence=prevalence,
        size=search.population_size,
    )


def _out_of_reach(search: DiseaseSearch, values: Values, confidence: float) -> Iterator[Block]:
    yield Figure(SAMPLE_SIZE, values.show("n", COUNT), _("no sample is enough"))
    yield Figure(DETECTION, values.show("detection", PERCENT), _("if everyone is tested"))
    yield Sentence(
        _(
            "At a prevalence of {prevalence}, even testing the whole population falls short of "
            "{confidence} confidence. Use a more sensitive test, or accept a higher design "
            "prevalence or a lower confidence.",
            prevalence=_prevalence(search, values),
            confidence=Number(confidence, LEVEL),
        )
    )


def _answer(
    search: DiseaseSearch, values: Values, n: int, confidence: float | None
) -> Iterator[Block]:
    detection = chance_in_words(values, "detection")
    if confidence is not None and search.population_size is None:
        figure = size_figure(SAMPLE_SIZE, values, "n.binomial")
        yield figure._replace(value=values.show("n", COUNT))
    elif confidence is not None:
        yield Figure(SAMPLE_SIZE, values.show("n", COUNT), _("the smallest that is enough"))
    yield Figure(DETECTION, values.show("detection", PERCENT))
    yield Sentence(
        _(
            "If the prevalence is {prevalence}, the chance that such a sample gives at least one "
            "positive test is {chance}.",
            prevalence=_prevalence(search, values),
            chance=detection,
        )
    )
    yield for_protocol(
        _(
            "A random sample of {size} will be examined with a test of {sensitivity} sensitivity, "
            "taken to be perfectly specific. If no result is positive, a prevalence of "
            "{prevalence} or more will be ruled out with {confidence} confidence.",
            size=subjects(Number(n, COUNT)),
            sensitivity=Number(search.sensitivity, LEVEL),
            prevalence=_prevalence(search, values),
            confidence=detection if confidence is None else Number(confidence, LEVEL),
        )
    )


def _cautions(search: DiseaseSearch, values: Values, confidence: float | None) -> Iterator[Text]:
    size = search.population_size
    if size is not None and values["diseased"] / size > _NOTABLE_RISE * search.prevalence:
        yield _(
            "The number of diseased is rounded up to {diseased}, so the prevalence really sought "
            "is {actual}.",
            diseased=values["diseased"],
            actual=Number(values["diseased"] / size, PERCENT),
        )
    if confidence is None and values["detection"] < _USUAL_CONFIDENCE - 1e-9:
        yield _(
            "The chance of detection is under the usual 95%: a sample with no positive would be "
            "weak evidence that the prevalence is lower."
        )


def _snippet(search: DiseaseSearch, n: int, confidence: float | None) -> Snippet:
    if confidence is None:
        arguments = search.arguments() | {"n": n}
        return call_snippet("chance", "detection_probability", arguments, {"detection": "chance"})
    arguments = search.arguments() | {"confidence": confidence}
    shows = {"n": "size.n", "detection": "size.detection"}
    return call_snippet("size", "size_to_detect", arguments, shows)


def tell(inputs: Inputs) -> Findings:
    search, confidence = DiseaseSearch.read(inputs), inputs.get(CONFIDENCE)
    if confidence is None:
        values, n = _detection_values(search, inputs[N]), inputs[N]
    else:
        values = _size_values(search, confidence)
        n = values["n"] or inputs[POPULATION_SIZE]
    if confidence is not None and values["n"] is None:
        answer = _out_of_reach(search, values, confidence)
    else:
        answer = _answer(search, values, n, confidence)
    curve = chance_curve(
        search.detection,
        n,
        (Number(n, COUNT), values.show("detection", PERCENT)),
        title=_("Size against the chance of detection"),
        chance_label=DETECTION,
        size_label=SUBJECTS,
        most=search.population_size or math.inf,
        whole=True,
    )
    has_approximations = confidence is not None and search.population_size is not None
    return Findings(
        values,
        answer=list(answer),
        cautions=list(_cautions(search, values, confidence)),
        pictures=[curve],
        working=working(search, values, n, confidence),
        folds=[approximations_fold(values)] if has_approximations else [],
        python=_snippet(search, n, confidence),
    )
