"""The messages that a document drops or rewords, each found by the start of its English.

A replacement takes its parts from the message that it replaces.
"""

from collections.abc import Mapping

from pyepi._language.messages import Message, Messages

_ = Messages(__name__)


# The flow of rows tells these.
_TOLD_IN_THE_FLOW = ("Preparing took out", "Preparing, step", "Rows used: {used} of {read}.")

_ABOUT_THE_FORM = (
    "Give a count to get",
    "With reference rates, you could",
    "Survival at the times chosen depends on the subject",
    "Survival depends on the subject",
    "keep it to replay",
    "Open a variable here",
    "Merge rows or columns that are alike",
    "Merge neighbouring levels.",
    "Merge the classes that expect",
    "Gather more subjects.",
    "To estimate every term, merge",
    "If it is the reference of “{column}” that is at fault",
    "Nor does it show agreement",
)

_ABOUT_OTHER_SOFTWARE = (
    "In a listing, b is",
    "R prints Z",
    "This is {usual}, as in most software",
    "This is the course's formula",
    "With equal standard deviations, the course's",
    "The diagnostic odds ratio is LR+ over LR−",
)

_TEACHING_PICTURES = ("Residual against residual", "Kappa is the share of the way")

_SINGLE_OBSERVATIONS = ("Number of observations by value", "The residuals run from")

LEFT_OUT = (
    *_TOLD_IN_THE_FLOW,
    *_ABOUT_THE_FORM,
    *_ABOUT_OTHER_SOFTWARE,
    *_TEACHING_PICTURES,
    *_SINGLE_OBSERVATIONS,
)

_DAY_FIRST = _("In “{column}”, dates were read with the day first.")

_READINGS = {
    "Column “{column}” has {cells}, which was kept": _(
        "“{column}” has answers that may stand for a missing value. They were kept as real answers."
    ),
    "Column “{column}” has {cells}, far from": _(
        "“{column}” has values far from its others, which may be codes for a missing value. They "
        "were kept as real values."
    ),
    "Row {row}, column “{column}”: “{text}” was read as a decimal": _(
        "In “{column}”, a mark that could separate thousands was read as a decimal mark."
    ),
    "Row {row}, column “{column}”: “{text}” was read as thousands": _(
        "In “{column}”, a mark that could be decimal was read as separating thousands."
    ),
    "Column “{column}”: percentages were read": _(
        "In “{column}”, percentages were read as fractions (25% is 0.25)."
    ),
    "Percentages were read as fractions": _("Percentages were read as fractions (25% is 0.25)."),
    "Column “{column}”: dates such as “{text}” were read with the day": _DAY_FIRST,
    "Column “{column}”: dates such as “{text}” were read with the month": _(
        "In “{column}”, dates were read with the month first."
    ),
    "Column “{column}” has years of two digits": _(
        "In “{column}”, each year of two digits was read as the latest that is not over a year "
        "ahead."
    ),
    "Column “{column}”: times were read as written": _(
        "In “{column}”, times were read as written, without their zone."
    ),
    "“{other}” may be another spelling of": _(
        "“{other}” may be another spelling of “{chosen}”, but was not counted with it."
    ),
    "Read as data, though it looks like a total": _(
        "One row or more looks like a total or a summary, but was read as data."
    ),
    "Some rows have fewer cells than the header": _(
        "Some rows have fewer cells than the header. Their last columns were taken as missing."
    ),
    "Rows that are hidden in the sheet": _("Rows that are hidden in the sheet were used too."),
    "Cells merged downwards": _("Cells merged downwards gave their value to each of their rows."),
    "{n} missing value was left out (no.": _.plural(
        "{n} missing value was left out.", "{n} missing values were left out.", 0
    ),
    "{n} empty line was left out (no.": _.plural(
        "{n} empty line was left out.", "{n} empty lines were left out.", 0
    ),
    "Far from the other values, and kept": _(
        "Some values lie far from the others, and may be codes for a missing value. They were kept "
        "as real values."
    ),
    "Kept as a real value, though it is the mean": _(
        "The last value is the mean or the sum of the others, but was kept as a real value."
    ),
}

