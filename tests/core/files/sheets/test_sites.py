from datetime import datetime

import pytest

from core.files.sheets import interpret, parse_number, sheet_from_text
from core.model import Departure, InputError, Project
from tests.sheet_samples import NETWORK, complaints, imported, read_text

TAKE_OFF = Departure(at=datetime(2026, 3, 5, 8), time_zone="Asia/Shanghai")


def with_columns(titles, *rows):
    lines = (f"{number};120;30;{row}" for number, row in enumerate(rows, 1))
    return "\n".join([f"id;lon;lat;{titles}", *lines])


def with_windows(titles, *rows):
    return with_columns(f"demand_t;{titles}", *(f"1;{row}" for row in rows))


@pytest.mark.parametrize(
    "header",
    [
        "Customer #;Company;Longitude (°E);Lat.;Shipment weight kg;Dwell time (min);"
        "Earliest arrival;Deliver by;Preferred start;Preferred end",
        "customer;customerName;x;y;weight_kg/day;service_minutes;acc_from;acc_to;exp_from;exp_to",
        "Kd.-Nr.;Firma;geogr. Länge;geogr. Breite;Liefergewicht in kg;Standzeit [Min.];"
        "Anlieferung ab;Anlieferung bis;Wunschtermin von;Wunschtermin bis",
        "需求点编号;收货单位;经度;纬度;日需求量（千克）;停留时间/分钟;"
        "可接受时间窗(开始);可接受时间窗(结束);期望最早到达时间(h);期望最晚到达时间(h)",
        "編號;名稱;經度;緯度;重量公斤;卸貨時間(分鐘);可接受開始;可接受結束;期望開始;期望結束",
        "ID 编号;Name / Bezeichnung;LNG;LAT;Gewicht / Weight (kg);Unloading min;"
        "Acceptable (from) (h);Acceptable (to) (h);Expected (from);Expected (to)",
        "ID;Name;Lon;Lat;Demand;Unloading;Acceptable window;;Expected window;\n;;;;kg;min;from;to;from;to",
    ],
)
def test_headers_in_three_languages(header):
    (center,) = imported(read_text(f"{header}\n07;Ost;120,5;30,5;450;30;8;20;10;12")).centers
    assert (center.id, center.name, center.lon, center.lat) == ("07", "Ost", 120.5, 30.5)
    assert (center.demand_t, center.unload_h) == (0.45, 0.5)
    assert (center.acceptable_h, center.expected_h) == ((8, 20), (10, 12))


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1.250,5", None, 1250.5),
        ("1,250.5", None, 1250.5),
        ("1 250,5", None, 1250.5),
        ("1'250", None, 1250),
        ("１２．５", None, 12.5),
        ("0,250", None, 0.25),
        ("450 kg", "t", 0.45),
        ("1000 lbs", "t", 0.45359237),
        ("1.2吨", "t", 1.2),
        ("1:30", "h", 1.5),
        ("1 h 15 min", "h", 1.25),
    ],
)
def test_numbers(text, unit, value):
    assert parse_number(text, unit) == value


@pytest.mark.parametrize("text", ["1,250", "1.2.3", "nan", "1e99", "3 pallets", "5 km", ""])
def test_what_is_no_weight(text):
    with pytest.raises(InputError):
        parse_number(text, "t")


@pytest.mark.parametrize(
    ("text", "topic", "answer", "demand_t"),
    [
        (with_columns("Weight (kg)", "1,250"), "decimal_mark", "1250 (decimal point)", 1.25),
        (with_columns("Weight", "450", "1200"), "units", "Kilograms", 0.45),
        (with_columns("Weight", "2", "300 kg"), "units", "Tonnes", 2),
        (with_columns("Qty", "3"), "units", "Kilograms", 0.003),
        (with_columns("Demand (pallets)", "3"), "units", "Tonnes", 3),
        (with_columns("Stuff (t)", "3"), "columns", 'Use column D ("Stuff (t)")', 3),
        (with_columns("Demand (t);Demand (t)", "3;4"), "columns", 'Use column E ("Demand (t)")', 4),
    ],
)
def test_doubt_is_a_question_whose_answer_settles_it(text, topic, answer, demand_t):
    reading = read_text(text)
    (question,) = reading.questions
    assert (question.topic, reading.project) == (topic, None)
    choices = next(option.choices for option in question.options if option.label == answer)
    answered = interpret(sheet_from_text(text, None), "centers", Project(), choices)
    assert imported(answered).centers[0].demand_t == demand_t


