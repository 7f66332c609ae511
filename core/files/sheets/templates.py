"""Blank sheets with the headers that an import expects."""

import csv
import io
from pathlib import Path

from core.files.disk import PathLike, write_bytes
from core.files.sheets.columns.roles import KINDS, TOWN_FIELDS, Kind
from core.files.sheets.values.names import site_labels
from core.model import InputError, Project
from core.model.air import USUAL_BREAKS_KG, break_name
from core.model.fields import CENTER_FIELDS, PORT_FIELDS, SERVICE_FIELDS, TRUCK_FIELDS, FieldSpec


def _site_headers(specs: tuple[FieldSpec, ...]) -> list[str]:
    """A town can be given in place of the coordinates, and the import marks the site."""
    return [spec.title for spec in specs if spec.key != "town_middle"] + [key.title() for key in TOWN_FIELDS]


CUSTOMER_HEADERS = ["ID", "Longitude", "Latitude", "Parcel (kg)"]
_HEADERS = {
    "centers": _site_headers(CENTER_FIELDS),
    "ports": _site_headers(PORT_FIELDS),
    "customers": CUSTOMER_HEADERS,
    "matrix": ["From", "To", "Distance (km)", "Time (h)"],
    "routes": ["Route", "Port ID", "Truck", "Stop", "Center ID", "Center name", "Wait (h)", "Locked"],
}
_TEXT_COLUMNS = {"From", "To", "Port ID", "Truck", "Center ID", "Center name"} | {
    spec.title for spec in (*CENTER_FIELDS, *PORT_FIELDS) if spec.holds in ("text", "scene", "hours")
}


def write_template(path: PathLike, kind: Kind, project: Project | None = None) -> None:
    """Write a blank .xlsx or .csv file. A matrix has the project's sites on its edges, if it has any."""
    rows = [_HEADERS.get(kind) or _priced_headers(kind, project or Project())]
    if kind == "matrix" and project and project.sites:
        labels = site_labels(project)
        rows = [["km", *labels], *([label] for label in labels)]
    suffix = Path(path).suffix.lower()
    if suffix not in (".xlsx", ".csv"):
        raise InputError(f"Cannot write {path}: a template's name must end in .xlsx or .csv.")
    write_bytes(path, _workbook(rows, KINDS[kind]) if suffix == ".xlsx" else _csv(rows))


def _priced_headers(kind: Kind, project: Project) -> list[str]:
    specs = TRUCK_FIELDS if kind == "trucks" else SERVICE_FIELDS
    titles = [spec.title_in(project.currency) for spec in specs]
    if kind == "trucks":
        return titles + [f"Trucks at {port.id}" for port in project.ports]
    after = [spec.key for spec in specs].index("minimum") + 1
    return [*titles[:after], *map(break_name, USUAL_BREAKS_KG), *titles[after:]]


def _csv(rows: list[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([f"'{c}" if c[0] in "=+-@\t\r'" else c for c in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", "replace")


def _workbook(rows: list[list[str]], name: str) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        page, bold = book.add_worksheet(name), book.add_format({"bold": True, "num_format": "@"})
        as_text = book.add_format({"num_format": "@"})  # or Excel would turn the id 007 into 7
        for column, title in enumerate(rows[0]):
            page.set_column(
                column, column, max(12, len(title) + 2), as_text if title in _TEXT_COLUMNS else None
            )
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                page.write_string(row, column, cell, bold)
        page.freeze_panes(1, 1)
    return content.getvalue()
