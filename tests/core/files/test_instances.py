import contextlib

import pytest
import vrplib
from hypothesis import given, settings
from hypothesis import strategies as st

from core.evaluation import evaluate
from core.files.instances import import_instance, read_instance
from core.model import InputError, Plan, Route
from tests.mangling import REPEATABLE, mangled

CORDEAU = """2 3 2 2
100 80
100 80
1 3 4 2 7 1 2 1 2
2 9 9 0 30 1 2 1 2
3 0 0 0 0 0 0
4 10 10 0 0 0 0
"""
SOLOMON = """TINY

VEHICLE
NUMBER     CAPACITY
  2         200

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0    0     0     0    100     0
    1      3    4    10    20     30     5
    2      6    8    10    50     95     5
"""
VRPLIB = """NAME : tiny
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 1 1
3 300 400
DEMAND_SECTION
1 0
2 4
3 6
DEPOT_SECTION
1
-1
EOF
"""
EXPLICIT = VRPLIB.replace("EUC_2D", "EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX").replace(
    "NODE_COORD_SECTION\n1 0 0\n2 1 1\n3 300 400", "EDGE_WEIGHT_SECTION\n0 3 4\n3 0 5\n6 5 0"
)


def adding(lines, text=VRPLIB):
    return text.replace("\nDEPOT_SECTION", f"\n{lines}\nDEPOT_SECTION")


MIXED = adding(
    "CAPACITY_SECTION\n1 4\n2 9\n3 4\nVEHICLES_FIXED_COST_SECTION\n1 10\n2 50\n3 10\n"
    "VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 1\n2 2\n3 1",
    VRPLIB.replace("CAPACITY : 10", "VEHICLES : 3"),
)
WINDOWS = "TIME_WINDOW_SECTION\n1 0 2000\n2 0 50\n3 0 900"


@pytest.fixture
def remarks(tmp_path):
    def remarks(text):
        (path := tmp_path / "tiny.txt").write_text(text)
        found = import_instance(path)
        return [*found.remarks, *found.leg_remarks]

    return remarks


@pytest.fixture
def read(tmp_path):
    def read(content, legs=None):
        (path := tmp_path / "tiny.txt").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_instance(path, legs)

    return read


def score(project, *stops):
    route = Route(port=project.ports[0].id, truck=project.trucks[0].id, stops=stops)
    return evaluate(project, Plan(routes=(route,))).totals.score


def test_cordeau(read):
    project = read(CORDEAU)
    (truck,) = project.trucks
    assert (truck.capacity_t, truck.max_route_h, truck.available) == (80, 100, {"3": 3, "4": 3})
    assert [(c.id, c.demand_t, c.unload_h) for c in project.centers] == [("1", 7, 2), ("2", 30, 0)]
    assert (project.name, project.on_plane, score(project, "1")) == ("tiny", True, 10)


def test_solomon_windows_bound_the_end_of_service_and_the_way_home(read):
    project = read(SOLOMON)
    assert [center.acceptable_h for center in project.centers] == [(25, 35), (55, 90)]
    assert project.rules.hard_windows
    assert project.trucks[0].available == {"0": 2}


def test_vrplib_rounds_each_leg(read):
    assert score(read(VRPLIB), "2", "3") == 1 + 499 + 500


def test_an_explicit_matrix_is_kept_and_laid_out_on_the_plane(read):
    project = read(EXPLICIT)
    assert (project.on_plane, score(project, "2", "3"), score(project, "3", "2")) == (True, 14, 12)


@pytest.mark.parametrize("kind", ["OVRP", "ovrp", "COVRP", "OVRPTW", "MDOVRP", "Open VRP"])
def test_open_routes_do_not_return(read, kind):
    assert score(read(VRPLIB.replace("CVRP", kind)), "2", "3") == 1 + 499


def test_a_closing_depot_does_not_bind_open_routes(read):
    text = adding(WINDOWS.replace("2000", "1100"))
    assert read(text).centers[1].acceptable_h == (0, 600)
    assert read(text.replace("CVRP", "OVRPTW")).centers[1].acceptable_h == (0, 900)


