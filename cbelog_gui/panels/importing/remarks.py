"""The list of what is wrong with an import, and of what it assumes."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from cbelog_gui.widgets.theme import colors, icon
from core.evaluation.wording import counted
from core.files.sheets import SheetProblem

MOST_PROBLEMS_LISTED = 200
LINES_SHOWN = 6


class Remarks(QListWidget):
    chosen = Signal(object)
    """The user has picked this `SheetProblem`."""

    def __init__(self) -> None:
        super().__init__()
        self._problems: Sequence[SheetProblem] = ()
        self.setAccessibleName("Problems and notes")
        self.setWordWrap(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFixedHeight(LINES_SHOWN * (self.fontMetrics().height() + 4))
        self.currentRowChanged.connect(self._choose)

    def show_remarks(self, problems: Sequence[SheetProblem], notices: Sequence[str]) -> None:
        self._problems = ()
        self.clear()
        self._problems = problems[:MOST_PROBLEMS_LISTED]
        faults = list(map(str, self._problems))
        if more := len(problems) - len(faults):
            faults.append(f"And {counted(more, 'more problem')}.")
        bad, note = icon("alert-circle", colors().bad), icon("information-outline", colors().accent)
        for mark, texts in ((bad, faults), (note, notices)):
            for text in texts:
                self.addItem(QListWidgetItem(mark, text))
        self.setVisible(bool(self.count()))

    def _choose(self, index: int) -> None:
        if 0 <= index < len(self._problems):
            self.chosen.emit(self._problems[index])
