"""The scene form's rows for what its drones meet: the wind and the ground, and how many drones there are."""

from PySide6.QtWidgets import QPushButton

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import land, wind
from cbelog_gui.widgets.form import Form
from core.evaluation.wording import amount
from core.model import InputError, Scene

USUAL_BEARING_DEG = 270.0


class ConditionsRows:
    def __init__(self, form: Form, document: Document) -> None:
        self._document, self._calm_bearing_deg = document, USUAL_BEARING_DEG
        form.only_if(lambda: document.scene is not None)
        form.heading("Drones and wind")
        hint = "How many the pad has. With fewer than customers, they take turns."
        form.number("Drones", "", lambda: self._scene.drones, self._set_drones, hint, "one per customer")
        hint = "At the height of the flights. It must be slower than the drone."
        form.number(
            "Wind", "m/s", self._speed_m_s, lambda speed: self._blow(speed, self._bearing_deg()), hint
        )
        hint = "Where it comes from, as in a forecast: 0 is north, 90 east, 180 south and 270 west."
        form.number("Wind from", "°", self._bearing_deg, lambda deg: self._blow(self._speed_m_s(), deg), hint)
        form.heading("Ground")
        form.note(self._ground_text)
        form.only_if(lambda: bool(document.scene and document.scene.terrain))
        level = QPushButton("Remove the terrain")
        level.setAccessibleName(level.text())
        level.clicked.connect(
            lambda: document.edit_scene("remove terrain", self._scene.replace(terrain=None))
        )
        form.add("", level)
        form.only_if(lambda: document.scene is not None)

    @property
    def _scene(self) -> Scene:
        assert self._document.scene is not None
        return self._document.scene

    def _set_drones(self, count: float | None) -> None:
        drones = int(count) if count is not None and count.is_integer() else count
        self._document.edit_scene("change the number of drones", self._scene.replace(drones=drones))

    def _speed_m_s(self) -> float:
        return round(self._scene.wind_m_s, 2)

    def _bearing_deg(self) -> float:
        return wind.bearing_deg(self._scene) if self._scene.wind_m_s else self._calm_bearing_deg

    def _blow(self, speed_m_s: float, from_deg: float) -> None:
        if speed_m_s >= (most_m_s := self._document.project.drone.speed_m_s):
            raise InputError(f"the wind must be slower than the drone, which flies {amount(most_m_s)} m/s")
        velocity, self._calm_bearing_deg = wind.velocity(speed_m_s, from_deg), from_deg
        self._document.edit_scene("change wind", self._scene.replace(wind=velocity))

    def _ground_text(self) -> str:
        if (terrain := self._scene.terrain) is None:
            return "Level. For real hills, use Import, above the view."
        low, high = (z + (terrain.base_m or 0.0) for z in land.span(self._scene))
        datum = "" if terrain.base_m is None else " above sea level"
        return f"From {low:z,.0f} to {high:z,.0f} m{datum}, with a point every {amount(terrain.cell_m)} m."
