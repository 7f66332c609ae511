"""What the tests of the importers share."""

from pathlib import Path

import xlsxwriter

from core.files.sheets import Choices, interpret, read_sheet, sheet_from_text
from core.model import Center, Port, Project, Truck

SHEETS = Path(__file__).parent / "data" / "sheets"

NETWORK = Project(
    ports=(
        Port(id="PVG", name="Shanghai", lon=121.8, lat=31.1),
        Port(id="HKG", name="Hong Kong", lon=113.9, lat=22.3),
    ),
    centers=(
        Center(id="007", name="杭州仓", lon=120.16, lat=30.27, demand_t=1.2),
        Center(id="008", name="武汉仓", lon=114.31, lat=30.59, demand_t=0.45),
        Center(id="A-1", name="Xi'an, West", lon=108.94, lat=34.34, demand_t=5),
    ),
    trucks=(Truck(id="4t", capacity_t=4), Truck(id="8t", capacity_t=8)),
)


def read_text(text, kind="centers", project=None, **choices):
    return interpret(sheet_from_text(text, None), kind, project or Project(), Choices(**choices))


def read_file(path, kind="centers", project=None, **choices):
    return interpret(read_sheet(path, kind=kind), kind, project or Project(), Choices(**choices))


def complaints(reading):
    return "\n".join([*(question.text for question in reading.questions), *map(str, reading.problems)])


def imported(reading):
    assert reading.project, complaints(reading)
    return reading.project


def write_workbook(path, **tabs):
    """A cell is a value, or a value and its number format."""
    with xlsxwriter.Workbook(path) as book:
        for name, rows in tabs.items():
            page = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, code = cell if isinstance(cell, tuple) else (cell, "General")
                    page.write(row, column, value, book.add_format({"num_format": code}))
    return path
