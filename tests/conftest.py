import pytest
from hypothesis import HealthCheck, settings

from pyepi._numerics.kernel import choose_kernel, forced_kernel

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(params=["plain", "numpy"])
def kernel(request):
    """Runs a test once on each form of the fitting kernel."""
    with forced_kernel(request.param):
        yield choose_kernel(0, 0)
