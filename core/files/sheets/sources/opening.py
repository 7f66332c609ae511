"""Opening a text table or a workbook, told apart by content and not by name."""

from dataclasses import replace
from pathlib import Path

from core.files.disk import PathLike, read_bytes
from core.files.sheets.cells import Row, Sheet, filled, listed, quoted
from core.files.sheets.columns.headers import ROWS_SEARCHED, best_header
from core.files.sheets.columns.roles import KINDS, Kind
from core.files.sheets.sources.decoding import decode
from core.files.sheets.sources.delimited import split
from core.files.sheets.sources.workbook import Tab, is_workbook, read_workbook
from core.files.sheets.values.numbers import numeral
from core.model import InputError

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
MAX_SHEET_BYTES = 300_000_000

_TAB_WORDS: dict[Kind, tuple[str, ...]] = {
    "centers": (
        "center",
        "centre",
        "customer",
        "zentr",
        "kunde",
        "client",
        "order",
        "pedido",
        "中心",
        "客户",
        "订单",
    ),
    "ports": ("ports", "airport", "depot", "hafen", "häfen", "口岸", "港口"),
    "matrix": ("matrix", "distan", "km", "hours", "times", "entfernung", "fahrzeit", "矩阵", "距离"),
    "routes": ("stops", "route", "tour", "路线", "线路"),
    "trucks": ("truck", "vehicle", "fleet", "lkw", "fahrzeug", "车型", "车辆"),
    "services": ("services", "rate", "tarif", "lanes", "运价", "报价"),
    "customers": ("customer", "parcel", "drone", "kunde", "paket", "客户"),
}


def read_sheet(
    path: PathLike,
    encoding: str | None = None,
    sheet: str | None = None,
    *,
    kind: Kind | None = None,
    delimiter: str | None = None,
) -> Sheet:
    """A file's cells. Of a workbook it takes `sheet`, or else the one that best fits `kind`."""
    content, name = read_bytes(path, MAX_SHEET_BYTES), Path(path).stem
    if is_workbook(content):
        tabs = read_workbook(content, str(path))
        tab = _named_tab(tabs, sheet, str(path)) if sheet else _fitting_tab(tabs, kind)
        others = [quoted(other) for other in tabs if other != tab and tabs[other].sheet.rows]
        notices = [f'The sheet "{tab}" was read, and not {listed(others)}.'] if others and not sheet else []
        return replace(tabs[tab].sheet, name=name, tabs=tuple(tabs), notices=tuple(notices))
    text, encoding, notices = decode(content, str(path), encoding)
    rows, delimiter = split(text, str(path), delimiter)
    stops = Path(path).parent / "stops.csv"
    if kind == "routes" and name == "routes" and _counts_stops(rows) and stops.is_file():
        found = read_sheet(stops, kind=kind)
        notice = f"{Path(path).name} only counts each route's stops, so {stops.name} beside it was read."
        return replace(found, name=name, notices=(notice, *found.notices))
    return Sheet(rows, name, encoding=encoding, delimiter=delimiter, notices=tuple(notices))


def sheet_from_text(text: str, delimiter: str | None = "\t") -> Sheet:
    """A block pasted from a spreadsheet. With `delimiter` None, that is worked out as for a file."""
    rows, delimiter = split(text, "The pasted text", delimiter)
    return Sheet(rows, "Pasted", delimiter=delimiter)


def _counts_stops(rows: tuple[Row, ...]) -> bool:
    """Whether this is the overview of the routes that an export writes."""
    return bool(rows) and {"Route", "Stops", "Load (t)", "Load (%)"} <= set(rows[0])


def _named_tab(tabs: dict[str, Tab], name: str, source: str) -> str:
    for tab in tabs:
        if tab.strip().casefold() == name.strip().casefold():
            return tab
    raise InputError(f'{source} has no sheet "{name}". It has {listed(list(map(quoted, tabs)), 20)}.')


def _fitting_tab(tabs: dict[str, Tab], kind: Kind | None) -> str:
    def merit(tab: str, kind: Kind) -> tuple[bool, bool, bool, int]:
        rows, visible = tabs[tab].sheet.rows, tabs[tab].visible
        titles = best_header(rows, kind)[1]
        fits = titles >= 3 or (kind == "routes" and titles == 2) or (kind == "matrix" and _is_grid(rows))
        named = any(word in tab.casefold() for word in _TAB_WORDS[kind])
        return bool(rows) and visible, fits, named, titles

    return max(tabs, key=lambda tab: max(merit(tab, each) for each in ([kind] if kind else KINDS)))


def _is_grid(rows: tuple[Row, ...]) -> bool:
    """About as many rows of numbers as columns."""
    width = max((len(filled(row)) for row in rows[:ROWS_SEARCHED]), default=0)
    return width > 1 and abs(sum(any(map(numeral, row[1:])) for row in rows) - width) <= 1
