import numpy as np
import pytest

from core.editing import highways, sites
from core.editing.highways import awaits_highways, with_highways, with_new_legs
from core.editing.sites import with_sites
from core.evaluation.distance_source import distance_source
from core.files.project_file import load, save
from core.model import Center, InputError, LegTable, Plan, PlaneDistances, Port, Project, Route

QUIET = (lambda *_: None, lambda: False)


def center(id_, lon, lat):
    return Center(id=id_, lon=lon, lat=lat, demand_t=1)


def measured(*centers, **more):
    return with_highways(Project(ports=[Port(id="P", lon=8.57, lat=50.03)], centers=centers, **more), *QUIET)


def in_a_row(count):
    return [center(f"n{number}", 9 + number / 3, 49.0) for number in range(count)]


def test_sites_with_no_road_and_ferries_are_named():
    plan = Plan(routes=[Route(port="P", truck="4t", stops=["London"])])
    far = center("Reykjavik", -21.9, 64.14), center("Wreck", -20, 45)
    assert measured(center("London", -0.13, 51.51), *far, plans=[plan]).notices[:3] == (
        "Center Reykjavik has no road from or to any port.",
        "Center Wreck lies in the sea, so it cannot be reached. Check its position.",
        "Saved plans take the Calais–Folkestone shuttle, which counts as road, with no fare or wait.",
    )


def test_a_moved_site_is_measured_at_once_and_other_legs_stay_as_they_were_saved(tmp_path):
    project = measured(center("a", 11.58, 48.14), center("b", 13.4, 52.5)).project
    older = project.distances.replace(km=LegTable(project.distances.km.array * 2))
    save(project.replace(distances=older), tmp_path / "p.cbelog")
    project = load(tmp_path / "p.cbelog")
    centers = [project.centers[0], center("b", 9.99, 53.55)]
    moved = with_sites(project, centers=centers).distances
    assert (moved.source, moved.estimated) == ("highways", ())
    assert moved.km.array[0, 1] == older.km.array[0, 1]
    assert np.array_equal(moved.km.array[2], measured(*centers).project.distances.km.array[2])


def test_many_new_sites_await_their_legs():
    project = with_sites(measured().project, centers=in_a_row(9))
    assert awaits_highways(project)
    assert distance_source(project) == "Built-in highways, with estimates for 9 sites"
    assert with_new_legs(project, *QUIET).project.distances == measured(*in_a_row(9)).project.distances


def test_progress_rises_and_a_cancel_gives_nothing():
    shares, project = [], Project(centers=in_a_row(30))
    assert with_highways(project, lambda share, _: shares.append(share), lambda: len(shares) > 2) is None
    assert shares == sorted(shares) and 0 < shares[-1] < 1


def test_past_the_limit_the_highways_give_a_circuity(monkeypatch):
    project = measured(*in_a_row(2)).project
    for module in (highways, sites):
        monkeypatch.setattr(module, "MAX_SITES", 5)
    result = measured(*in_a_row(9))
    assert 1.15 < result.project.distances.circuity < 1.5
    assert "up to 5 sites, not 10" in result.notices[0]
    assert with_sites(project, centers=in_a_row(9)).distances.kind == "great_circle"


def test_an_empty_project_can_use_the_highways_but_a_plane_cannot():
    assert with_highways(Project(), *QUIET).project.distances.source == "highways"
    with pytest.raises(InputError, match="on a plane"):
        with_highways(Project(distances=PlaneDistances()), *QUIET)
