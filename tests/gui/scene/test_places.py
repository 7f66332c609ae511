"""Customers as real places, and the conditions that a scene's drones meet."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget
from pytest import approx

from cbelog_gui.panels.results import ProblemsPanel
from cbelog_gui.panels.scene import wind
from cbelog_gui.panels.scene.advice import advice_for
from cbelog_gui.panels.scene.troubles import troubled_markers
from cbelog_gui.panels.settings import DroneForm
from core.evaluation import Ref
from core.geometry.anchoring import SceneFrame
from core.model import Anchor, Battery, Cube, Drone
from core.model.drone_presets import PRESETS
from tests.gui.scene import gestures as do

CUSTOMER = Ref("customer", "A", "yard")


def test_a_place_with_no_room_to_land_is_red_at_once_and_leads_to_the_obstacle(panel, document, said, qtbot):
    shed = Cube(x=500, y=300, width_m=20, depth_m=20, height_m=15)
    document.edit_scene("add", document.scene.replace(obstacles=(*document.scene.obstacles, shed)))
    do.push(panel, "top")
    do.push(panel, "customer")
    do.select(panel, (513, 300))
    assert said[-1] == "This place has no room to land: the way down passes within 5 m of cube 3."
    assert [marker.troubled for marker in panel.view.contents.markers] == [False, False, True]

    qtbot.addWidget(problems := ProblemsPanel(document))
    problems.refresh()
    wide = panel.editor.camera.meters_per_pixel
    problems.picked.emit([one for one in problems.records if "no room to land" in one.fault.message])
    assert document.selected("obstacle") == [2]
    assert panel.editor.camera.meters_per_pixel < wide / 4


def test_a_customer_inside_a_building_is_listed_once_and_its_form_leads_there(form, document, qtbot):
    inside = document.scene.customers[0].replace(position=(300, 700, 20))
    scenes = [document.scene.replace(customers=[inside])]
    document.edit("move", document.project.replace(scenes=scenes, plans=[document.plan.replace(flights=[])]))
    qtbot.addWidget(problems := ProblemsPanel(document))
    problems.refresh()
    assert [one.fault.about for one in problems.records if "Customer A" in one.fault.message] == [
        Ref("obstacle", 0, "yard")
    ]
    document.select([CUSTOMER])
    assert do.field(form, "Warning").text() == "This place is inside cube 1."
    do.field(form, "Show the obstacle").click()
    assert document.selected("obstacle") == [0]


def test_a_customer_takes_degrees_and_a_parcel(form, document):
    anchor, drone = (
        Anchor(lon=8.5, lat=47.4),
        Drone(battery=Battery(wh=900, mass_kg=9, hover_s=2000, payload_kg=3)),
    )
    scenes = [document.scene.replace(anchor=anchor)]
    document.edit("anchor", document.project.replace(scenes=scenes, drone=drone), selection=[CUSTOMER])
    do.enter(form, "Longitude", "8.506")
    do.enter(form, "Latitude", "47.402")
    x, y, _ = document.scene.customers[0].position
    assert SceneFrame(anchor).to_globe(x, y) == approx((8.506, 47.402), abs=1e-7)
    do.enter(form, "Latitude", "48.4")
    assert form.selection_form.cause.text() == "That is 110 km outside the scene."
    do.enter(form, "Parcel", "4")
    assert "weighs 4 kg, and the drone carries 3 kg" in do.field(form, "Warning").text()
    assert troubled_markers(document.scene, drone) == {CUSTOMER}


def test_the_wind_is_given_as_in_a_forecast(form, document):
    do.enter(form, "Wind from", "90")
    do.enter(form, "Wind", "6")
    assert (document.scene.wind, wind.summary(document.scene)) == ((-6, 0), "Wind E 6 m/s")
    do.enter(form, "Wind", "15")
    assert "slower than the drone" in form.scene_form.cause.text()


def test_the_number_of_drones_is_whole_or_left_open(form, document):
    for text, drones in (("3", 3), ("2.5", 3), ("0", 3), ("", None)):
        do.enter(form, "Drones", text)
        assert document.scene.drones == drones


def test_ticking_a_far_center_warns_of_the_distance(form, document, qtbot):
    document.edit_scene("anchor", document.scene.replace(anchor=Anchor(lon=117, lat=40)))
    centers = do.field(form, "Centers that fly this scene")
    centers.setCurrentRow(1)
    with qtbot.waitSignal(document.announced) as warned:
        QTest.keyClick(centers, Qt.Key.Key_Space)
    assert warned.args[0].startswith("Center 2 is 111 km from the pad of yard.")
    assert do.field(form, "Warning").text().startswith("2 centers are up to 111 km")


def test_the_view_says_what_the_scene_needs_next(document):
    scene, drone, flown = document.scene, document.project.drone, document.evaluation.flights
    walled_in = scene.replace(customers=[scene.customers[0].replace(position=(300, 700, 20))])
    assert advice_for(scene, drone, flown) is None
    assert advice_for(scene, drone, ()) == ("1 customer with no flight. Press Replan.", False)
    assert advice_for(walled_in, drone, ()) == ("1 customer cannot be served. Click it to see why.", True)
    assert "add customers" in advice_for(scene.replace(customers=()), drone, ()).text


def test_a_preset_fills_in_the_drone_and_its_battery_can_be_switched_off(document, qtbot):
    qtbot.addWidget(settings := DroneForm(document))
    settings.refresh()
    fields = {field.accessibleName(): field for field in settings.findChildren(QWidget)}
    model, battery = fields["Model"], fields["Plan with the battery"]
    model.activated.emit(model.findText(PRESETS[1].name))
    assert document.project.drone == PRESETS[1].applied_to(Drone())
    battery.click()
    assert (document.project.drone.battery, model.currentText()) == (None, "Your own figures")
    battery.click()
    assert (document.project.drone.battery, model.currentText()) == (PRESETS[1].battery, PRESETS[1].name)
