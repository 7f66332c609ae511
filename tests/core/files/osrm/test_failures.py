import socket

import pytest

from core.files.osrm import RequestLimits, checked_address, fetch_roads, fetch_shapes
from core.model import InputError, PlaneDistances, Project
from tests.road_servers import Request, scripted_server, town

QUICK = RequestLimits(timeout_s=20, attempts=3, pause_s=0)
TOWN = town((1, 1))


def fetch(url, project=TOWN, limits=QUICK, should_stop=lambda: False):
    return fetch_roads(project, url, lambda *_: None, should_stop, limits)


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
        fetch(server.url, limits=RequestLimits(timeout_s=0.1, attempts=2, pause_s=0))


def test_a_port_where_nothing_listens_is_named():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(InputError, match=f"{url} (cannot be reached|gave no answer)"):
            fetch(url, limits=RequestLimits(timeout_s=1, attempts=1))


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


NEGATIVE_KM = answering(distances=[[-3, -86.8], [1000, 0]])
NEGATIVE_HOURS = answering(durations=[[0, -0.4], [360, 0]])


@pytest.mark.parametrize("table", [NEGATIVE_KM, NEGATIVE_HOURS])
def test_a_negative_cell_is_asked_for_alone(table):
    with scripted_server(table, answering(routes=[{"distance": 2500, "duration": 720}])) as server:
        fetched = fetch(server.url, TOWN.replace(plans=[]))
    matrix = fetched.project.distances
    assert (matrix.km.rows(), matrix.hours.rows()) == ([[0, 2.5], [1, 0]], [[0, 0.2], [0.1, 0]])
    assert (len(server.paths), fetched.notices) == (2, ())


@pytest.mark.parametrize(
    "route",
    [
        answering(routes=[{"distance": -86.8, "duration": 1}]),
        answering(routes=[]),
        sending({"code": "InvalidService"}, 400),
        sending(b"Not found", 404),
    ],
)
def test_a_negative_cell_with_no_better_answer_is_estimated_and_named(route):
    with scripted_server(NEGATIVE_KM, route) as server:
        fetched = fetch(server.url, TOWN.replace(plans=[]))
    assert fetched.project.distances.km.rows()[0][1] == pytest.approx(1.3 * 1.572, abs=0.002)
    assert "for 1 leg, such as from P to c1" in fetched.notices[0]


def test_a_negative_cell_with_no_route_is_no_road():
    with scripted_server(NEGATIVE_KM, sending({"code": "NoRoute"}, 400)) as server:
        assert fetch(server.url, TOWN.replace(plans=[])).project.distances.km.rows() == [[0, None], [1, 0]]


def test_every_request_has_the_pasted_profile_and_exclude():
    with scripted_server(Request.answer) as server:
        fetch(f"{server.url}/route/v1/truck/1,2;3,4?steps=true&exclude=ferry,toll")
    assert [path.split("/")[1:4:2] for path in server.paths] == [
        ["table", "truck"],
        *[["route", "truck"]] * 2,
    ]
    assert all(path.endswith("&exclude=ferry,toll") and "steps" not in path for path in server.paths)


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
        ("http://x/osrm/trip/v1/truck/1,2;3,4?steps=true", "http://x/osrm/route/v1/truck"),
        ("http://x/table/v1/hgv/?exclude=toll%2Cferry", "http://x/route/v1/hgv?exclude=toll,ferry"),
        ("http://x/?exclude=ferry", "http://x?exclude=ferry"),
    ],
)
def test_an_address_is_tidied(typed, address):
    assert checked_address(typed) == address == checked_address(address)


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
