"""What the tests of the importers share."""

from datetime import datetime
from pathlib import Path

import xlsxwriter

from core.files.sheets import Choices, Sheet, interpret, read_sheet, sheet_from_text
from core.model import Center, Departure, Port, Project, Truck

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

TAKE_OFF = Departure(at=datetime(2026, 3, 2, 6), time_zone="Europe/Berlin")
TOWN = Project(
    departure=TAKE_OFF,
    ports=(Port(id="P", name="Main depot", lon=9.9, lat=51.5),),
    centers=tuple(
        Center(id=id_, name=name, lon=lon, lat=lat, demand_t=1, acceptable_h=window, expected_h=window)
        for id_, name, lon, lat, window in (
            ("A", "Mill", 10.1, 51.6, (4, 6)),
            ("B", "Dairy", 10.3, 51.4, (8, 10)),
            ("C", "Bakery", 9.7, 51.3, (12, 14)),
        )
    ),
)
EMPTY_TOWN = TOWN.replace(centers=())


def in_town(titles, *rows):
    """A sheet with the ids and positions of the town's centers, and these further columns."""
    lines = (f"{c.id}|{c.lon}|{c.lat}|{row}" for c, row in zip(TOWN.centers, rows, strict=False))
    return "\n".join([f"ID|Lon|Lat|{titles}", *lines])


def answered(text, *labels, kind="centers", project=EMPTY_TOWN):
    """The reading after picking each of these answers to a question or a doubt."""
    sheet = text if isinstance(text, Sheet) else sheet_from_text(text, None)
    reading = interpret(sheet, kind, project)
    for label in labels:
        options = {o.label: o for each in (*reading.doubts, *reading.questions) for o in each.options}
        assert label in options, complaints(reading) + doubts(reading)
        reading = interpret(sheet, kind, project, options[label].choices)
    return reading


def doubts(reading):
    return "\n".join(doubt.text for doubt in reading.doubts)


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
