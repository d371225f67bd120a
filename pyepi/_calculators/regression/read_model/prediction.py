"""What a published equation predicts for a profile."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from pyepi._calculators.regression.read_model.form import BASELINE, MODEL, PROFILE, TRANSFORM
from pyepi._calculators.shared.models.logit import probability_step
from pyepi._calculators.shared.models.prediction import prediction_heading
from pyepi._calculators.shared.models.sentences import profile_text
from pyepi._calculators.shared.models.terms import Terms
from pyepi._calculators.shared.models.working import linear_predictor_step
from pyepi._inputs.items import Inputs
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import GENERAL, PERCENT, RATIO, Style
from pyepi._report.blocks import Block, Figure, Sentence
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.models.published import PublishedPrediction

_ = Messages(__name__)

# The result under each key is the attribute of that name.
ATTRIBUTES: Mapping[str, str] = {
    "linear_predictor": "linear_predictor",
    "prediction": "estimate",
    "prediction.original_scale": "original_scale",
    "prediction.complement": "complement",
    "prediction.survival": "survival",
}


class _Leading(NamedTuple):
    label: Text
    key: str
    style: Style


def _leading(person: PublishedPrediction, model: str) -> _Leading:
    if model == "logistic":
        return _Leading(_("The profile's probability"), "prediction", PERCENT)
    if person.survival is not None:
        return _Leading(_("The profile's survival"), "prediction.survival", PERCENT)
    if model == "cox":
        return _Leading(_("The profile's relative hazard"), "prediction", RATIO)
    if person.original_scale is not None:
        return _Leading(_("The profile's geometric mean"), "prediction.original_scale", GENERAL)
    return _Leading(_("The profile's mean"), "prediction", GENERAL)


def figure(person: PublishedPrediction, values: Values, model: str) -> Figure:
    label, key, style = _leading(person, model)
    return Figure(label, values.show(key, style))


def _told(person: PublishedPrediction, values: Values, model: str) -> Text:
    if model == "logistic":
        return _(
            "the probability of the event is {p}, and that of no event {q}",
            p=values.show("prediction", PERCENT),
            q=values.show("prediction.complement", PERCENT),
        )
    if model == "cox":
        hazard = _(
            "the hazard is {ratio} times that of a subject whose terms are all 0",
            ratio=values.show("prediction", RATIO),
        )
        survival = values.show("prediction.survival", PERCENT)
        if person.survival is None:
            return hazard
        return _("{hazard}, and survival is {survival}", hazard=hazard, survival=survival)
    if person.original_scale is None:
        return _("the predicted mean is {mean}", mean=values.show("prediction"))
    return _(
        "the logarithm has a mean of {mean}, which is {back} on the original scale: a geometric "
        "mean, lower than the ordinary mean",
        mean=values.show("prediction"),
        back=values.show("prediction.original_scale"),
    )


def sentence(person: PublishedPrediction, values: Values, inputs: Inputs) -> Sentence:
    profile = inputs[PROFILE]
    told = _(
        "For the profile ({profile}), {told}.",
        profile=profile_text(profile),
        told=_told(person, values, inputs[MODEL]),
    )
    why = _("There is no interval: that needs the covariances, which tables leave out.")
    return Sentence(joined([told, why], " "))


def steps(person: PublishedPrediction, terms: Terms, inputs: Inputs) -> Iterator[Block]:
    show, model, linear = terms.values.show, inputs[MODEL], person.linear_predictor
    profile = inputs[PROFILE]
    yield prediction_heading(profile)
    term_values = [person.term_values[term] for term in terms.slopes]
    is_mean = model == "linear" and person.original_scale is None
    yield linear_predictor_step(terms, term_values, symbol="y_hat" if is_mean else "L")
    if model == "logistic":
        yield probability_step(terms.values)
        yield Step(
            _("The probability of no event"),
            "1 - p = 1 / (1 + exp(L))",
            show("prediction.complement", PERCENT),
            L=linear,
        )
    if model == "cox":
        title = _("The hazard, relative to that with every term at 0")
        yield Step(title, "HR = exp(L)", show("prediction", RATIO), L=linear)
    if person.survival is not None:
        yield Step(
            _("Raise the baseline survival to that power"),
            "S = S_0 ** exp(L)",
            show("prediction.survival", PERCENT),
            S_0=inputs[BASELINE],
            L=linear,
        )
    if person.original_scale is not None:
        formula = "y = exp(L)" if inputs[TRANSFORM] == "log" else "y = 10 ** L"
        yield Step(_("Undo the logarithm"), formula, show("prediction.original_scale"), L=linear)
