"""The sheet's cells, which can be retyped, with the bad ones marked and a tick on each imported row."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics, QKeyEvent
from PySide6.QtWidgets import QTableView

from cbelog_gui.panels.importing.column_header import ColumnHeader
from cbelog_gui.panels.importing.draft import Draft
from cbelog_gui.panels.importing.question import ENTER_KEYS
from cbelog_gui.widgets.text import tooltip
from cbelog_gui.widgets.theme import colors, icon, translucent
from core.files.sheets import SheetProblem, column_letter

NARROWEST, WIDEST = 60, 240
ROWS_MEASURED = 30

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()


class Preview(QTableView):
    corrected = Signal(object)
    """New `Choices`."""

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self.header, self._cells = ColumnHeader(self), _Cells(draft)
        self.setHorizontalHeader(self.header)
        self.setModel(self._cells)
        self.setAccessibleName("Preview of the sheet")
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.header.corrected.connect(self.corrected)
        self._cells.corrected.connect(self.corrected)
        # The editor must close before the sheet is read again.
        self._cells.retyped.connect(self.corrected, Qt.ConnectionType.QueuedConnection)

    def show_draft(self, draft: Draft) -> None:
        self._cells.show_draft(draft)
        self.header.show_draft(draft)
        self.updateGeometries()
        metrics, rows = self.fontMetrics(), draft.reading.data_rows[:ROWS_MEASURED]
        bold = QFontMetrics(QFont(self.font().family(), self.font().pointSize(), QFont.Weight.Bold))
        for column in range(len(self.header.pickers)):
            widest = max(
                (metrics.horizontalAdvance(draft.sheet.text(row, column)) for row in rows), default=0
            )
            title = draft.reading.columns[column].header
            wanted = max(
                widest + (16 if column else 44),
                bold.horizontalAdvance(title) + 16,
                self.header.width_needed(column),
                NARROWEST,
            )
            self.setColumnWidth(column, min(wanted, WIDEST))

    def reveal(self, row: int, column: int) -> None:
        self.setCurrentIndex(cell := self._cells.index(row, column))
        self.scrollTo(cell, QTableView.ScrollHint.PositionAtCenter)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The Enter that ends a cell's editing must not go on to import."""
        if event.key() not in ENTER_KEYS or self.state() != QTableView.State.EditingState:
            super().keyPressEvent(event)

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        super().scrollContentsBy(dx, dy)
        self.header.place_pickers()


class _Cells(QAbstractTableModel):
    corrected = Signal(object)
    retyped = Signal(object)

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._take(draft)

    def show_draft(self, draft: Draft) -> None:
        if draft.sheet is self._draft.sheet:  # a reset would lose the user's place
            self._take(draft)
            self.layoutChanged.emit()
        else:
            self.beginResetModel()
            self._take(draft)
            self.endResetModel()

    def _take(self, draft: Draft) -> None:
        self._draft, self._imported = draft, set(draft.reading.data_rows)
        self._sheet = draft.sheet.with_cells(draft.choices.retyped)
        self._doubted = {row for doubt in draft.reading.doubts for row in doubt.rows}
        self._ignored = {column.index for column in draft.reading.columns if column.field is None}
        self._problems: dict[int | None, list[SheetProblem]] = defaultdict(list)
        for problem in draft.reading.problems:
            self._problems[problem.row].append(problem)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._draft.sheet.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._draft.sheet.width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        across = orientation == Qt.Orientation.Horizontal
        if role == Role.DisplayRole:
            return column_letter(section) if across else str(section + 1)
        return None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = super().flags(index) | Qt.ItemFlag.ItemIsEditable
        return flags | Qt.ItemFlag.ItemIsUserCheckable if self._has_tick(index) else flags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column, is_header = index.row(), index.column(), index.row() == self._draft.reading.header_row
        causes = [each.message for each in self._problems.get(row, ()) if each.column in (None, column)]
        match role:
            case Role.DisplayRole | Role.EditRole:
                return self._sheet.text(row, column)
            case Role.ToolTipRole:
                return tooltip(*causes or [self._sheet.text(row, column)])
            case Role.CheckStateRole if self._has_tick(index):
                return Qt.CheckState.Checked if row in self._imported else Qt.CheckState.Unchecked
            case Role.BackgroundRole if causes or is_header:
                return QColor(colors().bad_fill if causes else colors().window)
            case Role.BackgroundRole if row in self._doubted:
                return translucent(colors().warning, 0.18)
            case Role.ForegroundRole if (row, column) in self._draft.choices.retyped:
                return QColor(colors().accent)
            case Role.DecorationRole if causes:
                return icon("alert-circle", colors().bad)
            case Role.ForegroundRole if not is_header and (
                row not in self._imported or column in self._ignored
            ):
                return QColor(colors().muted)
            case Role.FontRole:
                font = QFont()
                font.setBold(is_header)
                font.setStrikeOut(row in self._draft.choices.skip_rows)
                font.setItalic(not is_header and row not in self._imported)
                return font
        return None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        choices = self._draft.choices
        if role == Role.EditRole and value != index.data():
            self.retyped.emit(choices.with_cell(index.row(), index.column(), value))
            return True
        if role != Role.CheckStateRole or not self._has_tick(index):
            return False
        self.corrected.emit(replace(choices, skip_rows=choices.skip_rows ^ {index.row()}))
        return True

    def _has_tick(self, index: Index) -> bool:
        row = index.row()
        return index.column() == 0 and (row in self._imported or row in self._draft.choices.skip_rows)
