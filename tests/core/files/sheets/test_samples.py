"""Files as people save them."""

from datetime import datetime, time, timedelta

import pytest

from core.files.sheets import KINDS, guess_kind, read_sheet, sheet_from_text, write_template
from core.model import Departure, InputError
from tests.sheet_samples import NETWORK, SHEETS, complaints, imported, read_file, read_text, write_workbook

HEADER = ["ID", "Name", "Lon", "Lat", "Demand (t)"]


def test_the_clean_sheet():
    centers = imported(read_file(SHEETS / "clean.csv")).centers
    assert [center.id for center in centers] == ["007", "008", "012", "020", "031"]
    assert centers[3].model_dump(exclude_defaults=True) == {
        "id": "020", "name": "广州仓, 白云", "lon": 113.26, "lat": 23.13, "demand_t": 1.25,
        "acceptable_h": (10.5, 34), "expected_h": (13.5, 23),
    }  # fmt: skip


@pytest.mark.parametrize("path", sorted(SHEETS.glob("same-*")), ids=lambda path: path.name)
def test_messy_sheets_give_the_clean_result(path):
    assert imported(read_file(path)) == imported(read_file(SHEETS / "clean.csv"))


def test_a_total_row_is_left_out_with_a_notice():
    notices = read_file(SHEETS / "same-title-kg-lat-first.csv").notices
    assert 'Row 10 ("Total") was left out as a total.' in notices


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("swapped", ["look swapped"]),
        ("duplicate-id", ['"008"', "row 3", "row 6"]),
        ("window-order", ["Center 012", "expected window ends", "before it starts"]),
        ("text-demand", ["Row 5, column E", "Demand", '"tbc"']),
    ],
)
def test_bad_sheets_are_refused_with_the_cause(name, words):
    reading = read_file(SHEETS / f"refuse-{name}.csv")
    assert reading.project is None
    assert all(word in complaints(reading) for word in words)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("start", ["", "sep=;\n", "Week 12\n\n"])
@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        *((encoding, "Köln 仓") for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ("gbk", "杭州仓"),
        ("cp1252", "Größe Süd"),
    ],
)
def test_encodings_and_line_ends(tmp_path, encoding, name, start, line_end):
    text = f"{start}id;name;lon;lat;demand_t\n01;{name};6,96;50,94;1,5\n"
    (path := tmp_path / "a.csv").write_bytes(text.replace("\n", line_end).encode(encoding))
    (center,) = imported(read_file(path)).centers
    assert (center.id, center.name, center.lon, center.demand_t) == ("01", name, 6.96, 1.5)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'id,name\n1,"open\n2,b\n', "row 2: a quotation mark is never closed"),
        (b"PK\x03\x04 cut off", "damaged"),
        (b"\x89PNG\r\n\x1a\n\x01\x02", "not a text file"),
        (b"<html><table><tr><td>1", "web page"),
        ("id,name\n1,杭州仓库\n".encode() + b"2,\xe9\n", "line 3: the text is not UTF-8"),
    ],
)
def test_files_that_are_no_table(tmp_path, content, cause):
    (path := tmp_path / "a.xls").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        read_sheet(path)


def test_a_workbook_is_read_as_excel_shows_it(tmp_path):
    rows = [
        [*HEADER, "Unloading", "From", "To"],
        [(7, "000"), 1e3, 120.5, 30, (1.125, "0.0"), (time(0, 30), "h:mm"), 8, (timedelta(1.5), "[h]:mm")],
    ]
    (center,) = imported(read_file(write_workbook(tmp_path / "a.xlsx", Data=rows))).centers
    assert (center.id, center.name, center.demand_t) == ("007", "1000", 1.125)
    assert (center.unload_h, center.acceptable_h) == (0.5, (8, 36))


def test_a_workbooks_dates(tmp_path):
    window = [(datetime(2026, 3, day, 9, 30), "m/d/yy h:mm") for day in (5, 6)]
    path = write_workbook(tmp_path / "a.xlsx", Data=[[*HEADER, "From", "To"], [1, "", 120, 30, 1, *window]])
    reading = read_file(path, departure=Departure(at=datetime(2026, 3, 5, 8)))
    assert imported(reading).centers[0].expected_h == (1.5, 25.5)


def test_a_failed_formula_is_not_a_blank(tmp_path):
    import xlsxwriter

    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        page = book.add_worksheet()
        page.write_row(0, 0, ["id", "lon", "lat", "capacity_t"])
        page.write_row(1, 0, ["P", 120, 30])
        page.write_formula(1, 3, "=1/0", None, "#DIV/0!")
    assert 'Row 2, column D: Capacity: "#DIV/0!"' in complaints(read_file(path, "ports"))


def test_the_sheet_of_a_workbook_is_chosen_by_kind_or_name(tmp_path):
    path = write_workbook(
        tmp_path / "a.xlsx",
        Notes=[["Week 12"]],
        口岸=[["编号", "名称", "经度", "纬度"], ["P", "上海", 121, 31]],
        Tabelle2=[HEADER, [1, "", 120, 30, 1]],
    )
    assert read_sheet(path, kind="ports").tab == "口岸"
    assert read_sheet(path, kind="centers").tab == "Tabelle2"
    assert read_sheet(path, sheet="notes").tab == "Notes"
    with pytest.raises(InputError, match='no sheet "Other"'):
        read_sheet(path, sheet="Other")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
@pytest.mark.parametrize("kind", KINDS)
def test_every_column_of_a_template_is_recognized(tmp_path, kind, suffix):
    write_template(path := tmp_path / f"blank{suffix}", kind)
    assert guess_kind(read_sheet(path)) == kind
    unknown = [column.header for column in read_file(path, kind, NETWORK).columns if not column.field]
    assert unknown == (["Center name"] if kind == "routes" else [])


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("id,name,lon,lat,weight", "centers"),
        ("Customer,lon,lat", "centers"),
        ("Customer_ID,lon,lat,Parcels", "centers"),
        ("ID,City,Country,kg", "centers"),
        ("Airport,lon,lat", "ports"),
        ("id,name,lon,lat,capacity", "ports"),
        ("Tour,Kunde", "routes"),
        ("km,A,B\nA,0,1\nB,1,0", "matrix"),
    ],
)
def test_the_kind_is_guessed(text, kind):
    assert guess_kind(sheet_from_text(text, None)) == kind


def test_five_thousand_rows():
    rows = (f'{n:05};Lager {n};100,{n};30,5;"1.200 kg";8-{12 + n}' for n in range(5000))
    centers = imported(read_text("\n".join(["Nr;Name;Länge;Breite;Gewicht;Zeitfenster", *rows]))).centers
    assert (len(centers), centers[-1].id, centers[-1].demand_t) == (5000, "04999", 1.2)
