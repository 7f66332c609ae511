"""The map: sites and routes to look at and to edit."""

from cbelog_gui.panels.map.panel import MapPanel

__all__ = ["MapPanel"]
