"""The methods name what produced the figures shown, and nothing else."""

import re
from collections import Counter

import pytest
from support import reports
from support.documents import (
    PICKS,
    document,
    marked_columns,
    methods_text,
    section_of,
    tables_of,
    text_of,
    whole_text,
)

import pyepi
from pyepi._documents.accounts.shared import tables
from pyepi._documents.composing import analysis_of, document_of, run_of
from pyepi._documents.references import References, citation
from pyepi._documents.replacements import LEFT_OUT, REPLACED
from pyepi._documents.texts import keys_in, texts_of
from pyepi._framework.chapters import CHAPTER_OF, load
from pyepi._language.conventions import language
from tools.translations.extracting import messages

EN = language("en")
FOREIGN_WORDS = {
    "en": re.compile(r"\b([Ll]es|des|une|été|avec|dans|pour)\b"),
    "fr": re.compile(r"\b([Tt]he|of|and|was|were|with|by)\b"),
}
ABOUT_THE_PAGE = re.compile(r"(?i)\b(your?|press|click|tick it|download|options)\b")
LARGE, SMALL = {"a": 40, "b": 60, "c": 20, "d": 80}, {"a": 4, "b": 1, "c": 1, "d": 6}
FOLLOW_UP = {"time": "months", "status": "ill", "event": "yes", "predictors": "smoker"}


def made_from(*runs):
    return document_of("", [analysis_of(pyepi.run(*run)) for run in runs])


@pytest.fixture(scope="module")
def sources():
    found = messages()
    return [
        key if isinstance(key, str) else key[0]
        for domain, keys in found.items()
        if not domain.startswith("documents/")
        for key in keys
    ]


@pytest.mark.parametrize("name", CHAPTER_OF)
def test_every_example_has_its_methods_in_both_languages(name, sources, monkeypatch):
    asked, is_titled = set(), tables.is_titled
    monkeypatch.setattr(tables, "is_titled", lambda b, *ts: asked.update(ts) or is_titled(b, *ts))
    for example in load(name).examples:
        analysis = analysis_of(pyepi.run(name, example.given(EN)))
        run, made = run_of(analysis), document_of("", [analysis])
        assert list(run.account.methods(run))
        for lang, foreign in FOREIGN_WORDS.items():
            text = methods_text(made, lang)
            assert not foreign.search(re.sub("“.*?”|«.*?»", "", text))
            assert not reports.LEAKS.search(text)
            assert f"pyepi {pyepi.__version__}" in text
            cited = re.findall(r"\d+", " ".join(re.findall(r"\[([\d, ]+)\]", text)))
            assert list(dict.fromkeys(map(int, cited))) == [*range(1, len(made.references) + 1)]
        prose = made.sections[-1]._replace(blocks=[*run.blocks, *run.working])
        assert not ABOUT_THE_PAGE.search(text_of(prose))
    assert asked <= set(sources)


def test_each_message_that_is_reworded_exists_and_has_the_parts_needed(sources):
    for start in (*LEFT_OUT, *REPLACED):
        originals = [source for source in sources if source.startswith(start)]
        assert originals, start
        needed = re.findall(r"\{\w+\}", REPLACED[start].source) if start in REPLACED else []
        assert all(part in source for part in needed for source in originals), start