_WITHOUT_INSTRUCTIONS = {
    "No value of “{column}” clearly means yes, so": _(
        "No value of “{column}” clearly means yes, so “{event}” was taken as the event rather than "
        "“{other}”."
    ),
    "The value 1 of “{column}” was taken as the event": _(
        "The value 1 of “{column}” was taken as the event, though in a column with such a name it "
        "often means a censored time."
    ),
    "The values of “{column}” are in alphabetical order": _(
        "The values of “{column}” were taken in alphabetical order: {levels}. The result depends "
        "on that order."
    ),
    "The reference level has no case": _(
        "The reference level has no case, so every ratio against it is infinite or undefined."
    ),
    "The diseased and the healthy were recruited separately, so": _(
        "The diseased and the healthy were recruited separately, so predictive values cannot be "
        "read off this table."
    ),
    "The usual interval contradicts the test": _(
        "The usual interval contradicts the test, as can happen when a class is rare, and is not "
        "given."
    ),
    "The model gives every count exactly": _(
        "The model gives every count exactly, so the dispersion is 0 and quasi-Poisson has no test "
        "or interval."
    ),
    "The counts vary more than the model allows": _(
        "The counts vary more than the model allows (dispersion {dispersion}; {p}), so the "
        "intervals and tests are those of quasi-Poisson. A predictor or an interaction may be "
        "missing."
    ),
    "The fit improves without end as a coefficient grows, so no finite estimate exists. The c": _(
        "The fit improves without end as a coefficient grows, so no finite estimate exists. The "
        "cause lies in {names}: often a level in which nobody, or everybody, has the event."
    ),
    "No clusters were given, but": _(
        "The column “{column}” was not taken as the clusters. If subjects were drawn in such "
        "groups, the interval may be far too narrow."
    ),
    "No weights were given, but": _(
        "The column “{column}” was not taken as the weights. If it holds sampling weights, the "
        "estimate may be biased."
    ),
    "No weight is above 1": _(
        "No weight is above 1, so they may be the chances of being drawn, and not their inverses."
    ),
    "“{column}” has only a few whole values, and their mean": _(
        "“{column}” has only a few whole values, which may be codes. Their mean was taken."
    ),
    "A group has under 5 values, so the chi-square": _(
        "A group has under 5 values, so the chi-square law gives only a rough p-value."
    ),
    "The area is under 0.5": _(
        "The area is under 0.5. With the direction of the test reversed, it would be {area}."
    ),
    "Suspect “{name}” first: {exposed}": _(
        "The first suspect is “{name}”: {exposed} of those exposed to it fell ill, against "
        "{unexposed} of the others (Fisher's test, {p})."
    ),
    "Suspect “{name}” first: {ill}": _(
        "The first suspect is “{name}”: {ill} of the ill were exposed to it, against {well} of the "
        "well (Fisher's test, {p})."
    ),
    "Also linked to the illness": _(
        "Also linked to the illness: {names}. Exposures that go together confound one another, and "
        "these ratios are not adjusted."
    ),
    "The table has only an intercept": _("The table has only an intercept."),
    "The margin reaches 0% or 100%": _(
        "The margin reaches 0% or 100%, so the estimate would say little."
    ),
    "You gave the start, so": _(
        "The start was given, so the seed plays no part. The sample is random only if that start "
        "was drawn by lot."
    ),
    "Subjects of one cluster often resemble": _(
        "Subjects of one cluster often resemble each other, so the analysis of this sample must "
        "allow for a design effect."
    ),
    "Your allocation is the optimal": _("The allocation given is the optimal one."),
    "Yours": _("Given"),
    "The first row is drawn and worked": _("The first row is drawn. {meaning}"),
    "For your protocol": _("Wording for the protocol"),
    "At a prevalence that you give": _(
        "At a given prevalence, the limits come from those of the likelihood ratios, and the "
        "prevalence is taken as known."
    ),
    "A predictor with several levels is tested as a whole": _(
        "A predictor with several levels is tested as a whole, with the others in the model."
    ),
    "A small p-value says that a hazard ratio changes": _(
        "Score tests on Schoenfeld residuals. A small p-value says that a hazard ratio changes "
        "with time."
    ),
}

_CAPTIONS = {
    "Ratios that do not depend on the prevalence": _("Likelihood ratios and diagnostic odds ratio"),
    "Each term, with its {level} confidence": _(
        "The model's estimates, with their {level} confidence intervals"
    ),
    "Counted from the data": _("Observed counts"),
    "The exact interval reaches further": _("The rate and its confidence interval"),
    "The residuals should form an even band": _("Residuals against fitted values"),
    "For Poisson counts, about 19 residuals": _(
        "Pearson residuals against expected counts, with dashed lines at ± 2"
    ),
    "The discordant pairs: with no difference": _("The discordant pairs"),
}

REPLACED: Mapping[str, Message] = _READINGS | _WITHOUT_INSTRUCTIONS | _CAPTIONS
