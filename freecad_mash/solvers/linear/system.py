"""Solves A x = b under constraints C x = c: by multigrid, or by factors where that stalls."""

from __future__ import annotations

import os
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ...errors import SolveError
from .blocks import Product
from .cg import Constraints, Operator, conjugate_gradients
from .cholesky import Cholesky, NotPositiveDefinite, Plan
from .multigrid import Multigrid

TOLERANCE = 1e-8
_FEWEST_ITERATIONS, _MOST_ITERATIONS = 60, 4000
_GRACE = 0.4  # share of the iterations after which the error must fall steadily to the tolerance
_USABLE = 0.8  # share of the machine's memory
#: Springs on the constraints, in units of their natural stiffness. Multigrid wants them about as
#: stiff as the solid; in a factorisation they all but enforce the constraints.
_SOFT, _STIFF = 3.0, 1e6


class IllConditioned(SolveError):
    def __init__(self) -> None:
        super().__init__(
            "The equations are too ill-conditioned to solve. Look for solids that meet only along "
            "an edge or at a point, and for extremely thin or soft regions."
        )


@dataclass(frozen=True)
class Ties:
    """Constraint rows, each with the stiffness of the solid that it acts on."""

    rows: sparse.csr_matrix
    stiffness: np.ndarray

    def springs(self, matrix: sparse.bsr_matrix, factor: float) -> sparse.bsr_matrix:
        if not self.rows.shape[0]:
            return matrix
        springs = self.rows.T @ sparse.diags(factor * self.stiffness) @ self.rows
        return matrix + springs.tobsr((3, 3))


class System:
    """`interpolation` is the multigrid's; `points` are the nodes' positions."""

    def __init__(
        self,
        matrix: sparse.bsr_matrix,
        points: np.ndarray,
        interpolation: sparse.csr_matrix,
        ties: Ties,
    ) -> None:
        self._points, self._interpolation, self._ties = points, interpolation, ties
        self._constraints = Constraints(ties.rows) if ties.rows.shape[0] else None
        self._plan: Plan | None = None
        self._budget: float = _FEWEST_ITERATIONS
        self.tolerance, self.method, self.iterations = TOLERANCE, "multigrid", 0
        self.take(matrix)

    def take(self, matrix: sparse.bsr_matrix) -> None:
        """Goes on with another matrix; where multigrid stalled on the last, it is not tried."""
        self._matrix, self._product = matrix, Product(matrix)
        self._precondition: Operator | None = None
        self.negative = 0  # eigenvalues, as far as a factorisation has shown

    def factorise(
        self, border: sparse.spmatrix | None = None, indefinite: bool = False
    ) -> np.ndarray:
        """Solves by factors from now on, and returns the compliance of the rows `border`."""
        self._precondition = None
        matrix = self._ties.springs(self._matrix, _STIFF)
        plan = self._plan_for(matrix, border)
        if plan.bytes > _USABLE * _memory():
            raise SolveError(
                f"This model needs about {plan.bytes / 1e9:.0f} GB of memory to solve, and the "
                f"machine has {_memory() / 1e9:.0f} GB. Use a larger element size."
            )
        try:
            factors = Cholesky(matrix, plan, indefinite=indefinite)
        except NotPositiveDefinite:
            raise IllConditioned from None
        self._precondition, self.method, self.negative = factors, "direct", factors.negative
        self._budget = _FEWEST_ITERATIONS
        return factors.compliance

    def _plan_for(self, matrix: sparse.bsr_matrix, border: sparse.spmatrix | None) -> Plan:
        if not (self._plan and self._plan.suits(matrix, border)):
            self._plan = Plan(matrix, self._points, border)
        return self._plan

    def inverse(self) -> Operator:
        """For many right sides (n, k) with c = 0: by factors, if the memory has room for them."""
        if self.method == "direct" and self._precondition is not None:
            return self._precondition
        if self._plan_for(self._ties.springs(self._matrix, _STIFF), None).bytes < 0.6 * _memory():
            self.factorise()
            assert self._precondition is not None
            return self._precondition
        none = np.zeros(self._ties.rows.shape[0])
        return lambda rights: np.column_stack([self.solve(r.copy(), none)[0] for r in rights.T])

    def solve(self, right: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """x, and the multipliers m with A x = right + Cᵀ m. `values` is c."""
        start = self._constraints.nearest(values) if self._constraints else np.zeros_like(right)
        rest = right - self._product(start) if start.any() else right
        x = self._iterate(rest)
        if x is None and self.method == "multigrid":
            self.factorise()
            x = self._iterate(rest)
        if x is None:
            raise IllConditioned
        x += start
        if not self._constraints:
            return x, np.zeros(0)
        return x, self._constraints.multipliers(self._product(x) - right)

    def _iterate(self, right: np.ndarray) -> np.ndarray | None:
        """None if the iteration breaks down, or converges too slowly to meet its budget."""
        if self._precondition is None and self.method == "direct":
            self.factorise()
        if self._precondition is None:
            try:
                matrix = self._ties.springs(self._matrix, _SOFT)
                self._precondition = cycle = Multigrid(matrix, self._points, self._interpolation)
            except NotPositiveDefinite:
                return None
            self._budget = _iterations_worth(cycle.linear_plan, matrix)
        project = self._constraints.project if self._constraints else None
        if (
            self.negative
        ):  # conjugate gradients need a definite matrix; the factors are all but exact
            x, keep = np.zeros_like(right), project or np.copy
            for _ in range(2):
                x += keep(self._precondition(keep(right - self._product(x))))
            return x
        iterates = conjugate_gradients(self._product, self._precondition, right, project)
        for count, (x, error) in enumerate(iterates, 1):
            self.iterations += 1
            if error <= self.tolerance:
                return x
            due = (count / self._budget - _GRACE) / (1 - _GRACE)
            if due > 0 and not error < self.tolerance**due:
                break
        return None


def _iterations_worth(linear: Plan, matrix: sparse.bsr_matrix) -> float:
    """How many iterations cost as much as factorising, judged from the linear level's plan.

    Quadratic elements have some 4 times the nodes in each separator. Beside its arithmetic a
    factorisation costs about 10⁶ operations a node, and an iteration about 500 a block.
    """
    if 14 * linear.bytes > _USABLE * _memory():
        return _MOST_ITERATIONS
    cost = 60 * linear.flops + 1e6 * matrix.shape[0] / 3
    return float(np.clip(cost / (500 * len(matrix.indices)), _FEWEST_ITERATIONS, _MOST_ITERATIONS))


def _memory() -> float:
    try:
        return os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    except (AttributeError, ValueError):  # Windows raises MemoryError in good time
        return float("inf")