@pytest.mark.parametrize(
    ("lines", "limits"),
    [
        ("VEHICLES_MAX_DISTANCE : 1250", [1250]),
        ("DISTANCE : 1100\nVEHICLES_MAX_DURATION : 1250", [1100]),
        ("VEHICLES_MAX_DISTANCE : 1250\nVEHICLES_MAX_DURATION : 1100\nSERVICE_TIME : 5", [1100]),
        ("VEHICLES_MAX_DISTANCE_SECTION\n1 1250\n2 30", [1250, 30]),
    ],
)
def test_the_tightest_limit_on_a_route_is_kept(read, lines, limits):
    assert [truck.max_route_h for truck in read(adding(lines)).trucks] == limits


def test_like_vehicles_become_one_type(read):
    assert [(t.capacity_t, t.fixed_cost, t.cost_per_km, t.available) for t in read(MIXED).trucks] == [
        (4, 10, 1, {"1": 2}),
        (9, 50, 2, {"1": 1}),
    ]


def test_each_vehicle_stands_at_its_depot(read):
    text = adding("VEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 2", MIXED).replace("1\n-1", "1\n2\n-1")
    assert [truck.available for truck in read(text).trucks] == [{"1": 1, "2": 1}, {"1": 0, "2": 1}]


@pytest.mark.parametrize(("legs", "total"), [("exact", 2 * 2**0.5), ("rounded", 2), ("tenths", 2.8)])
def test_the_rule_for_legs_can_be_chosen(read, legs, total):
    assert score(read(VRPLIB, legs), "2") == pytest.approx(total)


def test_rows_are_matched_by_their_numbers(read):
    shuffled = VRPLIB.replace("1 0 0\n2 1 1", "2 1 1\n1 0 0").replace("2 4\n3 6", "3 6\n2 4")
    assert read(shuffled.replace("tiny", "GEOFF\nPICKUP_SECTION\n1 0\n2 0\n3 0").lower()) == read(VRPLIB)


@pytest.mark.parametrize(
    ("form", "values"),
    [
        ("FULL_MATRIX", "9999 3 4 3\n9999 5 4 5 9999"),
        ("LOWER_ROW", "3\n4 5"),
        ("UPPER_ROW", "3 4 5"),
        ("LOWER_DIAG_ROW", "0 3 0 4 5 0"),
        ("UPPER_DIAG_ROW", "0 3 4 0 5 0"),
    ],
)
def test_every_form_of_a_matrix(read, form, values):
    project = read(EXPLICIT.replace("FULL_MATRIX", form).replace("0 3 4\n3 0 5\n6 5 0", values))
    assert project.distances.km.rows() == [[0, 3, 4], [3, 0, 5], [4, 5, 0]]


def test_named_places_with_roads_in_km_lie_on_the_globe(read):
    project = read(
        "DIMENSION: 3\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_UNIT_OF_MEASUREMENT: km\n"
        "NODE_COORD_SECTION\n0 50 4 MILL\n27 51 4 OLD TOWN\n9 50 5 FARM\n"
        "EDGE_WEIGHT_SECTION\n0 133 86\n133 0 160\n86 160 0\nDEMAND_SECTION\n0 0\n9 2\n27 1\n"
        "DEPOT_SECTION\n0\n-1"
    )
    assert (project.on_plane, project.ports[0].name, score(project, "27")) == (False, "MILL", 266)
    assert [(c.id, c.name, c.lon, c.lat, c.demand_t) for c in project.centers] == [
        ("27", "OLD TOWN", 4, 51, 1),
        ("9", "FARM", 5, 50, 2),
    ]


