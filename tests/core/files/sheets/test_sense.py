"""A result that makes no sense gets a question or a doubt that names the row. One that does gets neither."""

import pytest

from core.evaluation import stamped
from core.files.exports import export
from core.files.sheets import read_sheet
from core.model import Plan, Project
from tests.sheet_samples import (
    NETWORK,
    SHEETS,
    TOWN,
    answered,
    complaints,
    doubts,
    imported,
    in_town,
    read_file,
    read_text,
)

PLACES = "ID|Lon|Lat|t\nA|10.1|51.6|1\nB|10.3|51.4|1\nC|{}|1\nD|9.6|51.7|1\nE|10|51.2|1"
SQUARE = "km,P,A,B,C\nP,0,21,33,30\nA,21,0,30,{0}\nB,33,30,0,50\nC,30,{0},50,0"


def test_clean_sheets_get_no_doubt(example, tmp_path):
    export(example, example.plans[0], "xlsx", path := tmp_path / "plan.xlsx")
    readings = [
        *(
            read_file(path, kind, project)
            for kind in ("centers", "ports")
            for project in (example, Project())
        ),
        read_file(SHEETS / "clean.csv", project=NETWORK.replace(centers=())),
        answered(PLACES.format("9.7|51.3")),
        answered(SQUARE.format(55), kind="matrix", project=TOWN),
    ]
    assert [complaints(reading) + doubts(reading) for reading in readings] == [""] * len(readings)


@pytest.mark.parametrize(
    ("titles", "rows", "answer", "attribute", "value"),
    [
        ("Weight", ("250", "0", "250"), "Kilograms", "demand_t", 0.25),
        ("Weight", ("12", "25", "8"), "Kilograms", "demand_t", 0.012),
        ("Weight (t)", ("250", "300", "1"), "Kilograms", "demand_t", 0.25),
        ("Weight (kg)", ("0.3", "0.5", "1.2"), "Tonnes", "demand_t", 0.3),
        ("t|Service time", ("1|15", "1|0", "1|0"), "Minutes", "unload_h", 0.25),
        ("t|Service time (min)", ("1|900", "1|600"), "Seconds", "unload_h", 0.25),
    ],
)
def test_units_against_the_trucks_and_the_day(titles, rows, answer, attribute, value):
    assert getattr(imported(answered(in_town(titles, *rows), answer)).centers[0], attribute) == value


@pytest.mark.parametrize("place", ["97|51.3", "-9.7|51.3", "9.7|5.13", "19.7|51.3", "0|0", "51.3|9.7"])
@pytest.mark.parametrize("project", [Project(), TOWN])
def test_a_stray_row_is_named(place, project):
    (doubt,) = answered(PLACES.format(place), project=project).doubts
    assert doubt.text.startswith("Row 4")


def test_one_swapped_row_is_swapped_back():
    reading = answered(PLACES.format("51.3|9.7"), "Swap them there")
    assert (imported(reading).centers[2].lon, reading.doubts) == (9.7, ())


def test_x_and_y_may_be_a_plane():
    text = "ID|X|Y|t\nA|5|80|1\nB|35.5|10|1\nC|100|55|1"
    plane, globe = (
        imported(answered(text, label, project=Project())) for label in ("A plane, in km", "Degrees")
    )
    assert (plane.on_plane, globe.on_plane, plane.centers) == (True, False, globe.centers)
    assert imported(answered("ID|X|Y|t\nA|565000|5710000|1", "A plane, in meters")).centers[0].lon == 565
    assert not answered(PLACES.format("9.7|51.3").replace("Lon|Lat", "X|Y")).questions


@pytest.mark.parametrize("value", [0, 999, 99999, 1_000_000, 2147483647, 123456])
def test_values_that_stand_for_no_road(value):
    def leg(*labels):
        return imported(answered(text, *labels, kind="matrix", project=TOWN)).distances.km.rows()[1][3]

    text = SQUARE.format(value)
    assert "Row 3" in complaints(answered(text, kind="matrix", project=TOWN))
    assert [leg("There is no road"), leg("Keep the values")] == [None, value]
    assert leg("Estimate them") == pytest.approx(56, abs=1)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SQUARE.format(5), "Row 3 gives 5 km"),
        (SQUARE.format(550), "long way round"),
        (SQUARE.format(55).replace("km", "m"), "do not fit the map"),
        (SQUARE.format(55).replace("km", "hours"), "do not fit the map"),
    ],
)
def test_legs_against_the_straight_line(text, words):
    assert words in doubts(answered(text, kind="matrix", project=TOWN))


def test_a_list_of_times_with_no_road():
    text = "from,to,min\nP,A,20\nP,B,30\nP,C,25\nA,B,30\nB,C,-1\nA,C,9999"
    assert "Row 7" in complaints(read_text(text, "matrix", TOWN))
    hours = imported(read_text(text, "matrix", TOWN, odd_legs="no-road")).distances.hours.rows()
    assert (hours[1][3], hours[3][2], hours[1][2]) == (None, None, 0.5)


@pytest.mark.parametrize(("kind", "name"), [("xlsx", "plan"), ("csv", "plan/centers.csv")])
def test_an_export_has_its_windows_on_the_clock_too(tmp_path, kind, name):
    export(TOWN, stamped(TOWN, Plan()), kind, tmp_path / "plan")
    sheet = read_sheet(tmp_path / name, kind="centers")
    assert sheet.text(1, len(sheet.rows[0]) - 1).startswith("2026-03-02 12:00")
    for project in (TOWN, Project()):
        assert imported(answered(sheet, project=project)).centers == TOWN.centers
    later = TOWN.replace(departure=TOWN.departure.replace(at=TOWN.departure.at.replace(hour=7)))
    windows = [
        imported(answered(sheet, a, project=later)).centers[0].expected_h
        for a in ("The hours", "The dates and times")
    ]
    assert windows == [(4, 6), (3, 5)]
