import json
import shlex

import pytest

from core import cli
from core.evaluation import stamped
from core.files.project_file import load, save
from tests.sheet_samples import NETWORK, SHEETS, write_workbook

ODD_NAMES = ['=1+1 <b>"&', "'quoted", "-5", "@x", "Total", "NA", "a\nb;c\td", "杭州仓", '="007"', "_x0041_"]


@pytest.fixture
def cbelog(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CBELOG_DATA", str(tmp_path / "data"))

    def run(*arguments):
        status = cli.run(list(map(str, arguments)))
        return status, "".join(capsys.readouterr())

    return run


def test_an_ordinary_file_needs_no_flags_and_says_how_it_was_read(cbelog):
    status, said = cbelog("import", SHEETS / "same-title-kg-lat-first.csv", "--as", "centers", "-o", "out")
    assert (status, len(load("out").centers)) == (0, 5)
    assert "Imported 5 centers (4.28 t)" in said
    assert "C=lat, D=lon, E=demand (kg)" in said


@pytest.mark.parametrize("path", sorted(SHEETS.glob("refuse-*")), ids=lambda path: path.name)
def test_a_refusal_changes_nothing(cbelog, path):
    save(NETWORK, "project")
    status, said = cbelog("import", path, "--as", "centers", "--into", "project", "-o", "project")
    assert (status, load("project")) == (2, NETWORK)
    assert f"{path} was not imported" in said


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("centers", "id;lon;lat;kg\n1;120;30;1,250"),
        ("centers", "id;lon;lat;weight\n1;120;30;1250"),
        ("centers", "id;lon;lat;Stuff\n1;120;30;1"),
        ("centers", "id;lon;lat;t\n1;30;120;1"),
        ("centers", "id;lon;lat;t;from;to\n1;120;30;1;03/04/2026;03/05/2026"),
        ("centers", "id;lon;lat\n1;120;30"),
        ("centers", "id;x;y;t\n1;5;80;1\n2;35;10;1\n3;60;55;1"),
        ("centers", "id;lon;lat;t\n1;120;30;1\n1;120;30;1"),
        ("centers", "id;lon;lat;t;window\n1;120;30;1;8-12, 14-18"),
        ("centers", "id;lon;lat;t\nDepot;119;30;\n1;120;30;1"),
        ("matrix", "km,PVG,007,008\nPVG,0,200,0\n007,200,0,700\n008,850,700,0"),
        ("matrix", ",PVG,007\nPVG,0,3\n007,3,0"),
    ],
)
def test_the_flags_that_a_question_offers_answer_it(cbelog, tmp_path, kind, text):
    (tmp_path / "in.csv").write_text(text)
    save(NETWORK, "project")
    command = ["import", "in.csv", "--as", kind, "--into", "project", "-o", "out"]
    assert cbelog(*command)[0] == 2
    for _ in range(3):
        status, said = cbelog(*command)
        offers = [line.rpartition(": ")[2] for line in said.splitlines() if line.startswith("  ")]
        command += shlex.split(offers[0]) if offers else []
    assert status == 0


def test_corrections_as_flags(cbelog, tmp_path):
    (tmp_path / "in.csv").write_text("Week|12\nKey|A|B|Stuff\n1|120|30|500\n2|?|?|?")
    flags = "--header-row 2 --skip-row 4 --column B=lat --column A=lon --column D=demand --unit demand=lb"
    assert cbelog("import", "in.csv", "--as", "centers", "-o", "out", *flags.split())[0] == 0
    (center,) = load("out").centers
    assert (center.lon, center.lat, center.demand_t) == (120, 30, 0.226796185)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--crs EPSG:4326", "does not go with --as centers"),
        ("--unit kg", "FIELD=UNIT"),
        ("--unit demand=km", 'cannot be in "km"'),
        ("--column Z=demand", "title or letter"),
        ("--column A=color", "not one of the fields"),
        ("--encoding nonsense", "not an encoding"),
        ("--departure 2026-03-05T08:00 --time-zone Mars", "not a time zone"),
        ("--fill demand", "FIELD=VALUE"),
        ("--fill unload=soon", '"soon" is not a number'),
        ("--cell 5E=1", "as in E5=900"),
        ("--cell E99=1", "no cell E99"),
        ("--template", "either a FILE"),
    ],
)
def test_bad_flags(cbelog, flags, cause):
    status, said = cbelog("import", SHEETS / "clean.csv", "--as", "centers", "-o", "out", *flags.split())
    assert status == 2
    assert cause in said


def test_a_refusal_names_the_sheet_and_a_cell_can_be_retyped(cbelog, tmp_path):
    write_workbook(tmp_path / "in.xlsx", Monday=[["id", "lon", "lat", "kg"], ["A", 10, 51, "tbc"]])
    command = ("import", "in.xlsx", "--as", "centers", "-o", "out")
    assert 'sheet "Monday"' in cbelog(*command)[1]
    assert cbelog(*command, "--cell", "D2=900")[0] == 0
    assert load("out").centers[0].demand_t == 0.9


