"""Drone flights: the waypoint encoding of the plain swarms, and the search of `iscso-ls`."""

from core.optimize.flights.encoding import WaypointProblem
from core.optimize.flights.search import FlightSearch, warm_up

__all__ = ["FlightSearch", "WaypointProblem", "warm_up"]
