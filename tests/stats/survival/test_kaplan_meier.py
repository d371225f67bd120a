import math

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from pyepi._stats.models.errors import ModelDataError
from pyepi._stats.survival.kaplan_meier import MAX_GROUPS, kaplan_meier

subjects = st.lists(st.tuples(st.integers(0, 8), st.booleans()), min_size=1, max_size=25)


def censored_data(rows):
    return stats.CensoredData.right_censored([t for t, _ in rows], [not e for _, e in rows])


def test_a_table_worked_on_paper(kernel):
    """Someone censored at 2 is still at risk at 2; the last death ends the curve."""
    fit = kaplan_meier(time=[6, 2, 2, None, 4, 1], status=[1, 0, 1, 1, 0, 1], at_times=[0, 5, 9])
    (curve,) = fit.curves
    assert (fit.rows_read, fit.rows_used, curve.censored_times) == (6, 5, (2, 4))
    assert (curve.table.time, curve.table.at_risk) == ((1, 2, 6), (5, 4, 1))
    assert curve.table.survival == pytest.approx((4 / 5, 3 / 5, 0))
    assert curve.table.se[1:] == (pytest.approx(0.6 * math.sqrt(1 / 20 + 1 / 12)), None)
    assert curve.at_times.survival == pytest.approx((1, 3 / 5, 0))
    assert curve.at_times.at_risk == (5, 1, 0)


def test_survival_is_unknown_after_a_censored_last_time():
    chosen = kaplan_meier(time=[1, 3], status=[1, 0], at_times=[3, 3.5]).curves[0].at_times
    assert chosen.survival == (0.5, None)


@pytest.mark.filterwarnings("ignore:The confidence interval is undefined")
@given(subjects)
def test_curve_and_limits_agree_with_scipy(rows):
    table = kaplan_meier(time=[t for t, _ in rows], status=[e for _, e in rows]).curves[0].table
    theirs = stats.ecdf(censored_data(rows)).sf
    assert table.survival == pytest.approx(list(theirs.evaluate(table.time)))
    times = [time for time, survival in zip(table.time, table.survival, strict=True) if survival]
    for method, low, high in [
        ("log-log", table.low, table.high),
        ("linear", table.low_plain, table.high_plain),
    ]:
        limits = theirs.confidence_interval(method=method)
        assert low[: len(times)] == pytest.approx(list(limits.low.evaluate(times)))
        assert high[: len(times)] == pytest.approx(list(limits.high.evaluate(times)))


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@given(subjects, subjects)
def test_log_rank_agrees_with_scipy(first, second):
    time, status = zip(*first, *second, strict=True)
    fit = kaplan_meier(time=time, status=status, group=["a"] * len(first) + ["b"] * len(second))
    z = stats.logrank(censored_data(first), censored_data(second)).statistic
    if fit.log_rank is None:
        assert not math.isfinite(z)
    else:
        assert fit.log_rank.stat == pytest.approx(z * z, abs=1e-12)
        assert sum(fit.expected) == pytest.approx(sum(status))


def test_pandas_and_numpy_columns_and_a_named_event():
    frame = pd.DataFrame({"fate": ["dead", "alive", "lost", "Dead"], "arm": ["b", "a", "b", "a"]})
    fit = kaplan_meier(
        time=np.arange(1, 5), status=frame.fate, event="dead", group=frame.arm, group_order=["b"]
    )
    assert [(curve.group, curve.events) for curve in fit.curves] == [("b", 1), ("a", 1)]
    assert fit.censored_as == ("alive", "lost")


@pytest.mark.parametrize(
    ("reason", "arguments"),
    [
        ("event_not_named", {"time": [1, 2], "status": [1, 2]}),
        ("negative_time", {"time": [1, -2], "status": [1, 1]}),
        ("no_usable_row", {"time": [], "status": []}),
        ("too_many_groups", {"time": [1] * 99, "status": [1] * 99, "group": range(99)}),
    ],
)
def test_refusals(reason, arguments):
    assert MAX_GROUPS < 99
    with pytest.raises(ModelDataError) as refusal:
        kaplan_meier(**arguments)
    assert refusal.value.reason == reason
