"""The exact numbers of what is selected in a scene."""

from functools import partial
from typing import Any

import numpy as np
from PySide6.QtWidgets import QPushButton

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import scenes, things
from cbelog_gui.panels.scene.things import Thing
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.numbers import required
from cbelog_gui.widgets.text import label, sentence
from core.evaluation import Ref
from core.evaluation.wording import amount
from core.geometry.hovering import hover_problem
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
        self._document, self._corner = document, 0
        heading = label(bold=True, wrap=True)
        self.only_if(lambda: bool(self.chosen))
        self.add("", heading, lambda: heading.setText(self._title()))
        self.only_if(lambda: [ref.kind for ref in self.chosen] == ["customer"])
        self.text("Name", lambda: str(self._ref.key), self._rename)
        self.only_if(lambda: bool(self.chosen))
        for axis, (name, edge) in enumerate((("East", "west"), ("North", "south"))):
            hint = f"Of its middle, from the scene's {edge} edge."
            self.number(name, "m", partial(self._place, axis), partial(self._move, axis), hint)
        for kind, name, field, unit, hint in SIZES:
            self.only_if(partial(self._all_are, kind))
            self.number(name, unit, partial(self._shared, field), partial(self._set, field), hint, "mixed")
        self.only_if(lambda: any(things.height_of(thing) is not None for thing in self.chosen.values()))
        self.number("Height", "m", self._height, self._set_height, "Above the scene's ground plane.", "mixed")
        self.only_if(partial(self._all_are, Prism))
        hint = "A no-fly zone cannot be crossed at any height."
        self.flag("No-fly zone", lambda: all(map(_is_zone, self.chosen.values())), self._forbid, hint)
        self.only_if(lambda: len(self.chosen) == 1)
        self.note(self._remark)
        self._add_corners()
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

    def _add_corners(self) -> None:
        def options() -> list[tuple[str, int]]:
            count = len(things.corners(self._prism))
            return [(f"{number + 1} of {count}", number) for number in range(count)]

        self.only_if(lambda: len(self.chosen) == 1 and self._all_are(Prism))
        self.heading("Outline")
        self.choice("Corner", options, self._corner_number, partial(setattr, self, "_corner"))
        for axis, name in enumerate(("Corner east", "Corner north")):
            self.number(name, "m", partial(self._corner_place, axis), partial(self._move_corner, axis))

    def _title(self) -> str:
        return things.title(self._scene, self._ref) if len(self.chosen) == 1 else things.noun(self.chosen)

    def _remark(self) -> str:
        thing, drone = self.chosen[self._ref], self._document.project.drone
        if isinstance(thing, tuple):
            problem = hover_problem(self._scene, thing, drone)
            return sentence(f"it {problem}") if problem else "A drone can hover here."
        if thing.height_m is None:
            return "Drones must fly around it."
        if (over_m := thing.height_m + drone.clearance_m) > drone.ceiling_m:
            return f"Too high to fly over under the {amount(drone.ceiling_m)} m ceiling."
        return f"Drones can fly over it at {amount(over_m)} m."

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

    def _place(self, axis: int) -> float:
        return round(float(things.middle(self.chosen.values())[axis]), 3)

    def _move(self, axis: int, meters: float) -> None:
        shift = np.eye(2)[axis] * (meters - things.middle(self.chosen.values())[axis])
        self._commit("move", {ref: things.moved(thing, shift) for ref, thing in self.chosen.items()})

    def _shared(self, field: str) -> float | None:
        return _the_one({getattr(thing, field) for thing in self.chosen.values()})

    def _set(self, field: str, value: float | None) -> None:
        self._replace(self.chosen, field, required(value))

    def _height(self) -> float | None:
        return _the_one({things.height_of(thing) for thing in self.chosen.values()} - {None})

    def _set_height(self, meters: float | None) -> None:
        self._replace(
            {ref: one for ref, one in self.chosen.items() if not _is_zone(one)}, "height_m", required(meters)
        )

    def _forbid(self, forbidden: bool) -> None:
        """A zone that becomes a building reaches the ceiling, so that no flight is let through unasked."""
        self._replace(self.chosen, "height_m", None if forbidden else self._document.project.drone.ceiling_m)

    def _replace(self, chosen: dict[Ref, Thing], field: str, value: Any) -> None:
        self._commit(
            "change",
            {
                ref: (thing[0], thing[1], value)
                if isinstance(thing, tuple)
                else thing.replace(**{field: value})
                for ref, thing in chosen.items()
            },
        )

    def _corner_number(self) -> int:
        return min(self._corner, len(things.corners(self._prism)) - 1)

    def _corner_place(self, axis: int) -> float:
        return things.corners(self._prism)[self._corner_number()][axis]

    def _move_corner(self, axis: int, meters: float) -> None:
        place = [meters if each == axis else self._corner_place(each) for each in (0, 1)]
        self._commit("reshape", {self._ref: things.with_corner(self._prism, self._corner_number(), place)})


def _is_zone(thing: Thing) -> bool:
    return things.height_of(thing) is None


def _the_one(values: set[float | None]) -> float | None:
    return values.pop() if len(values) == 1 else None
