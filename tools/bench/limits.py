"""Every calculator on its heaviest inputs, each in a process with capped memory and time.

The inputs are typed in French and go the way of a page's. Arguments keep only the trials whose
names start with one of them. Only Linux has the caps.
"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

from pyepi._browser.calculating import calculate
from pyepi._framework.chapters import load
from pyepi._numerics.progress import listening
from tools.bench.costs import peak_megabytes
from tools.bench.heaviest import TRIALS

_PROMPT_SECONDS = 3
_MOST_SECONDS, _MOST_BYTES = 60, 700 * 2**20


def _measure(trial: str) -> tuple[float, float, bool, str]:
    """Processor time, peak memory in megabytes, whether progress was reported, and the outcome."""
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_CPU, (_MOST_SECONDS, _MOST_SECONDS))
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))
    calculator = load(trial.partition(":")[0])
    inputs = {
        name: value() if callable(value) else str(value) for name, value in TRIALS[trial].items()
    }
    start = time.process_time()
    progress: list[float] = []
    with listening(progress.append):
        reply = calculate({"calculator": calculator.id, "lang": "fr", "inputs": inputs}, {})
    seconds = time.process_time() - start
    megabytes = peak_megabytes()
    html = reply["html"]
    outcome = f"{len(html) // 1000} kB" if isinstance(html, str) else str(reply["errors"])[:150]
    return seconds, megabytes, bool(progress), outcome


def _is_prompt(trial: str) -> bool:
    done = subprocess.run(
        [sys.executable, "-m", "tools.bench.limits", "--one", trial],
        cwd=Path(__file__).parents[2],
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    if done.returncode:
        print(f"  {trial:<52}FAILED ({done.returncode}) {done.stderr[-300:]}", flush=True)
        return False
    seconds, megabytes, shows_progress, outcome = json.loads(done.stdout)
    is_prompt: bool = seconds <= _PROMPT_SECONDS or shows_progress
    verdict = ", with progress" * shows_progress if is_prompt else ": MISSED"
    print(f"  {trial:<52}{seconds:5.1f} s {megabytes:4.0f} MB  {outcome}{verdict}", flush=True)
    return is_prompt


def main(starts: tuple[str, ...] = ("",)) -> int:
    """Print the cost of each trial. Returns 1 if any fails, or is slow and silent; else 0."""
    prompt = [_is_prompt(trial) for trial in TRIALS if trial.startswith(starts)]
    return int(not all(prompt))


if __name__ == "__main__":
    if sys.argv[1:2] != ["--one"]:
        sys.exit(main(tuple(sys.argv[1:]) or ("",)))
    print(json.dumps(_measure(sys.argv[2])))