def test_other_cells_settle_a_thousands_mark():
    reading = read_text(with_columns("Weight (kg)", "1.250", "12,5"))
    assert [center.demand_t for center in imported(reading).centers] == [1.25, 0.0125]


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        ("lon;lat", "120.5 E;S 30.25"),
        ("lon;lat", "30.25S;120.5E"),
        ("lon;lat", "120°30′E;30°15′0″S"),
        ("经度;纬度", "东经120度30分;南纬30度15分"),
        ("Coordinates", "-30.25, 120.5"),
        ("GPS", "(120.5,-30.25)"),
        ("Koordinaten (Breite, Länge)", "-30,25 120,5"),
        ("Location", "30.25°S 120.5°E"),
        ("WKT", "POINT (120.5 -30.25)"),
    ],
)
def test_coordinates(titles, cells):
    (center,) = imported(read_text(f"id;demand_t;{titles}\n1;1;{cells}")).centers
    assert (center.lon, center.lat) == (120.5, -30.25)


def test_a_pair_that_fits_either_way_is_asked_about():
    assert "Which comes first" in complaints(read_text("id;demand_t;Coordinates\n1;1;52.5, 13.4"))


def test_a_swap_is_seen_from_the_projects_other_sites():
    berlin = imported(read_text("id,lon,lat\nBER,13.5,52.4", "ports"))
    text = "id,lon,lat,demand_t\n1,51.3,12.4,1"
    assert "look swapped" in complaints(read_text(text, project=berlin))
    assert imported(read_text(text, project=berlin, swap_coordinates=True)).centers[0].lon == 12.4
    assert imported(read_text(text, project=berlin, swap_coordinates=False)).centers[0].lon == 51.3


@pytest.mark.parametrize(
    ("titles", "cells", "window"),
    [
        ("From;To", ";", None),
        ("Window", "8-12,5", (8, 12.5)),
        ("Zeitfenster", "08:00 bis 12:30 Uhr", (8, 12.5)),
        ("From (min);To (min)", "90;120", (1.5, 2)),
        ("Deadline", "36:00", (0, 36)),
        ("Expected from;Expected to", "1 d;2 d", (24, 48)),
    ],
)
def test_one_window_in_hours_becomes_both(titles, cells, window):
    (center,) = imported(read_text(with_windows(titles, cells))).centers
    assert center.acceptable_h == center.expected_h == window


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        ("From;To", "2026-03-05 10:00;2026-03-05T14:30:00"),
        ("From;To", "2026-03-05T02:00Z;2026-03-05T07:30+01:00"),
        ("Von;Bis", "05.03.2026 10:00;5. März 2026, 14:30 Uhr"),
        ("From;To", "Mar 5, 2026 10 AM;5-Mar-26 2:30 pm"),
        ("开始;结束", "2026年3月5日 上午10点;2026/3/5 14:30"),
        ("Window", "2026-03-05 10:00-14:30"),
        ("Date;From;To", "2026-03-05;10:00;14:30"),
    ],
)
def test_dates_count_from_the_departure(titles, cells):
    text = with_windows(titles, cells)
    assert [question.topic for question in read_text(text).questions] == ["departure"]
    project = imported(read_text(text, departure=TAKE_OFF))
    assert (project.centers[0].expected_h, project.departure) == ((2, 6.5), TAKE_OFF)


