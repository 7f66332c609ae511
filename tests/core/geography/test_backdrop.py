import itertools

import numpy as np
import pytest
import shapely

from core.geography.airports import search_airports
from core.geography.backdrop import highways_in, towns_in, whereabouts
from core.geometry.basemap import TOLERANCES, country_names, outlines
from core.geometry.labels import LabelRoom
from core.geometry.lines import arrows
from core.geometry.mercator import Window, mercator


def around(lon, lat, reach):
    x, y = mercator((lon, lat))
    return Window(x - reach, y - reach, x + reach, y + reach)


def town_names(window, scale):
    return {town.name for town in towns_in(window, scale)}


@pytest.mark.parametrize("level", range(len(TOLERANCES)))
@pytest.mark.parametrize(
    ("lon", "lat", "dry"),
    [
        (8.7, 50.1, True),
        (3, 56, False),
        (51, 42, False),
        (-87.5, 47.6, False),
        (-176, 67, True),
        (184, 67, True),
    ],
)
def test_land_and_water_lie_where_they_should(level, lon, lat, dry):
    def covered(layer):
        rings = outlines(layer, level, around(lon, lat, 1))
        return (
            sum(shapely.contains_xy(shapely.Polygon(ring), *mercator((lon, lat))) for ring in rings) % 2 == 1
        )

    assert (covered("land") and not covered("lakes")) == dry


def test_more_shows_as_the_map_comes_closer():
    window = around(7, 50.5, 2)
    counts = [sum(len(roads.segments) for roads in highways_in(window, scale)) for scale in (2, 8, 40, 300)]
    assert 0 == counts[0] < counts[1] < counts[2] < counts[3]
    assert "Köln" in town_names(window, 40)
    assert "Trier" in town_names(window, 150) - town_names(window, 40)
    names = {scale: {name for name, _, _ in country_names(around(6, 50, 9), scale)} for scale in (6, 100)}
    assert ("Germany" in names[6], "Luxembourg" in names[6], "Luxembourg" in names[100]) == (
        True,
        False,
        True,
    )


def test_the_same_towns_are_named_wherever_the_view_is_panned():
    small = around(7, 50.5, 1)
    seen_from_afar = {town.name for town in towns_in(around(9, 49, 6), 200) if small.holds(town.world)}
    assert town_names(small, 200) == seen_from_afar != set()


@pytest.mark.parametrize(
    ("position", "words"),
    [((6.64, 49.756), "Trier"), ((108.95, 34.33), "Xi’an"), ((6.68, 49.70), "near Trier"), ((-30, 30), "")],
)
def test_a_position_is_named_after_its_town(position, words):
    assert whereabouts(*position) == words


@pytest.mark.parametrize(
    ("text", "code"), [("pek", "PEK"), ("ZSPD", "PVG"), ("xian", "XIY"), ("Zürich", "ZRH")]
)
def test_airports_are_found_by_code_or_city(text, code):
    assert code in [airport.code for airport in search_airports(text)[:2]]


def test_no_label_covers_another_or_leaves_the_picture():
    room, size, boxes = LabelRoom(400, 300, 2), (46, 14), []
    for number, (x, y) in enumerate(np.random.default_rng(1).uniform(0, (400, 300), (300, 2)).tolist()):
        room.reserve_around(x, y, 3)
        if corner := (room.name_site, room.name_town, room.name_anyway)[number % 3](
            x, y, 5, f"<{number}>", size
        ):
            boxes.append(shapely.box(*corner, corner[0] + size[0], corner[1] + size[1]))
    assert len(boxes) > 40
    assert all(shapely.box(0, 0, 400, 300).covers(box) for box in boxes)
    assert not any(a.buffer(-1).intersects(b.buffer(-1)) for a, b in itertools.combinations(boxes, 2))


def test_arrows_point_the_way_on_each_leg_that_has_room():
    there, back = arrows(np.array([(0.0, 0), (100, 0), (101, 0), (0, 0)]), [0, 1, 2, 3], 5)
    assert (there[0].tolist(), there[1, 0]) == ([45, 0], 35)
    assert back[0, 0] < back[1, 0]
