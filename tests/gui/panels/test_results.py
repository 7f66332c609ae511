from PySide6.QtCore import QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from cbelog_gui.panels.timeline.rows import lane_top
from core.evaluation import Ref
from tests.gui.driver import LEFT, push
from tests.road_servers import scripted_server


def test_the_routes_table_gives_table_5(app):
    app.focus(app.panels.routes)
    app.keys("Ctrl+C")
    titles, first, *_ = (line.split("\t") for line in QApplication.clipboard().text().splitlines())
    row = dict(zip(titles, first, strict=True))
    assert (row["Port"], row["Order"], row["Load (t)"], row["Full"]) == (
        "Hong Kong",
        "2 › 29 › 27 › 35",
        "3.31",
        "0.8275",
    )


def test_a_problem_shows_before_any_run_and_leads_to_its_center(app):
    centers = [c.replace(demand_t=4.5) if c.id == "30" else c for c in app.project.centers]
    app.document.open(app.project.replace(centers=centers, plans=[]))
    problems = app.panels.problems
    app.focus(problems)
    app.qtbot.waitUntil(lambda: [problem.kind for problem in problems.records].count("Project") == 1)
    QTest.mouseClick(
        problems.viewport(), LEFT, pos=problems.visualRect(problems.model().index(0, 1)).center()
    )
    assert app.document.selection == (Ref("center", "30"),)
    assert "heavier than any truck" in app.status


def test_the_timeline_tells_and_selects_a_delivery(app):
    app.focus(timeline := app.panels.timeline)
    at = QPointF(400, timeline.head_px + lane_top(1) + 3)
    assert "Center 29" in timeline.details(at)
    QTest.mouseClick(timeline.viewport(), LEFT, pos=at.toPoint())
    assert app.document.selection == (Ref("route", 0), Ref("center", "29"))


def test_plans_are_renamed_and_deleted_with_undo(app):
    app.focus(app.panels.plans)
    app.will(lambda dialog: (dialog.setTextValue("Today"), dialog.accept())).keys("F2")
    app.keys("Del")
    assert app.document.plan is None
    app.keys("Ctrl+Z")
    assert app.document.plan.name == "Today"


def test_a_failed_road_fetch_says_why_and_changes_nothing(app):
    def fetch(dialog):
        dialog.address.setText(server.url)
        push(dialog, "Fetch")
        causes.append(dialog.cause.text())

    causes = []
    with scripted_server(lambda request: request.send(b"no", 404)) as server:
        app.will(fetch).command("roads")
    assert "Nothing was changed" in causes[0]
    assert not app.document.modified


def test_the_stops_take_room_only_while_a_route_is_selected(app):
    app.focus(routes := app.panels.routes)
    assert routes.stops.isHidden()
    assert routes.table.horizontalScrollBar().maximum() == 0
    routes.table.selectRow(0)
    app.qtbot.waitUntil(routes.stops.isVisible)
    assert [stop.center.id for stop in routes.stops.records] == ["2", "29", "27", "35"]
