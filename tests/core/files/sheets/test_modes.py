"""Replacing, adding and updating."""

from datetime import datetime

import pytest

from core.files.sheets import Change
from tests.sheet_samples import TAKE_OFF, TOWN, answered, complaints, doubts, imported, in_town, read_text

TOMORROW = "ID|Lon|Lat|t\nB|10.3|51.4|2\nD|9.6|51.7|3"


@pytest.mark.parametrize(
    ("mode", "loads"),
    [
        ("replace", {"B": 2, "D": 3}),
        ("add", {"A": 1, "B": 1, "C": 1, "D": 3}),
        ("update", {"A": 1, "B": 2, "C": 1, "D": 3}),
    ],
)
def test_each_mode_keeps_what_the_sheet_does_not_give(mode, loads):
    reading = read_text(TOMORROW, project=TOWN, mode=mode)
    centers = imported(reading).center_by_id
    assert {id_: center.demand_t for id_, center in centers.items()} == loads
    assert (centers["B"].name, centers["B"].expected_h) == ("Dairy", (8, 10))
    assert ("Row 2" in doubts(reading)) == (mode == "add")


def test_the_changes_are_known_beforehand():
    assert read_text(TOMORROW, project=TOWN).changes == (
        Change("Added", "D", ""),
        Change("Changed", "B", "Dairy", "Demand 1 t → 2 t"),
        Change("Removed", "A", "Mill"),
        Change("Removed", "C", "Bakery"),
    )


def test_an_update_needs_only_ids_or_names():
    for text in ("ID|kg\nB|500", "Name|kg\nDairy|500"):
        assert [c.demand_t for c in imported(read_text(text, project=TOWN, mode="update")).centers] == [
            1,
            0.5,
            1,
        ]
    assert imported(answered("ID|kg\nB|500", "Update them by id", project=TOWN)).centers[1].lon == 10.3
    assert "Row 3" in complaints(read_text("ID|kg\nB|500\nZ|1", project=TOWN, mode="update"))


@pytest.mark.parametrize(("mode", "name"), [("replace", ""), ("update", "Mill")])
def test_a_blank_cell_clears_a_value_except_in_an_update(mode, name):
    assert imported(read_text(in_town("t|Name", "1|"), project=TOWN, mode=mode)).centers[0].name == name


def test_an_id_that_is_shared_by_chance_is_doubted():
    text = "ID|Lon|Lat|t\nA|11|51|1"
    assert imported(answered(text, "Keep nothing", project=TOWN)).centers[0].name == ""


def test_rows_with_no_id_are_matched_by_their_place():
    centers = imported(read_text("Lon|Lat|t\n9.6|51.7|3\n10.3|51.4|2", project=TOWN, mode="update")).centers
    assert [(c.id, c.demand_t) for c in centers] == [("A", 1), ("B", 2), ("C", 1), ("1", 3)]


def test_kept_windows_keep_their_time_of_day_under_a_new_take_off():
    next_morning = TAKE_OFF.replace(at=datetime(2026, 3, 3, 4))
    assert imported(read_text(TOMORROW, project=TOWN, departure=next_morning)).centers[0].expected_h == (
        10,
        12,
    )
    undated = TOWN.replace(departure=None)
    assert "time of day" in complaints(read_text(TOMORROW, project=undated, departure=TAKE_OFF))
    reading = read_text(TOMORROW, project=undated, departure=TAKE_OFF, clock_times=True)
    assert imported(reading).centers[0].expected_h == (2, 4)
