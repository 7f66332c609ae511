"""The rules that routes share, as the rows of a linear program, and its columns that are no routes."""

import math
from collections.abc import Hashable, Mapping, Sequence

import numpy as np
from scipy import sparse

from core.evaluation.air import KG_PER_T, Gateway
from core.geometry.arrays import Floats
from core.model import TOLERANCE, Service
from core.optimize.bounding.records import Indexes
from core.optimize.bounding.relaxation import Fleet, Relaxation, room_of

Entries = Mapping[int, float]


class Rows:
    """The first rows say that each center is served once. Every other row has only an upper limit.

    Without `routed`, every center is bought by the share, as the divisible ones always are.
    """

    def __init__(self, relaxation: Relaxation, fleets: Sequence[Fleet], routed: bool) -> None:
        self._relaxation, self.centers = relaxation, len(relaxation.loads)
        self._limits, self._named = [1.0] * self.centers, dict[Hashable, int]()
        self._columns: list[tuple[float, float, bool, Entries]] = []
        shared = relaxation.divisible if routed else np.ones(self.centers, dtype=bool)
        uses = [self._uses(fleet) for fleet in fleets]
        for gateway in {fleet.gateway.key: fleet.gateway for fleet in fleets}.values():
            if gateway.service:
                self._add_bookings(gateway, gateway.service)
        for number, (fleet, use) in enumerate(zip(fleets, uses, strict=True)):
            self._add_shares(fleet, use, np.flatnonzero(shared & fleet.serves))
            if routed and shared.any():
                self._add_riders(number, fleet, use, np.flatnonzero(shared & fleet.serves))
        if routed:
            self._count_routes(fleets, uses)
        self.limits = np.array(self._limits)
        self._uses_by_fleet = [self._matrix_of(use) for use in uses]
        self.costs, self.most = (
            np.array([column[part] for column in self._columns], float) for part in (0, 1)
        )
        self.whole = np.array([column[2] for column in self._columns], dtype=bool)
        self.matrix = _sparse([column[3] for column in self._columns], len(self.limits))

    def worth(self, duals: Floats) -> float:
        """Any plan costs at least this, plus the reduced costs of its routes."""
        return float(duals @ self.limits + np.minimum(self.costs - duals @ self.matrix, 0) @ self.most)

    def prices(self, fleet: int, duals: Floats) -> Floats:
        """What the duals add to a route's reduced cost for each center, and last for the route itself."""
        return np.asarray(-(duals @ self._uses_by_fleet[fleet]))

    def columns(self, fleet: int, stops: Indexes) -> sparse.csc_array:
        """Of routes, given as rows of centers that are filled up with -1."""
        visits = np.c_[stops, np.full(len(stops), self.centers)]
        ends = np.r_[0, (visits >= 0).sum(axis=1).cumsum()]
        counts = sparse.csc_array(
            (np.ones(ends[-1]), visits[visits >= 0], ends), (self.centers + 1, len(stops))
        )
        return sparse.csc_array(self._uses_by_fleet[fleet] @ counts)

    def _row(self, name: Hashable, limit: float = 0.0) -> int:
        if name not in self._named:
            self._named[name] = len(self._limits)
            self._limits.append(limit)
        return self._named[name]

    def _uses(self, fleet: Fleet) -> dict[int, Floats]:
        """By row, how much each center takes of it, and last a route itself."""
        gateway, uses = fleet.gateway, {}
        tonnes, m3 = (np.r_[self._relaxation.loads[:, measure], 0] for measure in (0, 1))
        for holder in (gateway.port, gateway.service):
            if holder and holder.capacity_t is not None:
                uses[self._row((type(holder), holder.id), holder.capacity_t + TOLERANCE)] = tonnes
        if (available := fleet.truck.count_at(gateway.port.id)) is not None:
            row = self._row(("trucks", gateway.port.id, fleet.truck.id), available)
            uses[row] = np.r_[np.zeros(self.centers), 1]
        if gateway.service:
            uses[self._row(("weight", gateway.key))] = tonnes
            uses[self._row(("volume", gateway.key))] = m3 * gateway.kg_per_m3 / KG_PER_T
        return uses

    def _add_bookings(self, gateway: Gateway, service: Service) -> None:
        """A service is booked at one weight break, whose least charge covers some of the weight."""
        key, money = gateway.key, self._relaxation.per_unit["air_cost"]
        tonnes, m3, _ = self._relaxation.loads.sum(axis=0)
        most_t = max(min(tonnes, gateway.room.tonnes + TOLERANCE), m3 * gateway.kg_per_m3 / KG_PER_T)
        paid, once = self._row(("paid", key)), self._row(("once", key), 1)
        chargeable = {self._row(("weight", key)): -1, self._row(("volume", key)): -1, paid: 1}
        self._columns.append((money * KG_PER_T * service.surcharge_per_kg, most_t, False, chargeable))
        for from_kg, rate in service.rates:
            charge, extra = max(service.minimum, rate * from_kg), self._row(("extra", key, from_kg))
            covered_t = min(most_t, charge / rate / KG_PER_T) if rate else most_t
            self._columns.append(
                (money * charge, 1, True, {paid: -covered_t, once: 1, extra: covered_t - most_t})
            )
            self._columns.append((money * KG_PER_T * rate, most_t, False, {paid: -1, extra: 1}))

    def _add_shares(self, fleet: Fleet, uses: Mapping[int, Floats], centers: Indexes) -> None:
        for center, cost in zip(centers.tolist(), fleet.cost_by_share[centers], strict=True):
            entries = {row: use[center] + fleet.fill[center] * use[-1] for row, use in uses.items()}
            self._columns.append((cost, 1, False, entries | {center: 1}))

    def _add_riders(self, number: int, fleet: Fleet, uses: dict[int, Floats], centers: Indexes) -> None:
        """Parts of a divisible load ride in the room that routes leave, and pay for no truck."""
        for measure, room in enumerate(room_of(fleet.truck)):
            if math.isfinite(room):
                uses[self._row(("room", number, measure))] = np.r_[self._relaxation.loads[:, measure], -room]
        for center, cost in zip(centers.tolist(), fleet.cost_aboard[centers], strict=True):
            self._columns.append(
                (cost, 1, False, {row: use[center] for row, use in uses.items()} | {center: 1})
            )

    def _count_routes(self, fleets: Sequence[Fleet], uses: Sequence[dict[int, Floats]]) -> None:
        """Trucks come whole."""
        room = np.max([room_of(fleet.truck) for fleet in fleets], axis=0)
        trucks = self._relaxation.loads[~self._relaxation.divisible].sum(axis=0) / room
        row = self._row("routes", -math.ceil(trucks.max() - TOLERANCE))
        for use in uses:
            use[row] = np.r_[np.zeros(self.centers), -1]

    def _matrix_of(self, uses: Mapping[int, Floats]) -> sparse.csc_array:
        shape, width = (len(self.limits), self.centers + 1), self.centers + 1
        places = np.repeat(np.array(list(uses), int), width), np.tile(np.arange(width), len(uses))
        matrix = sparse.csc_array((np.ravel(list(uses.values())), places), shape)
        served = sparse.csc_array((np.ones(self.centers), [np.arange(self.centers)] * 2), shape)
        return sparse.csc_array(matrix + served)


def _sparse(columns: Sequence[Entries], height: int) -> sparse.csc_array:
    values = np.array([value for column in columns for value in column.values()], float)
    rows = np.array([row for column in columns for row in column], int)
    return sparse.csc_array((values, rows, np.cumsum([0, *map(len, columns)])), (height, len(columns)))
