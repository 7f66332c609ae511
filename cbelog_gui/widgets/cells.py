"""Painting a table's cells. Qt's own way calls into Python a dozen times for each, which slows every edit."""

import functools
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QIcon, QPainter, QPen, QPixmap, QRegion
from PySide6.QtWidgets import QStyle, QStyleOptionViewItem, QTableView

SWATCH_PX, MARGIN_PX = 14, 3
_LEFT, _RIGHT = (
    int(side | Qt.AlignmentFlag.AlignVCenter) | int(Qt.TextFlag.TextSingleLine)
    for side in (Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight)
)


class Cell(NamedTuple):
    text: str
    right: bool = False
    color: str | None = None
    swatch: str | None = None
    is_plain: bool = True
    """If not, its delegate paints it."""


@functools.cache
def swatch_icon(color: str) -> QIcon:
    """Its white rim and its own picture for a selected row keep it from melting into the highlight."""
    pixmap, icon = QPixmap(SWATCH_PX, SWATCH_PX), QIcon()
    pixmap.fill(QColor(color))
    icon.addPixmap(pixmap.copy())
    with QPainter(pixmap) as painter:
        painter.setPen(QPen(QColor("white"), 3))
        painter.drawRect(pixmap.rect().adjusted(0, 0, -1, -1))
    icon.addPixmap(pixmap, QIcon.Mode.Selected)
    return icon


@functools.lru_cache(maxsize=8192)
def text_width(text: str, font: str) -> int:
    """`font` is what `QFont.toString` gives."""
    return _metrics(font).horizontalAdvance(text)


@functools.cache
def _metrics(description: str) -> QFontMetrics:
    font = QFont()
    font.fromString(description)
    return QFontMetrics(font)


class CellPainter:
    """For one paint of a table's viewport, within `area`."""

    def __init__(self, table: QTableView, painter: QPainter, area: QRegion) -> None:
        self._table, self._painter, self._font = table, painter, table.font().toString()
        self._rows, columns = cells_within(table, area.boundingRect())
        self._area = area
        self._columns = [
            (column, table.columnViewportPosition(column), width)
            for column in columns
            if (width := table.columnWidth(column))
        ]
        self._selected = self._selected_cells(columns)
        self._line = int(table.showGrid())
        self._pen: str | None = None

    def paint(self, cell_at: Callable[[int, int], Cell]) -> None:
        table, painter, palette = self._table, self._painter, self._table.palette()
        if not self._columns:
            return
        usual, on_highlight = palette.text().color().name(), palette.highlightedText().color().name()
        index, right = table.currentIndex(), sum(self._columns[-1][1:])
        current = (index.row(), index.column()) if table.hasFocus() else None
        delegated = {column for column, *_ in self._columns if table.itemDelegateForColumn(column)}
        for row in self._rows:
            top, height = table.rowViewportPosition(row), table.rowHeight(row) - self._line
            if not self._area.intersects(QRect(0, top, right, height)):
                continue
            if row % 2:
                painter.fillRect(0, top, right, height, palette.alternateBase())
            for column, left, width in self._columns:
                cell, box = cell_at(row, column), QRect(left, top, width - self._line, height)
                selected, focused = (row, column) in self._selected, (row, column) == current
                if focused or column in delegated or not cell.is_plain:
                    self._delegate(row, column, box, selected, focused)
                    continue
                if selected:
                    painter.fillRect(box, palette.highlight())
                self._write(cell, box, on_highlight if selected else cell.color or usual, selected)
        if self._line and self._rows:
            self._rule(right)

    def _write(self, cell: Cell, box: QRect, color: str, selected: bool) -> None:
        box.adjust(MARGIN_PX, 0, -MARGIN_PX, 0)
        if cell.swatch:
            mode = QIcon.Mode.Selected if selected else QIcon.Mode.Normal
            square = QRect(box.left(), box.top(), SWATCH_PX, box.height())
            swatch_icon(cell.swatch).paint(self._painter, square, mode=mode)
            box.adjust(SWATCH_PX + 2 * MARGIN_PX, 0, 0, 0)
        if not (text := cell.text):
            return
        if text_width(text, self._font) > box.width():
            text = _metrics(self._font).elidedText(text, Qt.TextElideMode.ElideRight, box.width())
        if color != self._pen:
            self._painter.setPen(QColor(color))
            self._pen = color
        self._painter.drawText(box, _RIGHT if cell.right else _LEFT, text)

    def _delegate(self, row: int, column: int, box: QRect, selected: bool, focused: bool) -> None:
        table, option, states = self._table, QStyleOptionViewItem(), QStyle.StateFlag
        table.initViewItemOption(option)
        option.rect = box
        option.state |= states.State_Selected if selected else states.State_None
        option.state |= states.State_HasFocus if focused else states.State_None
        index = table.model().index(row, column)
        table.itemDelegateForIndex(index).paint(self._painter, option, index)
        self._pen = None

    def _rule(self, right: int) -> None:
        table, option = self._table, QStyleOptionViewItem()
        table.initViewItemOption(option)
        hint = table.style().styleHint(QStyle.StyleHint.SH_Table_GridLineColor, option, table)
        color, bottom = QColor.fromRgba(hint & 0xFFFFFFFF), 0
        for row in self._rows:
            bottom = table.rowViewportPosition(row) + table.rowHeight(row)
            self._painter.fillRect(0, bottom - 1, right, 1, color)
        for _, left, width in self._columns:
            self._painter.fillRect(left + width - 1, 0, 1, bottom, color)

    def _selected_cells(self, columns: range) -> set[tuple[int, int]]:
        spans, rows = self._table.selectionModel().selection(), self._rows
        return {
            (row, column)
            for span in map(spans.at, range(spans.count()))
            for row in range(max(span.top(), rows.start), min(span.bottom() + 1, rows.stop))
            for column in range(max(span.left(), columns.start), min(span.right() + 1, columns.stop))
        }


def cells_within(table: QTableView, area: QRect) -> tuple[range, range]:
    """The rows and the columns."""
    model = table.model()
    return (
        _sections(table.rowAt(area.top()), table.rowAt(area.bottom()), model.rowCount()),
        _sections(table.columnAt(area.left()), table.columnAt(area.right()), model.columnCount()),
    )


def _sections(first: int, last: int, count: int) -> range:
    """Qt gives -1 for a place past the last row or column."""
    return range(0) if first < 0 else range(first, count if last < 0 else last + 1)
