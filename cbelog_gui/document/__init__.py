"""The open project, what is selected in it, and undo."""

from cbelog_gui.document.document import Document, Overlay

__all__ = ["Document", "Overlay"]
