"""Whole journeys through the window."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QImage
from PySide6.QtTest import QTest

from core import evaluate, load
from core.files.palette import route_color
from core.optimize.running.settings import Settings
from tests.gui.driver import push, settle
from tests.gui.scene import gestures
from tests.sheet_samples import SHEETS


def pixels(image):
    image = image.convertToFormat(QImage.Format.Format_RGBX8888)
    return np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def count_of(color, image):
    return (np.frombuffer(image.constBits(), np.uint32) == QColor(color).rgb()).sum()


def test_draw_optimize_watch_save_and_reopen(app, tmp_path, monkeypatch):
    scene, document, path = app.panels.scene, app.document, tmp_path / "tomorrow.cbelog"
    assert (len(app.project.ports), len(app.project.centers)) == (4, 42)
    empty = pixels(scene.picture())
    assert scene.notice.isHidden(), "OpenGL is not in use"

    x, y, _ = np.mean(document.plan.flights[0].points[:2], axis=0)
    cube = gestures.draw_cube(scene, (x - 150, y - 150), (x + 150, y + 150), 200)
    peak = gestures.draw_peak(scene, (3400, 500), 300, 150)
    assert (cube.kind, cube.x, cube.height_m) == (
        "cube",
        pytest.approx(x, abs=30),
        pytest.approx(200, abs=15),
    )
    assert (peak.kind, peak.radius_m) == ("peak", pytest.approx(300, abs=30))
    assert (pixels(scene.picture()) != empty).any(axis=2).sum() > 1000
    assert document.evaluation.status == "Breaks rules"

    live = []
    monkeypatch.setattr("cbelog_gui.jobs.runner.DELIVERY_MS", 50)
    document.run_log.changed.connect(
        lambda: document.frames and live.append((document.plan, pixels(scene.picture())))
    )
    document.search_settings = Settings(iterations=16, seed=1, threads=2)
    app.optimize()
    assert len(live) >= 2
    assert (live[0][1] != live[-1][1]).any(), "the swarm did not move"
    iterations, best = app.panels.convergence.best.getData()
    assert iterations[-1] == 16
    assert best[0] > best[-1] == pytest.approx(document.evaluation.totals.score, abs=1e-3)
    assert document.evaluation.legal
    assert document.evaluation.totals.score < 1.0
    assert app.panels.headline.values["score"].text() == f"{document.evaluation.totals.score:.4f}"
    app.focus(app.panels.routes)
    assert len(app.panels.routes.table.records) == len(document.plan.routes)
    picture = app.panels.map.picture()
    assert all(count_of(route_color(index), picture) > 50 for index in range(len(document.plan.routes)))

    app.will(path).keys("Ctrl+S")
    saved = load(path)
    assert saved == app.project
    assert saved.scenes[0].obstacles[-2:] == (cube, peak)
    assert evaluate(saved, saved.plans[-1]).legal
    assert not app.window.isWindowModified()

    app.will("Create").keys("Ctrl+N")
    assert not app.project.centers
    app.will(path).keys("Ctrl+O")
    assert (app.project, document.plan.name) == (saved, "Plan 1")


def test_from_a_messy_sheet_to_a_hand_edited_plan(app, tmp_path):
    def airport(text, button):
        app.search_the_map(text)
        push(app.panels.map, button)

    app.new_project()
    assert (app.project.distances.source, app.project.drone.ceiling_m) == ("highways", 120)
    app.command("optimize")
    assert "Add ports and centers first" in app.status
    app.focus(app.map)
    airport("pvg", "Add as a port")
    airport("CAN", "Add as a port")
    airport("FRA", "Set as the origin")
    assert [port.id for port in app.project.ports] == ["PVG", "CAN"]
    assert app.project.origin.name.startswith("Frankfurt")
    app.will("Import").drop(SHEETS / "same-title-kg-lat-first.csv")
    assert [center.id for center in app.project.centers] == ["007", "008", "012", "020", "031"]

    app.optimize()
    optimized = app.document.plan
    assert app.document.evaluation.legal
    app.focus(app.map)
    app.drag(app.at("center", "012"), app.at("port", "PVG"))
    assert app.document.plan.routes[-1].stops == ("012",)
    assert (app.project.plans[0], app.document.baseline) == (optimized, optimized)
    assert app.panels.headline.changes["cost"].text().startswith("+")

    app.focus(app.panels.routes)
    app.keys("L")
    locked = app.document.plan.routes[-1]
    app.optimize()
    assert locked.locked
    assert locked in app.document.plan.routes
    app.will(tmp_path / "mine").command("save")
    saved = load(tmp_path / "mine.cbelog")
    assert [plan.name for plan in saved.plans] == ["Plan 1", "Plan 1, by hand", "Plan 2"]
    assert all(evaluate(saved, plan).legal for plan in saved.plans)


def test_deciding_and_handing_over(app, tmp_path):
    app.command("improve")
    app.wait_for_the_search()
    assert "The plan was improved. It saves" in app.status
    app.focus(app.panels.changes)
    assert app.panels.changes.moves.records
    assert len(app.map.drawing.moved) == len(app.panels.changes.moves.records)

    panel, app.document.search_settings = app.panels.tradeoffs, Settings(seconds=1.5, seed=1)
    app.command("tradeoffs")
    app.wait_for_the_search()
    cheapest, viewport = panel.plans[0], panel.chart.view.plot.viewport()
    at = panel.chart.view.plot.mapFromScene(panel.chart.view.pixel_of(cheapest))
    QTest.mouseMove(viewport, at + QPoint(1, 1))
    QTest.qWait(30)
    QTest.mouseMove(viewport, at)
    app.qtbot.waitUntil(lambda: app.map.drawing.plan is cheapest)
    assert len(app.project.plans) == 2
    QTest.mouseClick(viewport, Qt.MouseButton.LeftButton, pos=at)
    assert app.document.saved_plan == cheapest
    last_row = panel.table.model().index(len(panel.plans) - 1, 0)
    panel.table.scrollTo(last_row)
    at = panel.table.visualRect(last_row).center()
    QTest.mouseMove(panel.table.viewport(), at)
    app.qtbot.waitUntil(lambda: app.document.plan is panel.plans[-1])
    QTest.mouseClick(panel.table.viewport(), Qt.MouseButton.LeftButton, pos=at)
    assert app.document.saved_plan == panel.plans[-1]

    app.document.search_settings = Settings(iterations=2)
    app.panels.algorithms.runs.setValue(2)
    app.command("algorithms")
    app.wait_for_the_search()
    assert len(app.panels.algorithms.scores.records) == 5
    assert "iscso-ls" in {overlay.label for overlay in app.document.overlays}
    app.command("task drones")
    assert not app.document.overlays

    app.will(tmp_path / "plan.pdf").command("export pdf")
    assert (tmp_path / "plan.pdf").read_bytes().startswith(b"%PDF")
    for key in (key for key in app.window.commands if key.startswith("picture ")):
        app.will(tmp_path / key).command(key)
        settle()
        assert pixels(QImage(str(tmp_path / f"{key}.png"))).std() > 5, key
