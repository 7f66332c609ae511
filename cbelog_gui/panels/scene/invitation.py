"""What the panel shows while a project has no scenes."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QLabel, QPushButton, QWidget

from cbelog_gui.widgets.boxes import STRETCH, column, row
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, icon, on_theme_change


class Invitation(QWidget):
    def __init__(self, *actions: QAction) -> None:
        super().__init__()
        self._drone = QLabel()
        heading = label("Fly the last mile", bold=True)
        advice = label(
            "Draw a neighborhood or import its buildings or terrain, and get a flight to each customer.",
            wrap=True,
            muted=True,
        )
        for part in (self._drone, heading, advice):
            part.setAlignment(Qt.AlignmentFlag.AlignCenter)
        buttons = [QPushButton(action.icon(), action.text()) for action in actions]
        for button, action in zip(buttons, actions, strict=True):
            button.setToolTip(action.toolTip())
            button.clicked.connect(action.trigger)
        column(
            STRETCH,
            self._drone,
            heading,
            advice,
            row(STRETCH, *buttons, STRETCH),
            STRETCH,
            on=self,
            margin=24,
            spacing=10,
        )
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self._restyle()
        on_theme_change(self, self._restyle)

    def _restyle(self) -> None:
        self._drone.setPixmap(
            icon("quadcopter", colors().accent).pixmap(QSize(56, 56), self.devicePixelRatio())
        )
