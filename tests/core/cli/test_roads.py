import signal

import pytest

from core import cli
from core.files.project_file import load, save
from core.geometry.roads import legs_without_shape
from resources import EXAMPLE
from tests.road_servers import Request, scripted_server, town


@pytest.fixture
def file(tmp_path):
    save(town((1, 1)), tmp_path / "town.cbelog")
    return tmp_path / "town.cbelog"


def roads(file, server, *more, output=None):
    return cli.run(["roads", str(file), "--server", server.url, "-o", str(output or file), *more])


def test_it_stores_the_matrix_and_shapes_and_names_doubtful_sites(file, capsys):
    gaps = [{"distance": 0}, {"distance": 2000}]
    with scripted_server(lambda request: request.answer(sources=gaps, destinations=gaps)) as server:
        assert roads(file, server) == 0
    said = capsys.readouterr()
    assert load(file).distances.km.rows() == [[0, 3], [3, 0]]
    assert "between 2 sites and 2 road shapes" in said.out
    assert "Center c1 is 2 km from the nearest connected road" in said.err


def test_shapes_only_asks_for_no_table(file):
    save(load(file).replace(distances={"kind": "matrix", "km": [[0, 7], [8, 0]]}), file)
    with scripted_server(Request.answer) as server:
        assert roads(file, server, "--shapes-only") == 0
    assert [path.split("/")[1] for path in server.paths] == ["route", "route"]
    assert load(file).distances.km.rows() == [[0, 7], [8, 0]]


def test_a_failure_after_the_table_changes_nothing(file, capsys):
    before = file.read_bytes()
    with scripted_server(Request.answer, lambda request: request.send(b"<html>")) as server:
        assert roads(file, server) == 2
    assert "does not answer as OSRM does" in capsys.readouterr().err
    assert file.read_bytes() == before


def test_ctrl_c_changes_nothing(file, capsys):
    def interrupt(request):
        signal.raise_signal(signal.SIGINT)
        request.hang()

    before = file.read_bytes()
    with scripted_server(interrupt) as server:
        assert roads(file, server) == 130
    assert "cancelled" in capsys.readouterr().err
    assert file.read_bytes() == before


def test_an_output_that_cannot_be_written_is_found_before_the_fetch(file):
    with scripted_server(Request.answer) as server:
        assert roads(file, server, output=file.parent / "missing" / "out") == 2
    assert server.paths == []


def test_with_no_server_the_built_in_highways_give_distances_and_shapes(tmp_path, capsys):
    output = tmp_path / "out.cbelog"
    assert cli.run(["roads", str(EXAMPLE), "-o", str(output)]) == 0
    project = load(output)
    assert (project.distances.source, project.distances.hours) == ("highways", None)
    assert project.distances.shapes and not legs_without_shape(project)
    said = capsys.readouterr()
    assert "Built-in highways. Legs over 200 km are mostly within 10%" in said.out
    assert said.err == ""  # even center 39, on land won from the sea, has its roads
