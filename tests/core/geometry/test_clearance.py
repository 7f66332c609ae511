import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from core.geometry.clearance import leg_conflicts
from core.geometry.shapes import footprint, peak_height, top_m
from core.model import Cube, Peak, Prism, Scene
from tests.strategies import obstacles


def conflicts(obstacle, a, b, clearance_m=5.0):
    scene = Scene(id="s", pad=(0, 0, 10), obstacles=[obstacle])
    return leg_conflicts(scene, np.array(a, float), np.array(b, float), clearance_m)


def too_close(obstacle, points, clearance_m):
    """The rule as the model states it, point by point."""
    if isinstance(obstacle, Peak):
        out_m = np.maximum(np.hypot(*(points[:, :2] - (obstacle.x, obstacle.y)).T) - clearance_m, 0)
        return (points[:, 2] < peak_height(obstacle, out_m) + clearance_m).any()
    beside = shapely.distance(shapely.points(points[:, :2]), footprint(obstacle)) < clearance_m
    return (beside & (points[:, 2] < top_m(obstacle) + clearance_m)).any()


@settings(max_examples=200, deadline=None, derandomize=True)
@given(obstacles, st.integers(0, 2**32))
def test_a_leg_is_judged_as_its_points_are(obstacle, seed):
    x, y = obstacle.outline[0] if isinstance(obstacle, Prism) else (obstacle.x, obstacle.y)
    a, b = np.random.default_rng(seed).uniform((x - 100, y - 100, 6), (x + 100, y + 100, 120), (2, 3))
    points = np.linspace(a, b, 2000)
    if conflicts(obstacle, a, b):
        assert too_close(obstacle, points, 5.1)
    else:
        assert not too_close(obstacle, points, 4.98)


@pytest.mark.parametrize("clearance_m", [5.0, 0.001])
def test_a_thin_wall_is_found_on_a_leg_of_100_km(clearance_m):
    wall = Cube(x=61_234.5, y=0, width_m=0.2, depth_m=50, height_m=100)
    [conflict] = conflicts(wall, (0, 0, 50), (100_000, 0, 50), clearance_m)
    assert conflict.start[0] == pytest.approx(61_234.4 - clearance_m, abs=0.1)
    assert conflict.end[0] == pytest.approx(61_234.6 + clearance_m, abs=0.1)


@pytest.mark.parametrize("radius_m", [0.001, 0.5, 300])
def test_a_summit_is_found_however_thin(radius_m):
    peak = Peak(x=777.7, y=0, radius_m=radius_m, height_m=100)
    assert conflicts(peak, (0, 0, 104.98), (4000, 0, 104.98))
    assert not conflicts(peak, (0, 0, 105), (4000, 0, 105))


def test_the_clearance_may_be_kept_exactly_beside_or_above():
    cube = Cube(x=0, y=0, width_m=20, depth_m=20, height_m=30)
    assert not conflicts(cube, (-50, 15, 10), (50, 15, 10))
    assert not conflicts(cube, (-50, 0, 35), (50, 0, 35))
    assert conflicts(cube, (-50, 14.98, 10), (50, 14.98, 10))
    assert conflicts(cube, (-50, 0, 34.98), (50, 0, 34.98))


def test_a_yard_is_free_and_a_no_fly_zone_has_no_top():
    zone = Prism(
        outline=[(0, 0), (90, 0), (90, 90), (0, 90)], holes=[[(20, 20), (70, 20), (70, 70), (20, 70)]]
    )
    assert not conflicts(zone, (30, 30, 10), (60, 60, 20))
    assert conflicts(zone, (10, 10, 19_000), (10, 10, 19_000))
