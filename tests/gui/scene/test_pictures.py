"""What is on the screen, read from its pixels."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QImage, QOpenGLContext
from PySide6.QtWidgets import QPushButton

from cbelog_gui.document import Overlay
from cbelog_gui.panels.scene.render import margins
from cbelog_gui.panels.scene.render.look import DARK, LIGHT
from cbelog_gui.widgets import theme
from core.model import Flight, Peak, Prism, Project
from core.optimize.running.frames import FlightFrame
from core.optimize.running.progress import Progress
from tests.gui.scene import gestures as do

BENT = np.array([(100, 100, 20), (500, 400, 20), (900, 100, 20)], dtype=float)


def around(panel, place):
    """The colors of the 3 x 3 pixels at a place."""
    image = panel.picture().convertToFormat(QImage.Format.Format_RGBX8888)
    pixels = np.array(image.constBits()).reshape(image.height(), image.width(), 4)
    x, y = (do.pixel(panel, place) * image.devicePixelRatio()).astype(int)
    return pixels[y - 1 : y + 2, x - 1 : x + 2, :3].reshape(-1, 3).astype(int)


def shows(panel, place, color):
    return np.abs(around(panel, place) - QColor(color).getRgb()[:3]).max(axis=1).min() < 12


def legend(panel):
    return [name for name, _ in panel.view.contents.traffic.legend]


def test_roofs_peaks_and_flights_are_drawn_in_both_themes(any_panel, qtbot):
    for name, look in (("light", LIGHT), ("dark", DARK)):
        theme.apply_theme(name)
        qtbot.wait(1)
        assert shows(any_panel, (300, 700, 80), look.solid)
        assert shows(any_panel, (500, 100, 20), look.flight)
        assert shows(any_panel, (525, 325, 0), look.ground)
        (red, green, _), (high_red, high_green, _) = (
            around(any_panel, place).mean(axis=0) for place in ((750, 620, 28), (750, 745, 149))
        )
        assert green > red and high_red > high_green


def test_a_flight_turns_red_where_a_dragged_cube_meets_it(any_panel, document):
    do.press(any_panel, do.pixel(any_panel, (300, 700, 80)))
    do.hover(any_panel, end := do.pixel(any_panel, (500, 100, 80)), do.LEFT)
    assert shows(any_panel, (520, 100, 20), theme.LIGHT.bad)
    do.release(any_panel, end)
    assert shows(any_panel, (520, 100, 20), theme.LIGHT.bad)
    assert not shows(any_panel, (250, 100, 20), theme.LIGHT.bad)
    document.undo_stack.undo()
    assert shows(any_panel, (520, 100, 20), LIGHT.flight)


def test_a_zone_tints_what_is_in_it_without_hiding_it(any_panel):
    bare = around(any_panel, (330, 690, 80)).mean(axis=0)
    do.click_outline(any_panel, "zone", [(120, 520), (480, 520), (480, 880), (120, 880)])
    do.key(any_panel, Qt.Key.Key_Escape)
    red, green, _ = around(any_panel, (330, 690, 80)).mean(axis=0) - bare
    assert -70 < green < -15 < red


def test_the_swarm_is_faint_and_its_best_bold_beside_the_geometric_flight(any_panel, document):
    trails = np.array([[BENT[0], (500, 250, 20), BENT[2]]], dtype=np.float32)
    bare = around(any_panel, (300, 175, 20))
    frames = (
        FlightFrame("yard", "A", trails, BENT, 1000.0, True),
        FlightFrame("other", "A", trails, BENT, 1, False),
    )
    document.run_log.clear(running=True)
    document.run_log.extend([Progress("Searching", plan=document.plan, flights=frames)])
    assert legend(any_panel) == ["Trial flights", "Best so far, 800 m", "Best trial, 1,000 m"]
    assert shows(any_panel, (300, 250, 20), LIGHT.swarm)
    assert (around(any_panel, (300, 175, 20)) != bare).any()
    assert not shows(any_panel, (300, 175, 20), LIGHT.swarm)
    document.run_log.finish()
    assert not shows(any_panel, (300, 250, 20), LIGHT.swarm)


def test_each_algorithms_flight_is_drawn_and_named(panel, document):
    document.overlay([Overlay("ba", "#009e73", Flight(scene="yard", customer="A", points=BENT.tolist()))])
    assert legend(panel) == ["Plan's flight, 800 m", "ba, 1,000 m"]
    assert shows(panel, (300, 250, 20), "#009e73")


def test_a_hill_hides_a_flight_behind_it(panel, document):
    behind = Flight(scene="yard", customer="A", points=((400, 860, 5), (1000, 860, 5)))
    document.overlay([Overlay("ba", "#ff00ff", behind)])
    assert shows(panel, (520, 860, 5), "#ff00ff")
    assert not shows(panel, (730, 860, 5), "#ff00ff")


def test_play_flies_a_drone_along_the_flight(panel):
    do.push(panel, "play")
    playback = panel.view.playback
    assert playback.playing
    playback.hold_at(1 / 8)
    assert not panel.commands["play"].isChecked()
    assert shows(panel, (300, 100, 20), theme.LIGHT.base)
    do.key(panel, Qt.Key.Key_Escape)
    assert not shows(panel, (300, 100, 20), theme.LIGHT.base)


def test_a_peak_ends_at_the_edge_of_the_scene(any_panel, document):
    document.edit_scene(
        "add", document.scene.replace(obstacles=[Peak(x=900, y=500, radius_m=200, height_m=20)])
    )
    any_panel.editor.adjust(top=True)
    assert not shows(any_panel, (960, 500), LIGHT.backdrop)
    assert (around(any_panel, (1040, 530)) == QColor(LIGHT.backdrop).getRgb()[:3]).all()


def test_odd_outlines_from_a_file_are_drawn(any_panel, document):
    bow_tie = Prism(outline=((100, 200), (400, 500), (400, 200), (100, 500)), height_m=30)
    line, dot = Prism(outline=((500, 200), (600, 200), (700, 200)), height_m=30), Prism(outline=((9, 9),) * 3)
    document.edit_scene("add", document.scene.replace(obstacles=(bow_tie, line, dot)))
    assert shows(any_panel, (350, 350, 30), LIGHT.solid)


def test_without_opengl_it_says_why_and_shows_the_top_view(open_panel, monkeypatch):
    monkeypatch.setattr(QOpenGLContext, "create", lambda _: False)
    panel = open_panel()
    assert panel.notice.isVisible() and "offers no OpenGL" in panel.notice.text()
    assert panel.editor.camera.top and not panel.commands["top"].isEnabled()
    assert shows(panel, (300, 700, 80), LIGHT.solid)


def test_a_driver_that_fails_later_costs_only_the_3d_view(panel, monkeypatch):
    monkeypatch.setattr(QOpenGLContext, "makeCurrent", lambda *_: False)
    panel.picture()
    assert "does not answer" in panel.notice.text()
    assert do.draw_cube(panel, (400, 300), (600, 450), 90).width_m == 200


def test_a_project_with_no_scenes_invites_one(panel, document, qtbot):
    document.open(Project())
    assert not panel.view.isVisible() and not panel.picture().isNull()
    panel.delete_selected()
    panel.duplicate_selected()
    assert [action.text() for action in panel.menu_actions if action and action.isEnabled()] == [
        "New scene",
        "Import buildings…",
        "Import terrain…",
    ]
    new, importing, _ = panel.findChildren(QPushButton)
    with qtbot.waitSignal(panel.import_requested):
        qtbot.mouseClick(importing, do.LEFT)
    qtbot.mouseClick(new, do.LEFT)
    assert panel.view.isVisible()
    with qtbot.waitSignal(panel.replan_requested) as asked:
        do.push(panel, "replan")
    assert asked.args == [document.scene.id]


def test_no_ruler_label_lies_under_the_scale(panel, monkeypatch):
    boxes = {"tag": [], "write": []}
    for name, seen in boxes.items():
        monkeypatch.setattr(margins, name, lambda _, box, *rest, seen=seen: seen.append(box))
    panel.editor.adjust(top=True)
    for width in range(380, 640, 40):
        panel.resize(width, 400)
        panel.editor.fit()
        panel.picture()
        assert boxes["write"]
        assert not any(map(boxes["tag"][-1].intersects, boxes["write"]))
        boxes["write"].clear()
