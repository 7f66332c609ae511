import math

import pytest

from core.evaluation import Ref
from core.model import MatrixDistances, Rules
from tests.paper_case import BENT, PORT, ROUTE, TRUCK, WITH_DRONE, A, B, faults, judged

TO_A, TO_B = ROUTE.replace(stops=["A"]), ROUTE.replace(stops=["B"])
HARD = Rules(hard_windows=True)


def b_within(start, end):
    return [A, B.replace(acceptable_h=(start, end), expected_h=(start, end))]


def test_a_plan_right_at_every_limit_is_legal():
    truck = TRUCK.replace(capacity_t=3 - 1e-7, max_route_h=13 - 1e-7, available={"P": 1})
    ports = [PORT.replace(capacity_t=3 - 1e-7)]
    result = judged(trucks=[truck], ports=ports, centers=b_within(9, 9), rules=HARD)
    assert (result.legal, result.faults, result.status) == (True, (), "Keeps every rule")


@pytest.mark.parametrize(
    ("changes", "message", "about"),
    [
        (
            {"trucks": [TRUCK.replace(capacity_t=2.5)]},
            "Route 1 is 0.5 t over its truck's 2.5 t",
            ("route", 0),
        ),
        (
            {"trucks": [TRUCK.replace(max_route_h=12)]},
            "Route 1 takes 1 h longer than the 12 h that its truck may be out",
            ("route", 0),
        ),
        ({"ports": [PORT.replace(capacity_t=1.8)]}, "Port P is 1.2 t over its capacity", ("port", "P")),
        (
            {"ports": [PORT.replace(capacity_t=2.99999)]},
            "Port P is 0.00001 t over its capacity",
            ("port", "P"),
        ),
        (
            {"trucks": [TRUCK.replace(available={})]},
            "Port P sends 1 truck of type T, but has 0",
            ("port", "P"),
        ),
        (
            {"routes": [TO_A, TO_B], "trucks": [TRUCK.replace(available={"P": 1})]},
            "Port P sends 2 trucks of type T, but has 1",
            ("port", "P"),
        ),
        (
            {"centers": b_within(10, 12), "rules": HARD},
            "Center B is served 1 h before its acceptable window",
            ("center", "B"),
        ),
        (
            {"centers": b_within(0, 7), "rules": HARD},
            "Center B is served 2 h after its acceptable window",
            ("center", "B"),
        ),
        (
            {"routes": [ROUTE.replace(waits_h=[1, 2])], "rules": Rules(allow_waiting=False)},
            "Route 1 waits 3 h, but waiting is not allowed",
            ("route", 0),
        ),
        ({"routes": [ROUTE.replace(waits_h=[-1, 0])]}, "Route 1 has a negative wait", ("route", 0)),
        ({"routes": [TO_A]}, "Center B is not served", ("center", "B")),
        ({"routes": [ROUTE, TO_B]}, "Center B is served 2 times", ("center", "B")),
        ({"routes": [ROUTE, ROUTE.replace(stops=[])]}, "Route 2 has no stops", ("route", 1)),
        (
            {"routes": [ROUTE, TO_A.replace(truck="van", stops=["Z"])]},
            'Route 2 names truck type "van", center "Z", which the project does not have',
            ("route", 1),
        ),
    ],
)
def test_each_broken_rule_is_named_and_points_at_its_cause(changes, message, about):
    result = judged(**changes)
    assert [(fault.message, fault.about) for fault in result.faults] == [(message, Ref(*about))]
    assert not result.legal


def test_a_soft_window_costs_satisfaction_and_breaks_no_rule():
    result = judged(centers=b_within(0, 7))
    assert result.legal and result.totals.satisfaction == 1


def test_a_hard_window_counts_the_drone():
    centers = [A.replace(scene="S", acceptable_h=(0, 4.5), expected_h=(0, 4.5)), B]
    assert faults(WITH_DRONE, flights=[BENT], centers=centers, rules=HARD) == [
        "Center A is served 0.03 h after its acceptable window"
    ]


def test_a_missing_road_matters_only_in_the_direction_driven():
    one_way = MatrixDistances(km=[[0, 30, 50], [30, 0, None], [50, 40, 0]])
    assert faults(distances=one_way) == ["Route 1 has no road from A to B"]
    assert math.isfinite(judged(distances=one_way).totals.score)
    assert faults(routes=[ROUTE.replace(stops=["B", "A"])], distances=one_way) == []
