"""Goods take off in Shenzhen, and the sheet has the times at which European shops expect them."""

from datetime import datetime

import pytest

from core.editing.take_off import with_take_off
from core.files.exports import export
from core.model import Departure, Plan, Project
from tests.sheet_samples import answered, doubts, imported, read_file, read_text

FROM_SHENZHEN = Project(departure=Departure(at=datetime(2027, 1, 5, 6), time_zone="Asia/Shanghai"))
SHOPS = "ID,Lon,Lat,kg,From,To\nMunich,11.57,48.14,1,{0},{1}\nLisbon,-9.14,38.72,1,{0},{1}"
DATED = SHOPS.format("2027-01-05 08:00", "2027-01-05 12:00")
LOCAL, TAKE_OFFS = [(9, 13), (10, 14)], [(2, 6), (2, 6)]


def windows(project):
    return [center.expected_h for center in project.centers]


@pytest.mark.parametrize(
    ("text", "choices", "expected"),
    [
        (DATED, {}, TAKE_OFFS),
        (DATED, {"local_windows": True}, LOCAL),
        (DATED, {"usually_local": True}, LOCAL),
        (DATED, {"usually_local": True, "local_windows": False}, TAKE_OFFS),
        (SHOPS.format("08:00", "12:00"), {"usually_local": True, "clock_times": True}, LOCAL),
        (SHOPS.format("2027-01-05T08:00Z", "2027-01-05T12:00Z"), {"usually_local": True}, [(10, 14)] * 2),
        (SHOPS.format(2, 6), {"usually_local": True}, TAKE_OFFS),
    ],
)
def test_whose_clock_a_window_is_on(text, choices, expected):
    project = imported(read_text(text, project=FROM_SHENZHEN, **choices))
    assert windows(project) == expected
    zones = ["Europe/Berlin", "Europe/Lisbon"] if expected == LOCAL else [None, None]
    assert [center.time_zone for center in project.centers] == zones


def test_the_command_doubts_the_take_offs_clock_for_a_town_elsewhere():
    text = "ID,City,kg,From,To\nA,Munich,1,2027-01-05 08:00,2027-01-05 12:00"
    assert "even in Europe/Berlin" in doubts(answered(text, project=FROM_SHENZHEN))
    reading = answered(text, "They are local times", project=FROM_SHENZHEN)
    assert (windows(imported(reading)), doubts(reading)) == (LOCAL[:1], "")


def test_local_windows_outlast_another_take_off_and_an_export(tmp_path):
    project = imported(read_text(DATED, project=FROM_SHENZHEN, local_windows=True))
    from_berlin = Departure(at=datetime(2027, 1, 5, 6), time_zone="Europe/Berlin")
    assert windows(with_take_off(project, from_berlin, "dates")) == [(2, 6), (3, 7)]
    export(project, Plan(), "csv", tmp_path)
    [path] = tmp_path.glob("[Cc]enters.csv")
    assert path.read_text().count("2027-01-05 08:00") == 4
    assert imported(read_file(path, project=FROM_SHENZHEN)).centers == project.centers
