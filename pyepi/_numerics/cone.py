"""The linear programme behind separation: is there a v with A v ≥ 0, and above 0 in some row?

It maximises c'v over A v ≥ 0 and -1 ≤ v ≤ 1, where c is a positive mix of the rows, so that the
maximum is positive exactly when such a v exists. The simplex method runs on the dual, whose basis
is only as large as v, and sees only the rows that an earlier v violated: a few passes over A do.
Konis (2007), Linear programming algorithms for detecting separated data in binary logistic
regression models, DPhil thesis, Oxford.
"""

from pyepi._numerics.kernel import Kernel, Matrix, Positions, Vector
from pyepi._numerics.linear_algebra import dot, times, transpose

# On rows whose largest item is 1: what rounding may take from a zero, and what is clearly positive.
_ROUNDING = 1e-11
_POSITIVE = 1e-8
_SMALLEST_PIVOT = 1e-12
_DUST = 1e-13
_GOLDEN = 0.6180339887498949


def can_escape(kernel: Kernel, constraints: Matrix) -> bool:
    """Whether some v makes no row of A v negative, and at least one positive."""
    return escape_direction(kernel, constraints) is not None


def escape_direction(kernel: Kernel, constraints: Matrix) -> list[float] | None:
    """Such a v, if there is one."""
    if len(constraints[0]) == 0:
        return None
    balanced, units = _balanced(kernel, constraints)
    best, margins = _maximum(kernel, balanced)
    if kernel.largest(margins) <= _POSITIVE:
        return None
    pairs = zip(best, units, strict=True)
    return [item / unit if abs(item) > _DUST else 0.0 for item, unit in pairs]


def tight_rows(kernel: Kernel, constraints: Matrix) -> Positions:
    """The rows of A v that no v can make positive while it makes none negative.

    Rows already made positive are set aside: a large enough multiple of that v keeps them so.
    """
    left, _ = _balanced(kernel, constraints)
    rows = kernel.positions(range(len(left[0])))
    while len(left[0]):
        at_zero = kernel.where(1 - kernel.above(_maximum(kernel, left)[1], _POSITIVE))
        if len(at_zero) == len(left[0]):
            break
        left = kernel.matrix(kernel.take(column, at_zero) for column in left)
        rows = kernel.reorder(rows, at_zero)
    return rows


def _balanced(kernel: Kernel, constraints: Matrix) -> tuple[Matrix, list[float]]:
    """The same cone in units where neither a column's scale nor an outlying row hides a sign."""
    columns, units = [], []
    row_size = kernel.constant(1e-300, len(constraints[0]))
    for column in constraints:
        sizes = abs(kernel.take(column, kernel.where(column)))
        units.append(kernel.median(sizes) if len(sizes) else 1.0)
        columns.append(column / units[-1])
        row_size = kernel.maximum(row_size, abs(columns[-1]))
    return kernel.matrix(column / row_size for column in columns), units


def _maximum(kernel: Kernel, constraints: Matrix) -> tuple[list[float], Vector]:
    """The best v, and A v."""
    rows = len(constraints[0])
    # Uneven weights keep the simplex method clear of ties, on which it could go round in circles.
    mix = kernel.vector([(1 + i * _GOLDEN % 1) / rows for i in range(rows)])
    simplex = _DualSimplex(kernel.dots(constraints, mix))
    seen: set[int] = set()
    while True:
        best = simplex.optimum()
        margins = kernel.combine(constraints, best)
        violated = kernel.where(kernel.above(-margins, _ROUNDING))
        worst_first = (int(violated[i]) for i in kernel.order(kernel.take(margins, violated)))
        fresh = [row for row in worst_first if row not in seen]
        if not fresh:
            return best, margins
        # The worst rows often repeat each other, so the batch also samples the rest.
        size = 10 + 3 * len(constraints)
        batch = fresh[:size] + fresh[size :: len(fresh) // size + 1]
        seen.update(batch)
        simplex.add(transpose([kernel.take(column, batch).tolist() for column in constraints]))


class _DualSimplex:
    """Maximises c'v under limits g'v ≤ h, by moving between corners at which v meets k of them."""

    def __init__(self, objective: list[float]) -> None:
        size = len(objective)
        axes = [[float(i == j) for j in range(size)] for i in range(size)]
        self.normals = axes + [[-item for item in axis] for axis in axes]
        self.bounds = [1.0] * (2 * size)
        self.basis = [i if c >= 0 else size + i for i, c in enumerate(objective)]
        self.inverse = [self.normals[i] for i in self.basis]
        self.multipliers = [abs(c) for c in objective]

    def add(self, rows: list[list[float]]) -> None:
        self.normals += [[-item for item in row] for row in rows]
        self.bounds += [0.0] * len(rows)

    def optimum(self) -> list[float]:
        for _ in range(200 + 50 * len(self.basis)):
            corner = self._corner()
            excess = [dot(g, corner) - h for g, h in zip(self.normals, self.bounds, strict=True)]
            for met in self.basis:
                excess[met] = 0.0
            worst = max(excess)
            if worst <= _ROUNDING:
                return corner
            if not self._exchange(excess.index(worst)):
                break
        # Rounding has stalled the method; v = 0 is the one point known to meet every limit.
        return [0.0] * len(self.basis)

    def _corner(self) -> list[float]:
        """The v that meets the basis's limits; a second pass removes the inverse's drift."""
        columns = transpose(self.inverse)
        corner = [0.0] * len(self.basis)
        for _ in range(2):
            gaps = [self.bounds[i] - dot(self.normals[i], corner) for i in self.basis]
            corner = [a + b for a, b in zip(corner, times(columns, gaps), strict=True)]
        return corner

    def _exchange(self, entering: int) -> bool:
        shares = times(self.inverse, self.normals[entering])
        floor = _SMALLEST_PIVOT * max(map(abs, shares))
        options = [(self.multipliers[i] / s, -s, i) for i, s in enumerate(shares) if s > floor]
        if not options:
            return False
        amount, _, leaving = min(options)
        pivot_row = [item / shares[leaving] for item in self.inverse[leaving]]
        for i, share in enumerate(shares):
            if share:
                row = self.inverse[i]
                self.inverse[i] = [a - share * b for a, b in zip(row, pivot_row, strict=True)]
                self.multipliers[i] = max(0.0, self.multipliers[i] - share * amount)
        self.inverse[leaving], self.multipliers[leaving] = pivot_row, amount
        self.basis[leaving] = entering
        return True
