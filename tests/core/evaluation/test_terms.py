import math

import pytest
from pytest import approx

from core.evaluation import evaluate
from core.evaluation.score import ideals
from core.evaluation.trucks.prices import satisfaction
from core.model import (
    TERMS,
    Air,
    GreatCircleDistances,
    MatrixDistances,
    MoneyObjective,
    Origin,
    Plan,
    PlaneDistances,
    Project,
    Rules,
    WeightedObjective,
    Weights,
)
from tests.paper_case import BENT, CASE, PORT, ROUTE, TRUCK, WITH_DRONE, A, B, judged

DEGREE_KM = 6371.0088 * math.pi / 180
FLOWN_IN = CASE.replace(
    origin=Origin(lon=-10, lat=0),
    air=Air(cost_per_km=3, cost_per_tkm=2, co2_g_per_tkm=500),
    distances=GreatCircleDistances(),
)
TO_A = ROUTE.replace(stops=["A"])


def test_air_terms_count_each_centers_own_consignment():
    totals = judged(FLOWN_IN).totals
    assert totals.air_cost == approx(10 * DEGREE_KM * ((3 + 2 * 1) + (3 + 2 * 2)))
    assert totals.air_co2_kg == approx(10 * DEGREE_KM * 3 * 0.5)


def test_with_no_origin_there_are_no_air_terms():
    totals = judged(FLOWN_IN, origin=None).totals
    assert (totals.air_cost, totals.air_co2_kg) == (0, 0)


def test_truck_terms_follow_the_load_aboard():
    totals = judged().totals
    assert (totals.truck_km, totals.truck_cost) == (120, 100 + 2 * 120)
    assert totals.truck_co2_kg == approx((3 * 30 + 2 * 40) * 0.1 + 120 * 0.05)
    backward = judged(routes=[ROUTE.replace(stops=["B", "A"])]).totals
    assert backward.truck_co2_kg == approx((3 * 50 + 1 * 40) * 0.1 + 120 * 0.05)


def test_an_open_route_has_no_way_back():
    totals = judged(rules=Rules(return_to_port=False)).totals
    assert (totals.truck_km, totals.truck_cost, totals.truck_co2_kg) == approx((70, 240, 17 + 3.5))


def test_each_route_pays_its_fixed_cost():
    assert judged(routes=[TO_A, ROUTE.replace(stops=["B"])]).totals.truck_cost == 200 + 2 * (60 + 100)


@pytest.mark.parametrize(
    ("distances", "lon", "km"),
    [
        (PlaneDistances(), 2.5, 5),
        (PlaneDistances(rounded=True), 2.5, 6),
        (PlaneDistances(rounded=True), 2.4, 4),
        (GreatCircleDistances(circuity=1.5), 2, 4 * DEGREE_KM * 1.5),
        (MatrixDistances(km=[[0, 7], [11, 0]]), 2, 18),
        (PlaneDistances(), 0, 0),
        (GreatCircleDistances(), 0, 0),
    ],
)
def test_each_kind_of_distance(distances, lon, km):
    assert judged(routes=[TO_A], centers=[A.replace(lon=lon)], distances=distances).totals.truck_km == approx(
        km
    )


def test_legs_cross_the_date_line_the_short_way():
    result = judged(
        FLOWN_IN,
        [TO_A],
        origin=Origin(lon=-170, lat=0),
        ports=[PORT.replace(lon=179.5)],
        centers=[A.replace(lon=-179.5)],
    )
    assert (result.routes[0].gateway.km, result.totals.truck_km) == approx(
        (10.5 * DEGREE_KM, 2.6 * DEGREE_KM)
    )


@pytest.mark.parametrize(
    ("hour", "value"), [(9, 0), (10, 0), (11, 0.25), (14, 1), (18, 1), (20, 1), (22, 0.75), (28, 0), (40, 0)]
)
def test_satisfaction_is_a_trapezoid(hour, value):
    assert satisfaction(A.replace(acceptable_h=(10, 28), expected_h=(14, 20)), hour) == value


