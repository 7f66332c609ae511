"""One customer's improved sand cats, with a local search for the leading cat.

It never sees the geometric flight, so what it finds is its own.
"""

import numpy as np

from core.geometry.arrays import Floats
from core.geometry.clearance import path_length_m
from core.optimize.flights.chains import best_chain
from core.optimize.flights.course import Draping
from core.optimize.running.frames import FlightFrame
from core.optimize.swarms.iscso import ImprovedSandCats
from core.optimize.swarms.population import SCORE, VIOLATION, beats, ranking

SMALLEST_NUDGE, LARGEST_NUDGE = 2e-4, 0.1  # of the flight's length
NUDGED_SHARE, NUDGED_SHARE_WHILE_ILLEGAL = 0.8, 0.35
"""How much of the pool lies near the best flight. The rest looks for other ways."""
WAYPOINT_PULL = 5  # an odd power, which draws most nudged points toward a waypoint
LEAST_ROOM_M = 1e-9  # stands in for none, as a divisor


class ReversibleEncoding:
    """Three keys place a waypoint anywhere in the scene, though most mean a place near the straight line.

    Unlike the plain swarms' encoding this one can be reversed, which the local search needs.
    """

    def __init__(self, draping: Draping) -> None:
        self._straight, constraints = draping.straight, draping.constraints
        low, high = (0, 0, constraints.lowest), (constraints.width, constraints.depth, constraints.ceiling)
        self.low, self.high = np.array(low), np.array(high)
        self._middles = self._straight[1:-1].clip(low, high)

    def waypoints(self, keys: Floats) -> Floats:
        shares = 1 - 2 * keys.reshape(len(keys), *self._middles.shape)
        flights = np.repeat(self._straight[None], len(keys), axis=0)
        flights[:, 1:-1] = self._middles + shares * shares * shares * self._room(shares)
        return flights

    def keys(self, flight: Floats) -> Floats:
        offsets = flight[1:-1] - self._middles
        return np.asarray((1 - np.cbrt(offsets / np.maximum(self._room(offsets), LEAST_ROOM_M))) / 2).ravel()

    def _room(self, directions: Floats) -> Floats:
        return np.asarray(np.where(directions > 0, self.high - self._middles, self._middles - self.low))


class FlightSwarm:
    """`pool` is the number of new waypoints that the local search is offered in each step."""

    def __init__(self, draping: Draping, population: int, pool: int, rng: np.random.Generator) -> None:
        self._draping, self._pool, self._rng = draping, pool, rng
        self._encoding = ReversibleEncoding(draping)
        self._cats = ImprovedSandCats(self._assess, population, np.zeros(draping.straight[1:-1].size), rng)

    @property
    def legal_m(self) -> float:
        """The cost of the best flight so far. Infinite while that breaks a rule."""
        return np.inf if self._cats.best_fitness[VIOLATION] else float(self._cats.best_fitness[SCORE])

    @property
    def best(self) -> Floats:
        return np.asarray(self._flights(self._cats.best[None])[0])

    def step(self, t: float) -> None:
        """One iteration, after which the leader takes the best chain of its own and others' waypoints."""
        cats = self._cats
        cats.step(t)
        share = NUDGED_SHARE if self.legal_m < np.inf else NUDGED_SHARE_WHILE_ILLEGAL
        best, nudged = self._encoding.waypoints(cats.best[None])[0], int(self._pool * share)
        pool = np.vstack([best[:-1], self._near(best, nudged), self._far(self._pool - nudged), best[-1:]])
        trial = self._encoding.keys(best_chain(self._draping, pool, len(best) - 2, self.legal_m))[None]
        fitness, leader = cats.evaluate(trial)[0], ranking(cats.fitness)[0]
        if beats(fitness, cats.fitness[leader]):
            cats.positions[leader], cats.fitness[leader] = trial[0], fitness

    def frame(self, scene_id: str, customer_id: str) -> FlightFrame:
        trails, best = self._flights(self._cats.positions).astype(np.float32), self.best
        return FlightFrame(scene_id, customer_id, trails, best, path_length_m(best), self.legal_m < np.inf)

    def _flights(self, keys: Floats) -> Floats:
        return self._draping.flights(self._encoding.waypoints(keys))

    def _near(self, flight: Floats, count: int) -> Floats:
        """Points beside a flight, most of them by its waypoints, at distances of every order."""
        rng, last = self._rng, len(flight) - 1
        rows = rng.integers(1, last, count) + rng.uniform(-1, 1, count) ** WAYPOINT_PULL
        points = np.column_stack([np.interp(rows, np.arange(last + 1), axis) for axis in flight.T])
        sizes = SMALLEST_NUDGE * (LARGEST_NUDGE / SMALLEST_NUDGE) ** rng.random((count, 1))
        points += path_length_m(flight) * sizes * rng.normal(size=(count, 3))
        return np.asarray(points.clip(self._encoding.low, self._encoding.high))

    def _far(self, count: int) -> Floats:
        """Waypoints of the other cats and, since those crowd together, as many from anywhere."""
        theirs = self._encoding.waypoints(self._cats.positions)[:, 1:-1].reshape(-1, 3)
        anywhere = self._rng.uniform(self._encoding.low, self._encoding.high, (count // 2, 3))
        return np.vstack([self._rng.choice(theirs, count - len(anywhere)), anywhere])

    def _assess(self, keys: Floats) -> Floats:
        verdicts = self._draping.judge(self._encoding.waypoints(keys))
        return np.column_stack([verdicts.violations, verdicts.out_m])
