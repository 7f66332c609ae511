"""Which of a rate card's lanes are the project's. A forwarder lists many more."""

import re

from core.files.sheets.cells import listed, plain, rows_named
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.values.names import NameIndex
from core.geography.airports import airport_at_code
from core.geometry.globe import great_circle_km
from core.model import InputError, Origin, Port, Project

SAME_AIRPORT_KM, SAME_ORIGIN_KM = 30, 100


def keep_own_lanes(table: SheetTable) -> list[str]:
    """Each lane's port. The table is left with the rows of those lanes."""
    if "port" not in table.column:
        return []
    found, project = table.found, table.found.project
    names = NameIndex("port", ((port.id, port.name) for port in project.ports))
    texts = dict(zip(table.rows, table.texts("port"), strict=True))
    ports = {row: _port_named(project, names, text) for row, text in texts.items()}
    for index, row in enumerate(table.rows):
        if not texts[row]:
            table.problem(index, "port", "Port: the cell is empty.")
    unknown = [row for row, port in ports.items() if port is None and texts[row]]
    strangers = listed(list(dict.fromkeys(texts[row] for row in unknown)))
    if len(unknown) == len(ports):
        raise InputError(f"The lanes lead to {strangers}, but the project's ports are {listed(names.ids)}.")
    if unknown:
        found.doubt(f"Left out {rows_named(unknown)}, as the project has no port {strangers}.", unknown)
    table.rows = [row for row, port in ports.items() if port]
    _keep_own_origin(table)
    found.data_rows = [row for row in ports if row in table.rows or not texts[row]]
    return [ports[row] or "" for row in table.rows]


def _port_named(project: Project, names: NameIndex, text: str) -> str | None:
    """By its id or name, or by the code of the airport where it lies, also in "PVG-LGG" or "Liège (LGG)"."""
    goal = re.split(r"\s*(?:→|-+>|>|[-–—]| to )\s*", text)[-1]
    for label in (text, goal, *re.split(r"\s*[(),/]\s*", goal), *_codes_in(goal)):
        if len(hits := names.all(label)) == 1:
            return names.ids[hits[0]]
    km = {port.id: _km_to_airport(goal, port) for port in project.ports}
    nearest = min(km, key=km.__getitem__)
    return nearest if km[nearest] <= SAME_AIRPORT_KM else None


def _codes_in(text: str) -> list[str]:
    """Among other words, only capitals tell a code from a word such as "San"."""
    text = plain(text)
    return re.findall(r"\b[A-Z]{3}\b", text.upper() if len(text) == 3 else text)


def _km_to_airport(text: str, place: Port | Origin) -> float:
    airport = next(filter(None, map(airport_at_code, _codes_in(text))), None)
    return float(great_circle_km(airport, (place.lon, place.lat))) if airport else float("inf")


def _keep_own_origin(table: SheetTable) -> None:
    origins, own = dict(zip(table.rows, table.texts("origin"), strict=True)), table.found.project.origin
    if own is None or not (named := sorted(set(origins.values()) - {""})):
        return
    km = {text: _km_to_airport(text, own) for text in named}
    ours = [text for text in named if text.casefold() in own.name.casefold() or km[text] <= SAME_ORIGIN_KM]
    if ours and (others := [row for row, text in origins.items() if text and text not in ours]):
        table.found.doubt(f"Left out {rows_named(others)}, which do not fly from {listed(ours)}.", others)
        table.rows = [row for row in table.rows if row not in others]
    elif not ours:
        text = f"The lanes start at {listed(named)}, but will all fly from {own.name or 'the origin'}."
        table.found.doubt(text)
