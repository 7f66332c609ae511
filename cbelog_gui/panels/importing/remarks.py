"""What is wrong with an import, what is doubtful, what it assumes, and what it will change."""

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QTabWidget, QWidget

from cbelog_gui.panels.importing.question import Answers
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.theme import colors, icon
from core.evaluation.wording import counted
from core.files.sheets import Doubt, Reading, SheetProblem

MOST_PROBLEMS_LISTED = 200
LINES_SHOWN = 9
WIDEST_DETAIL = 2000


class Remarks(QTabWidget):
    chosen = Signal(int, int)
    """The user has picked a remark on this row and column."""
    corrected = Signal(object)
    """New `Choices`."""

    def __init__(self) -> None:
        super().__init__()
        self._subjects: list[SheetProblem | Doubt | None] = []
        self.notes, self.offers, self.changes, page = QListWidget(), Answers(), RecordTable(), QWidget()
        self.notes.setAccessibleName("Problems, doubts and notes")
        self.notes.setFrameShape(QListWidget.Shape.NoFrame)
        self.notes.setWordWrap(True)
        self.notes.setIconSize(QSize(1, 1) * self.fontMetrics().height())
        self.notes.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.changes.setAccessibleName("What the import changes")
        self.changes.horizontalHeader().setStretchLastSection(True)
        self.offers.setContentsMargins(6, 4, 6, 4)
        column(self.notes, self.offers, on=page)
        self.addTab(page, "")
        self.addTab(self.changes, "")
        self.setFixedHeight(LINES_SHOWN * (self.fontMetrics().height() + 4))
        self.notes.currentRowChanged.connect(self._choose)
        self.offers.corrected.connect(self.corrected)

    def show_reading(self, reading: Reading) -> None:
        bad, doubtful = icon("alert-circle", colors().bad), icon("alert", colors().warning)
        problems = reading.problems[:MOST_PROBLEMS_LISTED]
        lines = [(bad, str(problem)) for problem in problems]
        lines += [(doubtful, doubt.text) for doubt in reading.doubts]
        if more := len(reading.problems) - len(problems):
            lines.append((bad, f"And {counted(more, 'more problem')}."))
        lines += [(icon("information-outline", colors().accent), text) for text in reading.notices]
        self._subjects = []
        self.notes.clear()
        for mark, text in lines:
            self.notes.addItem(QListWidgetItem(mark, text))
        self._subjects = [
            *problems,
            *reading.doubts,
            *[None] * (len(lines) - len(problems) - len(reading.doubts)),
        ]
        self._offer(next((doubt for doubt in reading.doubts if doubt.options), None))
        self.setTabText(0, f"Notes ({len(lines):,})")
        self._show_changes(reading)
        self.setVisible(bool(lines or reading.changes))

    def _show_changes(self, reading: Reading) -> None:
        shades = {"Removed": colors().bad, "Changed": colors().accent, "Added": colors().good}
        columns = [
            Column("Change", lambda change: change.what, color=lambda change: shades[change.what]),
            Column("ID", lambda change: change.id),
            Column("Name", lambda change: change.name),
            Column("Details", lambda change: change.detail, most_width=WIDEST_DETAIL),
        ]
        self.changes.show_records(columns, sorted(reading.changes, key=lambda c: list(shades).index(c.what)))
        self.setTabText(1, f"Changes ({len(reading.changes):,})")
        self.setTabVisible(1, bool(reading.changes))

    def _offer(self, doubt: Doubt | None) -> None:
        """A doubt's corrections stand under the list, and its line is highlighted."""
        self.offers.show_options(doubt.options if doubt else ())
        self.offers.setVisible(bool(doubt and doubt.options))
        if doubt:
            self.notes.item(self._subjects.index(doubt)).setSelected(True)

    def _choose(self, index: int) -> None:
        if not 0 <= index < len(self._subjects):
            return
        subject = self._subjects[index]
        self._offer(subject if isinstance(subject, Doubt) else None)
        if isinstance(subject, Doubt) and subject.rows:
            self.chosen.emit(subject.rows[0], 0)
        elif isinstance(subject, SheetProblem) and subject.row is not None:
            self.chosen.emit(subject.row, subject.column or 0)
