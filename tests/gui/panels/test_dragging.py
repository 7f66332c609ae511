"""Dragging a stop reroutes it, in every view of the routes."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu

from cbelog_gui.panels.results import RoutesPanel
from cbelog_gui.panels.timeline import Timeline
from cbelog_gui.panels.timeline.rows import LANE_PX, lane_top, row_height
from core.editing.moves import effect_of_move, nearest_place
from core.evaluation import Ref
from core.model import Center, Plan, PlaneDistances, Port, Project, Route, Truck
from tests.gui.driver import LEFT, PLAIN, settle

# A, B and C lie along a line from the port, and X between B and C.
PLACES = {"A": (10, 0), "B": (20, 0), "C": (30, 0), "X": (25, 0), "Y": (0, 40)}
ROUTES = [Route(port="P", truck="t", stops=stops) for stops in (("A", "B", "C"), ("X", "Y"))]
LINE = Project(
    ports=[Port(id="P", lon=0, lat=0)],
    centers=[Center(id=id_, lon=x, lat=y, demand_t=1) for id_, (x, y) in PLACES.items()],
    trucks=[Truck(id="t", capacity_t=3)],
    distances=PlaneDistances(),
    plans=[Plan(routes=ROUTES)],
)
ONE_WAY = LINE.replace(rules=LINE.rules.replace(return_to_port=False))


def stops(document):
    return ["".join(route.stops) for route in document.plan.routes]


def hold(view, start, end):
    QTest.mousePress(view, LEFT, PLAIN, start)
    settle()
    for at in ((start + end) / 2, end):
        QTest.mouseMove(view, at)


def drag(view, start, end):
    hold(view, start, end)
    QTest.mouseRelease(view, LEFT, PLAIN, end)
    settle()


@pytest.fixture
def shown(qtbot, document):
    def show(kind):
        document.open(ONE_WAY)
        qtbot.addWidget(panel := kind(document))
        panel.resize(900, 500)
        with qtbot.waitExposed(panel):
            panel.show()
        document.select([Ref("route", 1)])
        qtbot.wait(20)
        return panel

    return show


def in_row(panel, table, row, down=0.5):
    at = QPoint(30, table.rowViewportPosition(row) + int(down * table.rowHeight(row)))
    return panel.stops.viewport().mapFromGlobal(table.viewport().mapToGlobal(at))


def in_lane(view, route, place):
    timeline = view.parent()
    top = timeline.head_px + sum(map(row_height, timeline.document.evaluation.routes[:route]))
    return QPoint(300, top + (8 if place is None else lane_top(0) + int(place * LANE_PX)))


def test_the_nearest_place_spares_locked_stops():
    assert nearest_place(ONE_WAY, ROUTES[0], "X") == 2
    assert nearest_place(ONE_WAY, ROUTES[0].replace(locked_stops=3), "X") == 3
    assert nearest_place(ONE_WAY, ROUTES[0].with_stops(list("BCA")), "A") == 0


def test_a_moves_effect_is_that_worked_out_on_paper():
    late = LINE.center_by_id["A"].replace(expected_h=(0, 0.5), acceptable_h=(0, 0.5))
    project = LINE.replace(centers=[late, *LINE.centers[1:]])
    effect = effect_of_move(project, project.plans[0], "X", 0, 0)
    assert effect.more_km == pytest.approx(30 + 40 - 25 - (25**2 + 40**2) ** 0.5)
    assert effect.more_missed == 1
    assert [fault.message for fault in effect.new_faults] == ["Route 1 is 1 t over its truck's 3 t"]


def test_a_stop_is_dragged_from_the_list_onto_a_route_and_within_it(shown, document, qtbot):
    panel = shown(RoutesPanel)
    view, start, end = panel.stops.viewport(), in_row(panel, panel.stops, 0), in_row(panel, panel.table, 0)
    hold(view, start, end)
    note = panel.dragger.held.marks.note.text()
    assert all(words in note for words in ("X to route 1, after B", "32 km less", "1 t over"))
    assert document.project is ONE_WAY
    QTest.mouseRelease(view, LEFT, PLAIN, end)
    assert stops(document) == ["ABXC", "Y"]
    qtbot.waitUntil(lambda: len(panel.stops.records) == 4)
    drag(view, in_row(panel, panel.stops, 0), in_row(panel, panel.stops, 3, down=0.9))
    assert stops(document) == ["BXCA", "Y"]
    assert (document.project.centers, document.undo_stack.count()) == (LINE.centers, 2)


def test_a_stop_is_dragged_on_the_timeline_between_stops_or_onto_a_bar(shown, document, qtbot):
    view = shown(Timeline).viewport()
    drag(view, in_lane(view, 1, 1.5), in_lane(view, 0, 1))
    assert stops(document) == ["AYBC", "X"]
    qtbot.wait(20)
    drag(view, in_lane(view, 1, 0.5), in_lane(view, 0, None))
    assert stops(document) == ["AYBXC"]
    assert document.selection == (Ref("route", 0), Ref("center", "X"))


def test_escape_or_a_drop_beside_the_routes_or_in_place_changes_nothing(shown, document):
    timeline = shown(Timeline)
    start = in_lane(view := timeline.viewport(), 1, 0.5)
    hold(view, start, end := in_lane(view, 0, 1))
    QTest.keyClick(timeline, Qt.Key.Key_Escape)
    QTest.mouseRelease(view, LEFT, PLAIN, end)
    drag(view, start, QPoint(300, 450))
    drag(view, start, start + QPoint(60, 0))
    assert document.project is ONE_WAY


def test_a_stops_menu_moves_it_too(shown, document):
    panel = shown(RoutesPanel)
    QTest.mouseClick(panel.stops.viewport(), LEFT, PLAIN, at := in_row(panel, panel.stops, 0))
    panel.stops.customContextMenuRequested.emit(at)
    menu = QApplication.activePopupWidget()
    actions = {action.text(): action for action in menu.findChild(QMenu).actions() if action.text()}
    assert list(actions) == ["Route 1, from P", "A new route from P", "No route"]
    actions["Route 1, from P"].trigger()
    menu.close()
    assert stops(document) == ["ABXC", "Y"]
