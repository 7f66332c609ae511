import pytest
from pytest import approx

from core.evaluation import evaluate, stamped
from core.files.project_file import parse_project, project_bytes
from core.model import Cube, Plan, Unserved
from tests.paper_case import BENT, CASE, ROUTE, SCENE, TRUCK, WITH_DRONE, A

SAVED = stamped(WITH_DRONE, Plan(routes=[ROUTE], flights=[BENT]))


def test_the_papers_table_5(example):
    result = evaluate(example, example.plans[0])
    assert result.legal
    assert [route.load_t for route in result.routes] == approx(
        [3.31, 3.85, 3.26, 3.82, 3.42, 3.24, 3.73, 3.94, 3.04]
    )
    assert [100 * route.load_ratio for route in result.routes] == approx(
        [82.75, 96.25, 81.5, 95.5, 85.5, 81, 93.25, 98.5, 76]
    )
    totals = result.totals
    assert (totals.truck_km, totals.truck_co2_kg) == approx((16_798.4, 2_768.4), abs=0.05)
    assert (round(totals.satisfaction, 2), round(totals.score, 4)) == (21.13, 1.2616)


def test_a_route_still_tells_its_part_of_the_air_leg(example):
    result = evaluate(example, example.plans[0])
    for term in ("air_cost", "air_co2_kg"):
        assert sum(getattr(route, term) for route in result.routes) == approx(getattr(result.totals, term))
    route = result.routes[0]
    assert route.landed_h == approx(route.air_km / example.air.speed_kmh)
    assert route.stops[0].leave_h == route.ready_h == route.landed_h + route.port.handling_h
    assert route.stops[1].leave_h == route.stops[0].unloaded_h


def test_a_change_that_does_not_touch_a_plan_leaves_it_current():
    assert evaluate(WITH_DRONE.replace(name="Renamed"), SAVED).status == "Keeps every rule"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        (
            {"trucks": [TRUCK.replace(fixed_cost=110)]},
            "Truck cost was 340 CNY when the plan was made, and is now 350 CNY",
        ),
        (
            {"trucks": [TRUCK.replace(max_route_h=12)]},
            "Route 1 takes 1 h longer than the 12 h that its truck may be out",
        ),
        ({"centers": [A]}, 'Route 1 names center "B", which the project does not have'),
        (
            {"scenes": [SCENE.replace(customers=[])]},
            'A flight goes to customer "c" in "S", who does not exist',
        ),
        (
            {"scenes": [SCENE.replace(obstacles=[Cube(x=400, y=500, width_m=9, depth_m=9, height_m=50)])]},
            "The flight to customer c in S is too close to cube 1",
        ),
    ],
)
def test_a_plan_is_outdated_when_the_project_changes_under_it(changes, reason):
    result = evaluate(WITH_DRONE.replace(**changes), SAVED)
    assert result.status == "Outdated"
    assert reason in map(str, result.faults)


def test_a_fault_that_a_plan_was_saved_with_does_not_outdate_it():
    small = CASE.replace(trucks=[TRUCK.replace(capacity_t=2)])
    assert evaluate(small, stamped(small, Plan(routes=[ROUTE]))).status == "Breaks rules"


def test_an_incomplete_plan_gives_its_reasons():
    plan = Plan(
        routes=[ROUTE.replace(stops=["A"])], unserved=[Unserved(center="B", reason="it is too heavy")]
    )
    result = evaluate(CASE, stamped(CASE, plan))
    assert result.status == "Incomplete"
    assert list(map(str, result.faults)) == ["Center B is not served: it is too heavy"]


FAULTY = CASE.replace(trucks=[TRUCK.replace(capacity_t=0.5, max_route_h=1)])
FAULTY_PLAN = stamped(FAULTY, Plan(routes=[ROUTE.replace(stops=["A"])]))
FIRST_RELEASE_SENTENCES = [
    fault.message.replace("takes", "is").replace(
        "longer than the 1 h that its truck may be out", "over its 1 h shift"
    )
    for fault in evaluate(FAULTY, FAULTY_PLAN).faults
]


@pytest.mark.parametrize(
    "plan", [FAULTY_PLAN, FAULTY_PLAN.replace(known_faults=FIRST_RELEASE_SENTENCES, fault_records=())]
)
def test_names_and_words_outdate_no_plan_but_a_new_fault_does(plan):
    assert len(plan.known_faults) == 3
    renamed = FAULTY.replace(centers=[center.replace(name="Bakery") for center in FAULTY.centers])
    saved = parse_project(project_bytes(renamed.with_plan(plan)), "")
    assert (saved.version, saved.plans[-1]) == (1, plan)
    assert evaluate(saved, saved.plans[-1]).status == "Breaks rules"
    stricter = renamed.replace(trucks=[TRUCK.replace(capacity_t=0.5, max_route_h=0.5)])
    assert evaluate(stricter, plan).status == "Outdated"


def test_a_stored_sentence_is_not_compared_where_there_is_a_record():
    assert evaluate(FAULTY, FAULTY_PLAN.replace(known_faults=["Other words"])).status == "Breaks rules"
