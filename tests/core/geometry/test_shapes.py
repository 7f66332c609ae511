import math

import pytest
import shapely

from core.geometry.shapes import cube_corners, footprint, obstacles_near, peak_reach_m, surface_height
from core.model import Cube, Peak, Prism, Scene

HILL = Peak(x=500, y=0, radius_m=100, height_m=80)
SCENE = Scene(
    id="s",
    pad=(0, 0, 10),
    obstacles=[
        Cube(x=0, y=0, width_m=20, depth_m=20, height_m=30),
        HILL,
        Cube(x=5, y=0, width_m=4, depth_m=4, height_m=50),
        Prism(outline=[(0, 900), (50, 900), (0, 950)]),
    ],
)


def test_a_cube_turns_counterclockwise():
    cube = Cube(x=100, y=50, width_m=20, depth_m=10, height_m=1, rotation_deg=90)
    assert cube_corners(cube).round(9).tolist() == [[105, 40], [105, 60], [95, 60], [95, 40]]


def test_an_outline_that_crosses_itself_keeps_both_halves():
    assert footprint(Prism(outline=[(0, 0), (10, 10), (10, 0), (0, 10)])).area == 50


def test_a_peak_reaches_as_far_as_it_is_higher_than_a_level():
    assert peak_reach_m(HILL, 80 / math.e) == pytest.approx(100)
    assert peak_reach_m(HILL, 81) == 0


@pytest.mark.parametrize(
    ("x", "y", "height_m"), [(-5, 0, 30), (5, 0, 50), (600, 0, 80 / math.e), (10, 910, 0), (0, 2000, 0)]
)
def test_the_surface_is_the_highest_thing_under_a_point(x, y, height_m):
    assert surface_height(SCENE, x, y) == pytest.approx(height_m)


def test_obstacles_near_a_place_come_in_order():
    track = shapely.LineString([(0, 14), (500, 14)])
    assert obstacles_near(SCENE, track, 5).tolist() == [0, 1]
    assert obstacles_near(SCENE.replace(obstacles=()), track, 5).tolist() == []
