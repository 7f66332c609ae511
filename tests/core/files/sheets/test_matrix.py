import pytest

from core.files.sheets import write_template
from core.model import Project
from tests.sheet_samples import NETWORK, complaints, imported, read_text

PROJECT = NETWORK.replace(ports=NETWORK.ports[:1], centers=NETWORK.centers[:2])
KM = [[0, 200, 850], [210, 0, None], [860, 720, 0]]
BOTH_WAYS = [[0, 200, 850], [200, 0, 720], [850, 720, 0]]
SQUARE = "km,PVG,007,008\nPVG,0,200,850\n007,210,0,\n008,860,720,0"


def distances(text, project=PROJECT, **choices):
    return imported(read_text(text, "matrix", project, **choices)).distances


@pytest.mark.parametrize(
    "text",
    [
        SQUARE,
        "Entfernung in m\n;8;7;pvg\n7;-;-;210.000\n8;-;720.000,0;860.000\npvg;850.000;200.000;-",
        "From/To,Shanghai,杭州仓,武汉仓,Remarks\n,km,km,km\n"
        "Shanghai,0,200,850,new\n杭州仓,210,0,n/a\n武汉仓,860,720,0",
        "008,007,PVG,km\n850,200,0,PVG\n,0,210,007\n0,720,860,008",
        "0 200 850\n210 0 x\n860 720 0",
        "from,to,km\nPVG,007,200\nPVG,008,850\n007,PVG,210\n008,PVG,860\n008,007,720",
        "起点;终点;距离(米)\nPVG;7;200000\nPVG;8;850000\n7;PVG;210000\n8;PVG;860000\n8;7;720 km\n7;8;不通",
    ],
)
def test_squares_and_lists(text):
    matrix = distances(text)
    assert (matrix.km.rows(), matrix.hours) == (KM, None)


@pytest.mark.parametrize(
    "text",
    [
        "km,PVG,007,008\nPVG,0\n007,200,0\n008,850,720,0",
        "Startort,Zielort,Strecke (km)\nPVG,007,200\nPVG,008,850\n007,008,720",
    ],
)
def test_a_triangle_holds_both_ways(text):
    assert distances(text).km.rows() == BOTH_WAYS


def test_times_alone_take_their_km_from_straight_lines():
    matrix = distances(SQUARE.replace("km", "minutes"))
    assert matrix.hours.rows()[0][1] == pytest.approx(200 / 60)
    assert matrix.km.rows()[0][1] == pytest.approx(181.9 * 1.3, abs=0.5)


def test_times_join_the_distances_that_were_imported_before():
    project = imported(read_text(SQUARE, "matrix", PROJECT))
    matrix = distances("h,PVG,007,008\nPVG,0,2:30,9\n007,3,0,\n008,9,8,0", project)
    assert (matrix.km.rows(), matrix.hours.rows()[0]) == (KM, [0, 2.5, 9])


def test_numbers_that_cannot_be_km_are_asked_about():
    text = ",PVG,007,008\nPVG,0,3,9\n007,3,0,8\n008,9,8,0"
    assert [question.topic for question in read_text(text, "matrix", PROJECT).questions] == ["matrix_unit"]
    assert distances(text, matrix_unit="h").hours.rows()[0] == [0, 3, 9]


def test_missing_sites_are_asked_about():
    assert 'lacks 2 sites: "Hong Kong"' in complaints(read_text(SQUARE, "matrix", NETWORK))
    assert distances(SQUARE, NETWORK, missing_sites="estimate").estimated == (1, 4)
    assert distances(SQUARE, NETWORK, missing_sites="no-road").km.rows()[1] == [None, 0, None, None, None]


def test_a_template_tells_a_port_from_a_center_with_its_id(tmp_path):
    project = PROJECT.replace(ports=(PROJECT.ports[0].replace(id="007"),))
    write_template(path := tmp_path / "m.csv", "matrix", project)
    header, *labels = path.read_text("utf-8-sig").splitlines()
    rows = [f"{label},{','.join(map(str, row))}" for label, row in zip(labels, KM, strict=True)]
    assert distances("\n".join([header, *reversed(rows)]), project).km.rows() == KM


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SQUARE.replace("850", "far"), 'Row 2, column D: "far" is not a number'),
        (SQUARE.replace("850", "-5"), "below zero"),
        (SQUARE.replace("\n008", "\n009"), 'Row 4, column A: The project has no port or center "009"'),
        (SQUARE.replace("\n008", "\n007"), "twice"),
        ("from,to,km\nPVG,007,200\nPVG,007,201", "Row 2 gives this leg another value"),
        ("to,km\nPVG,200", 'no column for "From"'),
        ("i,j,km\nPVG,7,1\nPVG,8,1\n7,8,1\n8,7,1", 'No column was recognized as "From"'),
        ("0,1\n1,0", "3 rows of 3 numbers"),
    ],
)
def test_problems(text, cause):
    assert cause in complaints(read_text(text, "matrix", PROJECT))


def test_a_matrix_needs_sites():
    assert "Import those first" in complaints(read_text(SQUARE, "matrix", Project()))
