import numpy as np
import pytest
from PySide6.QtCore import Qt

from cbelog_gui.document import Document
from cbelog_gui.panels.flights import FlightsPanel
from core.evaluation.drones.bounds import scene_digest
from core.model import Cube, Customer, Drone, Flight, Plan, Prism, Project, Scene, Unserved

PLACES = {"A": (900, 100, 20), "B": (100, 900, 20), "C": (500, 100, 10), "D": (900, 900, 20)}
YARD = Scene(
    id="yard",
    pad=(100, 100, 20),
    customers=[Customer(id=id_, position=at) for id_, at in PLACES.items()],
    obstacles=[Cube(x=500, y=100, width_m=20, depth_m=20, height_m=40)],
)
OVER_THE_CUBE = Flight(
    scene="yard",
    customer="A",
    points=((100, 100, 20), (196, 100, 48), (804, 100, 48), (900, 100, 20)),
    found_by="swarm",
    lower_bound_m=803,
    planned_for=scene_digest(YARD, Drone()),
)


@pytest.fixture
def document():
    walled_in = Unserved(scene="yard", customer="B", reason="the way is walled off")
    other = Scene(id="other", pad=(1, 1, 9), customers=[Customer(id="A", position=(50, 1, 9))])
    return Document(
        Project(scenes=[YARD, other], plans=[Plan(flights=[OVER_THE_CUBE], unserved=[walled_in])])
    )


@pytest.fixture
def panel(qtbot, document):
    panel = FlightsPanel(document)
    qtbot.addWidget(panel)
    panel.resize(1000, 220)
    panel.show()
    return panel


def cells(panel, row):
    panel.refresher.flush()
    model = panel.table.model()
    return [model.index(row, column).data().strip() for column in range(model.columnCount())]


def test_a_flights_figures_are_those_worked_out_on_paper(panel):
    # 100 + 608 + 100 m, at 15 m/s, 8 m over the roof; 808 / 803 is 0.623% more, rounded up.
    assert cells(panel, 0) == [
        "yard", "A", "808", "54", "1.0%", "7%", "8.0", "Swarm", "Within 0.63% of shortest",
    ]  # fmt: skip
    assert panel.caption.text() == "yard, customer A. Within 0.63% of the shortest possible."


def test_a_customer_without_a_flight_is_told_why(panel):
    assert [cells(panel, row)[-1] for row in (1, 2, 3)] == [
        "No flight: the way is walled off",
        "No flight: the customer is inside cube 1",
        "Not planned yet",
    ]


def test_the_profile_shows_the_roof_and_the_ceiling(panel):
    along_m, surface_z = panel.plot.curves["surface"].getData()
    assert np.interp([380, 400, 420], along_m, surface_z).tolist() == [0, 40, 0]
    assert panel.plot.curves["ceiling"].getData()[1].tolist() == [120, 120]
    assert not panel.plot.curves["illegal"].opts["connect"].any()
    assert not panel.picture().isNull()


def test_an_edit_withdraws_the_bound_and_marks_the_collision(panel, document):
    document.edit_scene("move", YARD.replace(obstacles=()))
    assert cells(panel, 0)[-1] == "Keeps every rule"
    document.edit_scene(
        "draw", YARD.replace(obstacles=[Prism(outline=((600, 0), (700, 0), (700, 200), (600, 200)))])
    )
    assert cells(panel, 0)[-1] == "Is too close to no-fly zone 1"
    illegal = panel.plot.curves["illegal"]
    marked_m = illegal.getData()[0][illegal.opts["connect"]]
    assert (marked_m.min(), marked_m.max()) == pytest.approx((495, 605), abs=2)


def test_a_click_on_a_row_selects_its_customer_and_shows_its_scene(panel, document, qtbot):
    cell = panel.table.visualRect(panel.table.model().index(4, 1))
    qtbot.mouseClick(panel.table.viewport(), Qt.MouseButton.LeftButton, pos=cell.center())
    panel.refresher.flush()
    assert (document.scene.id, document.selected("customer")) == ("other", ["A"])
    assert panel.caption.text() == "other, customer A. Not planned yet."


def test_with_no_customers_there_is_no_profile(panel, document):
    document.open(Project())
    panel.refresher.flush()
    assert not panel.table.records and not panel.plot.isVisible()
