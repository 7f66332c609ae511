import numpy as np
import pytest

from core.editing.sites import with_sites
from core.evaluation import evaluate, stamped
from core.files.osrm import fetch_roads, fetch_shapes
from core.files.project_file import load, save
from core.geography.courses import route_legs
from core.geometry.roads import legs_without_shape
from core.model import Center, InputError, Port
from tests.road_servers import BLOCK_KM, ISLAND_ROW, SPEED_LIMIT_KMH, at, build_grid, real_server, town


@pytest.fixture(scope="module")
def grid(tmp_path_factory):
    return build_grid(tmp_path_factory.mktemp("grid"))


@pytest.fixture(scope="module")
def url(grid):
    with real_server(grid) as address:
        yield address


def fetch(project, url, how=fetch_roads):
    return how(project, url, lambda *_: None, lambda: False)


def blocks(project):
    return project.distances.km.array / BLOCK_KM


def test_legs_follow_the_streets_and_take_their_time(url):
    fetched = fetch(town((3, 0), (3, 4)), url)
    matrix = fetched.project.distances
    assert blocks(fetched.project) == pytest.approx(np.array([[0, 3, 7], [3, 0, 4], [7, 4, 0]]), rel=0.01)
    assert 0.7 * SPEED_LIMIT_KMH < matrix.km.array[0, 2] / matrix.hours.array[0, 2] <= SPEED_LIMIT_KMH
    assert fetched.notices == ()


def test_a_one_way_street_makes_the_way_back_longer(url):
    found = blocks(fetch(town((1, 5), (3, 5)), url).project)
    assert (found[1, 2], found[2, 1]) == pytest.approx((2, 4), rel=0.01)


def test_a_small_limit_gives_the_same_matrix_in_more_blocks(grid, url):
    project = town(*[(column, row) for column in range(1, 5) for row in range(3)]).replace(plans=[])
    with real_server(grid, "--max-table-size", "3") as strict:
        assert fetch(project, strict) == fetch(project, url)


def test_more_sites_than_fit_one_request_stay_aligned_and_report_progress(url):
    columns, shares = np.random.default_rng(1).permutation(np.linspace(0.04, 4.8, 120)), []
    project = town(*[(column, 0) for column in columns]).replace(plans=[])
    fetched = fetch_roads(project, url, lambda share, _: shares.append(share), lambda: False)
    along = np.append(0, columns)
    assert blocks(fetched.project) == pytest.approx(np.abs(along[:, None] - along), abs=0.03)
    assert shares == sorted(shares)
    assert (shares[0], len(shares), shares[-1]) == (0, 5, 1)


def test_routes_are_drawn_along_the_streets_after_opening_offline(url, tmp_path):
    project = fetch(town((3, 2), (1, 4)), url).project
    save(project, tmp_path / "p")
    opened = load(tmp_path / "p")
    assert opened == project
    for leg, length in zip(route_legs(opened, opened.plans[0].routes[0]), [5, 4, 5], strict=True):
        steps = np.abs(np.diff(leg, axis=0))
        assert steps.min(axis=1).max() < 1e-5  # no step is diagonal
        assert steps.sum() == pytest.approx(length / 100, abs=1e-4)


def test_a_new_plan_gets_its_shapes_without_a_change_to_the_distances(url):
    planned = town((3, 2), (1, 4))
    project = fetch(planned.replace(plans=[]), url).project.replace(plans=planned.plans)
    assert len(legs_without_shape(project)) == 3
    shaped = fetch(project, url, fetch_shapes).project
    assert (legs_without_shape(shaped), shaped.distances.km) == ([], project.distances.km)


def test_a_site_far_from_a_road_is_named_and_the_stretch_is_added(url):
    fetched = fetch(town((2, -2)), url)
    assert fetched.notices[0].startswith("Center c1 is 2.21 km from the nearest connected road")
    assert blocks(fetched.project)[0, 1] == pytest.approx(4, rel=0.01)


def test_a_site_off_the_map_is_unreachable_rather_than_next_door(url):
    fetched = fetch(town((1, 1), (100, 0)), url)
    assert fetched.notices[0].startswith("Center c2 is 106 km from the nearest road")
    assert np.isnan(blocks(fetched.project)[:2, 2]).all()
    assert "no road from c1 to c2" in evaluate(fetched.project, fetched.project.plans[0]).faults[0].message


def test_a_site_on_an_island_is_named(url):
    fetched = fetch(town((1, 1), (2, ISLAND_ROW)), url)
    assert fetched.notices == ("Center c2 has no road from or to any port.",)
    assert np.isnan(blocks(fetched.project)[0, 2])


def test_a_server_with_a_search_radius_loses_only_the_site_beyond_it(grid):
    with real_server(grid, "--default-radius", "300") as strict:
        fetched = fetch(town((1, 1), (2, -2)), strict)
    assert fetched.notices[0].startswith("Center c2 is near no road")
    assert blocks(fetched.project)[0, 1] == pytest.approx(2, rel=0.01)


def test_a_map_of_another_region_is_refused(example, url):
    with pytest.raises(InputError, match="another region"):
        fetch(example, url)


def test_plans_that_the_new_distances_outdate_are_counted(url):
    project = town((3, 2))
    project = project.replace(plans=[stamped(project, project.plans[0])])
    assert fetch(project, url).notices == ("The new distances leave 1 saved plan outdated.",)


@pytest.fixture(scope="module")
def measured(url):
    return fetch(town((3, 0), (3, 4), (1, 2)), url).project


def test_the_matrix_follows_deleted_and_reordered_sites(measured, url):
    first, _, third = measured.centers
    edited = with_sites(measured, centers=[third, first])
    fresh = fetch(edited, url).project.distances
    assert (edited.distances.km, edited.distances.hours) == (fresh.km, fresh.hours)
    assert edited.distances.estimated == ()
    assert len(edited.distances.shapes) == 2


def test_a_moved_site_is_estimated_and_marked_until_the_next_fetch(measured, url):
    first, second, third = measured.centers
    edited = with_sites(measured, centers=[first, second.replace(**at(4, 3)), third])
    assert edited.distances.estimated == (2,)
    assert blocks(edited)[0] == pytest.approx([0, 3, 5 * 1.3, 3], rel=0.01)
    assert len(legs_without_shape(edited)) == 2
    again = fetch(edited, url).project
    assert again.distances.estimated == ()
    assert blocks(again)[0] == pytest.approx([0, 3, 7, 3], rel=0.01)


def test_an_added_port_shifts_the_centers_rows_and_their_marks(measured):
    edited = with_sites(measured, centers=[*measured.centers, Center(id="new", demand_t=1, **at(5, 5))])
    edited = with_sites(edited, ports=[*edited.ports, Port(id="Q", **at(5, 0))])
    assert edited.distances.estimated == (1, 5)
    kept = np.ix_([0, 2, 3, 4], [0, 2, 3, 4])
    assert (edited.distances.km.array[kept] == measured.distances.km.array).all()
    assert (edited.distances.hours.array[kept] == measured.distances.hours.array).all()


def test_a_split_center_keeps_its_legs(measured, url):
    edited = with_sites(measured, centers=[*measured.centers, measured.centers[0].replace(id="twin")])
    assert edited.distances.estimated == ()
    assert edited.distances.km == fetch(edited, url).project.distances.km
