"""A linear program in HiGHS, which keeps its basis as it grows and can be stopped."""

import highspy
import numpy as np
from scipy import sparse

from core.geometry.arrays import Floats
from core.optimize.bounding.rows import Rows
from core.optimize.running.stopping import StopCheck, give_up_if

Status = highspy.HighsModelStatus

PRIMAL_SIMPLEX, DUAL_SIMPLEX = 4, 1
STAND_IN_UNITS = 1e4


class Unsolved(Exception):
    """HiGHS could not solve it, as with numbers of very different sizes."""


class Program:
    """It starts with a stand-in for each row, so that it always has a solution, and the columns of `rows`.

    HiGHS sees costs in `unit`s, which should be about what a center costs.
    """

    def __init__(self, rows: Rows, unit: float, should_stop: StopCheck) -> None:
        self._rows, self._unit, self._should_stop = rows, unit, should_stop
        self._highs = highs = highspy.Highs()  # type: ignore[no-untyped-call]
        for option, value in (("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0)):
            highs.setOptionValue(option, value)
        for event in (highs.cbSimplexInterrupt, highs.cbMipInterrupt):
            event.subscribe(lambda asked: asked.interrupt(should_stop()))
        self._is_equation = np.arange(len(rows.limits)) < rows.centers
        self._add_rows(
            np.where(self._is_equation, rows.limits, -np.inf),
            rows.limits,
            sparse.csr_array((len(rows.limits), 0)),
        )
        stand_ins = sparse.diags_array(np.where(self._is_equation, 1.0, -1.0), format="csc")
        self.add_columns(np.full(len(rows.limits), STAND_IN_UNITS * unit), stand_ins)
        self.add_columns(rows.costs, rows.matrix, rows.most)
        self.first_added = self.width

    @property
    def width(self) -> int:
        return self._highs.getNumCol()

    @property
    def objective(self) -> float:
        return self._highs.getObjectiveValue() * self._unit

    @property
    def values(self) -> Floats:
        """Of the added columns."""
        return np.array(self._highs.getSolution().col_value[self.first_added :])

    @property
    def reduced_costs(self) -> Floats:
        return np.asarray(np.multiply(self._highs.getSolution().col_dual[self.first_added :], self._unit))

    def add_columns(self, costs: Floats, matrix: sparse.csc_array, most: Floats | float = np.inf) -> None:
        least, most = np.zeros(len(costs)), np.full(len(costs), most, float)
        self._check(self._highs.addCols(len(costs), costs / self._unit, least, most, *_packed(matrix)))
        self._highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)

    def drop_columns(self, added: np.ndarray) -> None:
        self._highs.deleteCols(len(added), (added + self.first_added).astype(np.int32))

    def set_costs(self, first: int, costs: Floats) -> None:
        columns = np.arange(first, first + len(costs), dtype=np.int32)
        self._highs.changeColsCost(len(costs), columns, costs / self._unit)

    def add_cuts(self, matrix: sparse.csr_array) -> None:
        """Rows over the added columns, each with a sum of at most 1."""
        count = matrix.shape[0]
        whole = sparse.hstack([sparse.csr_array((count, self.first_added)), matrix], format="csr")
        self._add_rows(np.full(count, -np.inf), np.ones(count), whole)
        self._highs.setOptionValue("simplex_strategy", DUAL_SIMPLEX)

    def duals(self) -> Floats:
        """Solves it. Their signs are exact, so they give a true bound even if they are a little off."""
        self._run()
        if self._highs.getModelStatus() != Status.kOptimal:
            give_up_if(self._should_stop)
            raise Unsolved
        duals: Floats = np.array(self._highs.getSolution().row_dual) * self._unit
        np.minimum(duals[self._rows.centers :], 0, out=duals[self._rows.centers :])
        return duals

    def least_in_whole_numbers(self, cutoff: float) -> float:
        """No solution in whole routes and bookings costs less. If stopped, it is what was proven by then."""
        highs, stand_ins = self._highs, len(self._rows.limits)
        whole = np.r_[np.flatnonzero(self._rows.whole) + stand_ins, self.first_added : self.width]
        highs.changeColsIntegrality(len(whole), whole.astype(np.int32), np.ones(len(whole), np.uint8))
        highs.changeColsBounds(stand_ins, np.arange(stand_ins, dtype=np.int32), *np.zeros((2, stand_ins)))
        highs.setOptionValue("objective_bound", cutoff / self._unit)
        highs.setOptionValue("simplex_strategy", DUAL_SIMPLEX)
        highs.setOptionValue("presolve", "off")  # it cannot be interrupted
        self._run()
        status = highs.getModelStatus()
        if status in (Status.kInfeasible, Status.kObjectiveBound):
            return cutoff
        if status not in (Status.kOptimal, Status.kInterrupt) or (
            status != Status.kOptimal and not len(whole)
        ):
            return -np.inf
        return min(cutoff, highs.getInfo().mip_dual_bound * self._unit if len(whole) else self.objective)

    def _run(self) -> None:
        give_up_if(self._should_stop)
        self._highs.run()

    def _add_rows(self, least: Floats, most: Floats, matrix: sparse.csr_array) -> None:
        self._check(self._highs.addRows(len(most), least, most, *_packed(matrix)))

    @staticmethod
    def _check(status: highspy.HighsStatus) -> None:
        if status == highspy.HighsStatus.kError:
            raise Unsolved


def _packed(matrix: sparse.csc_array | sparse.csr_array) -> tuple[int, np.ndarray, np.ndarray, Floats]:
    return matrix.nnz, matrix.indptr[:-1].astype(np.int32), matrix.indices.astype(np.int32), matrix.data
