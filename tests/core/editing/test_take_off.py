from datetime import datetime

import pytest

from core.editing.take_off import may_be_times_of_day, with_take_off
from core.model import Departure
from tests.sheet_samples import TAKE_OFF, TOWN


@pytest.mark.parametrize(
    ("at", "zone", "kept", "window"),
    [
        (datetime(2026, 3, 2, 2), "Europe/Berlin", "dates", (8, 10)),
        (datetime(2026, 3, 1, 22), "Europe/Berlin", "dates", (12, 14)),
        (datetime(2026, 3, 2, 6), "Asia/Shanghai", "dates", (4, 6)),
        (datetime(2026, 3, 9, 7), "Europe/Berlin", "times of day", (3, 5)),
        (datetime(2026, 3, 29, 0), "Europe/Berlin", "times of day", (9, 11)),  # the night has an hour less
        (datetime(2026, 3, 9, 7), "Europe/Berlin", "hours", (4, 6)),
    ],
)
def test_a_window_from_ten_to_twelve(at, zone, kept, window):
    assert with_take_off(TOWN, Departure(at=at, time_zone=zone), kept).centers[0].expected_h == window


def test_with_no_take_off_times_of_day_counted_from_midnight(example):
    undated = TOWN.replace(departure=None)
    assert with_take_off(undated, TAKE_OFF, "times of day").centers[1].acceptable_h == (2, 4)
    assert (may_be_times_of_day(undated), may_be_times_of_day(example)) == (True, False)
