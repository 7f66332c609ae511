"""Opening hours, volumes, trucks, rate cards and whole routes."""

import pytest

from core.evaluation import evaluate
from core.files.exports import export
from core.files.project_file import load
from core.files.sheets import guess_kind, read_sheet, sheet_from_text, write_template
from core.model import DRIVER_PRESETS, Origin, Port
from core.model.opening_text import opening_hours_text
from tests.sheet_samples import (
    EMPTY_TOWN,
    SHEETS,
    answered,
    complaints,
    doubts,
    imported,
    in_town,
    read_file,
    read_text,
)

EVERY_KEY = load(SHEETS.parent / "version-2.cbelog")
LANES = EMPTY_TOWN.replace(
    currency="EUR",
    origin=Origin(name="Shanghai", lon=121.8, lat=31.1),
    ports=[Port(id="LGG", name="Liège", lon=5.44, lat=50.64), Port(id="2", lon=19.26, lat=47.44)],
)
CARD = """Air freight rates, valid until March
Origin;Destination;Airline;Min;-45;+45;+100;+500 kg;Q1000;FSC;SSC
PVG;Liège (LGG);3V;120,00 €;6,20;5,50;4,80;;3,70;0,25;0,10
pvg;bud;CK;100;5,5;-;-;4,2;3,9;incl.;0,05
PVG;JFK;CK;100;7;6;5;4;3;;
CAN;LGG;CZ;100;7;6;5;4;3;;
"""


def first_center(titles, row, **choices):
    return imported(read_text(in_town(titles, row), project=EMPTY_TOWN, **choices)).centers[0]


@pytest.mark.parametrize(
    ("titles", "row", "hours"),
    [
        ("Open|Close|Days", "08:00|17:00|Mon-Fri", "Mon-Fri 08:00-17:00"),
        ("Weekdays|Opens|Closes", "1-6|9|5", "Mon-Sat 09:00-17:00"),
        (
            "Open|Close|Open 2|Close 2|Days",
            "8:00|12:00|13:00|17:00|Mo-Fr",
            "Mon-Fri 08:00-12:00, 13:00-17:00",
        ),
        ("Öffnungszeiten", "Mo-Fr 7-16, Sa 7-12", "Mon-Fri 07:00-16:00; Sat 07:00-12:00"),
        ("Opening hours", "08:00-17:00", "Daily 08:00-17:00"),
        ("Open|Close|Weekday", "08:00|17:00|Tue-Thu", "Tue-Thu 08:00-17:00"),
        ("Mon|Tue|Wed|Sun", "8-17|8-17||closed", "Mon-Tue 08:00-17:00"),
        (
            "Mon-Fri open|Mon-Fri close|Sat open|Sat close",
            "8:00|17:00|9:00|12:00",
            "Mon-Fri 08:00-17:00; Sat 09:00-12:00",
        ),
    ],
)
def test_times_with_weekdays_are_opening_hours(titles, row, hours):
    center = first_center(f"t|{titles}", f"1|{row}")
    assert (opening_hours_text(center.open), center.acceptable_h) == (hours, None)
    assert center.time_zone == "Europe/Berlin"


def test_opening_hours_are_in_local_time_wherever_the_goods_take_off():
    sheet = "ID,Lon,Lat,t,Opening hours\nLisbon,-9.14,38.72,1,Mon-Fri 8-17\n"
    sheet += "Riga,24.1,56.95,1,Mon 9-12\nAny,8,50,1,"
    project = imported(read_text(sheet, project=EMPTY_TOWN.replace(ports=LANES.ports[:1])))
    assert [s.time_zone for s in project.sites] == ["Europe/Brussels", "Europe/Lisbon", "Europe/Riga", None]


def test_open_and_close_alone_stay_a_window_until_the_user_says_otherwise():
    sheet, undated = in_town("t|Open|Close", "1|08:00|17:00"), EMPTY_TOWN.replace(departure=None)
    center = imported(read_text(sheet, project=undated)).centers[0]
    assert (center.acceptable_h, center.open) == ((8, 17), None)
    assert "need the date and time of take-off" in complaints(
        answered(sheet, "Open every day", project=undated)
    )
    center = imported(answered(sheet, "Open Mon-Fri")).centers[0]
    assert (center.acceptable_h, opening_hours_text(center.open)) == (None, "Mon-Fri 08:00-17:00")


def test_a_deliverys_one_weekday_makes_no_opening_hours():
    sheet = in_town("t|Open|Close|Weekday", "1|08:00|17:00|Mon")
    center = imported(read_text(sheet, project=EMPTY_TOWN.replace(departure=None))).centers[0]
    assert (center.acceptable_h, center.open) == ((8, 17), None)


def test_bad_opening_hours_are_marked_in_their_cell():
    reading = read_text(in_town("t|Opening hours", "1|Mon 8-17", "1|Mon 8-27"), project=EMPTY_TOWN)
    assert [(p.row, p.column) for p in reading.problems] == [(2, 4)]


@pytest.mark.parametrize(
    ("titles", "row", "load_"),
    [
        ("Volume (kg)", "500", (0.5, 0, 0)),
        ("kg|Volume (m³)|Pallets", "500|3.5|2", (0.5, 3.5, 2)),
        ("Volume|kg", "3.5 m3|500", (0.5, 3.5, 0)),
        ("Weight (kg)|CBM|Paletten", "500|3.5|2", (0.5, 3.5, 2)),
        ("Weight (kg)|Volume|Pallets", "500|3.5|two", (0.5, 0, 0)),
    ],
)
def test_a_volume_is_known_by_its_unit(titles, row, load_):
    assert tuple(first_center(titles, row).load) == load_


