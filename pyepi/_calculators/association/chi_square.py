"""The chi-square test of independence, for a table of any size."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pyepi._calculators.association.shared.sparse_tables import NO_CONCLUSION, LeadingTest
from pyepi._calculators.shared import chi_square as told
from pyepi._calculators.shared.from_data.way import FromData
from pyepi._data.errors import InputError
from pyepi._framework.calculator import Calculator, Example, Method
from pyepi._inputs.count_table import Counts, CountTable
from pyepi._inputs.fields import ALPHA
from pyepi._inputs.grids import Grid
from pyepi._inputs.items import Inputs
from pyepi._inputs.layout import Form, More
from pyepi._inputs.sequences import Names
from pyepi._language.messages import Messages, Text, joined
from pyepi._language.numerals import COUNT, LEVEL, RATIO, Number, Style
from pyepi._report.blocks import Block, Findings, Fold, Sentence, Table
from pyepi._report.plots.axes import Axis
from pyepi._report.plots.rows import BarGroup, Bars, Measure
from pyepi._report.snippets import Snippet
from pyepi._report.steps import Step
from pyepi._report.values import Values
from pyepi._stats.tables.chi_square import LEAST_EXPECTED, chi_square_test
from pyepi._stats.tables.freeman_halton import freeman_halton_test

_ = Messages(__name__)

_DWARFING_SHARE = 0.95
_MARGIN = Style(2)
# Random tables for Fisher's test. Where χ² is valid it decides nothing, and is not worth a wait.
_DRAWS, _DRAWS_IN_A_FOLD = 10_000, 2_000

TABLE = CountTable("table", _("Observed counts"))
ROW_NAMES = Names("row_names", _("Names of the rows"))
COLUMN_NAMES = Names("column_names", _("Names of the columns"))
FROM_DATA = FromData("chi_square")


class _TableStudy(NamedTuple):
    counts: Counts
    rows: Sequence[str]
    columns: Sequence[str]
    alpha: float

    @property
    def places(self) -> list[tuple[int, int]]:
        return [(i, j) for i in range(len(self.rows)) for j in range(len(self.columns))]


def _empty_margin(study: _TableStudy) -> InputError:
    for i, row in enumerate(study.counts):
        if not any(row):
            message = _(
                "The row “{name}” holds only zeros. Remove it, or fill it in.", name=study.rows[i]
            )
            return TABLE.refuse(message, (i, 0))
    j = list(map(any, zip(*study.counts, strict=True))).index(False)
    message = _(
        "The column “{name}” holds only zeros. Remove it, or fill it in.", name=study.columns[j]
    )
    return TABLE.refuse(message, (0, j))


def _results(study: _TableStudy) -> Values:
    test = chi_square_test(study.counts)
    if test is None:
        raise _empty_margin(study)
    expected = [count for row in test.expected for count in row]
    values = Values(
        n=test.n,
        expected=test.expected,
        contributions=test.contributions,
        residuals=test.residuals,
        adjusted_residuals=test.adjusted_residuals,
        critical_value=told.critical_chi_square(
            (len(study.rows) - 1) * (len(study.columns) - 1), study.alpha
        ),
        cramers_v=test.cramers_v,
        expected_minimum=min(expected),
        expected_below_5=sum(count < LEAST_EXPECTED for count in expected),
        conditions=told.conditions_word(test.conditions_met),
    )
    values.put_test("chi_square", test.pearson)
    values.put_test("chi_square_likelihood", test.likelihood_ratio)
    if test.yates:
        values.put_test("chi_square_yates", test.yates)
    draws = _DRAWS_IN_A_FOLD if test.conditions_met else _DRAWS
    fisher = freeman_halton_test(study.counts, draws=draws)
    values["fisher.p"], values["fisher.p.margin"] = fisher.p, fisher.margin
    values["fisher.draws"] = fisher.draws
    if not (test.yates or test.conditions_met):
        values["exact.p"] = None if fisher.draws else fisher.p
    return values


def _leading_test(study: _TableStudy, values: Values) -> LeadingTest:
    expected = [count for row in values["expected"] for count in row]
    test = LeadingTest.of(
        values, "chi_square", "exact.p" if "exact.p" in values else "fisher.p", expected
    )
    if test.method == "none" and abs(values["fisher.p"] - study.alpha) > values["fisher.p.margin"]:
        return test._replace(exact_key="fisher.p", method="estimated")
    return test


def _estimate_note(values: Values) -> Iterator[Text]:
    if values["fisher.draws"]:
        yield _(
            "There are too many tables for Fisher's test to go through. Its p is a Monte Carlo "
            "estimate, from {draws} random tables with the same totals and a fixed seed: "
            "{p}, give or take {margin} (at 95%).",
            draws=values.show("fisher.draws", COUNT),
            p=values.show_p("fisher.p"),
            margin=values.show("fisher.p.margin", _MARGIN),
        )


def _conclusion(study: _TableStudy, values: Values, test: LeadingTest) -> Text:
    alpha = Number(study.alpha, LEVEL)
    if test.method == "none":
        return NO_CONCLUSION
    if not test.rejects(study.alpha):
        return _(
            "At the {alpha} level, no link is shown between the two variables: chance could "
            "explain the gaps. This does not prove that they are independent.",
            alpha=alpha,
        )
    i, j = max(study.places, key=lambda at: values["residuals"][at[0]][at[1]])
    return _(
        "At the {alpha} level, the two variables are linked. The clearest excess is in row "
        "“{row}”, "
        "column “{column}”: {observed} observed for {expected} expected.",
        alpha=alpha,
        row=study.rows[i],
        column=study.columns[j],
        observed=study.counts[i][j],
        expected=values.show("expected", told.EXPECTED, i, j),
    )


def _picture(study: _TableStudy, values: Values) -> Bars:
    # Beside the bars of the common outcome, those of a rare one would be too short to see.
    totals = [sum(column) for column in zip(*study.counts, strict=True)]
    dwarfing = [j for j, total in enumerate(totals) if total > _DWARFING_SHARE * sum(totals)]
    groups = [
        BarGroup(
            joined([study.rows[i], study.columns[j]], " · "),
            [
                Measure(Number(study.counts[i][j], COUNT)),
                Measure(values.show("expected", told.EXPECTED, i, j)),
            ],
        )
        for i, j in study.places
        if j not in dwarfing
    ]
    title = _("Observed counts, against those expected with no link")
    return Bars(title, groups, Axis(_("Subjects")), told.OBSERVED_AND_EXPECTED)


def _by_cell(
    study: _TableStudy, values: Values, caption: Text, key: str, style: Style, note: Text = None
) -> Table:
    rows: list[list[Text]] = [
        [name, *(values.show(key, style, i, j) for j in range(len(study.columns)))]
        for i, name in enumerate(study.rows)
    ]
    return Table(caption, ["", *study.columns], rows, note=note)


def _working(study: _TableStudy, values: Values, test: LeadingTest) -> Iterator[Block]:
    counts, n = study.counts, values["n"]
    yield Sentence(
        _(
            "The null hypothesis H₀ is that the two qualitative variables are not linked. The risk "
            "of rejecting it wrongly is fixed at α = {alpha}.",
            alpha=Number(study.alpha, LEVEL),
        )
    )
    totals = [sum(column) for column in zip(*counts, strict=True)]
    rows: list[list[Text]] = [
        [name, *row, sum(row)] for name, row in zip(study.rows, counts, strict=True)
    ]
    yield Table(
        _("Contingency table"), ["", *study.columns, told.TOTAL], rows, [told.TOTAL, *totals, n]
    )
    yield Step(
        _("Degrees of freedom"),
        "df = (r - 1) * (c - 1)",
        values.show("chi_square.df", COUNT),
        words={"r": _("rows"), "c": _("columns")},
        r=len(study.rows),
        c=len(study.columns),
    )
    yield Step(
        _("Expected count in the first cell; the others follow likewise"),
        "E = (row * column) / n",
        values.show("expected", told.EXPECTED, 0, 0),
        words={"row": _("row total"), "column": _("column total"), **told.INITIALS},
        row=sum(counts[0]),
        column=totals[0],
        n=n,
    )
    conditions = (
        _("The conditions are met: 30 subjects or more, and no expected count under 5.")
        if values["conditions"] == "met"
        else _(
            "The conditions are not met: the test needs 30 subjects, and no expected count under 5."
        )
    )
    yield _by_cell(study, values, _("Expected counts"), "expected", told.EXPECTED, conditions)
    observed = [counts[i][j] for i, j in study.places]
    yield told.sum_step(
        values, "chi_square", observed, [values["expected"][i][j] for i, j in study.places]
    )
    yield from test.decision(study.alpha)


def _folds(study: _TableStudy, values: Values) -> list[Fold]:
    cells = [
        _by_cell(study, values, _("What each cell adds to χ²"), "contributions", told.RESIDUAL),
        _by_cell(
            study,
            values,
            _("Pearson residuals"),
            "residuals",
            told.RESIDUAL,
            told.RESIDUAL_MEANING,
        ),
        _by_cell(
            study,
            values,
            _("Adjusted residuals"),
            "adjusted_residuals",
            told.RESIDUAL,
            _(
                "Pearson residuals rescaled to a variance of 1. With no link, about 95% of them "
                "lie between −2 and 2."
            ),
        ),
    ]
    strength = Step(
        _("Cramér's V, from 0 (no link) to 1"),
        "V = sqrt(X / (n * (k - 1)))",
        values.show("cramers_v", RATIO),
        note=_("k is the number of rows or of columns, whichever is smaller."),
        words={"X": "χ²"},
        X=values["chi_square.stat"],
        n=values["n"],
        k=min(len(study.rows), len(study.columns)),
    )
    note = _("For a 2 × 2 table, R's chisq.test applies Yates's correction unless told not to.")
    tests = told.variants_table(values, joined([*_estimate_note(values), note], " "))
    return [
        Fold(_("Where the link lies"), cells),
        Fold(_("Strength of the link"), [strength]),
        Fold(_("Other tests"), [tests]),
    ]


def _tell(inputs: Inputs) -> Findings:
    counts = inputs[TABLE]
    names = ROW_NAMES.of(inputs, len(counts)), COLUMN_NAMES.of(inputs, len(counts[0]))
    study = _TableStudy(counts, *names, inputs[ALPHA])
    values = _results(study)
    shows = {
        "chi_square.stat": "test.pearson.stat",
        "chi_square.p": "test.pearson.p",
        "expected": "test.expected",
    }
    test = _leading_test(study, values)
    if test.method == "exact":
        shows[test.exact_key] = "pyepi.exact_independence_p(table)"
    elif test.method == "estimated":
        shows["fisher.p"] = "pyepi.freeman_halton_test(table).p"
    remedy = _("Merge rows or columns that are alike, or gather more subjects.")
    return Findings(
        values,
        answer=[
            *test.figures(_("Fisher's exact test"), study.alpha),
            Sentence(_conclusion(study, values, test)),
        ],
        cautions=[
            *test.cautions(remedy),
            *(() if test.method == "chi-square" else _estimate_note(values)),
        ],
        pictures=[_picture(study, values)],
        working=list(_working(study, values, test)),
        folds=_folds(study, values),
        python=Snippet("table = {table}\ntest = pyepi.chi_square_test(table)", shows, table=counts),
    )


CALCULATOR = Calculator(
    id="chi-square",
    title=_("Chi-square test"),
    summary=_("Whether two qualitative variables are linked, in a table of any size."),
    keywords=_("chi2 chi-squared independence contingency table expected counts Pearson Yates"),
    form=Form(
        FROM_DATA.or_typed(Grid(TABLE.label, TABLE, names=ROW_NAMES, column_names=COLUMN_NAMES)),
        More(ALPHA),
    ),
    examples=(
        Example(
            _("Two treatments"),
            {
                "table": [[43, 11], [31, 15]],
                "row_names": [_("Treatment A"), _("Treatment B")],
                "column_names": [_("Success"), _("Failure")],
            },
            _("Each of 100 patients had one of two treatments. Does success depend on which?"),
        ),
        Example(
            _("Exposure and disease"),
            {
                "table": [[20, 30], [10, 90]],
                "row_names": [_("Exposed"), _("Unexposed")],
                "column_names": [_("Ill"), _("Well")],
            },
            _("Round numbers, to check each expected count by hand."),
        ),
        Example(
            _("The pill and cervical cancer"),
            {
                "table": [[6, 18994], [16, 25484], [30, 30970], [35, 20165]],
                "row_names": [_("No use"), _("Short use"), _("Medium use"), _("Long use")],
                "column_names": [_("Cancer"), _("No cancer")],
            },
            _(
                "Women in four groups, by how long they took oral contraceptives. Do the risks "
                "differ?"
            ),
        ),
    ),
    tell=FROM_DATA.telling(_tell),
    about=(
        _(
            "The test compares the counts observed with those expected if the two variables were "
            "independent. It needs counts of distinct subjects, never percentages, and expected "
            "counts left unrounded."
        ),
        _(
            "α is the risk of rejecting H₀ when it is true; β is the risk of keeping it when it "
            "is false. A test that is not significant may simply lack power."
        ),
        _("In a 2 × 2 table, χ² is the square of the z statistic that compares two proportions."),
    ),
    method=Method(
        _(
            "Pearson's chi-square without correction, with the likelihood-ratio test and, for a 2 "
            "× 2 table, Yates's correction. Fisher's exact test for any size of table, by Monte "
            "Carlo where there are too many tables."
        ),
        (
            "Pearson (1900), Philos Mag 50:157",
            "Freeman, Halton (1951), Biometrika 38:141",
            "Haberman (1973), Biometrics 29:205",
        ),
        "R: chisq.test, fisher.test, vcd::assocstats",
    ),
)
