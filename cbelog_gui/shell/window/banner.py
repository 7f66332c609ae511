"""A strip above the map for news that the user has waited for, and would miss in the status bar."""

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QToolButton, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import Runner
from cbelog_gui.widgets.boxes import row
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, icon, on_theme_change, tint


class Banner(QWidget):
    """It goes with the next edit or search."""

    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self._runner, self._sign = runner, QLabel()
        self.words, close = label(wrap=True), QToolButton(autoRaise=True)
        close.setIcon(icon("close"))
        close.setAccessibleName("Dismiss")
        close.clicked.connect(self.hide)
        layout = row(self._sign, self.words, close, on=self)
        layout.setContentsMargins(8, 3, 3, 3)
        layout.setStretchFactor(self.words, 1)
        self.setAutoFillBackground(True)
        self.hide()
        self._restyle()
        on_theme_change(self, self._restyle)
        document.announced.connect(self._announce)
        document.changed.connect(self.hide)
        runner.changed.connect(self._follow_runner)

    def _announce(self, text: str) -> None:
        self.words.setText(text)
        self.show()

    def _follow_runner(self) -> None:
        if self._runner.busy:
            self.hide()

    def _restyle(self) -> None:
        self._sign.setPixmap(icon("information", colors().accent).pixmap(18, 18))
        tint(self, QPalette.ColorRole.Window, colors().news_fill)
