"""Saying at a glance whether a plan, or a change to one, is good."""

from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette, QResizeEvent
from PySide6.QtWidgets import QPushButton, QSizePolicy, QWidget

from cbelog_gui.document import Document
from cbelog_gui.widgets.boxes import STRETCH, row
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.text import tooltip
from cbelog_gui.widgets.theme import colors, icon, on_theme_change, tint
from core.evaluation import Evaluation
from core.evaluation.meaning.assumptions import assumptions
from core.evaluation.meaning.cautions import assumed_text, shortfall_text
from core.evaluation.meaning.figures import is_gain
from core.evaluation.wording import counted

NO_PLAN = "No plan yet. Press Optimize."
FAULTS_IN_TOOLTIP = 4
SEE_PROBLEMS = "Click to see the problems."
NO_ROUTES = "No truck routes yet. With ports and centers, press Optimize."
OUTDATED = "The project has changed since this plan was made. Press Optimize."
BUTTON_MARGIN_PX = 40


def status_color(evaluation: Evaluation) -> str:
    if evaluation.broken_rules:
        return colors().bad
    return colors().warning if evaluation.outdated or evaluation.left_out else colors().good


def change_color(name: str, change: float | None) -> str:
    return colors().muted if not change else colors().good if is_gain(name, change) else colors().bad


class Verdict(QWidget):
    """Whether the plan keeps the rules and, in amber, what it misses and what it assumes."""

    problems_requested = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.status, self.shortfall, self.assumed = buttons = [QPushButton(flat=True) for _ in range(3)]
        row(*buttons, STRETCH, on=self, spacing=0)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        for button in buttons:
            button.clicked.connect(self.problems_requested)
        on_theme_change(self, Refresher(self, self._refresh, document.plan_changed).request)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_assumptions()

    def _refresh(self) -> None:
        evaluation = self.document.evaluation
        if evaluation is None:
            self.status.hide()
            self.shortfall.hide()
        else:
            faults = [fault.message for fault in evaluation.faults[:FAULTS_IN_TOOLTIP]]
            sign, hint = ("alert", [*faults, SEE_PROBLEMS]) if faults else ("check-circle", [])
            hint = [OUTDATED, *hint] if evaluation.outdated else hint
            _show(self.status, evaluation.status, sign, status_color(evaluation), hint)
            shortfall = shortfall_text(self.document.project, evaluation)
            _show(self.shortfall, shortfall, "clock-alert", colors().warning, [SEE_PROBLEMS])
        self._show_assumptions()

    def _show_assumptions(self) -> None:
        """By name if there is room."""
        assumed, text = assumptions(self.document.project), f"Assumes {assumed_text(self.document.project)}"
        taken = sum(each.sizeHint().width() for each in (self.status, self.shortfall) if not each.isHidden())
        if self.fontMetrics().horizontalAdvance(text) + BUTTON_MARGIN_PX > self.width() - taken:
            text = counted(len(assumed), "assumption")
        hint = [f"{each}." for each in assumed]
        _show(self.assumed, text if assumed else "", "help-circle", colors().warning, hint)


def _show(button: QPushButton, text: str, sign: str, color: str, hint: list[str]) -> None:
    button.setVisible(bool(text))
    button.setToolTip(tooltip(*hint))
    if (text, color) != (button.text(), button.property("color")):  # a run asks ten times a second
        button.setText(text)
        button.setProperty("color", color)
        button.setIcon(icon(sign, color))
        tint(button, QPalette.ColorRole.ButtonText, color)
