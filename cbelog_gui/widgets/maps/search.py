"""A box that finds a town or an airport as one types, and whatever else its owner offers."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QCompleter, QLineEdit

from cbelog_gui.widgets.theme import icon
from core.geography.airports import search_airports
from core.geography.places.names import search_towns
from core.model.distances import LonLat

MOST_TOWNS, MOST_AIRPORTS = 6, 5
POPUP_WIDTH_PX, ICON_PX = 400, 18
POLL_MS = 15

_searcher = ThreadPoolExecutor(1, "search")  # the first search reads large lists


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
    # Towns that match only by another of their names come after the airports.
    named = [town.name.casefold().startswith(wanted) for town in towns]
    first = named.index(False) if False in named and named[0] else len(towns)
    return [*found_airports[:leading], *found_towns[:first], *found_airports[leading:], *found_towns[first:]]


class SearchBox(QLineEdit):
    chosen = Signal(object)
    """With a `Found`."""
    left = Signal()
    """Escape was pressed."""

    def __init__(self, placeholder: str, find: Callable[[str], list[Found]] = find_places) -> None:
        super().__init__(placeholderText=placeholder, clearButtonEnabled=True)
        self.found: list[Found] = []
        self._find, self._rows = find, QStandardItemModel(self)
        self._answer: Future[list[Found]] | None = None
        self._polling = QTimer(self, interval=POLL_MS)
        self._polling.timeout.connect(self._look_for_the_answer)
        self._list = QCompleter(self._rows, self)
        self._list.setWidget(self)
        self._list.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._list.setMaxVisibleItems(16)
        self._list.activated[QModelIndex].connect(lambda index: self.choose(index.row()))  # type: ignore[index]
        self.setAccessibleName(placeholder)
        self.addAction(icon("magnify"), QLineEdit.ActionPosition.LeadingPosition)
        self.textEdited.connect(self._search)

    def choose(self, row: int) -> None:
        if self._answer:  # the list is still that of fewer letters
            self._show(self._answer.result())
            row = 0
        if row < len(self.found):
            found = self.found[row]
            self._reset()
            self.chosen.emit(found)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            popup = self._list.popup()
            self.choose(max(0, popup.currentIndex().row()) if popup else 0)
        elif event.key() == Qt.Key.Key_Escape:
            event.setAccepted(bool(self.text()))  # with nothing to clear, it may close a dialog
            self._reset()
            self.left.emit()
        else:
            super().keyPressEvent(event)

    def _search(self, text: str) -> None:
        if not text:
            self._reset()
            return
        if self._answer:
            self._answer.cancel()
        self._answer = _searcher.submit(self._find, text)
        self._polling.start()

    def _look_for_the_answer(self) -> None:
        if self._answer and self._answer.done():
            self._show(self._answer.result())

    def _show(self, found: list[Found]) -> None:
        self.found, self._answer = found, None
        self._polling.stop()
        self._rows.clear()
        for each in found:
            self._rows.appendRow(QStandardItem(icon(each.icon), " ".join(each.text.splitlines())))
        if not found:
            self._rows.appendRow(nothing := QStandardItem("Nothing has that name"))
            nothing.setEnabled(False)
        if self.hasFocus() and (popup := self._list.popup()):
            popup.setIconSize(QSize(ICON_PX, ICON_PX))
            below = self.rect()
            below.setLeft(min(0, below.right() - POPUP_WIDTH_PX))
            self._list.complete(below)
            popup.setCurrentIndex(popup.model().index(0, 0))

    def _reset(self) -> None:
        self.found, self._answer = [], None
        self._polling.stop()
        self.clear()
        if popup := self._list.popup():
            popup.hide()
