"""What the window says about a plan."""

from PySide6.QtTest import QTest

from core.evaluation import stamped
from core.model import Customer, Flight, Plan, Prism, Project, Scene
from core.optimize.running.settings import Settings
from tests.gui.driver import LEFT, settle


def test_missed_windows_and_assumptions_stand_beside_a_green_verdict(app):
    verdict, problems = app.panels.headline.verdict, app.panels.problems
    assert (verdict.status.text(), verdict.shortfall.text()) == (
        "Keeps every rule",
        "31 outside their window",
    )
    assert "no rule on their hours" in verdict.assumed.toolTip()
    QTest.mouseClick(verdict.shortfall, LEFT)
    app.qtbot.waitUntil(lambda: problems.isVisible() and bool(problems.records))
    kinds = [problem.kind for problem in problems.records]
    assert (kinds.count("Assumption"), kinds.count("Window")) == (3, 31)


def test_a_run_is_told_against_the_plan_before_unasked(app):
    before = app.document.evaluation
    app.optimize()
    after, headline = app.document.evaluation, app.panels.headline
    assert headline.values["cost"].text() == f"{after.totals.cost:,.0f} CNY"
    assert headline.changes["co2_kg"].text()[1:] == f"{abs(after.totals.co2_kg - before.totals.co2_kg):,.1f}"
    assert f"{after.on_time} of 42 stops on time" in app.status
    assert not app.map.drawing.moved
    app.focus(app.panels.changes)
    assert app.panels.changes.words.text().startswith("Plan 1 ")


def test_compare_counts_routes_by_their_stops_not_their_numbers(app):
    first, second, *rest = (old := app.document.plan).routes
    routes = [second.with_stops([*second.stops, first.stops[0]]), first.with_stops(first.stops[1:]), *rest]
    app.document.add_plan("swap", stamped(app.project, old.replace(routes=routes)))
    app.focus(app.panels.changes)
    model = app.panels.changes.moves.model()
    cells = [[model.index(row, column).data() for column in (0, 2, 3)] for row in range(model.rowCount())]
    assert cells == [["2", "Hong Kong, route 2", "Hong Kong, route 1"]]


def test_the_chart_marks_the_current_plan_and_its_results_outlast_a_new_project(app):
    panel, app.document.search_settings = app.panels.tradeoffs, Settings(seconds=0.5, seed=1, threads=1)
    app.command("tradeoffs")
    app.wait_for_the_search()
    totals, axes = app.document.evaluation.totals, panel.chart.view.plot.viewRange()
    assert [values.tolist() for values in panel.chart.view.here.getData()] == [
        [totals.cost],
        [totals.satisfaction],
    ]
    panel.table.selectRow(0)
    settle()
    assert panel.words.text().startswith("Against Published routes (Table 5), Trade-off 1 ")
    assert (panel.chart.view.plot.viewRange(), app.document.baseline) == (axes, app.document.saved_plan)
    app.will("Keep", "Cancel").command("example")
    assert app.project.plans[1:] == tuple(panel.plans)
    app.document.edit("drop one", app.project.replace(centers=app.project.centers[1:]))
    settle()
    assert "The project has changed" in panel.words.text()


def test_drones_alone_lead_with_their_flights_and_what_keeps_one_from_landing(app):
    shed = Prism(outline=[(198, 90), (220, 90), (220, 110), (198, 110)], height_m=8, height_guessed=True)
    customers = [Customer(id="A", position=(195, 100, 30))]
    scene = Scene(
        id="yard", width_m=300, depth_m=200, pad=(15, 100, 30), customers=customers, obstacles=[shed]
    )
    flight = Flight(scene="yard", customer="A", points=[scene.pad, customers[0].position])
    app.document.open(Project(scenes=[scene], plans=[Plan(flights=[flight])]))
    settle()
    headline = app.panels.headline
    assert [headline.values[name].text() for name in ("cost", "co2_kg")] == ["1 of 1", "0.2 km"]
    assert headline.verdict.shortfall.text() == "1 with no room to land"
    assert headline.verdict.assumed.text() == "Assumes guessed heights"


def test_a_long_problem_takes_as_many_lines_as_it_needs(app):
    problems, first, *others = app.panels.problems, *app.project.centers
    named = first.replace(name="Far too heavy " * 12, demand_t=500)
    app.document.edit("overload", app.project.replace(centers=[named, *others]))
    app.focus(problems)
    app.qtbot.waitUntil(lambda: problems.rowHeight(0) > 2 * problems.fontMetrics().height())
    assert problems.records[0].fault.message.startswith("Center Far too heavy")
