import socket

import pytest

from core.files.osrm import Patience, checked_address, fetch_roads, fetch_shapes
from core.model import InputError, PlaneDistances, Project
from tests.road_servers import Request, scripted_server, town

QUICK = Patience(timeout_s=20, attempts=3, pause_s=0)
TOWN = town((1, 1))


def fetch(url, project=TOWN, patience=QUICK, should_stop=lambda: False):
    return fetch_roads(project, url, lambda *_: None, should_stop, patience)


def sending(*arguments, **headers):
    return lambda request: request.send(*arguments, **headers)


def answering(**changes):
    return lambda request: request.answer(**changes)


def trickle(request):
    request.send(b"", Content_Length=10**6)
    while not request.server.closing.wait(0.01):
        request.wfile.write(b" ")


PASSING_FAILURES = [
    (sending(b"", 503), r"out of order \(HTTP 503\)"),
    (sending(b"", 429, Retry_After="0"), r"busy .*\(HTTP 429\)"),
    (lambda _: None, "the connection was closed"),
    (sending(b'{"code"', Content_Length=99), "broken answer"),
    (lambda request: request.wfile.write(b"hello\r\n"), "broken answer"),
]


@pytest.mark.parametrize(("failure", "cause"), PASSING_FAILURES)
def test_a_passing_failure_is_tried_again_but_not_for_ever(failure, cause):
    with scripted_server(failure, failure, Request.answer) as server:
        matrix = fetch(server.url).project.distances
    assert (matrix.km.rows(), matrix.hours.rows()) == ([[0, 1], [1, 0]], [[0, 0.1], [0.1, 0]])
    with scripted_server(failure) as server, pytest.raises(InputError, match=f"{cause}; tried 3 times"):
        fetch(server.url)
    assert len(server.paths) == 3


@pytest.mark.parametrize("stall", [Request.hang, trickle])
def test_a_silent_or_trickling_server_times_out(stall):
    with (
        scripted_server(stall) as server,
        pytest.raises(InputError, match=r"no answer within 0\.1 s; tried 2"),
    ):
        fetch(server.url, patience=Patience(timeout_s=0.1, attempts=2, pause_s=0))


def test_a_port_where_nothing_listens_is_named():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(InputError, match=f"{url} (cannot be reached|gave no answer)"):
            fetch(url, patience=Patience(timeout_s=1, attempts=1))


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ([sending(b"<html>Welcome</html>")], "does not answer as OSRM does"),
        ([sending(b"\xff\xfe\x00")], "does not answer as OSRM does"),
        ([sending(b"[" * 100_000)], "does not answer as OSRM does"),
        ([sending([1, 2])], "does not answer as OSRM does"),
        ([sending(b"Not found", 404)], "HTTP 404"),
        ([sending(b"", 301, Location="/moved/table/v1/driving")], 'redirects to "/moved"'),
        ([sending({"code": "InvalidQuery", "message": "no\x1b way"}, 400)], "InvalidQuery: no way"),
        ([sending({"code": "Ok"})], "table that cannot be read"),
        ([answering(distances=[[0, 1]])], "table that cannot be read"),
        ([answering(distances=[[0, "far"], [1, 0]])], "table that cannot be read"),
        ([answering(distances=[[0, -500], [1, 0]])], "table that cannot be read"),
        ([answering(durations=[[0, float("inf")], [1, 0]])], "table that cannot be read"),
        ([answering(sources=[None, None])], "table that cannot be read"),
        ([Request.answer, answering(routes=[])], "road that cannot be read"),
        ([Request.answer, answering(routes=[{"geometry": "polyline"}])], "road that cannot be read"),
        ([Request.answer, answering(routes=[{"geometry": {"coordinates": [[0, 99]]}}])], "road that cannot"),
    ],
)
def test_a_senseless_answer_ends_the_fetch_at_once(script, cause):
    with scripted_server(*script) as server, pytest.raises(InputError, match=f"{cause}.*Nothing was changed"):
        fetch(server.url)
    assert len(server.paths) == len(script)


@pytest.mark.parametrize("refuse", [sending({"code": "TooBig"}, 400), sending(b"", 414)])
def test_blocks_shrink_until_they_fit_and_no_further(refuse):
    project = town(*[(column, 1) for column in range(4)]).replace(plans=[])
    with scripted_server(refuse, Request.answer) as server:
        assert fetch(server.url, project).project.distances.km.array.sum() == 5 * 4
    assert len(server.paths) == 1 + 3 * 3
    with scripted_server(refuse) as server, pytest.raises(InputError, match="TooBig"):
        fetch(server.url, project)
    assert len(server.paths) == 3  # blocks of 5, 2 and 1


def test_a_leg_with_no_shape_is_named_and_the_rest_are_kept():
    with scripted_server(Request.answer, sending({"code": "NoRoute"}, 400), Request.answer) as server:
        fetched = fetch(server.url)
    assert fetched.notices == ("The server has no road from P to c1; it is drawn straight.",)
    assert len(fetched.project.distances.shapes) == 1


@pytest.mark.parametrize(
    "script",
    [[Request.hang], [Request.answer, Request.hang], [sending(b"", 503, Retry_After="30")]],
    ids=["table", "shapes", "pause"],
)
def test_cancelling_gives_nothing_and_asks_no_more(script):
    with scripted_server(*script) as server:
        assert fetch(server.url, should_stop=lambda: len(server.paths) == len(script)) is None
    assert len(server.paths) == len(script)


def test_only_positions_are_sent_and_under_the_given_path():
    with scripted_server(Request.answer) as server:
        fetch(f"{server.url}/osrm/", TOWN.replace(centers=[TOWN.centers[0].replace(name="Secret")]))
    assert server.paths[0].startswith("/osrm/table/v1/driving/10.000000,0.000000;10.010000,0.010000;")
    assert "Secret" not in "".join(server.paths)


@pytest.mark.parametrize(
    ("how", "project", "cause"),
    [
        (fetch_roads, TOWN.replace(distances=PlaneDistances()), "on a plane"),
        (fetch_roads, Project(), "no legs"),
        (fetch_roads, town(*[(1, 1)] * 6000), "up to 6,000 sites"),
        (fetch_shapes, TOWN, "Fetch the road distances first"),
    ],
)
def test_a_project_that_cannot_have_roads_is_refused_unasked(how, project, cause):
    with scripted_server(Request.answer) as server, pytest.raises(InputError, match=cause):
        how(project, server.url, lambda *_: None, lambda: False)
    assert server.paths == []


@pytest.mark.parametrize(
    ("typed", "address"),
    [
        (" http://localhost:5000/ ", "http://localhost:5000"),
        ("HTTPS://roads.example/osrm", "https://roads.example/osrm"),
        ("http://[::1]:5000/route/v1/driving/1,2;3,4?steps=true", "http://[::1]:5000"),
    ],
)
def test_an_address_is_tidied(typed, address):
    assert checked_address(typed) == address


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "localhost:5000",
        "ftp://x",
        "http://",
        "http://x:port",
        "http://a b",
        "http://me:word@x",
        "http://x?key=1",
    ],
)
def test_what_is_no_address_is_refused_with_an_example(typed):
    with pytest.raises(InputError, match="http://localhost:5000"):
        checked_address(typed)
