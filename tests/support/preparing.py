"""Preparing small tables, and reading what was said about them."""

import pytest

import pyepi
from pyepi._data.preparing import StepError, prepare
from pyepi._data.sources import read_data
from pyepi._language.conventions import language
from pyepi._language.messages import plain

# Invented. The row of the fifth subject is row 6 of the file.
PATIENTS = """\
id;sex;age;weight;stage;dead;start;death;seen
1;H;51;70,5;II;no;06/11/2022;;20/03/2024
2;homme;64;NR;I;yes;30/05/2022;15/07/2022;
3;F;20;999;III;no;11/04/2022;;24/08/2023
4;Femme;30;58;I;yes;11/11/2022;24/03/2023;
5;f;;61;II;no;03/04/2021;;16/08/2023
5;;19;80;III;yes;13/04/2021;14/04/2021;
"""


def step(kind, **keys):
    return {"step": kind, **keys}


def prepared(source, *steps, lang="en"):
    return prepare(read_data(source, language(lang)), steps, language(lang))


def computed(formula, source=PATIENTS):
    return list(prepared(source, step("compute", formula=formula, into="new"))["new"])


def said(texts, lang="en"):
    return " ".join(" ".join(plain(text, language(lang)) for text in texts).split())


def refusal(source, *steps):
    """The number of the step, and what is said of it."""
    with pytest.raises(StepError) as error:
        prepared(source, *steps)
    return error.value.number, said([error.value.message])


def refused_at(calculator, inputs, lang="en"):
    with pytest.raises(pyepi.InputError) as error:
        pyepi.run(calculator, inputs, lang)
    return error.value.field, " ".join(str(error.value).split())
