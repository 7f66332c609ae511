"""The flights of the plan that is shown, with a height profile."""

from cbelog_gui.panels.flights.panel import FlightsPanel

__all__ = ["FlightsPanel"]
