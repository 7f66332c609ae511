"""Services, doors and drivers' rules, as they are used in the window."""

from pathlib import Path

import pytest

from cbelog_gui.widgets.form import Choice
from core.evaluation import Ref
from core.evaluation.differences import moves
from core.files.project_file import load
from core.model import DRIVER_PRESETS
from core.model.opening_text import opening_hours_text
from tests.gui.driver import push, settle
from tests.gui.panels.test_tables import select, type_text

EVERY_KEY = load(Path(__file__).parents[2] / "data" / "version-2.cbelog")


@pytest.fixture
def planned(app):
    app.document.open(EVERY_KEY)
    settle()
    return app


@pytest.mark.parametrize(
    ("table", "key", "text", "words"),
    [
        ("trucks", "driver's rest_h", "30 min", "must not be shorter than a break"),
        ("services", "rate from 0.0", " ", "needs its first break"),
        ("centers", "open", "Mon 8-27", "27:00 is not a time of day"),
    ],
)
def test_a_senseless_value_is_marked_where_it_was_typed(planned, table, key, text, words):
    select(planned, panel := getattr(planned.panels, table), key, 0)
    type_text(planned, text)
    assert words in panel.cause.text()
    assert panel.items.fields[panel.items.bad_cell[1]].key == key
    assert planned.project == EVERY_KEY


def test_opening_hours_need_a_take_off_and_bring_the_local_clock(app):
    select(app, app.panels.centers, "open", 0)
    type_text(app, "mo-fr 9-5")
    assert "need the date and time of take-off" in app.panels.centers.cause.text()
    app.document.edit("depart", app.project.replace(departure=EVERY_KEY.departure.replace(time_zone="UTC")))
    type_text(app, "mo-fr 9-5")
    first, second = app.project.centers[:2]
    assert (opening_hours_text(first.open), first.time_zone) == ("Mon-Fri 09:00-17:00", "Asia/Shanghai")
    assert second.time_zone is None
    app.focus(app.panels.settings)
    push(app.panels.settings, "Use local time at every site")
    assert all(site.time_zone for site in app.project.sites)


def test_a_rate_and_a_new_break_are_typed_as_on_a_card(planned):
    select(planned, planned.panels.services, "rate from 45.0", 0)
    type_text(planned, "5,5")
    select(planned, planned.panels.services, "rate from another weight", 0)
    type_text(planned, "2000: 3.1")
    assert dict(planned.project.services[0].rates) == dict(EVERY_KEY.services[0].rates) | {45: 5.5, 2000: 3.1}


def test_a_preset_is_chosen_for_every_truck_type(planned):
    planned.focus(planned.panels.settings)
    (rule,) = (box for box in planned.panels.settings.findChildren(Choice) if box.accessibleName() == "Rule")
    rule.activated.emit(rule.findText("US"))
    assert [truck.driver for truck in planned.project.trucks] == [DRIVER_PRESETS["US"]]


def test_a_new_project_takes_its_rule_from_its_ports_and_says_so(app, qtbot):
    app.new_project()
    news = []
    app.document.announced.connect(news.append)
    app.search_the_map("FRA")
    push(app.panels.map, "Add as a port")
    qtbot.waitUntil(lambda: bool(news), timeout=30_000)
    assert "“EU”" in news[-1]
    assert app.project.trucks[0].driver == DRIVER_PRESETS["EU"]
    app.keys("Ctrl+Z")
    assert (app.project.ports, app.project.trucks[0].driver) == ((), None)


def test_the_map_shows_a_selected_routes_breaks_with_their_local_times(planned):
    planned.document.select([Ref("route", 0)])
    planned.map.grab()
    assert [mark.step.activity.kind for mark in planned.map.pauses].count("rest") == 2
    details = planned.map.details_at(planned.map.pauses[-1].pixel)
    assert "Route 1: rest, 11 h" in details
    assert "Fri 27 Mar 19:15 to Sat 28 Mar 06:15 UTC+1" in details


def test_a_new_order_is_fitted_in_and_no_other_stop_moves(planned):
    old, centers = planned.document.plan, planned.project.centers
    order = centers[0].replace(id="new", name="", demand_t=0.05, volume_m3=0, pallets=0, scene=None)
    planned.document.edit("add an order", planned.project.replace(centers=[*centers, order]))
    push(planned.panels.new_orders, "Fit it in")
    planned.wait_for_the_search()
    assert planned.document.evaluation.legal
    assert [(move.center, move.change) for move in moves(old, planned.document.plan)] == [("new", "added")]
    assert planned.panels.new_orders.isHidden()


def test_a_what_if_ends_with_both_plans_side_by_side(planned):
    old, port = planned.document.plan, planned.document.plan.routes[0].port
    ports = [each.replace(in_use=each.in_use and each.id != port) for each in planned.project.ports]
    planned.document.edit("switch a port off", planned.project.replace(ports=ports))
    planned.optimize()
    changes = planned.panels.changes
    assert changes.isVisible()
    assert changes.totals.model().index(0, 1).data() == f"{old.totals.cost:,.0f}"
    assert set(old.routes[0].stops) <= {move.center for move in changes.moves.records}