def test_a_volume_with_no_unit_is_offered():
    reading = answered(in_town("Weight (kg)|Volume", "500|3.5"), 'Use column E ("Volume")')
    assert imported(reading).centers[0].volume_m3 == 3.5


def test_an_address_takes_its_postcode_and_town_along():
    center = first_center("t|Name|Street|ZIP|Town|Notes", "1|Mill|Weg 4|01234|Ulm|Ring twice")
    assert (center.address, center.note) == ("Weg 4, 01234 Ulm", "Ring twice")


def test_a_town_stands_in_for_the_address_only_where_that_is_wanted():
    assert first_center("t|Name|Town", "1|Mill|Ulm").address == ""
    assert first_center("t|Name|ZIP|Town", "1|Mill|01234|Ulm", town_as_address=True).address == "01234 Ulm"


def test_a_rate_card_gives_the_projects_own_lanes():
    reading = read_text(CARD, "services", LANES)
    assert [(s.id, s.port, s.minimum, s.rates, s.surcharge_per_kg) for s in imported(reading).services] == [
        ("3V LGG", "LGG", 120, ((0, 6.2), (45, 5.5), (100, 4.8), (1000, 3.7)), 0.35),
        ("CK 2", "2", 100, ((0, 5.5), (500, 4.2), (1000, 3.9)), 0.05),
    ]
    assert "no port JFK" in doubts(reading)
    assert "do not fly from PVG, pvg" in doubts(reading)
    assert "prices in EUR" in doubts(read_text(CARD, "services", LANES.replace(currency="CNY")))
    assert guess_kind(sheet_from_text(CARD, None)) == "services"


def test_a_lane_with_no_first_break_is_marked():
    reading = read_text("Port,M,N,+45\nLGG,100,,5\n2,100,6,5", "services", LANES)
    assert [(p.row, p.column) for p in reading.problems] == [(1, 2)]
    assert "Normal rate" in complaints(read_text("Port,M,+45\nLGG,100,5", "services", LANES))


def test_trucks_come_with_their_units_and_rules():
    sheet = "Vehicle type,Payload (kg),Capacity (m³),Pallets,EUR/km,Cost per hour,Driver's rule,Count\n"
    sheet += "7.5t,3200,36,15,0.55,24,EU,2\nVan,1000,,,€0.30,,,"
    large, van = imported(read_text(sheet, "trucks", LANES)).trucks
    assert (tuple(large.room), large.cost_per_km, large.cost_per_h) == ((3.2, 36, 15), 0.55, 24)
    assert (large.driver, large.available) == (DRIVER_PRESETS["EU"], {"LGG": 2, "2": 2})
    assert (van.cost_per_km, van.capacity_m3, van.driver, van.available) == (0.3, None, None, None)
    assert guess_kind(sheet_from_text(sheet, None)) == "trucks"


def test_a_rest_shorter_than_a_break_is_marked():
    reading = read_text("ID,Capacity (t),Break (min),Rest (h)\nA,4,45,0.5", "trucks", LANES)
    assert [(p.row, p.column) for p in reading.problems] == [(1, 3)]


@pytest.mark.parametrize("kind", ["trucks", "services"])
def test_a_template_is_known_again_with_every_column(tmp_path, kind):
    write_template(tmp_path / "blank.csv", kind, LANES)
    assert guess_kind(read_sheet(tmp_path / "blank.csv")) == kind
    assert all(column.field for column in read_file(tmp_path / "blank.csv", kind, LANES).columns)


@pytest.mark.parametrize("key", ["xlsx", "csv"])
def test_an_export_imports_again_whole(tmp_path, key):
    first, *others = EVERY_KEY.plans[0].routes
    plan = EVERY_KEY.plans[0].replace(routes=[first.replace(locked_stops=2), *others])
    (truck,) = EVERY_KEY.trucks
    own = truck.replace(
        id="own",
        driver=truck.driver.replace(rest_h=9, shift_h=None),
        available={"LGG": 1, "BUD": 0, "MXP": 2},
    )
    project = EVERY_KEY.replace(trucks=[truck, own])
    export(project, plan, key, out := tmp_path / f"plan.{key}")

    def again(kind, name, into):
        return imported(read_file(out if key == "xlsx" else out / f"{name}.csv", kind, into))

    assert again("trucks", "trucks", project.replace(trucks=())).trucks == project.trucks
    assert again("services", "services", project.replace(services=())).services == project.services
    routes = again("routes", "stops", project).plans[-1].routes
    assert routes == tuple(route.replace(waits_h=None) for route in plan.routes)
    assert evaluate(project, plan.replace(routes=routes)).legal


def test_in_the_dialog_the_driver_gets_the_phone_number():
    def note(titles, cells, **choices):
        return first_center(f"t|{titles}", f"1|{cells}", **choices).note

    assert note("Phone|Remarks", "+49 30 1|Ring twice", phone_as_note=True) == "Ring twice; Phone: +49 30 1"
    assert note("Contact|Tel.", "Gate 2|030 1", phone_as_note=True) == "Contact: Gate 2; Tel.: 030 1"
    assert note("Phone|Remarks", "+49 30 1|Ring twice") == "Ring twice"
