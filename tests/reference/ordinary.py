"""Untidy inputs, with the values that SciPy, statsmodels and lifelines find on their clean twins.

`python ordinary.py`, from this folder, writes ../cases/ordinary.json.
"""

import base64
import io
import json
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import statsmodels.formula.api as smf
from lifelines import CoxPHFitter, KaplanMeierFitter
from scipy.stats import chi2_contingency
from statsmodels.stats.inter_rater import cohens_kappa


def case(name, calculator, inputs, expect, lang="en", **more):
    return {
        "id": name,
        "calculator": calculator,
        "kind": "reference",
        "lang": lang,
        "inputs": inputs,
        "expect": expect,
        **more,
    }


def write(cases, path):
    Path(path).write_text(
        "[\n"
        + ",\n".join(json.dumps(one, ensure_ascii=False, default=float) for one in cases)
        + "\n]\n",
        "utf-8",
    )


def patients(seed, n=30):
    random = np.random.default_rng(seed)
    d = pd.DataFrame({"age": random.integers(35, 80, n), "smoker": random.choice(["no", "yes"], n)})
    d["pressure"] = (100 + 0.6 * d.age + random.normal(0, 8, n)).round().astype(int)
    d["months"] = random.integers(1, 40, n)
    d["ill"] = (random.random(n) < 0.25 + 0.4 * (d.smoker == "yes")).astype(int)
    return d


def csv(d, **options):
    return d.to_csv(index=False, **options)


def changed(d, column, cells):
    d = d.astype({column: object})
    for row, text in cells.items():
        d.loc[row, column] = text
    return d


def workbook(d, edit):
    book = openpyxl.Workbook()
    for row in [list(d), *d.values.tolist()]:
        book.active.append(row)
    edit(book.active)
    book.save(file := io.BytesIO())
    return {"base64": base64.b64encode(file.getvalue()).decode()}


def slope(d):
    return {
        "coefficient.age": smf.ols("pressure ~ age", d).fit().params["age"],
        "rows_used": len(d),
    }


def odds(d):
    return {
        "odds_ratio.smoker[yes]": np.exp(
            smf.logit("ill ~ smoker", d).fit(disp=0, tol=1e-12).params.iloc[1]
        )
    }


def survival(times, events, at):
    return {
        "subjects": len(times),
        "at_times.survival": [KaplanMeierFitter().fit(times, events).predict(at)],
    }


def hazard(d):
    fit = CoxPHFitter().fit(
        d[["months", "ill", "age"]],
        "months",
        "ill",
        fit_options={"precision": 1e-12, "r_precision": 1e-14},
    )
    return {"hazard_ratio.age": fit.hazard_ratios_["age"]}


def pearson(table):
    found = chi2_contingency(table, correction=False)
    return {"chi_square.stat": found.statistic, "chi_square.df": found.dof}


def kappa(table):
    return {"kappa": cohens_kappa(np.array(table)).kappa}


def line(data):
    return {"data": data, "outcome": "pressure", "predictors": "age"}


def logit(data):
    return {"data": data, "outcome": "ill", "predictors": "smoker"}


def followed(data, **more):
    return {"data": data, "time": "months", "status": "ill", **more}


def worded(d, yes, no):
    return csv(d.assign(ill=np.where(d.ill, yes, no)))


def from_ages(d):
    """Follow-up in tenths of a year, as a spreadsheet computes it from two ages."""
    entry = d.age + d.index % 10 / 10
    return d.assign(
        months=[
            repr(round(start + time / 10, 1) - start)
            for start, time in zip(entry, d.months, strict=True)
        ]
    )


def merge_down(sheet, column):
    values = [cell.value for cell in sheet[column]]
    start = 1
    for end in range(2, len(values) + 1):
        if end == len(values) or values[end] != values[start]:
            sheet.merge_cells(f"{column}{start + 1}:{column}{end}")
            start = end


