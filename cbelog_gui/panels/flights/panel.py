"""The flights, as a table or on a timeline, beside the height profile of the selected flight."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QImage
from PySide6.QtWidgets import QSplitter, QTabWidget, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.flights.columns import columns_for
from cbelog_gui.panels.flights.rows import Row, rows_of
from cbelog_gui.panels.flights.timeline import SortieTimeline
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.lazy import Deferred, Refresher
from cbelog_gui.widgets.records import RecordTable
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import on_theme_change
from cbelog_gui.widgets.turns import turns

if TYPE_CHECKING:
    from cbelog_gui.panels.flights.profile import ProfilePlot


class FlightsPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._rows: list[Row] = []
        self._profiled: Row | None = None
        self.table = RecordTable("No drone scene has customers yet. Add some in the scene view.")
        self.table.setAccessibleName("Flights")
        self.caption, self.plot = label(wrap=True), Deferred(_new_plot)
        self.caption.setContentsMargins(8, 3, 8, 3)
        self.views, self.timeline = QTabWidget(), SortieTimeline(document)
        self.views.setDocumentMode(True)
        self.views.setTabPosition(QTabWidget.TabPosition.West)
        self.views.addTab(self.table, "Table")
        self.views.addTab(self.timeline, "Sorties")
        splitter, self._side = QSplitter(), QWidget()
        column(self.caption, self.plot, on=self._side).setStretch(1, 1)
        splitter.addWidget(self.views)
        splitter.addWidget(self._side)
        splitter.setSizes([6850, 3150])
        column(splitter, on=self)

        self.table.picked.connect(self._select)
        self.table.opened.connect(lambda row: document.reveal(row.ref))
        self.refresher = Refresher(
            self, self._refresh, document.plan_changed, document.scene_changed, document.selection_changed
        )
        self._profiler = Refresher(self, self._draw_profile)
        on_theme_change(self, self._profiler.request)

    def picture(self) -> QImage:
        self.refresher.flush()
        self._profiler.flush()
        return self._side.grab().toImage()

    def _select(self, rows: list[Row]) -> None:
        if rows:
            self._document.show_scene(rows[-1].scene.id)
        self._document.select(row.ref for row in rows)

    def _refresh(self) -> None:
        document, rows = self._document, rows_of(self._document, self._rows)
        if list(map(id, rows)) != list(map(id, self._rows)):
            self._rows = rows
            self.table.show_records(columns_for(document.project), rows)
        selection = set(document.selection)
        self.table.select_where(lambda row: row.ref in selection)
        in_scene = [row for row in rows if row.scene is document.scene]
        self.timeline.show_rows(in_scene)
        profiled = next((row for row in in_scene if row.ref in selection), next(iter(in_scene or rows), None))
        if profiled is not self._profiled:
            self._profiled = profiled
            self._profiler.request()
            if not turns.rationed:
                self._profiler.flush()
        self._side.setVisible(profiled is not None)

    def _draw_profile(self) -> None:
        row = self._profiled
        self.caption.setText(f"{row.scene.label}, customer {row.customer.id}. {row.verdict}." if row else "")
        if row:
            self.plot.view.show_row(row)


def _new_plot() -> "ProfilePlot":
    from cbelog_gui.panels.flights.profile import ProfilePlot

    return ProfilePlot()
