"""The report on a random draw."""

from pyepi._calculators.sampling.draw_sample import samples
from pyepi._calculators.sampling.draw_sample.allocation import allocation
from pyepi._calculators.sampling.draw_sample.digits import digits
from pyepi._calculators.sampling.draw_sample.form import METHOD, SEED
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings
from pyepi._stats.sampling.lottery import Lottery

_DRAWS = {
    "simple": samples.simple,
    "systematic": samples.systematic,
    "stratified": samples.stratified,
    "cluster": samples.clusters,
    "two-stage": samples.clusters,
    "allocation": allocation,
    "digits": digits,
}


def tell(inputs: Inputs) -> Findings:
    return _DRAWS[inputs[METHOD]](inputs, Lottery(seed=inputs.get(SEED)))
