"""What each truck does when."""

from cbelog_gui.panels.timeline.chart import Timeline

__all__ = ["Timeline"]
