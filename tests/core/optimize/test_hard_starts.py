"""Searches that once lost something in silence."""

from pathlib import Path

import pytest

from core import cli, evaluate, load, model, save, solve

DATA = Path(__file__).parents[2] / "data" / "searches"


def without_trucks(project):
    return project


def with_full_ports(project):
    ports = [port if port.id == "FAR" else port.replace(capacity_t=0) for port in project.ports]
    return project.replace(ports=ports, trucks=[truck.replace(available=None) for truck in project.trucks])


def with_small_trucks(project):
    return project.replace(trucks=[*project.trucks, model.Truck(id="bike", capacity_t=0.001)])


def with_one_truck_each(project):
    (truck,) = project.trucks
    return project.replace(
        trucks=[truck.replace(available=dict.fromkeys(list(project.port_by_id)[:14], 1) | truck.available)]
    )


@pytest.mark.parametrize(
    "near_ports", [without_trucks, with_full_ports, with_small_trucks, with_one_truck_each]
)
def test_a_far_port_is_found_however_short_the_search(near_ports):
    project = near_ports(load(DATA / "far-port.cbelog"))
    assert evaluate(project, solve(project, iterations=1, seed=1, threads=1)).legal


def test_a_center_that_only_lacks_room_is_not_impossible():
    (item,) = solve(load(DATA / "no-room.cbelog"), iterations=5, seed=1).unserved
    assert not item.impossible
    assert "No plan can serve more centers" in item.reason


@pytest.mark.parametrize("command", [["solve", "--iterations", "1"], ["tradeoffs", "--seconds", "0.2"]])
def test_a_locked_route_is_named_when_a_search_starts_afresh(command, tmp_path, capsys):
    cli.run([*command, str(DATA / "locked.cbelog"), "-o", str(tmp_path / "out.cbelog")])
    assert "1 locked route of" in (text := capsys.readouterr().out)
    assert "--start 0" in text


def test_a_locked_route_is_kept_from_a_start_or_named_if_it_cannot_be(tmp_path, capsys):
    project, command = (
        load(DATA / "locked.cbelog"),
        ["solve", "--iterations", "1", "--start", "0", "-o", str(tmp_path / "o")],
    )
    cli.run([*command, str(DATA / "locked.cbelog")])
    assert "locked" not in capsys.readouterr().out
    save(project.replace(trucks=[project.trucks[0].replace(id="other")]), tmp_path / "changed")
    cli.run([*command, str(tmp_path / "changed")])
    assert "was deleted" in capsys.readouterr().out
