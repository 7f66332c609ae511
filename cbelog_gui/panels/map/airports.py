"""Adding a port or the origin by airport code or city."""

import functools
import unicodedata
from typing import Any

import airportsdata
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QWidget

from cbelog_gui.document import Document, network_edits
from cbelog_gui.widgets.boxes import column
from cbelog_gui.widgets.records import Column, RecordTable
from core.evaluation import Ref
from core.model import Origin, unused_id

MOST_MATCHES = 100
COLUMNS = [
    Column(title, lambda airport, key=key: airport[key])  # type: ignore[misc]
    for title, key in (("Code", "iata"), ("City", "city"), ("Country", "country"), ("Airport", "name"))
]


def _folded(text: str) -> str:
    """Without case, accents, spaces or signs, so that "xian" finds Xi'an."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text.casefold())))


@functools.cache
def _airports() -> list[tuple[str, str, Any]]:
    return [
        (_folded(each["city"]), _folded(each["name"]), each) for each in airportsdata.load("IATA").values()
    ]


def matching_airports(text: str) -> list[Any]:
    """A code comes first, then the city's airports, the international ones leading."""
    wanted, ranked = _folded(text), []
    for city, name, airport in _airports() if wanted else ():
        by_code = wanted.upper() in (airport["iata"], airport["icao"])
        if by_code or wanted in city + name:
            ranked.append(
                (
                    (
                        not by_code,
                        city != wanted,
                        not city.startswith(wanted),
                        "international" not in name,
                        city,
                    ),
                    airport,
                )
            )
    return [airport for _, airport in sorted(ranked, key=lambda pair: pair[0])[:MOST_MATCHES]]


class AirportDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document) -> None:
        super().__init__(parent)
        self._document = document
        self.setWindowTitle("Find an airport")
        self.resize(560, 380)
        self.search = QLineEdit(placeholderText="City or airport code, such as Shanghai or PVG")
        self.matches = RecordTable("Type a city's English name, or an airport's code.")
        self.matches.setSelectionMode(RecordTable.SelectionMode.SingleSelection)
        self.matches.horizontalHeader().setStretchLastSection(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.port_button = buttons.addButton("Add as a &port", QDialogButtonBox.ButtonRole.ActionRole)
        self.origin_button = buttons.addButton("Set as the &origin", QDialogButtonBox.ButtonRole.ActionRole)
        column(self.search, self.matches, buttons, on=self, margin=12, spacing=8)
        self.port_button.setDefault(True)
        self.search.textChanged.connect(self._show_matches)
        self.matches.opened.connect(self._add_port)
        self.port_button.clicked.connect(self._add_port)
        self.origin_button.clicked.connect(self._set_origin)
        buttons.rejected.connect(self.reject)
        self._show_matches("")

    def _show_matches(self, text: str) -> None:
        found = matching_airports(text)
        self.matches.show_records(COLUMNS, found)
        self.matches.select_where(lambda airport: airport in found[:1])
        for button in (self.port_button, self.origin_button):
            button.setEnabled(bool(found))

    def _chosen(self) -> tuple[str, dict[str, Any]]:
        airport = (self.matches.selected_records or self.matches.records)[0]
        return airport["iata"], {
            "name": airport["city"] or airport["name"],
            "lon": airport["lon"],
            "lat": airport["lat"],
        }

    def _add_port(self) -> None:
        (code, place), taken = self._chosen(), self._document.project.port_by_id
        port = network_edits.new_item("port", taken).replace(
            id=unused_id(taken, code) if code in taken else code, **place
        )
        network_edits.add(self._document, "port", port)
        self._document.reveal(Ref("port", port.id))
        self.accept()

    def _set_origin(self) -> None:
        origin = Origin(**self._chosen()[1])
        self._document.edit("set the origin", self._document.project.replace(origin=origin))
        self._document.said.emit(f"Goods now fly from {origin.name}.")
        self.accept()