def test_a_file_that_the_vrplib_package_wrote(read, tmp_path):
    fields = {"DIMENSION": 3, "EDGE_WEIGHT_TYPE": "EUC_2D", "CAPACITY": 10}
    fields |= {"NODE_COORD_SECTION": [[0, 0], [1, 1], [300, 400]], "DEMAND_SECTION": [0, 4, 6]}
    vrplib.write_instance(tmp_path / "theirs.vrp", fields | {"DEPOT_SECTION": [1]})
    assert read((tmp_path / "theirs.vrp").read_bytes()) == read(VRPLIB)


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        (VRPLIB.replace("3 6", "3 60"), "Node 3: its demand is over the largest capacity, 10."),
        (VRPLIB.replace("1 0\n", "1 2\n"), "Node 1 is a depot, so its demand of 2 was left out."),
        (adding("VEHICLES : 1").replace("3 6", "3 7"), "add up to 11, but all vehicles together carry 10"),
        (adding("DISTANCE : 900"), "Node 3: a route to it alone is over the limit of 900."),
        (SOLOMON.replace("20     30", "1      2"), "Node 1: no vehicle can serve it"),
        (SOLOMON + "3 5 5 1 0 90 0\n4 7 7 1 0 90 0\n5 600 8 1 0 90 0\n", "Node 5: it lies far"),
        (EXPLICIT.replace("0 3 4", "0 3 99999"), "from node 1 to node 3 is 99,999 long"),
        (EXPLICIT.replace("0 3 4", "0 3 0"), "from node 1 to node 3 is 0 long"),
        (VRPLIB.replace("300 400", "0.3 0.4"), "leaves little of the legs"),
        (adding(WINDOWS), "mostly cut to one decimal"),
        (MIXED, "Legs are exact"),
        (adding("COLOR : red"), "COLOR is not known"),
        (VRPLIB.replace("CVRP", "XVRP"), "TYPE XVRP was read as plain deliveries"),
    ],
)
def test_remarks(remarks, text, remark):
    assert remark in "\n".join(remarks(text))


@pytest.mark.parametrize("text", [CORDEAU, SOLOMON, VRPLIB, EXPLICIT, adding("OPTIMAL_VALUE : 1000")])
def test_a_clean_instance_gets_no_remark(remarks, text):
    assert remarks(text) == []


@pytest.mark.parametrize("text", [CORDEAU, SOLOMON, VRPLIB])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_however_it_was_saved(read, text, encoding):
    assert read(f"\n{text}\n".replace("\n", " \r\n").replace(" ", "\xa0\t").encode(encoding)) == read(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,lon\n1,2", "not in the Cordeau, VRPLIB or Solomon format"),
        (CORDEAU.replace("2 3 2 2", "1 3 2 2"), "problem type 1"),
        (CORDEAU.replace("2 3 2 2", "2 3 5 2"), "calls for 10"),
        (SOLOMON.replace("95", "late"), "line 12 must hold only numbers"),
        (SOLOMON.replace("20     30", "30     20"), "node 1: its window closes before it opens"),
        (VRPLIB.replace("CAPACITY : 10\n", ""), "no 'CAPACITY'"),
        (VRPLIB.replace("EUC_2D", "GEO"), "GEO is not supported"),
        (VRPLIB.replace("3 6\n", ""), "DEMAND_SECTION has 2 rows"),
        *[
            (adding(f"{name}_SECTION\n1 0\n2 1\n3 1"), f"{name}_SECTION is not part")
            for name in ("PRIZE", "PICKUP", "BACKHAUL", "RELEASE_TIME", "STATIONS_COORD", "ANYTHING_NEW")
        ],
        (adding("VEHICLES_MAX_RELOADS : 2"), "VEHICLES_MAX_RELOADS is not part"),
        (VRPLIB.replace("CVRP", "SDVRP"), "TYPE SDVRP is not part"),
        (adding("VEHICLES_MAX_DISTANCE : 2000\nSERVICE_TIME : 5"), "VEHICLES_MAX_DISTANCE cannot be kept"),
        (VRPLIB.replace("2 4\n", "2 4 1\n"), "line 12, in DEMAND_SECTION, has 2 values"),
        (VRPLIB.replace("2 4\n", "3 4\n"), "DEMAND_SECTION has no row for number 2"),
        (adding("CAPACITY : 11"), "CAPACITY a second time"),
        (MIXED.replace("VEHICLES : 3", "VEHICLES : 4"), "3 rows, but VEHICLES is 4"),
        (adding("VEHICLES_DEPOT_SECTION\n1 2"), "node 2, which is no depot"),
        (EXPLICIT.replace("6 5 0", "6 5"), "8 values, where FULL_MATRIX needs 9"),
        (SOLOMON.replace("30     5", "30     5  0  2"), "line 11 has 9 values"),
        (VRPLIB.replace("1\n-1", "0\n-1"), "DEPOT_SECTION"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@settings(REPEATABLE, max_examples=300)
@given(
    st.sampled_from([CORDEAU, SOLOMON, VRPLIB, EXPLICIT, MIXED]).flatmap(lambda text: mangled(text.encode()))
)
def test_a_mangled_instance_gives_a_project_or_our_error(read, content):
    with contextlib.suppress(InputError):
        assert read(content).on_plane
