"""How far the plan shown can be from the best."""

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel

from cbelog_gui.document import Document
from cbelog_gui.widgets.text import tooltip
from cbelog_gui.widgets.theme import colors, on_theme_change, tint
from core.optimize.bounding.result import METHOD_TEXTS, bound_text, bound_verdict

CAUTION = "The true gap is often much smaller."


class ProofLabel(QLabel):
    """Empty while nothing is known."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        document.plan_changed.connect(self._refresh)
        document.proof.changed.connect(self._refresh)
        on_theme_change(self, self._refresh)

    def _refresh(self) -> None:
        project, bound = self._document.project, self._document.bound
        in_progress = self._document.proof.in_progress
        if bound is None:
            text, lines = "Proving how good it is…" * in_progress, []
        elif bound.optimal:
            text, lines = bound_verdict(project, bound), [bound_text(project, bound)]
        else:
            text = bound_verdict(project, bound) + "…" * in_progress
            lines = [bound_text(project, bound), f"Found by {METHOD_TEXTS[bound.method]}.", CAUTION]
        self.setText(text)
        self.setToolTip(tooltip(*lines))
        color = colors().good if bound and bound.optimal else colors().muted
        tint(self, QPalette.ColorRole.WindowText, color)
