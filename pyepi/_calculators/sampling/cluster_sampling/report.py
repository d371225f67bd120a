"""The report on a cluster sample."""

from pyepi._calculators.sampling.cluster_sampling.form import KNOWN_BY
from pyepi._calculators.sampling.cluster_sampling.planning import from_icc
from pyepi._calculators.sampling.cluster_sampling.population import from_values
from pyepi._inputs.items import Inputs
from pyepi._report.blocks import Findings


def tell(inputs: Inputs) -> Findings:
    return from_icc(inputs) if inputs[KNOWN_BY] == "icc" else from_values(inputs)
