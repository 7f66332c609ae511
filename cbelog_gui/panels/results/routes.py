"""The routes, as in the paper's Table 5, and the stops of the selected ones."""

from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QSplitter, QWidget

from cbelog_gui.document import Document, plan_edits
from cbelog_gui.document.route_menu import fill_route_menu
from cbelog_gui.panels.results.verdicts import NO_PLAN
from cbelog_gui.widgets.actions import Command, make_action, panel_toolbar, pop_up
from cbelog_gui.widgets.boxes import column, row
from cbelog_gui.widgets.lazy import Refresher
from cbelog_gui.widgets.records import Column, RecordTable
from cbelog_gui.widgets.theme import colors
from core.evaluation import Ref, RouteResult, StopResult
from core.evaluation.wording import time_text
from core.files.palette import route_color

MOST_STOPS_LISTED = 40


class RoutesPanel(QSplitter):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.table, self.stops = RecordTable(NO_PLAN), RecordTable()
        commands = [
            Command(
                "Lock or unlock",
                "lock-outline",
                "L",
                "Optimize leaves a locked route as it is.",
                self._toggle_lock,
            ),
            Command(
                "Reverse",
                "swap-horizontal",
                "R",
                "Drive the selected routes the other way round.",
                lambda: plan_edits.reverse_routes(document, self._indexes()),
            ),
            Command(
                "Earlier stop",
                "arrow-up",
                "Alt+Up",
                "Move the selected center one stop earlier.",
                partial(self._shift_stop, -1),
            ),
            Command(
                "Later stop",
                "arrow-down",
                "Alt+Down",
                "Move the selected center one stop later.",
                partial(self._shift_stop, 2),
            ),
        ]
        self._actions = [make_action(self, command, local=True) for command in commands]
        bar, holder = panel_toolbar(self._actions), QWidget()
        bar.setOrientation(Qt.Orientation.Vertical)
        row(bar, column(self.table), on=holder, spacing=0)
        self.addWidget(holder)
        self.addWidget(self.stops)
        self.setSizes([660, 290])
        self.setFocusProxy(self.table)
        self.table.picked.connect(
            lambda results: document.select(Ref("route", result.index) for result in results)
        )
        self.table.opened.connect(lambda result: document.reveal(Ref("route", result.index)))
        self.stops.picked.connect(self._pick_stops)
        self.table.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.table.customContextMenuRequested.connect(self._show_menu)
        Refresher(self, self._refresh, document.plan_changed)
        Refresher(self, self._follow_selection, document.selection_changed)

    def _results(self) -> tuple[RouteResult, ...]:
        return self.document.evaluation.routes if self.document.evaluation else ()

    def _indexes(self) -> list[int]:
        """The selected routes, or else those of the selected centers."""
        centers = set(self.document.selected("center"))
        return self.document.selected("route") or [
            r.index for r in self._results() if not centers.isdisjoint(r.route.stops)
        ]

    def _refresh(self) -> None:
        project = self.document.project
        routes = [
            Column(
                "Route",
                lambda r: f"{r.index + 1} locked" if r.route.locked else r.index + 1,
                swatch=lambda r: route_color(r.index),
                color=_alarm,
            ),
            Column("Port", lambda r: r.port.label),
            Column(
                "Stops",
                lambda r: " › ".join(stop.center.label for stop in r.stops[:MOST_STOPS_LISTED]),
                most_width=190,
            ),
            Column("Load (t)", lambda r: r.load_t, ",.2f"),
            Column(
                "Load ratio",
                lambda r: r.load_ratio,
                ".1%",
                color=lambda r: _alarm(r) if r.load_ratio > 1 else None,
            ),
            Column("km", lambda r: r.km, ",.1f"),
            Column("Hours", lambda r: r.duration_h, ",.1f"),
            Column("Truck", lambda r: r.truck.id),
            Column(f"Cost ({project.currency})", lambda r: r.truck_cost, ",.0f", hint="Of the truck alone."),
            Column("CO2e (kg)", lambda r: r.truck_co2_kg, ",.1f", hint="Of the truck alone."),
        ]
        self.table.show_records(routes, self._results())
        self._follow_selection()

    def _follow_selection(self) -> None:
        project, chosen = self.document.project, set(self._indexes())
        stops = [
            Column("Center", lambda stop: stop.center.label),
            Column("Delivered", lambda stop: time_text(project, stop.delivery_h), ">"),
            Column("Satisfied", lambda stop: stop.satisfaction, ".0%"),
            Column("Wait (h)", lambda stop: stop.wait_h, ",.1f", hint="Before driving to this stop."),
            Column("km", lambda stop: stop.leg_km, ",.1f"),
        ]
        centers = set(self.document.selected("center"))
        self.table.select_where(lambda result: result.index in chosen)
        self.stops.show_records(
            stops, [stop for r in self._results() if r.index in chosen for stop in r.stops]
        )
        self.stops.select_where(lambda stop: stop.center.id in centers)
        self.stops.setVisible(bool(chosen))
        for action, subject in zip(self._actions, (chosen, chosen, centers, centers), strict=True):
            action.setEnabled(bool(chosen and subject))

    def _pick_stops(self, stops: list[StopResult]) -> None:
        routes = [Ref("route", index) for index in self._indexes()]
        self.document.select([*routes, *(Ref("center", stop.center.id) for stop in stops)])

    def _toggle_lock(self) -> None:
        indexes = self._indexes()
        plan_edits.lock_routes(
            self.document, indexes, not all(r.route.locked for r in self._results() if r.index in indexes)
        )

    def _shift_stop(self, offset: int) -> None:
        for center in self.document.selected("center")[:1]:
            for result in [result for result in self._results() if center in result.route.stops][:1]:
                place = max(0, result.route.stops.index(center) + offset)
                plan_edits.move_center(self.document, center, result.index, place)

    def _show_menu(self, at: QPoint) -> None:
        self.document.select([Ref("route", index) for index in self._indexes()])
        fill_route_menu(menu := QMenu(self), self.document)
        pop_up(menu, self.table.viewport().mapToGlobal(at))


def _alarm(result: RouteResult) -> str | None:
    return colors().bad if result.faults else None
