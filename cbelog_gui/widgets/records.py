"""A read-only table of records that sorts by value and copies to a spreadsheet."""

import csv
import io
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import (
    QColor,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractItemView, QTableView

from cbelog_gui.widgets.cells import Cell, CellPainter, cells_within, swatch_icon, text_width
from cbelog_gui.widgets.text import tooltip
from cbelog_gui.widgets.theme import colors, on_theme_change
from cbelog_gui.widgets.turns import turns

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
WIDEST_COLUMN = 340
NARROWEST_FILLING = 110
LONGEST_WITHOUT_TOOLTIP = 30
ROWS_MEASURED = 30
_ROLES_ANSWERED = frozenset(
    (Role.DisplayRole, Role.TextAlignmentRole, Role.ToolTipRole, Role.ForegroundRole, Role.DecorationRole)
)


@dataclass(frozen=True)
class Column:
    title: str
    value: Callable[[Any], float | str | None]
    format: str = ""
    """For numbers, such as ",.1f" or ".0%". It also aligns them to the right."""
    color: Callable[[Any], str | None] = lambda _: None
    swatch: Callable[[Any], str | None] = lambda _: None
    hint: str = ""
    most_width: int = WIDEST_COLUMN
    fills: bool = False
    """It takes the room that the other columns leave, and gives way if that is too little to read."""
    is_slow: bool = False
    """Its title alone sets its width, so that only the cells in view are worked out, each in its turn."""

    def text(self, record: Any) -> str:
        value = self.value(record)
        return "" if value is None else value if isinstance(value, str) else format(value, self.format)


def copy_cells(rows: Iterable[Sequence[str | float | None]]) -> None:
    """Put cells on the clipboard. A spreadsheet must not take a name for a formula."""
    buffer = io.StringIO()
    csv.writer(buffer, delimiter="\t", lineterminator="\n").writerows(
        map(_pasteable, cells) for cells in rows
    )
    QGuiApplication.clipboard().setText(buffer.getvalue())


def _pasteable(cell: str | float | None) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if cell.startswith(tuple("=+-@\t\r'")) else cell
    return "" if cell is None else f"{cell:.12g}"


def sort_key(value: float | str | None) -> tuple[int, float, str]:
    """Numbers first, also ids that look like numbers; then text; then blanks."""
    if isinstance(value, str):
        return (0, float(value), value) if value.isdecimal() else (1 if value else 2, 0, value.casefold())
    return (2, 0, "") if value is None else (0, value, "")


class CellModel(QAbstractTableModel):
    def cell(self, row: int, column: int) -> Cell:
        raise NotImplementedError

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES_ANSWERED:
            return None
        cell = self.cell(index.row(), index.column())
        if role == Role.DisplayRole:
            return cell.text
        if role == Role.TextAlignmentRole:
            return _alignment(cell.right)
        if role == Role.ToolTipRole:
            return tooltip(cell.text.strip()) if len(cell.text) > LONGEST_WITHOUT_TOOLTIP else None
        if role == Role.DecorationRole:
            return swatch_icon(cell.swatch) if cell.swatch else None
        return QColor(cell.color) if cell.color else None


class StyledTable(QTableView):
    """The look that all tables share, and a line of advice while there are no rows."""

    def __init__(self, empty_text: str = "") -> None:
        super().__init__()
        self.empty_text = empty_text
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setFrameShape(QTableView.Shape.NoFrame)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setResizeContentsPrecision(ROWS_MEASURED)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        self._dragged_widths: dict[str, int] = {}
        self._fitting = False
        self._on_screen: dict[tuple[int, int], Cell | None] = {}
        header.sectionResized.connect(self._note_dragged_width)

    def setModel(self, model: CellModel) -> None:  # type: ignore[override]
        super().setModel(model)
        self.cells = model
        # To paint itself, a header that shares the selection asks about every cell of every column.
        self.horizontalHeader().setSelectionModel(QItemSelectionModel(model, self))

    def fit_columns(self, most_widths: Sequence[int] = ()) -> None:
        """A column that the user has dragged keeps its width."""
        font, self._fitting = self.horizontalHeader().font().toString(), True
        for column in range(self.model().columnCount()):
            title, most = self._title(column), most_widths[column] if most_widths else WIDEST_COLUMN
            title_width = max(text_width(line, font) for line in title.split("\n")) + 14
            fitted = min(most, max(title_width, self._content_width(column)))
            self.setColumnWidth(column, self._dragged_widths.get(title, fitted))
        self._fitting = False

    def _content_width(self, column: int) -> int:
        """Qt's own measure asks each cell for every role, which would slow each edit."""
        count, font = self.cells.rowCount(), self.font().toString()
        first = max(0, min(self.rowAt(0), count - ROWS_MEASURED))
        cells = {self.cells.cell(row, column) for row in range(first, min(first + ROWS_MEASURED, count))}
        is_marked = any(cell.swatch or not cell.is_plain for cell in cells)
        return max((text_width(cell.text, font) for cell in cells), default=0) + 14 + 22 * is_marked

    def _title(self, column: int) -> str:
        return str(self.model().headerData(column, Qt.Orientation.Horizontal))

    def _note_dragged_width(self, column: int, _old: int, width: int) -> None:
        if not self._fitting:
            self._dragged_widths[self._title(column)] = width

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if self.model().rowCount():
                CellPainter(self, painter, event.region()).paint(self._cell_to_paint)
            else:
                painter.setPen(QColor(colors().muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.viewport().rect().adjusted(16, 4, -16, -4), flags, self.empty_text)

    def update_changed_rows(self) -> None:
        """Most edits change one row, and painting them all would take longer than the edit."""
        before, self._on_screen, view = self._on_screen, {}, self.viewport()
        rows, columns = cells_within(self, view.rect())
        if not rows or not self.isVisible() or any(map(self.itemDelegateForColumn, columns)):
            view.update()
            return
        shown = [column for column in columns if not self.isColumnHidden(column)]
        for row in rows:
            cells = {(row, column): self.cells.cell(row, column) for column in shown}
            self._on_screen |= cells
            if not cells.items() <= before.items():
                view.update(0, self.rowViewportPosition(row), view.width(), self.rowHeight(row))

    def _cell_to_paint(self, row: int, column: int) -> Cell:
        cell = self.cells.cell(row, column)
        if self._on_screen.setdefault((row, column), cell) != cell:
            self._on_screen[row, column] = None  # perhaps only a part of it is painted anew
        return cell

    def select_rows(self, rows: Iterable[int]) -> None:
        selection, model, ordered = QItemSelection(), self.model(), sorted(rows)
        start = 0
        for place, last in enumerate(ordered):
            if place + 1 == len(ordered) or ordered[place + 1] != last + 1:
                selection.select(model.index(ordered[start], 0), model.index(last, model.columnCount() - 1))
                start = place + 1
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if ordered and self.currentIndex().row() not in ordered:
            first = model.index(ordered[0], max(0, self.columnAt(0)))
            self.selectionModel().setCurrentIndex(first, QItemSelectionModel.SelectionFlag.NoUpdate)

    def selected_rows(self) -> list[int]:
        spans = self.selectionModel().selection()
        return sorted(
            {row for i in range(spans.count()) for row in range(spans.at(i).top(), spans.at(i).bottom() + 1)}
        )


class _Records(CellModel):
    def __init__(self) -> None:
        super().__init__()
        self.columns: Sequence[Column] = ()
        self.records: Sequence[Any] = ()
        self._cells: dict[tuple[int, int], Cell] = {}

    def show(self, columns: Sequence[Column], records: Sequence[Any]) -> None:
        same_shape = (len(columns), len(records)) == (len(self.columns), len(self.records))
        self._cells = {
            (row, column): cell
            for (row, column), cell in self._cells.items()
            if same_shape and columns[column].is_slow and records[row] is self.records[row]
        }
        if not same_shape:
            self.beginResetModel()
        self.columns, self.records = columns, records
        if not same_shape:
            self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.records)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and section < len(self.columns):
            column = self.columns[section]
            if role == Role.TextAlignmentRole:
                return _alignment(bool(column.format))
            if role == Role.DisplayRole:
                return textwrap.indent(column.title, self._indent(section))
            if role == Role.ToolTipRole:
                return tooltip(column.hint) or None
        return None

    def cell(self, row: int, column: int) -> Cell:
        if (row, column) not in self._cells:
            if self.columns[column].is_slow and turns.rationed:
                turns.ask(self, partial(self._fill_in, row, column))
                return Cell("")
            self._cells[row, column] = self._cell(row, column)
        return self._cells[row, column]

    def _fill_in(self, row: int, column: int) -> None:
        if (index := self.index(row, column)).isValid() and (row, column) not in self._cells:
            self._cells[row, column] = self._cell(row, column)
            self.dataChanged.emit(index, index)

    def _cell(self, row: int, column: int) -> Cell:
        shown, record = self.columns[column], self.records[row]
        text = self._indent(column) + shown.text(record)
        return Cell(text, bool(shown.format), shown.color(record), shown.swatch(record))

    def _indent(self, section: int) -> str:
        """Words on the left of their column would touch the numbers on the right of the one before."""
        return (
            "  " if section and self.columns[section - 1].format and not self.columns[section].format else ""
        )


def _alignment(right: bool) -> Qt.AlignmentFlag:
    side = Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft
    return side | Qt.AlignmentFlag.AlignVCenter


class RecordTable(StyledTable):
    picked = Signal(list)
    """The user has selected these records."""
    opened = Signal(object)
    """The user has double-clicked a record or pressed Enter on it."""

    def __init__(self, empty_text: str = "") -> None:
        super().__init__(empty_text)
        self._model, self._by_program = _Records(), False
        self._model.setParent(self)
        self._unsorted: Sequence[Any] = ()
        self._is_selected: Callable[[Any], bool] = lambda _: False
        self.setModel(self._model)
        self.setShowGrid(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.horizontalHeader().setSectionsClickable(True)
        self.horizontalHeader().setSortIndicatorShown(True)
        self.horizontalHeader().sortIndicatorChanged.connect(self._resort)
        self.selectionModel().selectionChanged.connect(self._announce)
        self.doubleClicked.connect(lambda index: self.opened.emit(self.records[index.row()]))
        on_theme_change(self, self._resort)

    @property
    def records(self) -> Sequence[Any]:
        """In the order shown."""
        return self._model.records

    @property
    def selected_records(self) -> list[Any]:
        return [self.records[row] for row in self.selected_rows()]

    def show_records(self, columns: Sequence[Column], records: Sequence[Any]) -> None:
        self._unsorted, header, model = records, self.horizontalHeader(), self._model
        if 0 <= (by := header.sortIndicatorSection()) < len(columns):
            falling = header.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
            records = sorted(records, key=lambda record: sort_key(columns[by].value(record)), reverse=falling)
        model.show(columns, records)
        header.viewport().update()
        self.fit_columns([column.most_width for column in columns])
        self._fill()
        self.update_changed_rows()
        self.select_where(self._is_selected)

    def select_where(self, is_selected: Callable[[Any], bool]) -> None:
        """Select records without emitting `picked`. It also holds for the records shown later."""
        self._is_selected, self._by_program = is_selected, True
        rows = [row for row, record in enumerate(self.records) if is_selected(record)]
        if rows != self.selected_rows():
            self.select_rows(rows)
        self._by_program = False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            columns = self._model.columns
            body = (
                [column.value(record) for column in columns]
                for record in self.selected_records or self.records
            )
            copy_cells([[column.title.replace("\n", " ") for column in columns], *body])
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self.opened.emit(self.records[self.currentIndex().row()])
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fill()

    def _content_width(self, column: int) -> int:
        return 0 if self._model.columns[column].is_slow else super()._content_width(column)

    def _fill(self) -> None:
        self._fitting = True
        for place, column in enumerate(self._model.columns):
            others = self.horizontalHeader().length() - self.columnWidth(place)
            spare = self.viewport().width() - others
            self.setColumnHidden(place, column.fills and spare < NARROWEST_FILLING)
            if column.fills and spare >= NARROWEST_FILLING:
                self.setColumnWidth(place, spare)
        self._fitting = False

    def _resort(self) -> None:
        self.show_records(self._model.columns, self._unsorted)

    def _announce(self) -> None:
        if not self._by_program:
            self.picked.emit(self.selected_records)
