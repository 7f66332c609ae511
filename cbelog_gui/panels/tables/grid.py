"""The spreadsheet habits: type over a selection, copy, paste, fill down and clear."""

import csv
import io
from collections.abc import Iterator

from PySide6.QtCore import QAbstractItemModel, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from cbelog_gui.panels.tables.frozen import FrozenColumns
from cbelog_gui.panels.tables.model import CellIndex, ItemModel
from cbelog_gui.widgets.records import WIDEST_COLUMN, Index, Role, StyledTable, copy_cells

FEWEST_SHEET_COLUMNS = 3
WIDEST_NAME = 200


class Grid(StyledTable):
    sheet_pasted = Signal(str)
    """The clipboard holds a table with titles of its own, whose columns have yet to be matched."""
    rows_deleted = Signal()

    def __init__(self, items: ItemModel, empty_text: str) -> None:
        super().__init__(empty_text)
        self.items = items
        items.setParent(self)
        self.setModel(items)
        self.setItemDelegate(_Editor(self))
        self.setSortingEnabled(True)
        self.setAccessibleName(f"{items.kind.title()}s")
        items.refused.connect(self._show_bad_cell)
        self.frozen = FrozenColumns(self, sum(field.key in ("id", "name") for field in items.fields))

    def fit(self) -> None:
        """What the plan says takes room only while there is one."""
        fields, has_plan = self.items.fields, self.items.document.plan is not None
        self._fitting = True
        for column, field in enumerate(fields):
            self.setColumnHidden(column, field.parse is None and not has_plan)
        self.fit_columns([WIDEST_NAME if field.key in ("id", "name") else WIDEST_COLUMN for field in fields])

    def scrollTo(
        self, index: Index, hint: StyledTable.ScrollHint = StyledTable.ScrollHint.EnsureVisible
    ) -> None:
        bar = self.horizontalScrollBar()
        before = bar.value()
        super().scrollTo(index, hint)
        if index.column() < self.frozen.count:
            bar.setValue(before)
        elif (covered := self.frozen.edge - self.columnViewportPosition(index.column())) > 0:
            bar.setValue(bar.value() - covered)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.frozen.follow()

    def selected_cells(self) -> Iterator[CellIndex]:
        spans = self.selectionModel().selection()
        for span in map(spans.at, range(spans.count())):
            for row in range(span.top(), span.bottom() + 1):
                yield from ((row, column) for column in range(span.left(), span.right() + 1))

    def enter(self, cell: CellIndex, text: str) -> None:
        """What is typed goes to every selected row of its column. Ids must differ, so they are spared."""
        cells = [each for each in self.selected_cells() if each[1] == cell[1]]
        spread = cell in cells and self.items.fields[cell[1]].key != "id"
        self.items.write(dict.fromkeys(cells if spread else [cell], text))

    def copy(self, with_titles: bool = False) -> None:
        """Without titles, cells are pasted back by position, so what the plan says is left out."""
        rows, columns = self.selected_rows(), sorted({column for _, column in self.selected_cells()})
        if not with_titles:
            columns = [column for column in columns if self.items.fields[column].parse] or columns
        titles = [[self.items.fields[column].title.replace("\n", " ") for column in columns]]
        copy_cells([*(titles if with_titles else []), *self.items.values(rows, columns)])

    def paste(self) -> None:
        text = QGuiApplication.clipboard().text()
        try:
            block = [
                [_unguarded(cell) for cell in row or [""]]
                for row in csv.reader(io.StringIO(text), delimiter="\t")
            ]
        except csv.Error:
            block = [[text]]
        if not block:
            return
        cells = list(self.selected_cells())
        top, left = min(cells, default=(len(self.items.items), 0))
        width = max(map(len, block))
        columns = [column for column, field in enumerate(self.items.fields) if field.parse and column >= left]
        has_titles = (
            len(block) > 1
            and width >= FEWEST_SHEET_COLUMNS
            and not any(cell[:1].isdigit() for cell in block[0])
        )
        if has_titles or (self.items.kind != "truck" and not self.items.items):
            self.sheet_pasted.emit(text)
        elif (len(block), width) == (1, 1) and cells:
            self.items.write(dict.fromkeys(cells, block[0][0]))
        elif width > len(columns) or columns[0] != left:
            self.items.refused.emit(f"The {width} copied columns do not fit from here. Nothing was changed.")
        else:
            rows = enumerate(block, top)
            self.items.write(
                {(row, columns[place]): cell for row, line in rows for place, cell in enumerate(line)}
            )

    def fill_down(self) -> None:
        cells = sorted(self.selected_cells())
        tops = {column: row for row, column in reversed(cells)}
        texts = {column: self.items.index(row, column).data(Role.EditRole) for column, row in tops.items()}
        self.items.write({(row, column): texts[column] for row, column in cells if row != tops[column]})

    def clear_cells(self) -> None:
        """A row with no id is no row, so clearing that column deletes it."""
        cells = list(self.selected_cells())
        if any(self.items.fields[column].key == "id" for _, column in cells):
            self.rows_deleted.emit()
        else:
            self.items.write(dict.fromkeys(cells, ""))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        entering = (
            event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() != self.State.EditingState
        )
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self.clear_cells()
        elif entering and self.currentIndex().isValid():
            self.edit(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        """Enter goes on to the cell below, unless the entry was refused or went to many rows."""
        super().closeEditor(editor, hint)
        if hint == hint.SubmitModelCache and len(self.selected_rows()) == 1:
            self.setCurrentIndex(self.moveCursor(self.CursorAction.MoveDown, Qt.KeyboardModifier.NoModifier))

    def _show_bad_cell(self) -> None:
        if self.items.bad_cell:
            self.scrollTo(self.items.index(*self.items.bad_cell))
            self.clearSelection()  # or its color would hide the mark
        self.update_changed_rows()


def _unguarded(cell: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from taking text for a formula."""
    return cell[1:] if cell[:1] == "'" and cell[1:2] in tuple("=+-@\t\r'") else cell


class _Editor(QStyledItemDelegate):
    def __init__(self, grid: Grid) -> None:
        super().__init__(grid)
        self._grid = grid

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        if index.column() < self._grid.frozen.count:
            self._grid.horizontalScrollBar().setValue(0)  # or the frozen columns would cover the editor
        if not (options := self._grid.items.fields[index.column()].options):
            return QLineEdit(parent)
        box = QComboBox(parent)
        box.addItems(options)
        box.activated.connect(lambda: self.commitData.emit(box))
        return box

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QComboBox):
            self._grid.enter((index.row(), index.column()), editor.currentText())
        elif isinstance(editor, QLineEdit) and (
            editor.isModified() or editor.text() != index.data(Role.EditRole)
        ):
            editor.setModified(False)
            self._grid.enter((index.row(), index.column()), editor.text())
