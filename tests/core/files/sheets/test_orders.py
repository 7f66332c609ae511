"""Order lists, which are not quite lists of centers."""

import pytest

from core.model import Project
from tests.order_lists import LANGUAGES, order_list
from tests.sheet_samples import (
    EMPTY_TOWN,
    TAKE_OFF,
    TOWN,
    answered,
    complaints,
    doubts,
    imported,
    in_town,
    read_text,
)


def loads(reading):
    return {center.id: center.demand_t for center in imported(reading).centers}


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_order_list_in_each_language(language):
    reading = read_text(order_list(language, 30), repeats="sum", clock_times=True, departure=TAKE_OFF)
    project = imported(reading)
    assert (len(project.ports), len(project.centers), reading.doubts) == (1, 24, ())
    first = project.centers[0]
    assert (first.id, first.demand_t, first.unload_h, first.expected_h) == ("K0001", 0.064, 0.1, (2, 6))


@pytest.mark.parametrize(
    "titles",
    [
        "Order ID|dst_lng|dst_lat|weight_kg|Duration (min)",
        "id|point.lon|point.lat|shipment_size.weight_kg|service_duration_min",
        "Shipment no.|Dropoff Longitude|Dropoff Latitude|Gross kg|Time on site (min)",
        "Auftragsnummer|Ziel Längengrad|Ziel Breitengrad|Brutto (kg)|Dauer (Min.)",
        "N° de commande|Longitude|Latitude|Poids brut (kg)|Durée (mn)",
        "Código|Longitud|Latitud|Peso en kg|Tiempo de descarga (minutos)",
        "Numero ordine|Longitudine|Latitudine|Peso lordo kg|Durata della sosta (minuti)",
        "订单号|收货经度|收货纬度|订单重量(公斤)|时长(分钟)",
    ],
)
def test_titles_of_order_exports(titles):
    reading = answered(f"{titles}|pickup_lat\nO-11|10.1|51.6|300|15|40.2")
    (center,) = imported(reading).centers
    assert (center.id, center.lon, center.lat, center.demand_t, center.unload_h) == (
        "O-11",
        10.1,
        51.6,
        0.3,
        0.25,
    )
    assert not reading.doubts


@pytest.mark.parametrize(
    ("titles", "cells"),
    [
        ("Hard window", "True"),
        ("Hard window", "1"),
        ("Service", "Express"),
        ("From|To", "Berlin|12 Mill Road"),
        ("Unloading", "ja"),
    ],
)
def test_a_title_alone_does_not_settle_what_a_column_holds(titles, cells):
    reading = answered(in_town(f"t|{titles}", f"1|{cells}"))
    (center,) = imported(reading).centers
    assert (center.acceptable_h, center.unload_h) == (None, 0)
    assert "so it was not read as" in " ".join(reading.notices)


@pytest.mark.parametrize(
    "text", ["ID|Drop point|t\nA|51.6001, 10.1001|1", "ID|u|v|Parcel\nA|51.6001|10.1001|1000 kg"]
)
def test_columns_are_found_by_their_content(text):
    (center,) = imported(answered(text)).centers
    assert (center.lon, center.lat, center.demand_t) == (10.1001, 51.6001, 1)


def test_addresses_are_not_offered_as_coordinates():
    reading = answered("ID|Address|kg\nA|1 Sample Road|300", project=TOWN)
    assert "Coordinates are needed" in complaints(reading)
    assert not reading.questions


def test_a_missing_column_is_filled_with_one_value():
    text = in_town("Name", "Mill", "Dairy")
    assert [question.fill for question in answered(text).questions] == [("demand", "100kg")]
    assert loads(read_text(text, fills={"demand": "100 kg"})) == {"A": 0.1, "B": 0.1}
    assert loads(read_text(in_town("kg", "300", ""), fills={"demand": "50"})) == {"A": 0.3, "B": 0.05}


REPEATED = "Customer ID|Lon|Lat|kg|Window (h)\nA|10.1|51.6|300|2-8\nB|10.3|51.4|500|\nA|10.1|51.6|200|4-10"


def test_a_customers_rows_are_added_up_or_kept_apart():
    assert "row 2 and row 4" in complaints(answered(REPEATED))
    assert loads(answered(REPEATED, "Add them up")) == {"A": 0.5, "B": 0.5}
    assert imported(answered(REPEATED, "Add them up")).centers[0].expected_h == (4, 8)
    assert loads(answered(REPEATED, "Keep each row as a stop")) == {"A": 0.3, "B": 0.5, "A-2": 0.2}


@pytest.mark.parametrize("change", [("4-10", "9-12"), ("10.1|51.6|200", "10.2|51.6|200")])
def test_rows_that_one_stop_cannot_serve_stay_apart(change):
    assert loads(answered(REPEATED.replace(*change), "Add them up")) == {"A": 0.3, "B": 0.5, "A-2": 0.2}


def test_orders_with_ids_of_their_own_can_be_added_up():
    text = "Order no|Customer|Lon|Lat|kg\n1|Mill|10.1|51.6|300\n2|Mill|10.1|51.6|200"
    assert [loads(answered(text)), loads(answered(text, "Add them up"))] == [{"1": 0.3, "2": 0.2}, {"1": 0.5}]


@pytest.mark.parametrize(
    ("title", "depot", "customer"),
    [
        ("Type", "depot|", "customer"),
        ("Type", "Dépôt|0", "client"),
        ("Name", "Zentrallager Nord|-", "Home Depot"),
        ("类型", "仓库|0", "客户"),
        ("is_depot", "TRUE|0", "FALSE"),
    ],
)
def test_a_depot_row_becomes_a_port(title, depot, customer):
    text = f"ID|Lon|Lat|{title}|kg\nA|10.1|51.6|{customer}|300\nD|9.9|51.5|{depot}"
    for project, ports in ((Project(), ["D"]), (EMPTY_TOWN, ["P"])):
        reading = answered(text, project=project)
        assert (loads(reading), list(reading.project.port_by_id)) == ({"A": 0.3}, ports)
        assert any(notice.startswith("Row 3") for notice in reading.notices)


def test_a_depot_that_is_no_port_of_the_project_is_asked_about():
    text = "ID|Lon|Lat|kg\nDepot|9.5|51.5|\nA|10.1|51.6|300"
    assert list(imported(answered(text, "Take it as a port")).port_by_id) == ["P", "Depot"]
    assert list(imported(answered(text, "Leave it out")).port_by_id) == ["P"]


def test_a_first_row_with_no_load_may_be_the_depot():
    text = "ID|Lon|Lat|kg\n0|9.5|51.5|0\n1|10.1|51.6|300"
    assert "Row 2" in doubts(answered(text))
    assert loads(answered(text, "Take it as a port")) == {"1": 0.3}