def cases():
    d = patients(1)
    sums = f"{d.age.sum()},,{d.pressure.sum()},{d.months.sum()},{d.ill.sum()}"
    named = csv(d.assign(name=[f"P{i}" for i in d.index])[["name", *d]])
    some = d.drop([2, 7])
    few = d.assign(months=d.months % 6 + 1)
    by_group = d.sort_values("smoker")[["smoker", "ill"]]
    return [
        case("event-case", "logistic-regression", logit(worded(d, "case", "control")), odds(d)),
        case(
            "event-malade", "logistic-regression", logit(worded(d, "Malade", "Sain")), odds(d), "fr"
        ),
        case(
            "event-non",
            "logistic-regression",
            logit(worded(d, "infecté", "non infecté")),
            odds(d),
            "fr",
        ),
        case(
            "event-unclear",
            "logistic-regression",
            logit(worded(d, "B", "A")),
            odds(d),
            caution=r"\bB\b",
        ),
        case(
            "event-matched",
            "conditional-logistic",
            {
                "data": "set,group,x\n1,Cas,1\n1,Témoin,0\n2,Cas,1\n2,Témoin,0\n"
                "3,Cas,1\n3,Témoin,0\n4,Cas,0\n4,Témoin,1",
                "outcome": "group",
                "matched_set": "set",
                "predictors": "x",
            },
            {"odds_ratio.x": 3},
            "fr",
        ),
        case(
            "event-roc",
            "roc",
            {
                "data": "m,state\n9,dead\n7,dead\n4,dead\n5,living\n3,living\n1,living",
                "marker": "m",
                "outcome": "state",
            },
            {"auc": 8 / 9},
        ),
        case(
            "status-named-censored",
            "kaplan-meier",
            {"data": csv(d.rename(columns={"ill": "CNSR"})), "time": "months", "status": "CNSR"},
            {"events": d.ill.sum()},
            caution="CNSR",
        ),
        case(
            "table-totals",
            "chi-square",
            {"table": "20\t30\t50\n32\t18\t50\n52\t48\t100"},
            pearson([[20, 30], [32, 18]]),
            caution="total",
        ),
        case(
            "table-totals-kappa",
            "kappa",
            {"table": "20\t5\t25\n4\t21\t25\n24\t26\t50"},
            kappa([[20, 5], [4, 21]]),
            caution="total",
        ),
        case(
            "table-labels",
            "chi-square",
            {"table": "\tIll\tWell\nCity\t20\t30\nSuburb\t32\t18\nVillage\t9\t21"},
            pearson([[20, 30], [32, 18], [9, 21]]),
        ),
        case(
            "times-two-columns",
            "kaplan-meier",
            {"times": "6\t1\n7\t0\n10\t1\n13\t1", "at_times": [11]},
            survival([6, 7, 10, 13], [1, 0, 1, 1], 11),
        ),
        case(
            "list-two-columns",
            "describe",
            {"values": "1\t38\n2\t41\n3\t44"},
            {"mean": 41},
            or_refusal="^values: .*column",
        ),
        case(
            "list-heading",
            "describe",
            {"values": 'Weight (kg)\n61.5\nNA\n70\n"82.5"'},
            {"n": 3, "sum": 214},
        ),
        case(
            "list-thousands",
            "describe",
            {"values": "1 250\n1 300\n980"},
            {"n": 3, "sum": 3530},
            "fr",
        ),
        {
            "id": "list-some-percent",
            "calculator": "describe",
            "kind": "reference",
            "inputs": {"values": "12%\n15%\n18"},
            "error": ["values"],
        },
        case(
            "total-row",
            "linear-regression",
            line(f"{named}Total :,{sums}\n"),
            slope(d),
            caution="32",
        ),
        case(
            "total-unlabelled",
            "linear-regression",
            line(f"{named},{sums}\nSource: the ward's register\n"),
            slope(d),
            caution="32",
        ),
        case(
            "missing-status",
            "kaplan-meier",
            followed(csv(changed(d, "ill", {2: "N/A", 7: "#N/A"})), at_times=[20]),
            survival(some.months, some.ill, 20),
        ),
        case(
            "missing-category",
            "logistic-regression",
            logit(csv(changed(d, "smoker", {2: "#N/A", 7: "NULL"}))),
            odds(some),
        ),
        case(
            "missing-number",
            "linear-regression",
            line(csv(changed(d, "age", {2: "NR", 7: "?"}))),
            slope(some),
            "fr",
            caution="NR",
        ),
        case(
            "unknown-status",
            "kaplan-meier",
            followed(csv(changed(d, "ill", {2: "NSP"})), event="1"),
            {},
            "fr",
            caution="NSP",
        ),
        case(
            "code-999",
            "linear-regression",
            line(csv(changed(d, "age", {2: 999}))),
            {},
            caution="999",
        ),
        case(
            "code-9",
            "logistic-regression",
            logit(csv(changed(d.assign(smoker=(d.smoker == "yes") * 1), "smoker", {2: 9, 7: 9}))),
            {},
            caution=r"smoker.*\b9\b|\b9\b.*smoker",
        ),
        case(
            "near-ties",
            "kaplan-meier",
            followed(csv(from_ages(few)), at_times=[0.45]),
            survival(few.months, few.ill, 4.5),
        ),
        case(
            "near-ties-cox",
            "cox-regression",
            followed(csv(from_ages(few)), predictors="age", ties="efron"),
            hazard(few),
            rtol=1e-5,
        ),
        case(
            "row-names-spaces",
            "linear-regression",
            line(d.to_csv(sep=" ", quoting=2, index_label=False)),
            slope(d),
        ),
        case(
            "row-names-tabs",
            "linear-regression",
            line(d.to_csv(sep="\t", index_label=False)),
            slope(d),
        ),
        case(
            "aligned",
            "linear-regression",
            line(
                d.assign(
                    smoker=d.smoker.replace({"no": "not at all", "yes": "every day"})
                ).to_string(index=False, col_space=13)
            ),
            slope(d),
        ),
        case(
            "second-header",
            "linear-regression",
            line(
                csv(d).replace(
                    "\n", "\nAge in years,Smokes,Systolic pressure,Follow-up,Diagnosed\n", 1
                )
            ),
            slope(d),
        ),
        case(
            "hidden-rows",
            "linear-regression",
            line(workbook(d, lambda sheet: sheet.row_dimensions.group(4, 6, hidden=True))),
            slope(d),
            caution="hidden",
        ),
        case(
            "merged-down",
            "logistic-regression",
            logit(workbook(by_group, lambda sheet: merge_down(sheet, "A"))),
            odds(d),
        ),
        case(
            "name-with-marks",
            "logistic-regression",
            {
                "data": csv(d.rename(columns={"smoker": "Smoker (0=no; 1=yes)"})),
                "outcome": "ill",
                "predictors": ["Smoker (0=no; 1=yes)"],
                "reference": "Smoker (0=no; 1=yes)=no",
            },
            {"odds_ratio.Smoker (0=no; 1=yes)[yes]": odds(d)["odds_ratio.smoker[yes]"]},
        ),
        case(
            "listing-two-separators",
            "read-model",
            {"model": "logistic", "table": "tabac 0,693 0,301\nsexe masculin; 0,111; 0,024"},
            {"coefficient.tabac": 0.693},
            "fr",
            or_refusal="^table",
        ),
        case(
            "listing-brackets",
            "read-model",
            {"model": "logistic", "table": "smoker 0.693 (0.301)"},
            {"coefficient.smoker.se": 0.301},
        ),
    ]


if __name__ == "__main__":
    write(cases(), "../cases/ordinary.json")
