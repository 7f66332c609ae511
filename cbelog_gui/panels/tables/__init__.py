"""Ports, centers and trucks as tables that edit like a spreadsheet."""

from cbelog_gui.panels.tables.panel import TablePanel

__all__ = ["TablePanel"]
