"""The strip of totals that is always in view."""

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QSizePolicy, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.results.verdicts import change_text, status_color
from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.text import label, tooltip
from cbelog_gui.widgets.theme import on_theme_change, tint
from core.evaluation.wording import TOTAL_LABELS, total_text

HINTS = {
    "score": "What Optimize makes as low as it can. Set the goal on the Goal tab.",
    "satisfaction": "Each center counts 1 inside its expected window, and 0 outside its acceptable one.",
    "flight_s": "All flights, one way.",
}
SHORT_LABELS = TOTAL_LABELS | {"flight_s": "Drones", "truck_km": "Trucks"}


class Headline(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.values = {name: label(bold=True) for name in TOTAL_LABELS}
        self.changes = {name: label() for name in TOTAL_LABELS}
        self._titles = {name: label(text, muted=True) for name, text in SHORT_LABELS.items()}
        cells = [
            column(row(self._titles[name], self.changes[name], STRETCH, spacing=5), self.values[name])
            for name in TOTAL_LABELS
        ]
        row(*cells, on=self, spacing=10).setContentsMargins(8, 4, 8, 4)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        on_theme_change(self, Refresher(self, self._refresh, document.plan_changed).request)

    def _refresh(self) -> None:
        document, project, evaluation = self.document, self.document.project, self.document.evaluation
        # Today's totals of an outdated plan are not the ones that it was made with.
        baseline = (
            document.baseline if evaluation and not (document.as_made and evaluation.stale_totals) else None
        )
        for name, title in TOTAL_LABELS.items():
            value, change = self.values[name], self.changes[name]
            now = getattr(evaluation.totals, name) if evaluation else 0.0
            value.setText(total_text(project, name, now) if evaluation else "–")
            value.setToolTip(tooltip(HINTS.get(name, ""), title=title))
            change.setVisible(baseline is not None)
            if baseline is not None:
                text, color = change_text(
                    project, name, now - getattr(document.compared_totals(baseline), name)
                )
                change.setText(text)
                change.setToolTip(
                    tooltip(f"Compared with {baseline.name}" + ", as it was made" * document.as_made)
                )
                tint(change, QPalette.ColorRole.WindowText, color)
        # The score of a faulty plan must never pass for a good one.
        faulty = evaluation if evaluation and not evaluation.legal else None
        self._titles["score"].setText(f"Score ({faulty.status.lower()})" if faulty else "Score")
        tint(self.values["score"], QPalette.ColorRole.WindowText, status_color(faulty) if faulty else None)
