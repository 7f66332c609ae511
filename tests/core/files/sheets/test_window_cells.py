"""Windows as people write them. Take-off is on 2 March 2026 at 06:00 in Berlin."""

import pytest

from core.model import Project
from tests.sheet_samples import EMPTY_TOWN, answered, complaints, doubts, imported, in_town, read_text


def with_window(titles, *rows):
    return in_town(f"t|{titles}", *(f"1|{row}" for row in rows))


def window_of(reading):
    return imported(reading).centers[0].acceptable_h


@pytest.mark.parametrize(
    ("cell", "clock"),
    [
        ("1:30-3:30 PM", (13.5, 15.5)),
        ("9-5 PM", (9, 17)),
        ("11 to 1 p.m.", (11, 13)),
        ("9am-5", (9, 17)),
        ("1 PM - 3", (13, 15)),
        ("9:00-5:00", (9, 17)),
        ("10-2 AM", (22, 26)),
        ("22:00-02:00", (22, 26)),
        ("18:00–00:00", (18, 24)),
        ("9-5", (9, 17)),
        ("8.30-12.15", (8.5, 12.25)),
        ("0830-1200", (8.5, 12)),
        ("von 8 bis 12 Uhr", (8, 12)),
        ("de 8h30 à 12h", (8.5, 12)),
        ("de 8:00 a 12:00", (8, 12)),
        ("dalle 8:00 alle 12:00", (8, 12)),
        ("下午1:30-3:30", (13.5, 15.5)),
        ("上午9点至下午5点", (9, 17)),
        ("before 10:00", (6, 10)),
        ("ab 14:00", (14, 24)),
        ("2026-03-02 1:30-3:30 PM", (13.5, 15.5)),
        ("2026-03-02 22:00-02:00", (22, 26)),
        ("2 mars 2026 8h-12h", (8, 12)),
        ("2 de marzo de 2026 8:00-12:00", (8, 12)),
        ("2026-03-02T08:00+01:00/2026-03-02T06:00-05:00", (8, 12)),
        ("2026-03-03", (24, 48)),
    ],
)
def test_times_of_day_in_one_cell(cell, clock):
    reading = read_text(with_window("Window", cell), project=EMPTY_TOWN, clock_times=True)
    assert window_of(reading) == (clock[0] - 6, clock[1] - 6)


@pytest.mark.parametrize(
    ("titles", "cells", "window"),
    [
        ("From|To", "22:00|02:00", (16, 20)),
        ("From|To", "1:30|3:30 PM", (7.5, 9.5)),
        ("From|To", "0.375|0.5", (3, 6)),
        ("From|To", "08:00-12:00|", (2, 6)),
        ("From|To", "1772434800|1772449200", (2, 6)),
        ("From|To", "2026-03-03 08:00|12:00", (26, 30)),
        ("De|À", "08:00|12:00", (2, 6)),
        ("When", "08:00-12:00", (2, 6)),
        ("Service time", "08:00-12:00", (2, 6)),
        ("Date|Window", "2026-03-03|22:00-02:00", (40, 44)),
        ("Date|From|To", "46084|08:00|12:00", (26, 30)),
        ("Deliver by", "2026-03-02 08:00-12:00", (2, 6)),
        ("Deliver by", "2026-03-02 08:00-10:00", (2, 4)),
        ("Deliver by", "2026-03-02T08:00:00-05:00", (0, 8)),
        ("Deliver by", "2026-03-02T03:00-05:00", (0, 3)),
        ("Deliver by", "2026-03-02 08:00-05:00", (0, 8)),
        ("Lunch break", "12:00-13:00", None),
        ("Window", "any time", None),
    ],
)
def test_other_layouts(titles, cells, window):
    assert window_of(read_text(with_window(titles, cells), project=EMPTY_TOWN, clock_times=True)) == window


@pytest.mark.parametrize(
    "cell",
    [
        "2026-03-02 08:00-12:00; 2026-03-02 14:00-19:00",
        "2026-03-02 08:00-12:00, 14:00-19:00",
        "02.03.2026 8:00-12:00 und 14:00-19:00",
    ],
)
def test_two_windows_are_asked_about(cell):
    text = with_window("Window", cell)
    assert "more than one window in row 2" in complaints(answered(text))
    labels = ("The first", "The longest", "From first to last")
    assert [window_of(answered(text, label)) for label in labels] == [(2, 6), (8, 13), (2, 13)]


@pytest.mark.parametrize(
    ("cells", "answer"), [("8|12.5", "They are times of day"), ("800|1230", "Times of day, as 830 for 08:30")]
)
def test_plain_numbers_are_times_of_day_only_if_the_user_says_so(cells, answer):
    reading = read_text(with_window("From|To", cells), project=EMPTY_TOWN, clock_times=True)
    (choices,) = {
        o.label: o.choices
        for each in (*reading.questions, *reading.doubts)
        for o in each.options
        if o.label == answer
    }.values()
    assert reading.questions or window_of(reading) == (8, 12.5)
    assert window_of(read_text(with_window("From|To", cells), project=EMPTY_TOWN, **vars(choices))) == (
        2,
        6.5,
    )


def test_a_windows_unit_holds_for_both_its_ends():
    text = with_window("From|To", "480|720")
    assert len(answered(text).questions) == 1
    assert window_of(answered(text, "Minutes")) == (8, 12)
    assert window_of(read_text(text, units={"acceptable_from": "min"})) == (8, 12)
    assert window_of(read_text(with_window("From (min)|To", "480|720"))) == (8, 12)


def test_windows_that_are_late_for_the_trips_may_be_minutes():
    text = with_window("From|To", "30|90", "60|120")
    assert "Are these hours?" in doubts(answered(text))
    assert window_of(answered(text, "Minutes")) == (0.5, 1.5)


def test_a_window_before_take_off_may_mean_the_next_day():
    text = with_window("Window", "01:00-03:00")
    assert "Row 2" in doubts(answered(text, "A time of day"))
    assert window_of(answered(text, "A time of day", "It means a later day")) == (19, 21)


def test_a_window_that_no_truck_reaches_is_named():
    assert "Row 2" in doubts(answered(with_window("From (h)|To (h)", "0|0.1")))


def test_a_time_of_day_needs_no_take_off_yet():
    text = with_window("Window", "08:00-12:00")
    assert window_of(read_text(text)) == (8, 12)
    assert [q.topic for q in read_text(text, always_ask_clock=True).questions] == ["clock_times"]
    assert window_of(read_text(text, project=Project(), clock_times=True, take_off_later=True)) == (8, 12)


def test_single_times_under_a_windows_title_may_be_deadlines():
    reading = answered(with_window("Delivery slot", "10:00"), "The latest time", "A time of day")
    assert window_of(reading) == (0, 4)
