"""Sheets that name towns in place of coordinates."""

import shlex

import pytest

from core import cli
from core.editing.sites import with_sites
from core.files.project_file import load, save
from core.model import new_project
from tests.sheet_samples import complaints, imported, read_text

SHOPS = "Kunde|Ort|Land|kg\nA|Köln|Deutschland|10\nB|Lisboa|PT|20\nC|深圳市|中国|30"
OPEN = "ID|City|Country|kg\nA|Frankfurt|DE|1\nB|Dusseldrof|DE|1\nC|Frankfurt|DE|1"


def test_towns_give_positions_time_zones_and_a_mark():
    reading = read_text(SHOPS)
    centers = imported(reading).centers
    assert [(round(c.lon), round(c.lat), c.time_zone) for c in centers] == [
        (7, 51, "Europe/Berlin"),
        (-9, 39, "Europe/Lisbon"),
        (114, 23, "Asia/Shanghai"),
    ]
    assert centers[2].town_middle == "Shenzhen, Guangdong, CN"
    assert "Placed at the middle of the town, not at a street address: 3 rows." in reading.notices


def test_the_town_names_a_site_that_has_no_other_name():
    for text in ("City|Country\nLiège|BE", "City|Lon|Lat\nLiège|5.44|50.64"):
        assert [(port.id, port.name) for port in imported(read_text(text, "ports")).ports] == [
            ("Liège", "Liège")
        ]


def test_coordinates_come_first_and_a_town_fills_their_gaps():
    exact, rough = imported(read_text("ID|Lon|Lat|City|kg\nA|9.4|51.3|Kassel|1\nB|||Kassel|1")).centers
    assert (exact.lon, exact.town_middle, rough.town_middle) == (9.4, "", "Kassel, Hesse, DE")


def test_an_ambiguous_or_unknown_name_is_asked_once():
    shared, unknown = read_text(OPEN).questions
    assert shared.text == 'Rows 2, 4: 2 towns are called "Frankfurt, DE". Which is it?'
    assert unknown.text == 'Row 3: No town "Dusseldrof" is known in DE. Is it one of these?'
    assert unknown.options[0].label.startswith("Düsseldorf, North Rhine-Westphalia, DE (")
    places = {**shared.options[1].choices.places, unknown.town: (6.9, 51.3)}
    a, b, c = imported(read_text(OPEN, places=places)).centers
    assert a.town_middle == c.town_middle == "Frankfurt (Oder), Brandenburg, DE"
    assert (b.lon, b.town_middle, b.time_zone) == (6.9, "", "Europe/Berlin")


def test_taking_the_largest_is_said():
    reading = read_text("City|kg\nParis|1", largest_town=True)
    assert imported(reading).centers[0].time_zone == "Europe/Paris"
    assert any("The largest town of that name was taken for Paris" in text for text in reading.notices)


def test_a_bad_country_or_a_blank_town_is_marked_in_its_cell():
    text = complaints(read_text("ID|City|Country|kg\nA|Kassel|Germny|1\nB||DE|1"))
    assert 'Row 2, column C: Country: "Germny" is not known' in text
    assert "Row 3, column B: City: the cell is empty" in text


def test_a_moved_site_loses_its_mark_and_follows_the_local_clock():
    project = imported(read_text(SHOPS))
    moved = [center.replace(lon=-0.1, lat=51.5) for center in project.centers]
    moved[1] = moved[1].replace(time_zone="UTC")
    assert [(c.town_middle, c.time_zone) for c in with_sites(project, centers=moved).centers[:2]] == [
        ("", "Europe/London"),
        ("", "UTC"),
    ]


@pytest.fixture
def run(tmp_path):
    def run(text, *flags):
        (tmp_path / "in.csv").write_text(text, encoding="utf-8")
        words = ["import", str(tmp_path / "in.csv"), "--as", "centers", "-o", str(tmp_path / "out.cbelog")]
        return cli.run([*words, *flags]) or load(tmp_path / "out.cbelog")

    return run


def test_the_command_prints_answers_that_work(run, capsys):
    assert run(OPEN) == 2
    lines = capsys.readouterr().err.splitlines()
    answers = [line.partition("people): ")[2] for line in lines if "am Main" in line or "Düsseldorf," in line]
    centers = run(OPEN, *shlex.split(" ".join(answers))).centers
    assert [center.town_middle.split(",")[0] for center in centers[:2]] == ["Frankfurt am Main", "Düsseldorf"]
    assert run(OPEN, "--place", "Frankfurt, DE=8,500") == 2


def test_the_command_converts_a_datum(run):
    (center,) = run("ID,经度,纬度,t\nA,116.410244,39.916404,1", "--datum", "gcj02").centers
    assert (center.lon, center.lat) == pytest.approx((116.404, 39.915), abs=2e-6)


def test_the_command_measures_new_sites_of_a_project_on_the_highways(run, tmp_path):
    save(new_project(), tmp_path / "new.cbelog")
    text = "\n".join(["ID,Lon,Lat,t", *(f"c{n},{9 + n / 2},50.5,1" for n in range(8))])
    project = run(text, "--into", str(tmp_path / "new.cbelog"))
    assert (project.distances.source, project.distances.estimated) == ("highways", ())
    assert project.centers[0].time_zone == "Europe/Berlin"


def test_a_forwarders_country_letters_and_postcodes():
    text = "Kunde|PLZ|Ort|Land|kg\nA|06108|Halle (Saale)|D|1\nB|5020|Salzburg|A|1\nC|L1|Liverpool|UK|1"
    centers = imported(read_text(text, town_as_address=True)).centers
    assert [center.town_middle[-2:] for center in centers] == ["DE", "AT", "GB"]
    assert [center.address for center in centers] == ["06108 Halle (Saale)", "5020 Salzburg", "L1 Liverpool"]


def test_a_postcode_and_a_phone_number_fill_only_what_the_project_lacks():
    old = imported(read_text("ID|City|kg|Street|Note\nA|Ulm|1|Mill Lane 2|Ring twice"))
    text = "ID|ZIP|City|kg|Phone\nA|89073|Ulm|1|07 1\nB|34117|Kassel|1|05 2"
    centers = imported(read_text(text, project=old, town_as_address=True, phone_as_note=True)).centers
    assert [(center.address, center.note) for center in centers] == [
        ("Mill Lane 2, Ulm", "Ring twice"),
        ("34117 Kassel", "Phone: 05 2"),
    ]
