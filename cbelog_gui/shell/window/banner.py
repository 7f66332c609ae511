"""A strip above the map for news that the user has waited for, and would miss in the status bar."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel, QPushButton, QToolButton, QWidget

from cbelog_gui.document import Document
from cbelog_gui.jobs import Runner
from cbelog_gui.shell.storage.showing import open_file, show_in_folder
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
        self._files: Sequence[Path] = ()
        self._open, self._show = QPushButton("Open"), QPushButton("Show in folder")
        self._open.clicked.connect(lambda: self._hand_over(open_file))
        self._show.clicked.connect(lambda: self._hand_over(show_in_folder))
        self._proposal, self._remedy = QPushButton(), self.hide
        self._proposal.clicked.connect(lambda: self._remedy())
        layout = row(self._sign, self.words, self._proposal, self._open, self._show, close, on=self)
        layout.setContentsMargins(8, 3, 3, 3)
        layout.setStretchFactor(self.words, 1)
        self.setAutoFillBackground(True)
        self.hide()
        self._restyle()
        on_theme_change(self, self._restyle)
        document.announced.connect(self._announce)
        document.proposed.connect(self._propose)
        document.wrote.connect(self._announce)
        document.changed.connect(self.hide)
        runner.changed.connect(self._follow_runner)

    def _announce(self, text: str, files: Sequence[Path] = ()) -> None:
        self.words.setText(text)
        self._files = files
        self._open.setVisible(len(files) == 1)
        self._show.setVisible(bool(files))
        self._proposal.hide()
        self.show()

    def _propose(self, text: str, button: str, remedy: Callable[[], None]) -> None:
        self._announce(text)
        self._remedy = remedy
        self._proposal.setText(button)
        self._proposal.show()

    def _hand_over(self, to: Callable[[Path], bool]) -> None:
        if not to(path := self._files[0]):
            cause = "This computer has no program set up for that" if path.exists() else "It is gone"
            self.words.setText(f"{cause}. The file was written as {path}")

    def _follow_runner(self) -> None:
        if self._runner.busy:
            self.hide()

    def _restyle(self) -> None:
        self._sign.setPixmap(icon("information", colors().accent).pixmap(18, 18))
        tint(self, QPalette.ColorRole.Window, colors().news_fill)
