"""The strip that is always in view: the key figures, the verdict, and then the score with its terms."""

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QSizePolicy, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.results.verdicts import Verdict, change_color, status_color
from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.elided import ElidedLabel
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.text import label, tooltip
from cbelog_gui.widgets.theme import colors, on_theme_change, tint
from core.evaluation import Evaluation
from core.evaluation.meaning.figures import Figures, change_in, drone_figures, figures_of, signed_text
from core.evaluation.score import score_meaning
from core.evaluation.wording import FIGURE_LABELS, KEY_LABELS, TOTAL_LABELS, total_text
from core.model import Plan

HINTS = {
    "cost": "Air and truck.",
    "co2_kg": "Air and truck.",
    "on_time": "Centers that get all their goods inside their expected window, if they have one.",
}
TERM_GROUPS = {
    "Air": ("air_cost", "air_co2_kg"),
    "Trucks": ("truck_cost", "truck_co2_kg"),
    "Satisfaction": ("satisfaction",),
    "Drones fly": ("flight_s",),
}
TERM_HINTS = (
    "A center's satisfaction is 1 inside its expected window, and falls to 0 at the acceptable one's ends.",
    "The drones' time is that of all flights, one way.",
)
KEY_SIZE, BUTTON_INDENT_PX = 1.25, 6


class Headline(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.verdict = document, Verdict(document)
        self.values = {name: label(bold=True) for name in (*KEY_LABELS, "score")}
        self.changes = {name: label() for name in self.values}
        self.terms, self.other = ElidedLabel(), ElidedLabel()
        self._score_title = label("Score", muted=True)
        large = self.values["cost"].font()
        large.setPointSizeF(KEY_SIZE * large.pointSizeF())
        cells, self._titles = [], {name: label(muted=True) for name in KEY_LABELS}
        for name, title in self._titles.items():
            self.values[name].setFont(large)
            top = row(title, self.changes[name], STRETCH, spacing=5)
            cells.append(column(top, self.values[name]))
        score = row(self._score_title, self.values["score"], self.changes["score"], self.terms, spacing=5)
        score.setStretchFactor(self.terms, 1)
        for part in (self.terms, self.other):
            part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        right = column(self.verdict, against := row(self.other))
        against.setContentsMargins(BUTTON_INDENT_PX, 0, 0, 0)
        leading = row(*cells, right, spacing=16)
        leading.setStretchFactor(right, 1)
        column(leading, score, on=self, spacing=3).setContentsMargins(10, 2, 8, 5)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        on_theme_change(self, Refresher(self, self._refresh, document.plan_changed).request)

    def _other_plan(self) -> Plan | None:
        """Today's totals of an outdated plan are not those that it was made with."""
        document, evaluation = self.document, self.document.evaluation
        if evaluation is None or (evaluation.outdated and (document.as_made or not document.baseline)):
            return None
        return document.plan_before

    def _refresh(self) -> None:
        document, project, evaluation = self.document, self.document.project, self.document.evaluation
        drones_alone = evaluation if evaluation and project.scenes and not project.centers else None
        other = None if drones_alone else self._other_plan()
        now = figures_of(evaluation) if evaluation and not drones_alone else {}
        before = document.compared_figures(other) if other else {}
        for name, value in self.values.items():
            value.setText(total_text(project, name, now[name]) if now else "–")
            hint = score_meaning(project) if name == "score" else HINTS.get(name, "")
            value.setToolTip(tooltip(hint, title=FIGURE_LABELS[name]))
            change = change_in(project, name, before, now)
            self.changes[name].setText("" if change is None else signed_text(project, name, change))
            tint(self.changes[name], QPalette.ColorRole.WindowText, change_color(name, change))
        self._show_titles(drones_alone)
        against = f"Changes from {other.name or 'the plan before'}" if other else ""
        self.other.setText(against and against + ", as it was made" * document.as_made)
        self._show_terms(before, now)
        if other and (doubt := document.disagreement_with(other)):
            self.changes["score"].setText(f"{self.changes['score'].text()} (the totals disagree)")
            tint(self.changes["score"], QPalette.ColorRole.WindowText, colors().warning)
        self.changes["score"].setToolTip(tooltip(doubt if other else ""))
        # The score of a faulty plan must never pass for a good one.
        faulty = evaluation if evaluation and not evaluation.legal else None
        self._score_title.setText(f"Score ({faulty.status.lower()})" if faulty else "Score")
        tint(self.values["score"], QPalette.ColorRole.WindowText, status_color(faulty) if faulty else None)

    def _show_titles(self, drones_alone: Evaluation | None) -> None:
        """With no centers the totals are all zero, so the flights' own figures take their places."""
        figures = drone_figures(self.document.project, drones_alone) if drones_alone else {}
        for name, title in zip(KEY_LABELS, figures or KEY_LABELS.values(), strict=True):
            self._titles[name].setText(title)
            if figures:
                self.values[name].setText(figures[title])
                self.values[name].setToolTip("")
        for part in (self._score_title, self.values["score"], self.changes["score"], self.terms):
            part.setVisible(not figures)

    def _show_terms(self, before: Figures, now: Figures) -> None:
        project, lines = self.document.project, []
        groups = [
            f"{title} {', '.join(total_text(project, name, now[name]) for name in names)}"
            for title, names in TERM_GROUPS.items()
            if any(now.get(name) for name in names)
        ]
        for name in TOTAL_LABELS if now else ():
            change = change_in(project, name, before, now)
            changed = "" if change is None else f" ({signed_text(project, name, change)})"
            lines.append(f"{TOTAL_LABELS[name]}: {total_text(project, name, now[name])}{changed}")
        self.terms.setText("".join(f" ·  {group} " for group in groups))
        self.terms.setToolTip(tooltip(*lines, *TERM_HINTS))
