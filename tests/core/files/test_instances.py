import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from core.evaluation import evaluate
from core.files.instances import read_instance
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


@pytest.fixture
def read(tmp_path):
    def read(content):
        (path := tmp_path / "tiny.txt").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_instance(path)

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
        (VRPLIB.replace("DEPOT_", "PRIZE_SECTION\n1 0\n2 1\n3 1\nDEPOT_"), "PRIZE is not part"),
        (VRPLIB.replace("1\n-1", "0\n-1"), "DEPOT_SECTION"),
    ],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@settings(REPEATABLE, max_examples=300)
@given(st.sampled_from([CORDEAU, SOLOMON, VRPLIB, EXPLICIT]).flatmap(lambda text: mangled(text.encode())))
def test_a_mangled_instance_gives_a_project_or_our_error(read, content):
    with contextlib.suppress(InputError):
        assert read(content).on_plane
