"""A box that finds a town or an airport as one types, and whatever else its owner offers."""

import threading
from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from cbelog_gui.widgets.theme import icon
from core.geography.airports import search_airports
from core.geography.places.names import search_towns
from core.model.distances import LonLat

MOST_TOWNS, MOST_AIRPORTS = 6, 5
POPUP_WIDTH_PX = 380


class Found(NamedTuple):
    text: str
    icon: str
    thing: object
    """A `Place`, or something of the owner's."""


class Place(NamedTuple):
    name: str
    position: LonLat
    airport_code: str = ""


def find_places(text: str) -> list[Found]:
    """An airport leads if its code was typed, unless that is also a town's whole name."""
    wanted, towns, airports = (
        text.strip().casefold(),
        search_towns(text, MOST_TOWNS),
        search_airports(text, MOST_AIRPORTS),
    )
    found_towns = [
        Found(town.label, "city-variant-outline", Place(town.name, (town.lon, town.lat))) for town in towns
    ]
    found_airports = [
        Found(
            f"{each.code}  {', '.join(filter(None, (each.name, each.city, each.country)))}",
            "airplane",
            Place(each.city or each.name, (each.lon, each.lat), each.code),
        )
        for each in airports
    ]
    by_code = any(wanted.upper() in (each.code, each.icao) for each in airports)
    by_name = any(wanted == town.name.casefold() for town in towns) and not text.isupper()
    leading = int(by_code and not by_name)
    return [*found_airports[:leading], *found_towns, *found_airports[leading:]]


class SearchBox(QLineEdit):
    chosen = Signal(object)
    """With a `Found`."""
    left = Signal()
    """Escape was pressed."""

    def __init__(self, placeholder: str, find: Callable[[str], list[Found]] = find_places) -> None:
        super().__init__(placeholderText=placeholder, clearButtonEnabled=True)
        self.found: list[Found] = []
        self._find, self._rows, self._warmed = find, QStandardItemModel(self), False
        self._list = QCompleter(self._rows, self)
        self._list.setWidget(self)
        self._list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._list.setMaxVisibleItems(16)
        self._list.activated[QModelIndex].connect(lambda index: self.choose(index.row()))  # type: ignore[index]
        self.setAccessibleName(placeholder)
        self.addAction(icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self.textEdited.connect(self._search)

    def choose(self, row: int) -> None:
        if row < len(self.found):
            found, self.found = self.found[row], []
            self._hide_list()
            self.clear()
            self.chosen.emit(found)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            popup = self._list.popup()
            self.choose(max(0, popup.currentIndex().row()) if popup else 0)
        elif event.key() == Qt.Key.Key_Escape and self.text():
            self.clear()
            self._search("")
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        if not self._warmed:  # the lists are read while the user starts to type
            self._warmed = True
            threading.Thread(target=find_places, args=("warm up",), name="search", daemon=True).start()
        super().focusInEvent(event)

    def _search(self, text: str) -> None:
        self.found = self._find(text) if text.strip() else []
        self._rows.clear()
        for found in self.found:
            self._rows.appendRow(QStandardItem(icon(found.icon), " ".join(found.text.splitlines())))
        if not self.found:
            self._rows.appendRow(nothing := QStandardItem("Nothing has that name"))
            nothing.setEnabled(False)
        if not text.strip():
            self._hide_list()
            return
        below = self.rect()
        below.setLeft(min(0, below.right() - POPUP_WIDTH_PX))
        self._list.complete(below)
        if popup := self._list.popup():
            popup.setCurrentIndex(popup.model().index(0, 0))

    def _hide_list(self) -> None:
        if popup := self._list.popup():
            popup.hide()
