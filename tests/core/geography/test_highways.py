import numpy as np
import pytest

from core.geography.highways.estimates import road_km
from core.geography.highways.network import RANKS, network
from core.geography.highways.tracing import trace
from core.geometry.globe import great_circle_km

PARIS, FRANKFURT, ROME, SHENZHEN = (2.35, 48.86), (8.68, 50.11), (12.50, 41.90), (114.07, 22.55)
LONDON, DUBLIN, SEOUL, PYONGYANG = (-0.13, 51.51), (-6.26, 53.35), (126.98, 37.57), (125.75, 39.03)


def table(positions):
    return np.vstack(list(road_km(np.array(positions, dtype=float), np.arange(len(positions)))))


def leg_km(start, end):
    return table([start, end])[0, 1]


@pytest.mark.parametrize(
    ("start", "end", "km", "crossing"),
    [
        (PARIS, LONDON, 460, "Calais–Folkestone"),
        (LONDON, DUBLIN, 580, "Holyhead–Dublin"),
        ((10.39, 55.40), (12.57, 55.68), 165, "Great Belt"),
        ((-3.18, 51.48), (-3.53, 50.72), 175, "Prince of Wales"),
        ((10.99, 45.44), (12.333, 45.437), 120, "Ponte della Libertà"),
        (ROME, (13.36, 38.12), 925, "Villa San Giovanni–Messina"),
        ((113.26, 23.13), (109.51, 18.25), 860, "Xuwen–Haikou"),
    ],
)
def test_a_strait_is_crossed_where_trucks_cross_it(start, end, km, crossing):
    assert leg_km(start, end) == pytest.approx(km, rel=0.12)
    assert crossing in [each.name for each in trace(start, end).crossings]


def test_hong_kong_and_the_peloponnese_are_joined_to_the_mainland():
    assert 30 < leg_km(SHENZHEN, (114.17, 22.32)) < 45
    assert leg_km((20.85, 39.67), (21.73, 38.25)) == pytest.approx(220, rel=0.12)  # Ioannina to Patras
    assert leg_km((23.73, 37.98), (22.37, 37.51)) == pytest.approx(160, rel=0.2)  # Athens to Tripoli


@pytest.mark.parametrize(
    ("start", "end"),
    [
        (SEOUL, PYONGYANG),
        ((126.78, 37.83), (126.55, 37.97)),  # Munsan and Kaesong, in sight of each other
        (SHENZHEN, (121.56, 25.03)),
        ((118.09, 24.48), (118.32, 24.43)),  # Xiamen and Kinmen
        (PARIS, (-21.9, 64.14)),
        (PARIS, (-20.0, 45.0)),  # the open sea
        ((-79.52, 8.98), (-75.56, 6.25)),  # the Darién Gap
    ],
)
def test_where_no_road_exists_there_is_no_distance_and_no_shape(start, end):
    assert np.isnan(leg_km(start, end))
    assert trace(start, end).points == ()


def test_a_closed_border_is_driven_around():
    gyumri, kars = (43.85, 40.79), (43.10, 40.60)
    assert great_circle_km(gyumri, kars) < 70
    assert leg_km(gyumri, kars) > 170


def test_an_island_with_no_highway_has_its_own_roads():
    ends = (39.77, -5.25), (39.73, -5.06)  # on Pemba
    assert leg_km(*ends) == pytest.approx(1.3 * great_circle_km(*ends), rel=0.01)


def test_a_leg_grows_without_a_jump_from_next_door_to_far_away():
    walk = np.linspace(FRANKFURT, (12.37, 51.34), 600)  # steps of 0.5 km
    km = next(road_km(walk, np.array([0])))[0]
    assert km[4] == pytest.approx(1.3 * great_circle_km(walk[0], walk[4]), abs=0.01)
    assert np.abs(np.diff(km)[:150]).max() < 2.5  # to 75 km, past the blend
    assert np.abs(np.diff(km)).max() < 6
    assert (km >= great_circle_km(walk[0], walk)).all()


def test_a_leg_depends_on_its_ends_alone():
    sites = np.random.default_rng(1).uniform((0, 44), (20, 53), (40, 2))
    whole = table(sites)
    assert np.allclose(whole, whole.T, atol=0.011, equal_nan=True)
    for row in (0, 7, 39):
        assert whole[row, 3] == pytest.approx(leg_km(sites[row], sites[3]), abs=0.011, nan_ok=True)


def test_a_shape_follows_the_way_that_was_measured():
    line = np.array([FRANKFURT, *trace(FRANKFURT, ROME).points, ROME])
    assert 0.8 < great_circle_km(line[:-1], line[1:]).sum() / leg_km(FRANKFURT, ROME) < 1
    assert trace(ROME, FRANKFURT).points == trace(FRANKFURT, ROME).points[::-1]


def test_every_link_has_one_rank_for_drawing():
    counts = [len(network().segments(rank)) for rank in range(RANKS)]
    assert sum(counts) == len(network().links) and counts[0] == min(counts) > 0
