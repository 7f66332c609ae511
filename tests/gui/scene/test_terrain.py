"""The scene on a ridge that runs from south to north, 200 m high at x = 500."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from pytest import approx

from cbelog_gui.panels.scene import fleet, land
from cbelog_gui.panels.scene.camera import Camera
from cbelog_gui.panels.scene.render.look import LIGHT
from cbelog_gui.panels.scene.render.meshes import solid_mesh
from core.evaluation import evaluate
from core.files.project_file import load
from core.geometry.ground import above_ground_m
from core.model import Cube, Prism, Terrain
from tests.gui.flights.test_flights_panel import VALLEY
from tests.gui.scene import gestures as do
from tests.gui.scene.conftest import YARD
from tests.gui.scene.test_pictures import around, shows

HUT = Cube(x=250, y=400, width_m=100, depth_m=100, height_m=30)
RIDGE = YARD.replace(terrain=Terrain(cell_m=500, heights=[(800, 1000, 800)] * 3), obstacles=[HUT])
ROOF = (250, 400, 50)
"""The ground under the hut's east wall is 20 m above that in its middle."""


@pytest.fixture
def document(document):
    document.open(document.project.replace(scenes=[RIDGE], plans=[]))
    return document


def test_slopes_are_shaded_and_things_are_drawn_picked_and_moved_on_them(any_panel, document):
    sunny, shady = (around(any_panel, (x, 630)).mean() for x in (160, 840))
    assert sunny > shady + 15
    assert shows(any_panel, ROOF, LIGHT.solid)
    do.move(any_panel, ROOF, 150, -100)
    assert document.scene.obstacles == (HUT.replace(x=400, y=300),)
    cube = do.draw_cube(any_panel, (450, 600), (700, 800), 40)
    assert cube == Cube(x=575, y=700, width_m=250, depth_m=200, height_m=40)
    do.push(any_panel, "customer")
    for place in ((650, 300), (575, 700, 70)):
        do.select(any_panel, place)
    assert [one.position for one in document.scene.customers[1:]] == [(650, 300, 5), (575, 700, 75)]


def test_a_ridge_hides_what_is_behind_it_and_the_camera_stays_out_of_it(panel, document):
    panel.editor.look(Camera(500, 400, 1000, 1500, 270, 10, width=600, height=420))
    assert not shows(panel, ROOF, LIGHT.solid)
    do.select(panel, ROOF)
    assert document.selection == ()
    panel.editor.look(Camera(100, 500, 840, 300, 270, 4))
    assert above_ground_m(RIDGE, panel.editor.camera.ray((0, 0))[0]) > 0


def test_the_view_turns_about_the_ground_in_its_middle(panel):
    do.drag(panel, (300, 200), (380, 230), do.MIDDLE)
    camera = panel.editor.camera
    assert above_ground_m(RIDGE, np.array([camera.x, camera.y, camera.z])) == approx(0, abs=0.01)


def test_a_slope_above_the_eye_is_met():
    camera = Camera(200, 500, 880, 150, 90, 4)
    assert land.seen_at(RIDGE, camera, camera.project((240, 500, 896))) == approx((240, 500, 896), abs=0.01)
    assert camera.ray(camera.project((240, 500, 896)))[1][2] > 0


def test_a_zones_floor_follows_the_ground_and_its_top_is_flat():
    zone = Prism(outline=((400, 100), (600, 100), (600, 300), (400, 300)), floor_m=40, height_m=60)
    mesh = solid_mesh(RIDGE, [zone], 120)
    assert above_ground_m(RIDGE, mesh.foot) == approx(40)
    assert mesh.vertices[:, 2].max() == 1060


def test_new_ground_brings_the_camera_to_it(panel, document):
    do.key(panel, Qt.Key.Key_Plus)
    document.edit_scene("remove terrain", RIDGE.replace(terrain=None))
    assert panel.editor.camera.z == 0
    assert shows(panel, (250, 400, 30), LIGHT.solid)


def test_each_drone_flies_its_sorties_in_turn():
    project = load(VALLEY)
    (scene,), results = project.scenes, evaluate(project, project.plans[0]).flights

    def seen(now_s):
        return {one.name: (*one.at[:2].round(), one.loaded) for one in fleet.airborne(scene, results, now_s)}

    assert seen(1) == {"1": (150, 700, True), "2": (150, 700, True)}
    assert seen(200) == {"1": (1850, 800, True)}
    assert seen(460) == {"2": (1600, 1400, True)}
    assert seen(670) == {"2": (150, 700, False)}
    assert fleet.progress_text(results, 200) == "3:20 of 11:13 · 2 of 3 delivered"
