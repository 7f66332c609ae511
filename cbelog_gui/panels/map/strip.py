"""The strip under the map, where it covers no site: the next step, or uses for a place that was found."""

import numpy as np
from PySide6.QtCore import Signal
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QPushButton, QSizePolicy, QToolButton, QWidget

from cbelog_gui.document import Document, network_edits
from cbelog_gui.widgets.boxes import row
from cbelog_gui.widgets.maps.search import Place
from cbelog_gui.widgets.text import label
from cbelog_gui.widgets.theme import colors, icon, on_theme_change, tint
from core.geometry.roads import positions_of, straight_km
from core.model import Origin, Project, unused_id

FARTHEST_FIRST_PORT_KM = 600


def next_step(project: Project) -> str:
    if not project.ports:
        return "First add a port, where the trucks start: type its town or airport in the box above."
    if not project.centers:
        return "Now add centers: drop a spreadsheet on this window, or search for their towns."
    if not project.trucks:
        return "Add a truck type on the Trucks tab."
    if not project.plans:
        origin = (
            "" if project.origin or project.on_plane else " If goods arrive by air, search for their origin."
        )
        return f"Ready: check the Trucks tab, then press Optimize.{origin}"
    return ""


class Strip(QWidget):
    dismissed = Signal()
    used = Signal()
    """The place has become a site or the origin."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._place: Place | None = None
        self.words = label(wrap=True)
        self.words.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._center, self._port, self._origin = map(
            QPushButton, ("Add as a center", "Add as a port", "Set as the origin")
        )
        self._center.clicked.connect(lambda: self._add("center"))
        self._port.clicked.connect(lambda: self._add("port"))
        self._origin.clicked.connect(self._set_origin)
        self._close = QToolButton(autoRaise=True)
        self._close.setIcon(icon("close"))
        self._close.setToolTip("Take the pin away (Esc)")
        self._close.clicked.connect(self.dismissed)
        layout = row(self.words, self._center, self._port, self._origin, self._close, on=self)
        layout.setContentsMargins(8, 0, 4, 0)
        layout.setStretchFactor(self.words, 1)
        # One height for all that it says, so that the map does not shift under the pointer.
        self.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 8)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setAutoFillBackground(True)
        self.used.connect(self.dismissed)
        document.plan_changed.connect(self._refresh)
        on_theme_change(self, self._restyle)
        self._restyle()

    def offer(self, place: Place | None) -> None:
        self._place = place
        self._refresh()

    def take_as_first_port(self) -> None:
        """The strip has asked for one. A place far from all the centers is more likely the origin."""
        place, project = self._place, self._document.project
        if place and project.centers and not project.ports:
            km = straight_km(np.array(place.position), positions_of(project.centers), project.on_plane)
            if km.min() <= FARTHEST_FIRST_PORT_KM:
                self._add("port")

    def _restyle(self) -> None:
        tint(self, QPalette.ColorRole.Window, colors().news_fill)

    def _refresh(self) -> None:
        place, document = self._place, self._document
        advice = "" if document.plan else next_step(document.project)
        self.words.setText(f"{place.name} {place.airport_code}".strip() if place else advice)
        self._center.setVisible(bool(place and not place.airport_code))
        self._origin.setVisible(bool(place and place.airport_code))
        self._port.setVisible(bool(place))
        self._close.setVisible(bool(place))
        self.setVisible(bool(self.words.text()))

    def _add(self, kind: network_edits.Kind) -> None:
        if place := self._place:
            taken = [item.id for item in network_edits.items_of(self._document.project, kind)]
            site = network_edits.new_item(self._document.project, kind, taken, *place.position).replace(
                name=place.name
            )
            if code := place.airport_code:
                site = site.replace(id=unused_id(taken, code) if code in taken else code)
            network_edits.add(self._document, kind, site)
            self.used.emit()

    def _set_origin(self) -> None:
        if place := self._place:
            origin = Origin(name=place.name, lon=place.position[0], lat=place.position[1])
            self._document.edit("set the origin", self._document.project.replace(origin=origin))
            self._document.said.emit(f"Goods now fly from {origin.name}.")
            self.used.emit()
