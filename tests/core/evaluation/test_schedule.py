import math

from pytest import approx

from core.model import Air, Customer, Flight, MatrixDistances, Origin, Rules
from tests.paper_case import BENT, ROUTE, SCENE, WITH_DRONE, judged

KM = [[0, 30, 50], [30, 0, 40], [50, 40, 0]]


def times(route):
    leave_h = [activity.start_h for activity in route.activities if activity.kind == "drive"]
    return [
        (leave_h[n], stop.arrival_h, stop.unloaded_h, stop.delivery_h) for n, stop in enumerate(route.stops)
    ]


def test_a_truck_leaves_after_handling_then_drives_and_unloads():
    [route] = judged().routes
    assert times(route) == [(1, 4, 4.5, 4.5), (4.5, 8.5, 9, 9)]
    assert (route.departure_h, route.end_h, route.duration_h) == (1, 14, 13)


def test_an_open_route_ends_with_its_last_unloading():
    assert judged(rules=Rules(return_to_port=False)).routes[0].duration_h == 8


def test_the_first_wait_is_a_later_departure_and_the_others_lengthen_the_route():
    [route] = judged(routes=[ROUTE.replace(waits_h=[2, 1])]).routes
    assert times(route) == [(3, 6, 6.5, 6.5), (7.5, 11.5, 12, 12)]
    assert route.duration_h == 14


def test_hours_count_from_take_off():
    to_the_pole_km = 6371.0088 * math.pi / 2
    air = Air(speed_kmh=to_the_pole_km / 10)
    [route] = judged(origin=Origin(lon=0, lat=90), air=air, distances=MatrixDistances(km=KM)).routes
    assert (route.gateway.landed_h, route.gateway.ready_h, route.stops[0].arrival_h) == approx((10, 11, 14))


def test_a_matrix_of_hours_overrides_the_trucks_speed():
    [route] = judged(distances=MatrixDistances(km=KM, hours=[[0, 1, 9], [9, 0, 2], [3, 9, 0]])).routes
    assert [stop.arrival_h for stop in route.stops] == [2, 4.5]
    assert route.end_h == 8


def test_a_delivery_waits_for_the_longest_flight_but_the_truck_does_not():
    near = Customer(id="near", position=(200, 100, 20))
    short = Flight(scene="S", customer="near", points=[SCENE.pad, near.position])
    scene = SCENE.replace(customers=[*SCENE.customers, near])
    [route] = judged(WITH_DRONE, flights=[BENT, short], scenes=[scene]).routes
    assert times(route) == [(1, 4, 4.5, approx(4.5 + 100 / 3600)), (4.5, 8.5, 9, 9)]
