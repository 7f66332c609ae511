import json
from dataclasses import replace

import numpy as np

from core import load
from core.evaluation import stamped
from core.model import Flight, Plan, Project
from resources import EUROPE_EXAMPLE
from tests.places import SCENE, geotiff, three_zones


def test_terrain_and_zones_come_by_the_menu_or_a_drop(app, tmp_path):
    app.document.edit("start", Project(scenes=[SCENE]))
    app.will(geotiff(tmp_path / "t.tif"), "Set terrain").command("import terrain")
    assert app.document.scene.terrain.base_m in (499, 500)
    app.will("Set terrain").drop(geotiff(tmp_path / "high.tif", change=lambda grid: grid + 100.5))
    assert app.document.scene.terrain.base_m == 600
    app.will(geotiff(tmp_path / "any.tif"), "Set terrain").command("import")
    assert app.document.scene.terrain.base_m in (499, 500)
    app.will(three_zones(tmp_path), "Add zones").command("import zones")
    assert len(app.document.scene.obstacles) == 2


def test_the_menu_chooses_the_autopilot(app, tmp_path):
    project = Project(scenes=[SCENE])
    flight = Flight(scene="town", customer="A", points=[SCENE.pad, SCENE.customers[0].position])
    app.document.edit("start", project.with_plan(stamped(project, Plan(flights=[flight]))), plan_index=0)
    app.will(tmp_path, "OK").command("export qgc ardupilot")
    assert "These missions are for ArduPilot. None has been flown" in app.messages[0]
    assert json.loads((tmp_path / "town-A.plan").read_text())["mission"]["firmwareType"] == 3
    assert "town-A.plan: to customer A" in (tmp_path / "pilot-notes.txt").read_text()

    app.document.edit("slow down", app.project.replace(drone=app.project.drone.replace(endurance_s=1)))
    app.will("OK").command("export qgc")
    assert app.messages[-1].startswith("An outdated plan gets no missions.")


def test_in_wind_the_best_trial_never_gets_worse_and_the_map_finds_a_lone_scene(app):
    app.document.search_settings = replace(app.document.search_settings, iterations=12)
    europe = load(EUROPE_EXAMPLE)
    app.document.open(Project(scenes=europe.scenes[-1:], drone=europe.drone))
    [box], camera = app.map.drawing.scene_boxes.values(), app.map.camera
    assert camera.sees(camera.to_pixels(box)).all()
    assert np.ptp(camera.to_pixels(box)[:, 0]) > 100
    app.optimize()
    app.focus(app.panels.convergence)
    _, seconds = app.panels.convergence.other.getData()
    assert len(seconds) > 5
    assert np.diff(seconds).max() < 1e-3