def test_a_dry_run_lists_the_changes_and_writes_nothing(cbelog, tmp_path):
    (tmp_path / "in.csv").write_text("id,kg\n007,900")
    save(NETWORK, "project")
    flags = "in.csv --as centers --into project -o project --mode update --dry-run"
    assert "Changed 007 (杭州仓): Demand 1.2 t → 0.9 t" in cbelog("import", *flags.split())[1]
    assert load("project") == NETWORK


def test_remembered_answers_only_stand_in_for_a_refusal(cbelog, tmp_path):
    def demand_t(weight, *flags, title=""):
        (tmp_path / "in.csv").write_text(f"{title}id,lon,lat,weight\nA,10,51,{weight}")
        status, _ = cbelog("import", "in.csv", "--as", "centers", "-o", "out", *flags)
        return load("out").centers[0].demand_t if status == 0 else None

    assert [demand_t(500, "--unit", "demand=kg"), demand_t(600)] == [0.5, None]
    assert [demand_t(500, "--unit", "demand=kg", "--remember"), demand_t(600, title="Tuesday\n")] == [
        0.5,
        0.6,
    ]
    assert [demand_t(600, "--no-remember"), demand_t(2)] == [None, 2]
    (tmp_path / "data" / "import-answers.json").write_text("{cut")
    assert demand_t(600) is None


def test_a_template_never_overwrites(cbelog):
    command = ("import", "--template", "--as", "ports", "-o", "ports.xlsx")
    assert [cbelog(*command)[0] for _ in range(2)] == [0, 2]


def test_routes_that_leave_centers_out_are_written_with_status_1(cbelog, tmp_path):
    (tmp_path / "today.csv").write_text("Port,Stops\nPVG,007 > 008")
    save(NETWORK, "project")
    assert cbelog("import", "today.csv", "--as", "routes", "--into", "project", "-o", "out")[0] == 1
    assert load("out").plans[-1].name == "today"


def test_buildings_add_a_scene_each_time(cbelog, tmp_path):
    ring = [[24.95, 60.17], [24.951, 60.17], [24.951, 60.171], [24.95, 60.17]]
    (tmp_path / "town.json").write_text(json.dumps({"type": "Polygon", "coordinates": [ring]}))
    command = ("import", "town.json", "--as", "buildings", "-o", "out")
    assert "default height of 20 m" in cbelog(*command)[1]
    cbelog(*command, "--into", "out", "--default-height", "35")
    assert [(s.id, s.obstacles[0].height_m) for s in load("out").scenes] == [("town", 20), ("town-1", 35)]


def test_a_height_is_picked_by_the_flags_that_the_remark_names(cbelog, tmp_path):
    shape = {"type": "Polygon", "coordinates": [[[24.95, 60.17], [24.951, 60.17], [24.951, 60.171]]]}
    (tmp_path / "town.json").write_text(json.dumps({"geometry": shape, "properties": {"top": 200}}))
    command = ("import", "town.json", "--as", "buildings", "-o", "out")
    said = cbelog(*command)[1]
    assert '"top"' in said and "--height-property NAME and --height-unit" in said
    assert "--height-property" not in cbelog(*command, "--height-property", "top", "--height-unit", "ft")[1]
    assert load("out").scenes[0].obstacles[0].height_m == 60.96


def test_an_instance(cbelog, tmp_path):
    (tmp_path / "p").write_text("2 1 1 1\n0 80\n1 3 4 0 7\n2 0 0 0 0\n")
    assert "1 port and 1 center" in cbelog("import", "p", "--as", "instance", "-o", "out")[1]
    assert load("out").on_plane
    cbelog("import", "p", "--as", "instance", "-o", "out", "--legs", "rounded")
    assert load("out").distances.rounded


@pytest.mark.parametrize(
    ("to", "files"),
    [
        ("xlsx", ["x", "x", "x"]),
        ("csv", ["x/centers.csv", "x/ports.csv", "x/stops.csv"]),
        ("csv", ["x/centers.csv", "x/ports.csv", "x/routes.csv"]),
    ],
)
def test_exports_import_again_unchanged(cbelog, example, to, files):
    names = dict(zip(example.center_by_id, ODD_NAMES, strict=False))
    centers = [c.replace(name=names.get(c.id, ""), demand_t=c.demand_t / 3) for c in example.centers]
    centers[0] = centers[0].replace(id="=007", lon=-0.1 - 0.2, acceptable_h=None, expected_h=None)
    routes = [
        route.replace(stops=["=007" if stop == "1" else stop for stop in route.stops])
        for route in example.plans[0].routes
    ]
    routes[0] = routes[0].replace(locked=True, waits_h=[1 / 3] * len(routes[0].stops))
    project = example.replace(centers=centers, plans=())
    save(project.with_plan(stamped(project, example.plans[0].replace(routes=routes))), "project")
    cbelog("export", "project", "--to", to, "-o", "x")
    save(example.replace(centers=(), ports=(), plans=()), "out")
    for kind, file in zip(("centers", "ports", "routes"), files, strict=True):
        status, said = cbelog("import", file, "--as", kind, "--into", "out", "-o", "out")
        assert status != 2, said
    again = load("out")
    assert (again.centers, again.ports) == (project.centers, project.ports)
    assert again.plans[-1].routes == tuple(routes)