@pytest.mark.parametrize(
    ("name", "inputs", "said", "unsaid"),
    [
        ("two-by-two", LARGE, "Pearson Katz Woolf Wilson Newcombe", "Fisher Koopman exact"),
        ("two-by-two", SMALL, "Fisher Koopman conditional", "Pearson Katz Woolf"),
        ("two-by-two", {**LARGE, "design": "case-control"}, "Woolf", "Katz risk Newcombe"),
        ("two-by-two", {"a": 0, "b": 9, "c": 0, "d": 7}, "empty", "Pearson Fisher Katz"),
        ("chi-square", {"table": [[20, 30], [10, 90]]}, "Pearson", "Fisher confidence"),
        ("chi-square", {"table": [[2, 3], [1, 9]]}, "Fisher", "Pearson Freeman"),
        ("chi-square", {"table": [[2, 3, 0], [1, 9, 4]]}, "Freeman", "Pearson Monte"),
        ("chi-square", {"table": [[9 * (i == j) + 1 for i in range(8)] for j in range(8)]},
         "Monte", "Pearson"),
        ("goodness-of-fit", {"observed": [3, 1, 0]}, "multinomial", "Pearson"),
        ("proportion-ci", {"events": 20, "n": 45}, "Wald", "Wilson test finite"),
        ("proportion-ci", {"events": 2, "n": 45, "reference": 0.1, "population_size": 200},
         "Wilson binomial", "Wald finite"),
        ("mean-ci", {"mean": 5, "sd": 2, "n": 12}, "Student", "normal"),
        ("mean-ci", {"mean": 5, "sd": 2, "n": 120}, "normal", "Student"),
        ("compare-means", {"means": [1, 2, 3], "sds": [1, 1, 1], "sizes": [9] * 3},
         "one-way", "Welch"),
        ("compare-means", {"means": [1, 2, 3], "sds": [1, 1, 5], "sizes": [9] * 3},
         "Welch", "one-way"),
        ("matched-pairs", {"both": 5, "first_only": 3, "second_only": 1, "neither": 9},
         "exact form", ""),
        ("compare-rates", {"events1": 2, "person_time1": 90, "events2": 9, "person_time2": 80},
         "conditional", "Wald"),
        ("dose-response", {"cases": [0, 2, 4], "non_cases": [6, 4, 1]}, "form Fisher", "Pearson"),
        ("stratified", {"tables": [[20, 80, 10, 90], [40, 60, 22, 78]]},
         "risk Greenland Katz homogeneity", "Breslow odds"),
        ("stratified", {"tables": [[60, 40, 10, 90], [10, 90, 60, 40]], "design": "case-control"},
         "odds differed", "Mantel Robins Katz"),
        ("kappa", {"table": [[20, 5], [4, 30]]}, "Cohen Landis", "weights"),
        ("kaplan-meier", {"times": "3, 5, 8*, 9"}, "Kaplan Greenwood", "log-rank Tests"),
        ("cox-regression", {**FOLLOW_UP, "ties": "breslow"}, "Breslow Schoenfeld", "Efron"),
        ("cox-regression", {**FOLLOW_UP, "strata": "stage"}, "Efron stratified", "Breslow"),
        ("logistic-regression", {"outcome": "ill", "predictors": "dose", "method": "firth"},
         "Firth only", "adjusted"),
        ("logistic-regression", {"outcome": "ill", "predictors": "dose, smoker, dose:smoker"},
         "interaction adjusted", "Firth"),
        ("poisson-regression", {"outcome": "n", "predictors": "dose", "method": "quasi-poisson"},
         "quasi-Poisson Student", "Wald offset"),
    ],
)  # fmt: skip
def test_the_method_named_is_the_one_that_gave_the_answer(name, inputs, said, unsaid):
    data = {"data": marked_columns()} if "predictors" in inputs else {}
    text = methods_text(made_from((name, inputs | data)))
    assert [word for word in said.split() if word not in text] == []
    assert [word for word in unsaid.split() if word in text] == []


def test_what_analyses_share_is_said_and_cited_once():
    outbreak = {"tables": [list(LARGE.values())]}
    made = made_from(("two-by-two", LARGE), ("two-by-two", SMALL), ("outbreak", outbreak))
    text = methods_text(made)
    assert [text.count(word) for word in ("Katz", "Wilson", "Koopman", "95%")] == [1, 1, 1, 1]
    assert len(set(made.references)) == len(made.references) == 6


def test_two_chapters_of_a_book_are_one_reference():
    made = made_from(
        ("size-proportion", {"proportion": 0.3, "precision": 0.05}),
        ("mean-ci", {"mean": 5, "sd": 2, "n": 120, "population_size": 900}),
    )
    assert len(made.references) == 1


def test_so_are_two_spellings_of_an_article_but_not_two_articles():
    references = References()
    works = [
        "Kruskal and Wallis (1952), JASA 47:583",
        "Kruskal, Wallis (1952), J Am Stat Assoc 47:583-621",
        "Cochran (1954), Biometrics 10:101",
        "Cochran (1954), Biometrics 10:417",
    ]
    numbers = [references.numbered(citation([work], [work])) for work in works]
    assert numbers == ["[1]", "[1]", "[2]", "[3]"]


def test_a_level_that_differs_is_named_with_its_analysis():
    made = made_from(
        ("two-by-two", LARGE),
        ("matched-pairs", {"both": 5, "first_only": 30, "second_only": 10, "neither": 9}),
        ("rate-ci", {"events": 30, "person_time": 900, "confidence": 0.9}),
    )
    assert re.search(r"confidence level was 95% \(90% for “[^”]*rate”\)\.", methods_text(made))


