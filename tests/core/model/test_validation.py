import math
from datetime import UTC, datetime

import pytest

from core.model import Air, Departure, InputError, MatrixDistances, Origin, Port, Project, unused_id
from tests.paper_case import BENT, CASE, DRONE, ROUTE, SCENE, TRUCK, A


@pytest.mark.parametrize(
    ("value", "changes", "message"),
    [
        (TRUCK, {"capacity_t": 0.0}, "capacity_t: must be above 0, not 0"),
        (TRUCK, {"capacity_t": 1e-9}, "capacity_t: must be 0.000001 or more, not 1e-09"),
        (TRUCK, {"available": {"P": 1.5}}, "available.P: must be a whole number, not 1.5"),
        (DRONE, {"max_pitch_deg": 0}, "max_pitch_deg: must be above 0, not 0"),
        (DRONE, {"max_pitch_deg": 91.0}, "max_pitch_deg: must be at most 90, not 91"),
        (DRONE, {"ceiling_m": 4}, "the ceiling (4 m) is below the clearance (5 m)"),
        (SCENE, {"width_m": 3e5}, "width_m: must be at most 200,000, not 300000"),
        (SCENE, {"customers": SCENE.customers * 2}, '2 customers have the id "c"'),
        (SCENE, {"obstacles": [{"x": 1}]}, 'obstacles[0]: needs a "kind"'),
        (
            SCENE,
            {"obstacles": [{"kind": "tree"}]},
            'obstacles[0]: "kind" must be one of "cube", "peak", "prism", not "tree"',
        ),
        (Air(), {"speed_kmh": math.inf}, "speed_kmh: must be a finite number, not Infinity"),
        (A, {"demand_t": -1}, "demand_t: must be 0 or more, not -1"),
        (A, {"demand_t": "1,2"}, 'demand_t: must be a number, not "1,2"'),
        (A, {"demand_t": True}, "demand_t: must be a number, not true"),
        (A, {"id": ""}, "id: must not be empty"),
        (A, {"expected_h": (1, 2)}, "give both the acceptable and the expected window, or neither"),
        (
            A,
            {"acceptable_h": (0, 9), "expected_h": (5, 4)},
            "the expected window ends (4 h) before it starts (5 h)",
        ),
        (
            A,
            {"acceptable_h": (2, 9), "expected_h": (1, 4)},
            "the expected window (1 to 4 h) must lie inside the acceptable one (2 to 9 h)",
        ),
        (ROUTE, {"waits_h": [1, 2, 3]}, "waits_h has 3 values for 2 stops"),
        (BENT, {"points": [(0, 0, 0)]}, "points: needs at least 2 entries"),
        (BENT, {"points": [(0, 0, 0), (0, 0, None)]}, "points[1][2]: must be a number, not null"),
        (CASE, {"centers": [A, A]}, '2 centers have the id "A"'),
        (CASE, {"centers": [A.replace(scene="x")]}, 'center "A" uses scene "x", which does not exist'),
        (
            CASE,
            {"trucks": [TRUCK.replace(available={"x": 1})]},
            'truck "T" is available at "x", which is not a port',
        ),
        (
            CASE,
            {"distances": MatrixDistances(km=[[0, 1], [1, 0]])},
            "distances.km has 2 rows, but the ports and centers need 3",
        ),
        (
            Project(),
            {"ports": [Port(id="P", lon=31, lat=121)]},
            'port "P" is not on the globe: longitude 31, latitude 121; they look swapped',
        ),
        (
            Project(),
            {"origin": Origin(lon=181, lat=0)},
            "the origin is not on the globe: longitude 181, latitude 0",
        ),
    ],
)
def test_a_bad_value_is_refused_in_plain_words(value, changes, message):
    with pytest.raises(InputError) as refusal:
        value.replace(**changes)
    assert str(refusal.value) == message


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"km": [[0, 1], [1]]}, "row 1 must be a list of 2 values"),
        ({"km": [[0, -1], [1, 0]]}, "row 0, column 1 is -1"),
        ({"km": [[0, 1], [math.inf, 0]]}, "row 1, column 0 is inf"),
        ({"km": [[0, math.nan], [1, 0]]}, "write null where there is no road"),
        ({"km": [[0, "1"], [1, 0]]}, "neither a number nor null"),
        ({"km": [[0, 1], [1, 0]], "hours": [[0, None], [1, 0]]}, "row 0, column 1 has km but no hours"),
        ({"km": [[0, 1], [1, 0]], "estimated": [2]}, "past the last"),
    ],
)
def test_a_bad_matrix_is_refused(tables, cause):
    with pytest.raises(InputError, match=cause):
        MatrixDistances.checked(**tables)


def test_a_flood_of_faults_is_cut_short():
    with pytest.raises(InputError, match=r"\nand 12 more$"):
        ROUTE.replace(stops=[""] * 20)


def test_an_edit_makes_a_new_project_with_its_own_look_ups():
    assert list(CASE.center_by_id) == ["A", "B"]
    assert list(CASE.replace(centers=[A]).center_by_id) == ["A"]
    assert unused_id(["c1", "c3"], "c") == "c2"


def test_the_clock_follows_a_change_to_summer_time():
    departure = Departure(at=datetime(2026, 3, 28, 12), time_zone="Europe/Berlin")
    assert f"{departure.clock(24):%d %H:%M}" == "29 13:00"
    assert departure.hour(datetime(2026, 3, 29, 13)) == 24
    assert departure.hour(datetime(2026, 3, 28, 12, tzinfo=UTC)) == 1
    assert departure.clock(1e12) is None


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"at": "tomorrow"}, "must be a local time such as 2026-03-05T08:00"),
        ({"at": "2026-03-05T08:00Z"}, "must be a local time"),
        ({"at": "1900-03-05T08:00"}, "the year must be 1970 to 2999"),
        ({"at": "2026-03-05T08:00", "time_zone": "Asia"}, '"Asia" is not a time zone'),
    ],
)
def test_a_bad_departure_is_refused(values, cause):
    with pytest.raises(InputError, match=cause):
        Departure.checked(**values)
