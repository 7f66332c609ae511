"""The first columns of a table, which stay in view while the others scroll."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QHeaderView

from cbelog_gui.widgets.records import StyledTable


class FrozenColumns(StyledTable):
    """A second view, laid over the table's left edge once that has scrolled. The table keeps the keyboard."""

    def __init__(self, table: StyledTable, count: int) -> None:
        super().__init__()
        self._table, self.count = table, count
        self.setParent(table)
        self.setModel(table.cells)
        self.setSelectionModel(table.selectionModel())
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setAutoScroll(False)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.customContextMenuRequested.connect(table.customContextMenuRequested)
        self.doubleClicked.connect(table.edit)
        header, own_header = table.horizontalHeader(), self.horizontalHeader()
        own_header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        own_header.setSortIndicatorShown(True)
        own_header.sortIndicatorChanged.connect(self._share_sorting)
        header.sortIndicatorChanged.connect(self._share_sorting)
        header.sectionResized.connect(self.follow)
        header.geometriesChanged.connect(self.follow)
        table.horizontalScrollBar().valueChanged.connect(self.follow)
        table.verticalScrollBar().valueChanged.connect(self.verticalScrollBar().setValue)
        self.verticalScrollBar().actionTriggered.connect(self._lead)
        self.hide()

    @property
    def edge(self) -> int:
        return sum(map(self._table.columnWidth, range(self.count)))

    def follow(self) -> None:
        table = self._table
        self.setVisible(table.horizontalScrollBar().value() > 0)
        if self.isHidden():
            return
        for column in range(self.model().columnCount()):
            self.setColumnHidden(column, column >= self.count)
        for column in range(self.count):
            self.setColumnWidth(column, table.columnWidth(column))
        self.horizontalHeader().setFixedHeight(table.horizontalHeader().height())
        self.setGeometry(0, 0, self.edge, table.viewport().geometry().bottom() + 1)
        self.updateGeometries()
        self.verticalScrollBar().setValue(table.verticalScrollBar().value())
        self.raise_()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._table.setFocus()
        super().mousePressEvent(event)

    def _share_sorting(self, column: int, order: Qt.SortOrder) -> None:
        for view in (self, self._table):
            view.horizontalHeader().setSortIndicator(column, order)

    def _lead(self) -> None:
        self._table.verticalScrollBar().setValue(self.verticalScrollBar().sliderPosition())
