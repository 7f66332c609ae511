"""The exact numbers of what is selected in a scene."""

from functools import partial

import numpy as np
from PySide6.QtWidgets import QPushButton

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import edits, scenes, things
from cbelog_gui.panels.scene.outline_rows import OutlineRows
from cbelog_gui.panels.scene.place_rows import PlaceRows
from cbelog_gui.panels.scene.things import Thing
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.numbers import required
from cbelog_gui.widgets.text import label
from core.evaluation import Ref
from core.evaluation.wording import amount
from core.model import Cube, InputError, Peak, Prism, Scene

SIZES = (
    (Cube, "Width", "width_m", "m", "From west to east, before it is rotated."),
    (Cube, "Depth", "depth_m", "m", "From south to north, before it is rotated."),
    (Cube, "Rotation", "rotation_deg", "°", "Counterclockwise, seen from above."),
    (Peak, "Radius", "radius_m", "m", "At this distance from its middle, a peak has 37% of its height."),
)


class SelectionForm(Form):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._outline_rows = document, OutlineRows(self, document)
        heading = label(bold=True, wrap=True)
        self.only_if(lambda: bool(self.chosen))
        self.add("", heading, lambda: heading.setText(self._title()))
        self.only_if(lambda: [ref.kind for ref in self.chosen] == ["customer"])
        self.text("Name", lambda: str(self._ref.key), self._rename)
        self.only_if(lambda: len(self.chosen) == 1 and self._all_are(Prism))
        self.text("Name", lambda: self._prism.name, self._name_prism)
        self.only_if(lambda: bool(self.chosen))
        for axis, (name, edge) in enumerate((("East", "west"), ("North", "south"))):
            hint = f"Of its middle, from the scene's {edge} edge."
            self.number(name, "m", partial(self._place, axis), partial(self._move, axis), hint)
        for kind, name, field, unit, hint in SIZES:
            self.only_if(partial(self._all_are, kind))
            self.number(name, unit, partial(self._shared, field), partial(self._set, field), hint, "mixed")
        self.only_if(lambda: bool(self._with_height))
        hint = "Above the ground. A flat top counts from the highest ground under it."
        self.number("Height", "m", self._height, self._set_height, hint, "mixed")
        self._outline_rows.add_zone()
        self._place_rows = PlaceRows(self, document)
        self.only_if(lambda: [ref.kind for ref in self.chosen] == ["obstacle"])
        self.note(self._remark)
        self._outline_rows.add_corners()
        self.only_if()
        back = QPushButton("Show the scene's settings")
        back.clicked.connect(lambda: document.select([]))
        self.add("", back)

    @property
    def chosen(self) -> dict[Ref, Thing]:
        scene = self._document.scene
        return things.things_at(scene, self._document.selection) if scene else {}

    @property
    def _scene(self) -> Scene:
        assert self._document.scene is not None
        return self._document.scene

    @property
    def _ref(self) -> Ref:
        return next(iter(self.chosen))

    @property
    def _prism(self) -> Prism:
        prism = self.chosen[self._ref]
        assert isinstance(prism, Prism)
        return prism

    @property
    def _with_height(self) -> dict[Ref, Thing]:
        return {ref: thing for ref, thing in self.chosen.items() if not things.is_zone(thing)}

    def _title(self) -> str:
        return things.title(self._scene, self._ref) if len(self.chosen) == 1 else things.noun(self.chosen)

    def _remark(self) -> str:
        thing, drone = self.chosen[self._ref], self._document.project.drone
        height_m, ways = things.height_of(thing), []
        if (
            things.is_zone(thing)
            and (under_m := (thing.floor_m or 0.0) - drone.clearance_m) >= drone.lowest_m
        ):
            ways.append(f"under it at up to {amount(under_m)} m")
        if height_m is not None and (over_m := height_m + drone.clearance_m) <= drone.ceiling_m:
            ways.append(f"over it at {amount(over_m)} m")
        guess = " Its height is a guess." if isinstance(thing, Prism) and thing.height_guessed else ""
        if ways:
            return f"Drones can fly {', or '.join(ways)}.{guess}"
        if things.is_zone(thing):
            return "Drones must fly around it."
        return f"Too high to fly over under the {amount(drone.ceiling_m)} m ceiling.{guess}"

    def _all_are(self, kind: type) -> bool:
        return bool(self.chosen) and all(isinstance(thing, kind) for thing in self.chosen.values())

    def _commit(self, verb: str, changed: dict[Ref, Thing]) -> None:
        try:
            scene = things.with_things(self._scene, changed)
        except InputError as error:  # the place is the field that was typed in
            raise InputError(str(error).splitlines()[0].rpartition(": ")[2]) from None
        self._document.edit_scene(f"{verb} {things.noun(changed)}", scene)

    def _rename(self, name: str) -> None:
        scenes.rename_customer(self._document, self._scene, str(self._ref.key), name.strip())

    def _name_prism(self, name: str) -> None:
        edits.change_prisms(self._document, "rename", lambda prism: prism.replace(name=name.strip()))

    def _place(self, axis: int) -> float:
        return round(float(things.middle(self.chosen.values())[axis]), 3)

    def _move(self, axis: int, meters: float) -> None:
        shift = np.eye(2)[axis] * (meters - things.middle(self.chosen.values())[axis])
        self._commit("move", {ref: things.moved(thing, shift) for ref, thing in self.chosen.items()})

    def _shared(self, field: str) -> float | None:
        return _the_one({getattr(thing, field) for thing in self.chosen.values()})

    def _set(self, field: str, value: float | None) -> None:
        obstacles = {ref: one for ref, one in self.chosen.items() if not isinstance(one, tuple)}
        self._commit(
            "change", {ref: one.replace(**{field: required(value)}) for ref, one in obstacles.items()}
        )

    def _height(self) -> float | None:
        return _the_one({things.height_of(thing) for thing in self._with_height.values()})

    def _set_height(self, meters: float | None) -> None:
        chosen = self._with_height
        self._commit(
            "change", {ref: things.with_height(one, required(meters)) for ref, one in chosen.items()}
        )


def _the_one(values: set[float | None]) -> float | None:
    return values.pop() if len(values) == 1 else None
