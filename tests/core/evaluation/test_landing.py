from core.evaluation.drones.landing import place_problem
from core.evaluation.outlook.customers import scene_problems
from core.model import Cube, Customer, Drone, Project, Scene

HOUSE = Cube(x=500, y=500, width_m=20, depth_m=20, height_m=8)
SCENE = Scene(
    id="s", pad=(0, 0, 30), customers=[Customer(id="A", position=(513, 500, 30))], obstacles=[HOUSE]
)


def test_a_drone_lands_on_a_roof_or_clear_of_it_but_not_beside_it():
    problems = [place_problem(SCENE, (x, 500, 30), Drone()) for x in (509, 513, 515)]
    assert problems == [None, "has no room to land: the way down passes within 5 m of cube 1", None]


def test_a_customer_with_no_room_to_land_is_a_problem_before_any_run():
    (fault,) = scene_problems(Project(scenes=[SCENE]))
    assert fault.message.startswith("Customer A in s has no room to land")
