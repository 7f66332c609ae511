"""Drone flights: the search of `iscso-ls`, and the compiled rules that every algorithm is held to."""

from core.optimize.flights.search import FlightSearch, warm_up

__all__ = ["FlightSearch", "warm_up"]
