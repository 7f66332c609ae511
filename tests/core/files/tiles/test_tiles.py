import os
from email.utils import formatdate

import pytest

from benchmarks.tile_server import street_picture, tile_server
from core.files.tiles.cache import CachedTile, TileCache
from core.files.tiles.grid import Tile, tiles_in, zoom_for
from core.files.tiles.mbtiles import TileFile
from core.files.tiles.server import TileServer
from core.files.tiles.source import TileSource
from core.geometry.mercator import Window, mercator
from core.model import InputError
from tests.tile_files import write_mbtiles

PICTURE, TILE, OTHER = street_picture(), Tile(3, 4, 2), Tile(3, 4, 3)
START, DAY = 1_800_000_000, 24 * 3600


class Clock:
    now = START

    def __call__(self):
        return self.now


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def client(tmp_path, clock):
    return lambda served: TileServer(TileSource(served.address, "Ours"), TileCache(tmp_path / "tiles"), clock)


def test_a_position_lies_in_the_tile_that_web_maps_give_it():
    x, y = mercator((13.405, 52.52))
    assert tiles_in(Window(x, y, x + 1e-9, y + 1e-9), 10) == [Tile(10, 550, 335)]
    assert Tile(10, 550, 335).window.holds(mercator([(13.405, 52.52)])).all()
    assert zoom_for(256 * 2**10 / 360) == 10


def test_tiles_repeat_past_the_date_line_and_end_at_the_poles():
    assert {tile.on_globe for tile in tiles_in(Window(170, 100, 190, 300), 2)} == {
        Tile(2, 3, 0),
        Tile(2, 0, 0),
    }


def test_addresses_of_other_map_programs_work_as_they_are():
    source = TileSource("https://{s}.example.org/ü m/{z}/{x}/{-y}{r}.png?key=a%2Fb", "")
    source.check_address()
    assert source.address_of(TILE) == "https://a.example.org/%C3%BC%20m/3/4/5.png?key=a%2Fb"


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("https://example.org/map.png", "needs {z}"),
        ("example.org/{z}/{x}/{y}.png", "must start with"),
        ("ftp://example.org/{z}/{x}/{y}.png", "must start with"),
        ("https://example.org:port/{z}/{x}/{y}.png", "must start with"),
        ("https://example.org/{z}/{x}/{y}.png?key={apikey}", "holds {apikey}"),
        ("https://example.org/{z}/{x}/{y}.pbf", "vector tiles"),
    ],
)
def test_a_bad_address_is_explained(address, cause):
    with pytest.raises(InputError, match=cause):
        TileSource(address, "").check_address()


@pytest.mark.parametrize(
    ("headers", "life_s"),
    [
        ({}, 7 * DAY),
        ({"Cache-Control": "public, max-age=600"}, 600),
        ({"Expires": formatdate(START + DAY, usegmt=True)}, DAY),
    ],
)
def test_a_tile_is_kept_as_long_as_the_server_says_then_only_checked(client, clock, headers, life_s):
    replies = [(200, headers | {"ETag": '"v1"'}, PICTURE), (304, {}, b"")]
    with tile_server(lambda _: replies.pop(0)) as served:
        assert client(served).read(TILE) == PICTURE
        clock.now += life_s - 1
        assert (client(served).read(TILE), len(served.requests)) == (PICTURE, 1)
        clock.now += 2
        assert [client(served).read(TILE) for _ in range(2)] == [PICTURE] * 2
    (_, first), (_, second) = served.requests
    assert first["User-Agent"].startswith("CBELog-Planner/")
    assert (first["Cache-Control"], second["If-None-Match"]) == (None, '"v1"')


def test_a_tile_that_may_not_be_stored_is_not(client, tmp_path):
    with tile_server(lambda _: (200, {"Cache-Control": "no-store"}, PICTURE)) as served:
        assert client(served).read(TILE) == PICTURE
    assert not list(tmp_path.rglob("*.tile"))


@pytest.mark.parametrize(
    ("reply", "cause", "quiet_s"),
    [
        ((429, {"Retry-After": "120"}, b""), "is busy", 119),
        ((503, {}, b""), "is busy", 29),
        ((403, {}, PICTURE), "refuses", 100 * DAY),
        ((200, {}, b"<html>Log in</html>"), "something other than tiles", 29),
        ((200, {"Content-Length": "99999"}, PICTURE), "cannot be reached", 29),
    ],
)
def test_a_server_in_trouble_is_left_alone(client, clock, reply, cause, quiet_s):
    with tile_server(lambda _: reply) as served:
        server = client(served)
        for tile in (TILE, OTHER):
            with pytest.raises(InputError, match=cause):
                server.read(tile)
            clock.now += quiet_s
    assert len(served.requests) == 1


def test_a_missing_tile_does_not_stop_the_others(client):
    with tile_server(lambda tile: (404, {}, b"") if tile == TILE else (200, {}, PICTURE)) as served:
        assert list(map(client(served).read, (TILE, OTHER))) == [None, PICTURE]


def test_an_old_tile_will_do_while_the_server_is_down(client, clock):
    replies = [(200, {}, PICTURE), (502, {}, b"")]
    with tile_server(lambda _: replies.pop(0)) as served:
        client(served).read(TILE)
        clock.now += 100 * DAY
        assert (client(served).read(TILE), replies) == (PICTURE, [])


def test_the_cache_drops_its_oldest_tiles_and_survives_damage(tmp_path):
    for age, address in enumerate("abc"):
        before = set(tmp_path.iterdir())
        TileCache(tmp_path, limit=2500).put(address, CachedTile(bytes(1000), 0, {}))
        os.utime((set(tmp_path.iterdir()) - before).pop(), (age, age))
    cache = TileCache(tmp_path)
    assert [cache.get(address) is not None for address in "abc"] == [False, True, True]
    for path in tmp_path.iterdir():
        path.write_bytes(b"\xff\n")
    assert cache.get("c") is None


def test_an_mbtiles_file_counts_rows_from_the_south_and_states_its_credit(tmp_path):
    credit = '<a href="x">&copy; Us</a>'
    file = TileFile(write_mbtiles(tmp_path / "a #1?.mbtiles", {(3, 4, 5): PICTURE}, attribution=credit))
    assert (file.read(TILE), file.read(OTHER)) == (PICTURE, None)
    assert (file.describe().credit, file.describe().top_zoom) == ("© Us", 3)


def test_a_file_of_no_use_is_explained(tmp_path):
    (tmp_path / "text").write_text("No database at all")
    for path, cause in (
        (write_mbtiles(tmp_path / "empty", {}), "holds no tiles"),
        (write_mbtiles(tmp_path / "vector", {(0, 0, 0): b"\x1f\x8b"}), "vector tiles"),
        (tmp_path / "text", "cannot be read as an MBTiles file"),
        (tmp_path / "gone", "There is no file"),
    ):
        with pytest.raises(InputError, match=cause):
            TileFile(path).describe()
