"""The values that a result can take on any data. An impossible answer is never carried on."""

import re

_STEM = re.compile(r"(?:(?:finite|crude)\.)*(\w*)")
_RATIOS = r"\w*(?:_ratio|_ratio_(?:posi|nega)tive|_reversed)|smr"
_POSITIVE = re.compile(
    rf"{_RATIOS}|\w*odds_\w+|\w*variance|\w*sds?|standard_error|nn[th]|expected|design_effect"
    r"|effective_n|n[12]?|n_\w+|total|subjects|sizes|samples|rate[12s]?|(?:crude|direct)_rate"
)
_PROPORTION = re.compile(
    r"proportion\w*|risk(?:_exposed|_unexposed|_overall)?|attack_rate_\w+|exposure_c\w+"
    r"|\w+_fraction_\w+|sensitivity|specificity|[pn]pv\w*|accuracy|false_\w+|\w+_prevalence"
    r"|post_test_\w+|\w+_agreement|correction|power|auc|r_squared|i_squared"
)
_WITHIN_ONE = re.compile(r"youden|kappa\w*|pearson|spearman|phi|icc|risk_difference")
_SQUARED = re.compile(
    r"chi_square\w*|mcnemar\w*|trend|cmh|\w*interaction|log_rank|heterogeneity|\w*anova|f_test"
    r"|kruskal_wallis|confounder_\w+|likelihood_ratio|wald|effect|deviance"
)


def is_possible(key: str, value: float) -> bool:
    stem = found[1] if (found := _STEM.match(key)) else ""
    ending = key.rpartition(".")[2] if "." in key else ""
    if ending in ("p", "survival", "complement"):
        return 0 <= value <= 1
    if ending in ("se", "df", "at_risk", "mean_square"):
        return value > 0
    if ending in ("stat", "chi_square", "events", "sum_of_squares"):
        return value >= 0 or (ending == "stat" and not _SQUARED.fullmatch(stem))
    if re.search(r"\.ci(\.\w+)?$", key):
        # Wald's limits can fall outside the range of what they estimate.
        return value > 0 or not re.fullmatch(_RATIOS, stem)
    if _PROPORTION.fullmatch(stem):
        return 0 <= value <= 1
    if _WITHIN_ONE.fullmatch(stem):
        return abs(value) <= 1
    return value > 0 or not _POSITIVE.fullmatch(stem)