def test_day_or_month_first_is_proven_or_asked():
    project, doubtful = Project(departure=TAKE_OFF), "03/06/2026 08:00;03/07/2026 08:00"
    reading = read_text(with_windows("From;To", doubtful), project=project)
    assert [question.topic for question in reading.questions] == ["date_order"]
    reading = read_text(with_windows("From;To", doubtful, "3/6/2026 8:00;3/13/2026 8:00"), project=project)
    assert imported(reading).centers[0].expected_h == (24, 48)


def test_a_time_of_day_is_asked_about_once_there_is_a_departure():
    text, project = with_windows("From;To", "10:00;12:00"), Project(departure=TAKE_OFF)
    assert [question.topic for question in read_text(text, project=project).questions] == ["clock_times"]
    assert imported(read_text(text, project=project, clock_times=True)).centers[0].expected_h == (2, 4)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("id,lon,lat,demand_t", "no rows"),
        (with_columns("demand_t", "-1"), 'Row 2, column D: Demand: "-1" is below zero'),
        (with_columns("demand_t", ""), "Row 2, column D: Demand: the cell is empty"),
        ("id,lon,lat,demand_t\n1,120,30,1\n2,120,30,1,5\n3,120,30,1", "Row 3: It has 5 cells"),
        ("id,lon,lat,demand_t\n1,200,30,1", "Row 2, column B: The longitude 200"),
        (with_windows("From;To", "8;"), "the window's other end is given"),
        (with_windows("From;To;Expected from;Expected to", "8;12;9;13"), "must lie inside"),
    ],
)
def test_problems_name_the_place_and_the_cause(text, cause):
    reading = read_text(text)
    assert reading.project is None
    assert cause in complaints(reading)


def test_totals_and_notes_go_but_a_center_called_total_stays():
    text = "Name,lon,lat,t\nTotal Wuhan,114,30,1\nSubtotal,,,1\nB,115,30,2\n合计,,,3\nSource: our own count"
    assert [center.id for center in imported(read_text(text)).centers] == ["Total Wuhan", "B"]


def test_a_column_of_serving_depots_is_not_taken_for_the_ids():
    text = "Name,Depot ID,lon,lat,t\nA,PVG,114,30,1\nB,PVG,115,30,2"
    assert [center.id for center in imported(read_text(text)).centers] == ["A", "B"]


def test_a_sheet_with_no_header_is_read_by_the_columns_chosen():
    reading = read_text("A,120,30,1\nB,121,31,x", columns={1: "lon", 2: "lat", 3: "demand"}, skip_rows={1})
    assert [(center.id, center.lon) for center in imported(reading).centers] == [("1", 120)]


def test_ports_replace_the_projects_own():
    text = "IATA;Flughafen;Länge;Breite;Tageskapazität (kg);Zollabfertigung (min)\n"
    text += "TSN;Tianjin;117,3;39,1;12.000;90\nCAN;Kanton;113,3;23,4;unbegrenzt;"
    project = imported(read_text(text, "ports", NETWORK))
    assert [(p.id, p.capacity_t, p.handling_h) for p in project.ports] == [("TSN", 12, 1.5), ("CAN", None, 0)]
    assert project.centers == NETWORK.centers


def test_what_the_sheet_is_silent_on_is_kept(example):
    reading = read_text("id,lon,lat,demand_t\n1,115,39,2", project=example)
    (center,) = imported(reading).centers
    assert (center.demand_t, center.unload_h, center.scene) == (2, 1, "hills")


@pytest.mark.parametrize(("given", "ids"), [("7.0 12.0", ["7", "12"]), ("7.0 7.1", ["7.0", "7.1"])])
def test_ids_lose_a_decimal_zero_only_when_all_have_one(given, ids):
    text = "\n".join(["id;lon;lat;demand_t", *(f"{id_};120;30;1" for id_ in given.split())])
    assert list(imported(read_text(text)).center_by_id) == ids
