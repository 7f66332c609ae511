"""A scene's name, size, conditions, place on the globe and centers."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPushButton, QWidget

from cbelog_gui.document import Document
from cbelog_gui.document.anchoring import may_anchor, move_pad
from cbelog_gui.panels.scene import scenes
from cbelog_gui.panels.scene.conditions_rows import ConditionsRows
from cbelog_gui.panels.scene.warning import add_warning
from cbelog_gui.widgets.boxes import STRETCH, row
from cbelog_gui.widgets.form import Form
from cbelog_gui.widgets.text import tooltip
from cbelog_gui.widgets.theme import colors
from core.evaluation import Ref
from core.evaluation.wording import counted, listed
from core.model import Anchor, Center, InputError, Prism, Scene

MOST_USERS_NAMED = 3
CENTER_ID = Qt.ItemDataRole.UserRole


class SceneForm(Form):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._half_anchor: dict[str, float] = {}
        """A longitude that waits for its latitude, or the other way around."""
        self._listed: object = None
        document.scene_changed.connect(self._forget_half_anchor)

        self.only_if(lambda: document.scene is None)
        self.note(lambda: "This project has no drone scenes. Add one from the Scene menu.")
        self.only_if(lambda: document.scene is not None)
        self.heading("Scene")
        self.text(
            "Name", lambda: self._scene.label, lambda name: scenes.rename_scene(document, self._scene, name)
        )
        for name, field, hint in (
            ("Width", "width_m", "From west to east."),
            ("Depth", "depth_m", "From south to north."),
        ):
            self.number(name, "m", partial(self._size, field), partial(self._resize, field), hint)
        self.note(self._summary)
        self.only_if(lambda: bool(document.scene and self._guesses()))
        add_warning(self, self._guesses, lambda: colors().warning)
        guessed = QPushButton("Select them")
        guessed.setAccessibleName("Select the guessed buildings")
        guessed.setToolTip(tooltip("To see which they are, or to give them all a safe height."))
        guessed.clicked.connect(lambda: document.select(self._guessed()))
        self.add("", guessed)
        self._conditions = ConditionsRows(self, document)
        self._add_anchor()
        self._add_centers()

    @property
    def _scene(self) -> Scene:
        assert self._document.scene is not None
        return self._document.scene

    def _add_anchor(self) -> None:
        document = self._document
        self.heading("Anchor")
        hint = "Where the scene's south-west corner lies. Mission and map files need it."
        self.note(lambda: hint)
        for name, field in (("Longitude", "lon"), ("Latitude", "lat")):
            self.number(
                name, "°", partial(self._degrees, field), partial(self._anchor, field), hint, "not set"
            )
        self.only_if(lambda: bool(self._half_anchor))
        self.note(lambda: "The anchor is set once it has both numbers.")
        self.only_if(
            lambda: bool(document.scene and document.project.centers) and not document.project.on_plane
        )
        self.choice(
            "Put pad on",
            lambda: [
                ("Choose a center…", None),
                *((center.label, center.id) for center in self._candidates()),
            ],
            lambda: None,
            self._put_pad_on,
            "Anchor the scene so that its pad lies on this center.",
        )

    def _add_centers(self) -> None:
        document = self._document
        self.only_if(lambda: bool(document.scene and document.project.centers))
        self.heading("Centers that fly this scene")
        self.centers, buttons = QListWidget(), QWidget()
        self.centers.setAccessibleName("Centers that fly this scene")
        self.centers.setUniformItemSizes(True)
        self.centers.itemChanged.connect(self._toggle)
        self.add("", self.centers, self._list_centers)
        everyone, nobody = QPushButton("All"), QPushButton("None")
        everyone.clicked.connect(lambda: scenes.assign(document, self._scene, document.project.center_by_id))
        nobody.clicked.connect(lambda: scenes.assign(document, self._scene, ()))
        row(everyone, nobody, STRETCH, on=buttons)
        self.add("", buttons)
        self.only_if(lambda: bool(document.scene and self._far_centers()))
        add_warning(self, self._far_centers, lambda: colors().warning)

    def _far_centers(self) -> str:
        return scenes.distance_warning(self._document.project, self._scene, self._users())

    def _guessed(self) -> list[Ref]:
        return [
            Ref("obstacle", number, self._scene.id)
            for number, one in enumerate(self._scene.obstacles)
            if isinstance(one, Prism) and one.height_guessed
        ]

    def _guesses(self) -> str:
        count = len(self._guessed())
        return f"The height of {counted(count, 'building')} is a guess." if count else ""

    def _summary(self) -> str:
        scene, users = self._scene, self._users()
        holds = f"{counted(len(scene.obstacles), 'obstacle')} and {counted(len(scene.customers), 'customer')}"
        if users:
            names = listed([center.label for center in users], MOST_USERS_NAMED)
            return f"{holds}, for center{'s' * (len(users) > 1)} {names}."
        return f"{holds}." + " No center uses it, so it is not scored." * bool(self._document.project.centers)

    def _users(self) -> list[Center]:
        return [center for center in self._document.project.centers if center.scene == self._scene.id]

    def _candidates(self) -> list[Center]:
        return self._users() or list(self._document.project.centers)

    def _size(self, field: str) -> float:
        return float(getattr(self._scene, field))

    def _resize(self, field: str, meters: float) -> None:
        self._document.edit_scene("resize scene", self._scene.replace(**{field: meters}))

    def _degrees(self, field: str) -> float | None:
        return (
            float(getattr(self._scene.anchor, field)) if self._scene.anchor else self._half_anchor.get(field)
        )

    def _anchor(self, field: str, degrees: float | None) -> None:
        known = {} if degrees is None else dict(self._scene.anchor or self._half_anchor) | {field: degrees}
        anchor = Anchor.checked(**{"lon": 0.0, "lat": 0.0} | known)
        if len(known) == 2 and not may_anchor(self, self._scene, anchor):
            raise InputError("the scene stays at its real place")
        self._half_anchor = known if len(known) == 1 else {}
        self._document.edit_scene(
            "anchor scene", self._scene.replace(anchor=anchor if len(known) == 2 else None)
        )

    def _forget_half_anchor(self) -> None:
        self._half_anchor = {}

    def _put_pad_on(self, center_id: str | None) -> None:
        if center_id is not None:
            center = self._document.project.center_by_id[center_id]
            if move_pad(self, self._document, self._scene, center.lon, center.lat):
                self._forget_half_anchor()
                self._document.said.emit(f"The pad of {self._scene.label} now lies on center {center.label}.")

    def _list_centers(self) -> None:
        project, scene = self._document.project, self._scene
        names = {other.id: f"  ({other.label})" for other in project.scenes if other.id != scene.id}
        if (shown := (project.centers, names)) == self._listed:
            return
        self._listed = shown
        self.centers.blockSignals(True)
        if self.centers.count() != len(project.centers):  # else the list keeps its place
            self.centers.clear()
            self.centers.addItems([""] * len(project.centers))
        for number, center in enumerate(project.centers):
            item = self.centers.item(number)
            item.setText(center.label + names.get(center.scene or "", ""))
            item.setData(CENTER_ID, center.id)
            item.setCheckState(Qt.CheckState.Checked if center.scene == scene.id else Qt.CheckState.Unchecked)
        self.centers.blockSignals(False)

    def _toggle(self, item: QListWidgetItem) -> None:
        users = {center.id for center in self._users()} - {item.data(CENTER_ID)}
        if item.checkState() == Qt.CheckState.Checked:
            users.add(item.data(CENTER_ID))
        scenes.assign(self._document, self._scene, users)
