"""Files given to `read_data` and to the command."""

import json

import pytest

import pyepi
from pyepi._cli import main


def test_an_ambiguous_column_is_refused_in_the_language_asked_for(tmp_path):
    (tmp_path / "data.csv").write_bytes("âge;dose\n58;12.500\n47,5;980".encode("cp1252"))
    data = pyepi.read_data(tmp_path / "data.csv", lang="fr")
    assert list(data["Âge"]) == [58, 47.5]
    with pytest.raises(pyepi.InputError, match="Ligne 2") as refused:
        data["dose"]
    assert refused.value.field == "data"


@pytest.mark.parametrize(
    "text",
    [
        "12,30\n7,45\n",
        '"12","30"\r\n"7","45"\r\n',
        "sep=;\n12;30\n7;45\n",
        "12,30\n,\n7,45\n,\n",
        "12 30\n7 45\n",
    ],
)
def test_a_table_of_counts_can_come_from_a_csv_file(text, tmp_path, capsys):
    (tmp_path / "counts.csv").write_bytes(text.encode("utf-8-sig"))
    assert main(["chi-square", f"table=@{tmp_path / 'counts.csv'}", "--format", "json"]) == 0
    typed = pyepi.run("chi-square", {"table": [[12, 30], [7, 45]]})
    assert json.loads(capsys.readouterr().out)["values"] == json.loads(typed.to_json())["values"]