def test_satisfaction_with_one_window_or_none():
    sharp = A.replace(acceptable_h=(10, 12), expected_h=(10, 12))
    assert [satisfaction(sharp, hour) for hour in (9.99, 10, 12 + 1e-7, 12.01)] == [0, 1, 1, 0]
    assert satisfaction(A, 1e6) == 1


def test_a_shared_scene_counts_once_and_an_unused_one_not_at_all():
    both = [A.replace(scene="S"), B.replace(scene="S")]
    assert judged(WITH_DRONE, flights=[BENT], centers=both).totals.flight_s == 100
    assert judged(WITH_DRONE, flights=[BENT], centers=[A, B]).totals.flight_s == 0
    assert ideals(WITH_DRONE.replace(centers=[A, B]))["flight_s"] == 0


def test_ideals_give_each_center_its_share_of_a_full_truck():
    assert ideals(WITH_DRONE) == approx(
        {
            "air_cost": 0,
            "air_co2_kg": 0,
            "truck_cost": 1 / 4 * (100 + 2 * 60) + 2 / 4 * (100 + 2 * 100),
            "truck_co2_kg": (1 * 30 + 2 * 50) * 0.1 + (60 / 4 + 100 / 2) * 0.05,
            "flight_s": 60,
        }
    )
    assert ideals(CASE.replace(rules=Rules(return_to_port=False)))["truck_cost"] == 160 / 4 + 200 / 2


def test_each_ideal_takes_its_own_best_port_and_truck():
    electric = TRUCK.replace(id="E", fixed_cost=1000, co2_g_per_tkm=10, co2_g_per_km=0)
    ideal = ideals(CASE.replace(trucks=[TRUCK, electric], ports=[PORT, PORT.replace(id="Q", lon=30, lat=30)]))
    assert ideal["truck_cost"] == approx(220 / 4 + 140 / 2)
    assert ideal["truck_co2_kg"] == approx((1 * 30 + 2 * 10) * 0.01)
    nearer = ideals(FLOWN_IN.replace(ports=[PORT, PORT.replace(id="Q", lon=-4)]))
    assert (nearer["air_cost"], nearer["air_co2_kg"]) == approx((6 * DEGREE_KM * 12, 6 * DEGREE_KM * 1.5))


def test_a_center_with_no_direct_trip_adds_nothing_to_the_truck_ideals():
    distances = MatrixDistances(km=[[0, 30, None], [30, 0, 40], [50, 40, 0]])
    assert ideals(CASE.replace(distances=distances))["truck_cost"] == 220 / 4


def test_the_weighted_score():
    weights = Weights(truck_cost=2, truck_co2_kg=3, flight_s=4, satisfaction=5)
    score = judged(WITH_DRONE, flights=[BENT], objective=WeightedObjective(weights=weights)).totals.score
    assert score == approx(2 * (340 - 205) / 205 + 3 * (23 - 16.25) / 16.25 + 4 * (100 - 60) / 60 - 5 * 2 / 2)


def test_an_ideal_of_zero_divides_by_one():
    weights = Weights(**dict.fromkeys(TERMS, 0) | {"truck_cost": 1})
    weightless = [A.replace(demand_t=0), B.replace(demand_t=0)]
    assert judged(centers=weightless, objective=WeightedObjective(weights=weights)).totals.score == 340


def test_the_money_score():
    objective = MoneyObjective(carbon_price_per_t=1000, dissatisfaction_cost=80)
    centers = [A.replace(scene="S"), B.replace(acceptable_h=(0, 12), expected_h=(0, 8))]  # B is served at 9 h
    score = judged(WITH_DRONE, flights=[BENT], centers=centers, objective=objective).totals.score
    assert score == approx(340 + 36 * 100 / 3600 + 1000 * 0.023 + 80 * 0.25)
    totals = judged(FLOWN_IN, objective=objective).totals
    assert totals.score == approx(totals.air_cost + totals.truck_cost + totals.co2_kg)


@pytest.mark.parametrize("objective", [MoneyObjective(), WeightedObjective()])
def test_an_empty_project_scores_zero(objective):
    result = evaluate(Project(objective=objective), Plan())
    assert result.legal and result.totals.score == 0
