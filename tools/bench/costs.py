"""The time and memory of a native run, and their ratio to another's."""

import sys
from pathlib import Path
from typing import NamedTuple

if sys.platform == "win32":
    import psutil
else:
    import resource

MOST_GROWTH = 12
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Cost(NamedTuple):
    """The time taken, the rise in the peak of resident memory, and one figure of the result."""

    seconds: float
    megabytes: float
    figure: float


def peak_megabytes() -> float:
    if sys.platform == "win32":
        peak = psutil.Process().memory_info().peak_wset
    elif sys.platform == "linux":
        # `ru_maxrss` starts at the parent's peak, which would hide part of a small fit's.
        status = Path("/proc/self/status").read_text("utf-8")
        peak = int(status.partition("VmHWM:")[2].split()[0]) * 1024
    else:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return float(peak) / 1e6


def report(label: str, cost: float, base: float, unit: str, target: float) -> bool:
    holds = cost / base <= target
    print(
        f"  {label:<42}{cost / base:6.2f}  ({cost:.3g} {unit} / {base:.3g} {unit}; "
        f"at most {target:g}{'' if holds else ': MISSED'})",
        flush=True,
    )
    return holds
