"""The rows that only buildings and zones have: a zone's floor and top, and an outline's corners."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QPushButton, QWidget

from cbelog_gui.document import Document
from cbelog_gui.panels.scene import corners, edits, things
from cbelog_gui.widgets.boxes import row
from cbelog_gui.widgets.form import Form, cause_of
from core.evaluation.wording import amount
from core.model import InputError, Prism


class OutlineRows:
    def __init__(self, form: Form, document: Document) -> None:
        self._form, self._document, self._corner = form, document, 0

    def add_zone(self) -> None:
        form = self._form
        form.only_if(lambda: bool(self._prisms))
        hint = "Closed airspace, with no roof to stand on. It may have a floor and a top."
        form.flag("No-fly zone", self._all_zones, self._forbid, hint)
        form.only_if(lambda: bool(self._prisms) and self._all_zones() and self._alike())
        for name, field, hint, blank in (
            ("Floor", "floor_m", "Above the ground at each place. Drones may pass under it.", "the ground"),
            ("Top", "height_m", "Above the highest ground under the zone.", "no limit"),
        ):
            form.number(name, "m", partial(self._limit, field), partial(self._set_limit, field), hint, blank)

    def add_corners(self) -> None:
        form, buttons = self._form, QWidget()
        form.only_if(lambda: len(self._prisms) == 1)
        form.heading("Outline")
        form.choice("Corner", self._options, self._number, partial(setattr, self, "_corner"))
        for axis, name in enumerate(("Corner east", "Corner north")):
            form.number(name, "m", partial(self._place, axis), partial(self._move, axis))
        adding, removing = QPushButton("Add a corner"), QPushButton("Remove it")
        adding.setAccessibleName("Add a corner")
        removing.setAccessibleName("Remove the corner")
        adding.clicked.connect(lambda: self._add_corner())
        removing.clicked.connect(lambda: self._remove_corner())
        row(adding, removing, on=buttons)
        form.add("", buttons)

    @property
    def _prisms(self) -> list[Prism]:
        """None unless all that is selected has an outline."""
        scene = self._document.scene
        chosen = things.things_at(scene, self._document.selection).values() if scene else ()
        prisms = [one for one in chosen if isinstance(one, Prism)]
        return prisms if len(prisms) == len(chosen) else []

    def _change(self, verb: str, change: Callable[[Prism], Prism]) -> None:
        edits.change_prisms(self._document, verb, change)

    def _all_zones(self) -> bool:
        return all(prism.is_zone for prism in self._prisms)

    def _forbid(self, forbidden: bool) -> None:
        """A zone that becomes a building reaches the ceiling, so that no flight is let through unasked."""
        height_m = None if forbidden else self._document.project.drone.ceiling_m
        self._change(
            "change",
            lambda one: (
                one
                if one.is_zone == forbidden
                else one.replace(height_m=height_m, floor_m=None, height_guessed=False)
            ),
        )

    def _alike(self) -> bool:
        """A blank floor or top has a meaning, so it cannot also stand for several."""
        return len({(zone.floor_m, zone.height_m) for zone in self._prisms}) == 1

    def _limit(self, field: str) -> float | None:
        limit: float | None = getattr(self._prisms[0], field)
        return limit

    def _set_limit(self, field: str, meters: float | None) -> None:
        self._change("change", lambda zone: _still_a_zone(zone.replace(**{field: meters})))

    def _options(self) -> list[tuple[str, int]]:
        count = len(corners.corners(self._prisms[0]))
        return [(f"{number + 1} of {count}", number) for number in range(count)]

    def _number(self) -> int:
        return min(self._corner, len(corners.corners(self._prisms[0])) - 1)

    def _place(self, axis: int) -> float:
        return corners.corners(self._prisms[0])[self._number()][axis]

    def _move(self, axis: int, meters: float) -> None:
        place = [meters if each == axis else self._place(each) for each in (0, 1)]
        self._change("reshape", lambda prism: corners.with_corner(prism, self._number(), place))

    def _add_corner(self) -> None:
        after = self._number()
        edits.add_corner(self._document, after)
        self._corner = after + 1

    def _remove_corner(self) -> None:
        try:
            edits.remove_corner(self._document, self._number())
        except InputError as error:
            self._document.announced.emit(cause_of(error))


def _still_a_zone(zone: Prism) -> Prism:
    """With a top and no floor it would be a building."""
    if zone.height_m is None:
        return zone.replace(floor_m=zone.floor_m or None)
    if zone.height_m <= (floor_m := zone.floor_m or 0.0):
        raise InputError(f"the top ({amount(zone.height_m)} m) must be above the floor ({amount(floor_m)} m)")
    return zone.replace(floor_m=floor_m)
