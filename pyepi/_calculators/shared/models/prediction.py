"""What a model predicts for a profile, in words and by hand."""

from collections.abc import Iterator, Mapping

from pyepi._calculators.shared.data import setting
from pyepi._calculators.shared.models.sentences import profile_text
from pyepi._calculators.shared.models.terms import Terms
from pyepi._data.dataset import DataSet
from pyepi._data.doubts import extremes
from pyepi._language.messages import Messages, Text
from pyepi._language.numerals import EXACT, Number, Style
from pyepi._report.blocks import Heading
from pyepi._report.steps import Step
from pyepi._report.values import interval_label
from pyepi._stats.critical_values import critical_value
from pyepi._stats.models.inference import ModelPrediction

_ = Messages(__name__)

PREDICTION_SHOWS = {"prediction": "fit.prediction.estimate", "prediction.ci": "fit.prediction.ci"}


def prediction_heading(profile: Mapping[str, float | str]) -> Heading:
    return Heading(_("The prediction for {profile}", profile=profile_text(profile)))


def prediction_interval_steps(
    terms: Terms, formula: str, style: Style, symbol: str = "L"
) -> Iterator[Step]:
    """The result `prediction.ci`, if there is one. `formula` has {} where `symbol` ± z SE goes."""
    values, point = terms.values, "z" if terms.df is None else "t_0"
    if values["prediction.ci"] is not None:
        yield Step(
            interval_label(terms.confidence),
            "CI = " + formula.format(f"{symbol} ± {point} * SE"),
            values.show("prediction.ci", style),
            note=_(
                "This standard error draws on the covariances of the coefficients, so it cannot "
                "be worked out from the table of terms."
            ),
            words=None,
            **{
                symbol: values["linear_predictor"],
                point: critical_value(terms.confidence, terms.df),
                "SE": values["linear_predictor.se"],
            },
        )


def extrapolation_cautions(data: DataSet, prediction: ModelPrediction | None) -> Iterator[Text]:
    """The first number of the profile that lies outside the range of its column."""
    for column, value in prediction.profile.items() if prediction else ():
        if isinstance(value, str):
            continue
        low, high = data.fact(column, extremes)
        if not low <= value <= high:
            yield _(
                "The profile has {setting}, outside the range of the data ({range}). The "
                "prediction is an extrapolation: nothing shows that the model holds there.",
                setting=setting(column, value),
                range=Number((low, high), EXACT),
            )
            return
