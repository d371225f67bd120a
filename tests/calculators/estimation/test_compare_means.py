import pytest
from support import reports

import pyepi

COLUMNS = {"outcome": "y", "group": "arm"}


def told(inputs):
    return reports.assert_reads_cleanly(pyepi.run("compare-means", inputs)).text


@pytest.mark.parametrize(
    ("means", "sentences"),
    [
        ([9, 5], ["“A” exceeds that of “B” by 4.", "is significant"]),
        ([5, 9], ["“B” exceeds that of “A” by 4.", "is significant"]),
        ([5, 5.1], ["“B” exceeds that of “A” by 0.1.", "not significant"]),
    ],
)
def test_the_sentence_follows_the_difference(means, sentences):
    text = told({"means": means, "sds": [2, 2], "sizes": [40, 40], "names": "A, B"})
    assert all(sentence in text for sentence in sentences)


def test_groups_from_data_are_named_with_their_column():
    text = told({"data": "y,arm\n5,1\n7,1\n1,2\n3,2", **COLUMNS})
    assert "“arm = 1” exceeds that of “arm = 2” by 4." in " ".join(text.split())


def test_unequal_spreads_lead_with_welch():
    groups = {"means": [1, 2, 3], "sizes": [40, 40, 40]}
    assert "answer uses Welch" in told({**groups, "sds": [1, 1, 3]})
    assert "answer uses Welch" not in told({**groups, "sds": [1, 1, 2]})
    assert "does not exist" in told({**groups, "sds": [1, 1, 0]})


def test_a_french_sheet_gives_the_results_of_its_two_series():
    sheet = "y;arm\n2,5;Témoin\n4;<kbd>\n;témoin\n3,5;témoin\n7;\n6,5;<kbd>\n3;Témoin\n"
    report = pyepi.run("compare-means", {"data": sheet.encode("cp1252"), **COLUMNS}, "fr")
    series = pyepi.run("compare-means", {"values1": [2.5, 3.5, 3], "values2": [4, 6.5]})
    assert report.values == {
        "groups": ["Témoin", "<kbd>"],
        "rows_read": 7,
        "rows_used": 5,
        **series.values,
    }
    page = reports.assert_reads_cleanly(report)
    assert "2 lignes" in page.text
    assert "kbd" not in page.tags
    reports.assert_snippet_gives_the_figures(report)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"means": [1], "sds": [1], "sizes": [9]}, "means"),
        ({"means": [1, 2], "sds": [1, 1], "sizes": [9, 9], "paired": True}, "means"),
        ({"values1": "1.1 3.3", "values2": "1.0 3.2", "paired": True}, "values2"),
        ({"values1": "1\n\n3\n9", "values2": "1\n2\n\n4", "paired": True}, "values1"),
        ({"data": "y,arm\n1,a\n2,a\n3,b\n5,b", **COLUMNS, "paired": True}, "paired"),
        ({"data": "y,arm\n1,a\n2,a\n3,b", **COLUMNS}, "group"),
        ({"data": "y,arm\n1,a\n2,a\n,b", **COLUMNS}, "group"),
        ({"data": {"y": list(range(400)), "arm": list(range(200)) * 2}, **COLUMNS}, "group"),
        ({"data": "y,arm\n1,a\nx,a\n3,b\n5,b", **COLUMNS}, "outcome"),
        ({"data": "y,arm\n1,a\n1e200,a\n3,b\n5,b", **COLUMNS}, "outcome"),
        ({"data": "y,arm\n1,a\n1,a\n3,b\n3,b", **COLUMNS}, "outcome"),
    ],
)
def test_refusals(inputs, field):
    with pytest.raises(pyepi.InputError) as refusal:
        pyepi.run("compare-means", inputs)
    assert refusal.value.field == field


def test_the_picture_names_the_columns_of_a_data_set():
    assert "The mean of “y” by “arm”" in told({"data": "y,arm\n1,0\n2,0\n3,1\n5,1", **COLUMNS})
