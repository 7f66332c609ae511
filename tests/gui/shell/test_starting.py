"""The page that a project starts with, and its currency afterward."""

from pathlib import Path

from PySide6.QtWidgets import QPushButton
from pytest import approx

from cbelog_gui.widgets.form import Entry
from core.editing.currency import converted
from core.evaluation import evaluate
from core.files.project_file import load
from core.model import DRIVER_PRESETS, Port
from tests.gui.driver import push


def test_the_page_sets_what_it_shows(app):
    def fill(page):
        van, light, _, semi = page.trucks
        page.name.setText(" Spring ")
        page.currency.setCurrentText("EUR")
        for row in (van, light, semi):
            row.wanted.click()
        van.price.setValue(2.5)
        page.currency.setCurrentText("PLN")
        semi.capacity.setValue(22)
        page.take_off.zone.setCurrentText("Europe/Warsaw")
        page.rule.setCurrentText("EU, two drivers")
        push(page, "Create")

    app.will(fill).command("new")
    project = app.project
    assert (project.name, project.currency, project.departure.time_zone) == ("Spring", "PLN", "Europe/Warsaw")
    assert [(t.id, t.capacity_t, t.cost_per_km, t.cost_per_h) for t in project.trucks] == [
        ("Van", 1.2, 2.5, 64),
        ("Semi-trailer", 22, 3.5, 100),
    ]
    assert {truck.driver for truck in project.trucks} == {DRIVER_PRESETS["EU, two drivers"]}
    assert project.air.cost_per_tkm == 1.4
    app.new_project()
    assert app.project.currency == "PLN"


def test_a_page_with_no_truck_makes_no_project(app):
    def untick(page):
        page.trucks[1].wanted.click()
        push(page, "Create")
        app.messages.append(page.isVisible())

    before = app.project
    app.will(untick).command("new")
    assert app.messages == [True]
    assert app.project is before


def test_no_drivers_rule_stays_none_when_a_port_is_added(app, qtbot):
    def choose_none(page):
        page.rule.setCurrentIndex(page.rule.count() - 1)
        push(page, "Create")

    app.will(choose_none).command("new")
    straight = app.project.replace(distances={"kind": "great_circle"})
    app.document.edit("add", straight.replace(ports=[Port(id="FRA", lon=8.57, lat=50.03)]))
    qtbot.wait(50)
    assert app.project.trucks[0].driver is None


def test_a_new_currency_asks_what_becomes_of_the_prices(app):
    def convert(question):
        question.findChild(Entry).setText("0.125")
        assert [each.text() for each in question.findChildren(QPushButton) if each.isDefault()] == [
            "&Convert"
        ]
        push(question, "Convert")

    entry, before = app.panels.settings.view.entries["currency"], app.project
    app.will("Cancel").type_into(entry, "EUR")
    assert (app.project, entry.text()) == (before, "CNY")
    app.will(convert).type_into(entry, "EUR")
    assert (app.project.currency, app.project.air.cost_per_tkm) == ("EUR", before.air.cost_per_tkm / 8)
    app.will("Keep the numbers").type_into(entry, "Taler")
    assert (app.project.currency, app.project.air.cost_per_tkm) == ("Taler", before.air.cost_per_tkm / 8)


def test_converting_scales_every_cost_alike():
    project = load(Path(__file__).parents[2] / "data" / "version-2.cbelog")
    project = project.replace(objective={"kind": "money"})
    old, new = (evaluate(each, each.plans[-1]).totals for each in (project, converted(project, "X", 4)))
    assert (new.air_cost, new.truck_cost, new.score) == approx(
        (4 * old.air_cost, 4 * old.truck_cost, 4 * old.score), rel=1e-5
    )