def test_only_the_variables_analysed_are_derived_and_by_their_labels():
    steps = [
        {"step": "compute", "formula": "[later] - [weight]", "into": "gain"},
        {"step": "classes", "column": "gain", "cuts": [0, 2.5], "into": "class"},
        {"step": "recode", "column": "stage", "values": {"II": "late", "III": "late"}},
        {"step": "classes", "column": "months", "cuts": [12], "into": "unused"},
        {"step": "label", "column": "class", "label": "Gain class"},
    ]
    made = document(
        marked_columns(), [("chi-square", {"rows": "class", "columns": "stage"})], steps
    )
    assert methods_text(made).splitlines()[1] == (
        "“gain” was computed as [later] - [weight]. “Gain class” was obtained by grouping “gain” "
        "into 3 classes, each including its lower limit (0, 2.5). “stage” was recoded (“II” and "
        "“III” as “late”)."
    )
    assert "(0 ; 2,5)" in methods_text(made, "fr")
    assert "between “Gain class” and “stage”" in methods_text(made)


def test_a_predictor_that_was_dropped_is_not_said_to_be_adjusted_for():
    steps = [{"step": "compute", "formula": "2 * [weight]", "into": "twice"}]
    picks = {"outcome": "ill", "predictors": "weight, twice"}
    text = methods_text(document(marked_columns(), [("logistic-regression", picks)], steps))
    assert "with “weight” as the only explanatory variable" in text


@pytest.mark.parametrize(
    ("gaps", "name", "said"),
    [
        (0, "roc", "No value was missing"),
        (0.1, "roc", "complete cases"),
        (0.1, "outbreak", "one at"),
    ],
)
def test_missing_values_are_told_as_they_were_handled(gaps, name, said):
    assert said in methods_text(document(marked_columns(gaps=gaps), [(name, dict(PICKS)[name])]))


def test_a_model_is_tabled_with_the_intervals_of_its_answer():
    report = pyepi.run("poisson-regression", load("poisson-regression").examples[1].given(EN))
    section = section_of(analysis_of(report))
    keys = keys_in(texts_of(tables_of(section)))
    assert "rate_ratio.smoker[yes].ci.quasi" in keys
    assert not any(key.endswith((".ci", ".p")) for key in keys)


@pytest.mark.parametrize("lang", FOREIGN_WORDS)
def test_a_document_of_every_analysis_of_one_file_is_in_one_language(lang):
    text = whole_text(document(marked_columns(), PICKS, lang=lang), lang)
    assert not FOREIGN_WORDS[lang].search(text)
    assert not reports.LEAKS.search(text.replace("None found", ""))


def test_crude_estimates_are_told_and_tabled_once():
    picks = {"outcome": "ill", "predictors": "smoker, stage", "crude": "true"}
    made = document(marked_columns(), [("logistic-regression", picks)])
    assert re.search("each variable alone.*Wald's.*joint Wald test", methods_text(made))
    assert len(tables_of(made.sections[-1])) == 1


def test_estimates_that_remain_finite_are_told_and_tabled():
    columns = marked_columns(gaps=0)
    pairs = zip(columns["stage"], columns["ill"], strict=True)
    columns["ill"] = ["no" if stage == "III" else ill for stage, ill in pairs]
    made = document(columns, [("logistic-regression", {"outcome": "ill", "predictors": "stage"})])
    assert "rows that remained informative" in methods_text(made)
    assert any(work.startswith("Geyer") for work in made.references)
    ((_term, ratio, _limits, _p),) = tables_of(made.sections[-1])[0].rows
    counts = Counter(zip(columns["stage"], columns["ill"], strict=True))
    odds = [counts[stage, "yes"] / counts[stage, "no"] for stage in ("II", "I")]
    assert ratio.value == pytest.approx(odds[0] / odds[1])


@pytest.mark.parametrize("name", ["compare-means", "rank-test"])
def test_a_paired_analysis_names_its_columns(name):
    picks = {"paired": "true", "first": "weight", "second": "later"}
    assert "“weight” and “later”" in methods_text(document(marked_columns(), [(name, picks)]))


def test_only_its_caption_gives_a_summary_table_a_number():
    made = document(marked_columns(), [("summary-table", {"variables": "weight"})])
    assert "Description of the subjects" in text_of(made.sections[-1])
    assert "Table 1" not in whole_text(made)


def test_a_caution_keeps_its_doubt_and_loses_its_instruction():
    rows = "".join(f"{n // 6},{'yes' if n % 5 else 'no'}\n" for n in range(60))
    made = document(f"herd,ill\n{rows}".encode(), [("survey-estimate", {"outcome": "ill"})])
    assert "may be far too narrow" in whole_text(made)
    assert "choose" not in whole_text(made)
