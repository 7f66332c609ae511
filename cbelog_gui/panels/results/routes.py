"""The routes, the stops of the selected ones, and the commands on both."""

from functools import partial

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtWidgets import QMenu, QSplitter, QWidget

from cbelog_gui.document import Document, plan_edits
from cbelog_gui.document.route_menu import add_move_menu, fill_route_menu
from cbelog_gui.document.stop_drag import Slot, Stop, StopDragger, on_screen
from cbelog_gui.panels.results.route_columns import Visit, route_columns, visit_columns
from cbelog_gui.panels.results.verdicts import NO_ROUTES
from cbelog_gui.widgets.actions import Command, fill, make_action, panel_toolbar, pop_up
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import RecordTable
from core.evaluation import Ref, RouteResult
from core.evaluation.itinerary import time_zones_of


class RoutesPanel(QSplitter):
    def __init__(self, document: Document) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.document = document
        self.table, self.stops = RecordTable(NO_ROUTES), RecordTable()
        self._actions = [make_action(self, command, local=True) for command in self._commands()]
        bar, holder = panel_toolbar(self._actions), QWidget()
        bar.setOrientation(Qt.Orientation.Vertical)
        row(bar, column(self.table), on=holder, spacing=0)
        self.addWidget(holder)
        self.addWidget(self.stops)
        self.setSizes([6000, 4000])
        self.setFocusProxy(self.table)
        self.table.picked.connect(
            lambda results: document.select(Ref("route", result.index) for result in results)
        )
        self.table.opened.connect(lambda result: document.reveal(Ref("route", result.index)))
        self.stops.picked.connect(self._pick_stops)
        for table in (self.table, self.stops):
            table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._show_menu)
        self.stops.customContextMenuRequested.connect(self._show_stop_menu)
        self.stops.setStatusTip("Drag a stop onto another route, or up or down in its own.")
        self.dragger = StopDragger(document, (self.stops, self.table), self._stop_at, self._slot_at)
        Refresher(self, self._refresh, document.plan_changed)
        Refresher(self, self._follow_selection, document.selection_changed)

    def _commands(self) -> list[Command]:
        """Two on routes, then those on a stop."""
        return [
            Command("Lock or unlock", "lock-outline", "L",
                "Optimize leaves a locked route as it is.", self._toggle_lock),
            Command("Reverse", "swap-horizontal", "R",
                "Drive the selected routes the other way round.",
                lambda: plan_edits.reverse_routes(self.document, self._indexes())),
            Command("Lock or unlock up to this stop", "lock-clock", "Shift+L",
                "For a day that has begun: Optimize keeps these stops, and plans the rest again.",
                self._toggle_stop_lock),
            Command("Earlier stop", "arrow-up", "Alt+Up",
                "Move the selected center one stop earlier.", partial(self._shift_stop, -1)),
            Command("Later stop", "arrow-down", "Alt+Down",
                "Move the selected center one stop later.", partial(self._shift_stop, 2)),
        ]  # fmt: skip

    def _results(self) -> tuple[RouteResult, ...]:
        return self.document.evaluation.routes if self.document.evaluation else ()

    def _indexes(self) -> list[int]:
        """The selected routes, or else those of the selected centers."""
        centers = set(self.document.selected("center"))
        return self.document.selected("route") or [
            r.index for r in self._results() if not centers.isdisjoint(r.route.stops)
        ]

    def _refresh(self) -> None:
        self.table.show_records(route_columns(self.document.project), self._results())
        self._follow_selection()

    def _follow_selection(self) -> None:
        project, chosen = self.document.project, set(self._indexes())
        centers = set(self.document.selected("center"))
        self.table.select_where(lambda result: result.index in chosen)
        visits = [
            Visit(result, place, zone)
            for result in self._results()
            if result.index in chosen
            for place, zone in enumerate(time_zones_of(project, result)[1:-1])
        ]
        self.stops.show_records(visit_columns(project), visits)
        self.stops.select_where(lambda stop: stop.center.id in centers)
        self.stops.setVisible(bool(chosen))
        for action, subject in zip(self._actions, (chosen, chosen, centers, centers, centers), strict=True):
            action.setEnabled(bool(chosen and subject))

    def _pick_stops(self, stops: list[Visit]) -> None:
        routes = [Ref("route", index) for index in self._indexes()]
        self.document.select([*routes, *(Ref("center", stop.center.id) for stop in stops)])

    def _toggle_lock(self) -> None:
        indexes = self._indexes()
        plan_edits.lock_routes(
            self.document, indexes, not all(r.route.locked for r in self._results() if r.index in indexes)
        )

    def _selected_visit(self) -> Visit | None:
        return next(iter(self.stops.selected_records), None)

    def _toggle_stop_lock(self) -> None:
        if visit := self._selected_visit():
            count = 0 if visit.result.route.locked_stops == visit.place + 1 else visit.place + 1
            plan_edits.lock_first_stops(self.document, visit.result.index, count)

    def _shift_stop(self, offset: int) -> None:
        if visit := self._selected_visit():
            route, place = visit.result.index, max(0, visit.place + offset)
            plan_edits.move_center(self.document, visit.center.id, route, place, route)

    def _stop_at(self, at: QPoint) -> Stop | None:
        line = self.stops.rowAt(at.y())
        visit = self.stops.records[line] if line >= 0 else None
        return Stop(visit.center.id, visit.result.index) if visit else None

    def _slot_at(self, pointer: QPoint) -> tuple[Slot, QRect] | None:
        for table in (self.table, self.stops):
            view = table.viewport()
            if not view.rect().contains(at := view.mapFromGlobal(pointer)) or not table.records:
                continue
            if (row := table.rowAt(at.y())) < 0 and table is self.table:
                return None
            row %= len(table.records)  # below the stops is after the last
            record, top, height = table.records[row], table.rowViewportPosition(row), table.rowHeight(row)
            if table is self.table:
                return Slot(record.index), on_screen(view, top, height)
            after = at.y() > top + height / 2
            return Slot(record.result.index, record.place + after), on_screen(view, top + after * height)
        return None

    def _show_stop_menu(self, at: QPoint) -> None:
        menu = QMenu(self)
        if visit := self._selected_visit():
            add_move_menu(menu, self.document, visit.center.id, visit.result.index)
        fill(menu, self._actions[2:])
        pop_up(menu, self.stops.viewport().mapToGlobal(at))

    def _show_menu(self, at: QPoint) -> None:
        self.document.select([Ref("route", index) for index in self._indexes()])
        fill_route_menu(menu := QMenu(self), self.document)
        pop_up(menu, self.table.viewport().mapToGlobal(at))
