from core import model
from core.editing.routes import empty_route, with_center_at
from core.evaluation.scheduling.routes import with_best_times
from tests.networks import line_project


def route(stops, **changes):
    return model.Route(port="P", truck="T", stops=tuple(stops), **changes)


def test_a_center_moves_within_and_between_routes():
    routes = [route("abc"), route("d", waits_h=(1,))]
    assert with_center_at(routes, "a", 0, 2) == [route("bac"), routes[1]]
    assert with_center_at(routes, "c", 0, 0) == [route("cab"), routes[1]]
    assert with_center_at(routes, "d", 0, 3) == [route("abcd"), route("")]
    assert with_center_at(routes, "b", None) == [route("ac"), routes[1]]


def test_a_new_route_takes_the_smallest_truck_left_that_fits():
    sizes = {"S": 1, "T": 3, "L": 9}
    project = line_project(
        [], trucks=[model.Truck(id=i, capacity_t=t, available={"P": 1}) for i, t in sizes.items()]
    )
    assert empty_route(project, [], "P", model.Load(2)).truck == "T"
    assert empty_route(project, [route("a")], "P", model.Load(2)).truck == "L"


def test_a_truck_waits_only_where_that_pays():
    late, early = ({"acceptable_h": w, "expected_h": w} for w in ((9, 10), (0, 5)))
    project = line_project([(10, 1, late), (20, 1, early), (30, 1, early)])
    assert with_best_times(project, route("abc"), {}).waits_h is None
    assert with_best_times(project, route("cba"), {}).waits_h == (0, 0, 4)
