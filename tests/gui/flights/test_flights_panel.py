from pathlib import Path

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt

from cbelog_gui.document import Document
from cbelog_gui.document.playback import playback_of
from cbelog_gui.panels.flights import FlightsPanel
from core.evaluation.drones.bounds import scene_digest
from core.files.project_file import load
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
VALLEY = Path(__file__).parents[2] / "data" / "version-2.cbelog"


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
    titles = (model.headerData(column, Qt.Orientation.Horizontal) for column in range(model.columnCount()))
    return {" ".join(title.split()): model.index(row, at).data().strip() for at, title in enumerate(titles)}


def filled(panel, area, along_m, z):
    return panel.plot.view.areas[area].path().contains(QPointF(along_m, z))


def test_a_flights_figures_are_those_worked_out_on_paper(panel):
    # 100 + 608 + 100 m, at 15 m/s, 8 m over the roof; 808 / 803 is 0.623% more, rounded up.
    assert list(cells(panel, 0).values()) == [
        "yard", "A", "808", "54", "108", "Within 0.63% of shortest", "7%", "1.0%", "8.0", "Swarm",
    ]  # fmt: skip
    assert panel.caption.text() == "yard, customer A. Within 0.63% of the shortest possible."


def test_a_customer_without_a_flight_is_told_why(panel):
    assert [cells(panel, row)["Verdict"] for row in (1, 2, 3)] == [
        "No flight: the way is walled off",
        "No flight: the customer is inside cube 1",
        "Not planned yet",
    ]


def test_the_profile_shows_the_roof_and_the_ceiling(panel):
    places = ((380, 39), (400, 39), (400, 41), (420, 39))
    assert [filled(panel, "obstacles", *place) for place in places] == [False, True, False, False]
    assert panel.plot.view.curves["ceiling"].getData()[1] == pytest.approx(120)
    assert not panel.plot.view.curves["illegal"].opts["connect"].any()
    assert not panel.picture().isNull()


def test_an_edit_withdraws_the_bound_and_marks_the_collision(panel, document):
    document.edit_scene("move", YARD.replace(obstacles=()))
    assert cells(panel, 0)["Verdict"] == "Keeps every rule"
    document.edit_scene(
        "draw", YARD.replace(obstacles=[Prism(outline=((600, 0), (700, 0), (700, 200), (600, 200)))])
    )
    assert cells(panel, 0)["Verdict"] == "Is too close to no-fly zone 1"
    illegal = panel.plot.view.curves["illegal"]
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


def test_a_flight_shows_its_drone_and_charge_or_what_it_lacks(panel, document):
    document.open(project := load(VALLEY))
    shown = cells(panel, 1)
    assert [shown[name] for name in ("Drone", "Time (s)", "Sortie (s)", "Charge left")] == [
        "2",
        "148",
        "371",
        "79%",
    ]
    drone = project.drone
    document.edit("change", project.replace(drone=drone.replace(turnaround_s=200)))
    assert cells(panel, 1)["Verdict"].endswith("s before drone 2 is ready")
    document.edit("change", project.replace(drone=drone.replace(battery=drone.battery.replace(reserve=0.9))))
    assert "Wh more than the 90 Wh" in cells(panel, 0)["Verdict"]


def test_the_profile_follows_the_ground_and_shows_a_zone_overhead(panel, document):
    document.open(load(VALLEY))
    panel.refresher.flush()
    along_m, ceiling_z = panel.plot.view.curves["ceiling"].getData()
    assert ceiling_z.max() == pytest.approx(540 + 180 + 120, abs=1)
    assert [filled(panel, "ground", along_m[ceiling_z.argmax()], z) for z in (715, 725)] == [True, False]
    flight_z = panel.plot.view.curves["flight"].getData()[1]
    assert np.diff(flight_z)[[0, -1]] == pytest.approx([25, -25], abs=0.01)

    document.select([panel.table.records[2].ref])
    panel.refresher.flush()
    assert [filled(panel, "zones", 340, z) for z in (600, 640)] == [False, True]
    assert not panel.plot.view.curves["illegal"].opts["connect"].any()


def test_each_drone_has_a_row_of_sorties_that_select_and_scrub(panel, document, qtbot):
    document.open(load(VALLEY))
    panel.views.setCurrentWidget(panel.timeline)
    panel.refresher.flush()
    chart, playback = panel.timeline.chart, playback_of(document)
    assert not chart.grab().isNull() and chart.lanes == ["Drone 1", "Drone 2"]
    assert panel.timeline.summary.text() == "Last parcel after 7:30, all back after 11:13"
    a, b, c = map(chart.box_of, chart.bars)
    assert a.bottom() < b.top() == c.top() and c.right() < b.left()
    assert "Leaves 5:02, arrives 7:30, back 11:13" in chart.bars[1].tooltip

    qtbot.mouseClick(chart, Qt.MouseButton.LeftButton, pos=b.center().toPoint())
    assert document.selected("customer") == ["B"]
    qtbot.mouseClick(chart, Qt.MouseButton.LeftButton, pos=QPoint(round(b.left()), 5))
    assert playback.seconds(document.evaluation.flights) == pytest.approx(302, abs=2)
    panel.timeline.play.trigger()
    assert playback.playing
    document.open(Project())
    assert not playback.playing and not panel.timeline.play.isChecked()
