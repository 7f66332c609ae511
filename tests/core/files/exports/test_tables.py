import csv
import re
import zipfile
from datetime import datetime

import pytest
from python_calamine import CalamineWorkbook

from core.evaluation import evaluate
from core.files import sheets

SHEETS = ["Summary", "Air", "Routes", "Stops", "Activities", "Flights", "Centers", "Ports", "Trucks"]


def workbook(path):
    with path.open("rb") as file:
        book = CalamineWorkbook.from_filelike(file)
    tables = {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}
    return {name: [dict(zip(top, row, strict=True)) for row in rows] for name, (top, *rows) in tables.items()}


def csv_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_workbook_holds_the_totals_as_numbers_and_its_sheets_add_up(example, exported, out):
    exported(example, "xlsx")
    book, totals = workbook(out), evaluate(example, example.plans[0]).totals
    summary = {row["Item"]: row["Value"] for row in book["Summary"]}
    assert list(book) == SHEETS
    assert summary["Score"] == pytest.approx(1.2616, abs=5e-5)
    assert summary["Total cost"] == pytest.approx(totals.air_cost + totals.truck_cost)
    for sheet, column, total in [
        ("Air", "Cost (CNY)", totals.air_cost),
        ("Air", "CO2e (kg)", totals.air_co2_kg),
        ("Air", "Goods (t)", 31.61),
        ("Routes", "Cost (CNY)", totals.truck_cost),
        ("Routes", "CO2e (kg)", totals.truck_co2_kg),
        ("Routes", "Distance (km)", totals.truck_km),
        ("Stops", "Satisfaction", totals.satisfaction),
        ("Flights", "Flight time (s)", totals.flight_s),
    ]:
        assert sum(row[column] for row in book[sheet]) == pytest.approx(total), (sheet, column)


def test_text_in_the_workbook_stays_text(dressed, odd_names, exported, out):
    exported(dressed, "xlsx")
    centers = workbook(out)["Centers"]
    assert [row["Name"] for row in centers[: len(odd_names)]] == odd_names
    assert centers[0]["ID"] == "1"
    with zipfile.ZipFile(out) as archive:
        markup = "".join(archive.read(name).decode() for name in archive.namelist() if "worksheets/" in name)
    assert not re.search("<f[ >]|<hyperlink", markup)


def test_a_departure_adds_local_clock_times(dressed, exported, out):
    exported(dressed, "xlsx")
    landing = workbook(out)["Air"][0]
    # 8,752.7 km to Hong Kong at 800 km/h is 10 h 56 min after 08:00.
    assert landing["Landing (h)"] == pytest.approx(10.9408, abs=1e-4)
    assert landing["Landing time"] == datetime(2026, 3, 5, 18, 56)


def test_an_incomplete_plan_says_so_first_and_lists_what_is_missing(example, exported, out):
    plan = example.plans[0]
    exported(example.with_plan(plan.replace(routes=plan.routes[1:])), "xlsx")
    summary = workbook(out)["Summary"]
    assert (summary[0]["Item"], summary[-1]["Value"]) == ("WARNING", "Center 35 is not served")
    assert "incomplete" in summary[0]["Value"]


def test_csv_files_are_marked_as_utf_8_and_hold_plain_numbers(dressed, exported, out):
    files = exported(dressed, "csv").files
    assert [path.name for path in files] == [f"{name.lower()}.csv" for name in SHEETS]
    assert all(path.read_bytes().startswith(b"\xef\xbb\xbf") for path in files)
    routes = csv_rows(out / "routes.csv")
    assert sum(float(row["Distance (km)"]) for row in routes) == pytest.approx(16_798.4, abs=0.05)
    assert csv_rows(out / "air.csv")[0]["Landing time"] == "2026-03-05 18:56"


def test_csv_guards_text_that_a_spreadsheet_would_run(dressed, exported, out):
    exported(dressed, "csv")
    names = [row["Name"] for row in csv_rows(out / "centers.csv")]
    assert names[:6] == ["'=1+1 <b>\"&", "广州配送中心", "'+49 30", "'-5", "'@x", "''quoted"]


def test_csv_does_not_guard_a_negative_number(fiji, exported, out):
    exported(fiji, "csv")
    assert csv_rows(out / "centers.csv")[0]["Longitude"] == "-178"


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_centers_ports_and_routes_import_again_unchanged(kind, dressed, exported, out):
    exact = dressed.centers[-1].replace(demand_t=1 / 3, lon=100 + 0.1 + 0.2)
    project = dressed.replace(centers=[*dressed.centers[:-1], exact])
    exported(project, kind)

    def imported(what, name, into):
        sheet = sheets.read_sheet(out if kind == "xlsx" else out / name, kind=what)
        reading = sheets.interpret(sheet, what, into)
        assert not reading.problems + reading.questions
        return reading.project

    assert imported("centers", "centers.csv", project.replace(centers=[])).centers == project.centers
    assert imported("ports", "ports.csv", project.replace(ports=[])).ports == project.ports
    assert (
        imported("routes", "stops.csv", project.replace(plans=[])).plans[0].routes == project.plans[0].routes
    )


def test_a_flight_has_its_drone_its_start_and_the_charge_left(over_a_ridge, exported, out):
    project = over_a_ridge()
    exported(project, "csv")
    (flight,) = csv.DictReader(next(out.glob("[Ff]lights.csv")).read_text("utf-8-sig").splitlines())
    sortie = evaluate(project, project.plans[0]).flights[0].sortie
    wanted = {"Drone": 2, "Leaves after unloading (s)": 90, "Parcel (kg)": 2, "Highest point (m)": 60}
    wanted |= {"Charge left (%)": 100 * sortie.charge_left, "Whole sortie (s)": sortie.whole_s}
    assert {name: float(flight[name]) for name in wanted} == pytest.approx(wanted, abs=0.5)
