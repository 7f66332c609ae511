"""The rows that only a pad or a customer has: its place on the globe, its parcel, and what is in its way."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtWidgets import QPushButton

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import land, things
from cbelog_gui.panels.scene.troubles import trouble_at
from cbelog_gui.panels.scene.warning import add_warning
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.text import menu_text
from cbelog_gui.widgets.theme import colors
from core.evaluation import Ref
from core.evaluation.drones.landing import obstacle_in_the_way
from core.model import Anchor, InputError, Point3, Scene
from core.model.scene import obstacle_label

if TYPE_CHECKING:
    from core.geometry.anchoring import SceneFrame

DEGREE_DECIMALS = 7
"""About a centimeter."""


class PlaceRows:
    def __init__(self, form: Form, document: Document) -> None:
        self._document = document
        hint = "On WGS 84, as a GPS gives it."
        form.only_if(lambda: self._is_one("pad", "customer") and self._scene.anchor is not None)
        for axis, name in enumerate(("Longitude", "Latitude")):
            form.number(name, "°", partial(self._degrees, axis), partial(self._move, axis), hint)
        form.only_if(lambda: self._is_one("customer") and self._scene.anchor is None)
        form.note(lambda: "Anchor the scene to give this place a longitude and a latitude.")
        form.only_if(lambda: self._is_one("customer"))
        form.number("Parcel", "kg", self._parcel_kg, self._set_parcel, "It shortens what the battery lasts.")
        form.only_if(lambda: self._is_one("pad", "customer") and not self._trouble())
        form.note(lambda: "A drone can hover and land here.")
        form.only_if(lambda: self._is_one("pad", "customer") and bool(self._trouble()))
        add_warning(form, self._trouble, lambda: colors().bad)
        form.only_if(lambda: self._is_one("pad", "customer") and self._culprit() is not None)
        self._show = QPushButton()
        self._show.setAccessibleName("Show the obstacle")
        self._show.clicked.connect(
            lambda: document.reveal(Ref("obstacle", self._culprit() or 0, self._scene.id))
        )
        form.add("", self._show, self._name_culprit)

    @property
    def _scene(self) -> Scene:
        assert self._document.scene is not None
        return self._document.scene

    @property
    def _ref(self) -> Ref:
        return next(iter(things.things_at(self._scene, self._document.selection)))

    @property
    def _position(self) -> Point3:
        return things.marker_refs(self._scene)[self._ref]

    @property
    def _frame(self) -> "SceneFrame":
        from core.geometry.anchoring import SceneFrame  # pyproj would slow the first window down

        assert self._scene.anchor is not None
        return SceneFrame(self._scene.anchor)

    def _is_one(self, *kinds: str) -> bool:
        scene = self._document.scene
        chosen = things.things_at(scene, self._document.selection) if scene else {}
        return len(chosen) == 1 and self._ref.kind in kinds

    def _degrees(self, axis: int) -> float:
        return round(self._frame.to_globe(*self._position[:2])[axis], DEGREE_DECIMALS)

    def _move(self, axis: int, degrees: float) -> None:
        lon, lat = (degrees if each == axis else self._degrees(each) for each in (0, 1))
        wanted, scene, drone = Anchor.checked(lon=lon, lat=lat), self._scene, self._document.project.drone
        place = np.array(self._frame.to_scene(wanted.lon, wanted.lat))
        if not land.contains(scene, place):
            outside_m = np.linalg.norm(place - place.clip(0, land.size_of(scene)))
            raise InputError(f"that is {things.distance_text(float(outside_m))} outside the scene")
        moved = things.with_things(scene, {self._ref: things.hovering(scene, drone, place, self._position)})
        self._document.edit_scene(f"move {self._ref.kind}", moved)

    def _parcel_kg(self) -> float:
        return next(one.parcel_kg for one in self._scene.customers if one.id == self._ref.key)

    def _set_parcel(self, kg: float) -> None:
        key = self._ref.key
        customers = [one.replace(parcel_kg=kg) if one.id == key else one for one in self._scene.customers]
        self._document.edit_scene("change parcel", self._scene.replace(customers=customers))

    def _trouble(self) -> str:
        return trouble_at(self._scene, self._ref, self._document.project.drone) or ""

    def _culprit(self) -> int | None:
        return obstacle_in_the_way(self._scene, self._position, self._document.project.drone)

    def _name_culprit(self) -> None:
        name = obstacle_label(self._scene, self._culprit() or 0).partition(' "')[0]
        self._show.setText(menu_text(f"Show {name}"))
