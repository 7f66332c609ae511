"""The open project, what is selected in it, and undo."""

from cbelog_gui.document.document import Document

__all__ = ["Document"]
