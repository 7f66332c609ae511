"""Giving a scene its place on the globe. What is real is never moved without a question."""

from PySide6.QtWidgets import QWidget

from cbelog_gui.document.document import Document
from cbelog_gui.widgets.text import ask
from core.evaluation.wording import amount
from core.geometry.globe import great_circle_km
from core.model import Anchor, InputError, Prism, Scene

STAY, MOVE_PAD, MOVE_ALL = "Keep it in place", "Only move the pad", "Move everything"
SAME_PLACE_KM = 0.001


def move_pad(parent: QWidget, document: Document, scene: Scene, lon: float, lat: float) -> bool:
    """Bring the pad to a position, as a rule by moving the whole scene. Returns whether it went there."""
    from core.geometry.anchoring import anchor_for_pad  # pyproj would slow the first window down

    try:
        anchor = anchor_for_pad(scene, lon, lat)
    except InputError as error:
        document.announced.emit(f"The {error}.")
        return False
    with_pad_there = _with_pad_at(scene, lon, lat)
    answer = _ask_to_move(parent, scene, anchor, MOVE_PAD if with_pad_there else STAY)
    if answer in (None, STAY):
        return False
    if answer == MOVE_PAD and with_pad_there:
        document.edit_scene("move pad", with_pad_there)
    else:
        document.edit_scene("anchor scene", scene.replace(anchor=anchor))
    document.said.emit(f"The pad of {scene.label} now lies at latitude {lat:.5f}, longitude {lon:.5f}.")
    return True


def may_anchor(parent: QWidget, scene: Scene, anchor: Anchor) -> bool:
    return _ask_to_move(parent, scene, anchor, STAY) == MOVE_ALL


def _ask_to_move(parent: QWidget, scene: Scene, anchor: Anchor, safe_answer: str) -> str | None:
    home = _real_place(scene)
    km = float(great_circle_km((home.lon, home.lat), (anchor.lon, anchor.lat))) if home else 0.0
    if km < SAME_PLACE_KM:
        return MOVE_ALL
    distance = f"{km:,.0f} km" if km >= 10 else f"{amount(round(1000 * km))} m"
    details = (
        f"Imported buildings, terrain and zones would then lie {distance} from where they really are. "
        "A drone that flew its missions would meet other obstacles than those that were planned around."
    )
    return ask(parent, f"Move {scene.label} away from its real place?", details, [safe_answer, MOVE_ALL])


def _real_place(scene: Scene) -> Anchor | None:
    """An older file does not say what was imported, so any outline or terrain may be real."""
    may_be_real = scene.terrain or any(isinstance(obstacle, Prism) for obstacle in scene.obstacles)
    return scene.true_anchor or (scene.anchor if may_be_real else None)


def _with_pad_at(scene: Scene, lon: float, lat: float) -> Scene | None:
    """None unless the position lies in the scene."""
    from core.geometry.anchoring import SceneFrame

    if scene.anchor is None:
        return None
    x, y = SceneFrame(scene.anchor).to_scene(lon, lat)
    return (
        scene.replace(pad=(x, y, scene.pad[2]))
        if 0 <= x <= scene.width_m and 0 <= y <= scene.depth_m
        else None
    )
