import html
import json
from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely

from core.model import InputError, MatrixDistances, PlaneDistances, RoadShape

KML = {"": "http://www.opengis.net/kml/2.2"}
COUNTS = {"origin": 1, "port": 4, "center": 42, "air": 4, "route": 9, "pad": 2, "customer": 2, "flight": 2}


def features(path, kind=None):
    found = json.loads(path.read_text("utf-8"))["features"]
    return [feature for feature in found if kind in (None, feature["properties"]["kind"])]


def placemarks(path, folder):
    return ElementTree.parse(path).findall(f"Document/Folder[name='{folder}']/Placemark", KML)


def test_geojson_holds_every_site_route_and_flight_as_valid_geometry(dressed, odd_names, exported, out):
    exported(dressed, "geojson")
    shapes = shapely.from_geojson(out.read_text("utf-8"))
    assert all(shape.is_valid for shape in shapes.geoms)
    assert Counter(feature["properties"]["kind"] for feature in features(out)) == COUNTS
    centers = features(out, "center")
    assert [center["properties"]["name"] for center in centers[: len(odd_names)]] == odd_names
    assert centers[0]["geometry"] == {"type": "Point", "coordinates": [115.51, 39.3]}
    assert centers[0]["properties"]["delivery_time"].endswith("+08:00")


def test_a_route_runs_from_its_port_through_its_stops_and_back(example, exported, out):
    exported(example, "geojson")
    sites = [example.ports[0], *map(example.center_by_id.get, ["2", "29", "27", "35"]), example.ports[0]]
    assert features(out, "route")[0]["geometry"]["coordinates"] == [[site.lon, site.lat] for site in sites]


def kml_heights(path, folder):
    geometry = placemarks(path, folder)[0][-1]
    positions = geometry.findtext("coordinates", namespaces=KML).split()
    return geometry.findtext("altitudeMode", namespaces=KML), [
        float(each.split(",")[2]) for each in positions
    ]


def test_on_terrain_heights_are_above_sea_level(over_a_ridge, exported, out):
    exported(over_a_ridge(), "kml")
    assert kml_heights(out, "Flights") == ("absolute", [1040, 1160, 1080])
    assert kml_heights(out, "Customers") == ("absolute", [1060])
    exported(over_a_ridge(), "geojson")
    flight, customer = features(out, "flight")[0], features(out, "customer")[0]
    assert flight["properties"]["heights_above_ground_m"] == [30, 60, 30]
    assert flight["properties"]["heights_above_sea_m"] == [1040, 1160, 1080]
    assert (len(customer["geometry"]["coordinates"]), customer["properties"]["height_above_sea_m"]) == (
        2,
        1060,
    )


def test_on_terrain_of_unknown_height_a_leg_gets_a_point_wherever_the_ground_bends(
    over_a_ridge, exported, out
):
    exported(over_a_ridge(base_m=None), "kml")
    assert kml_heights(out, "Flights") == ("relativeToGround", pytest.approx([30, 60, 60, 52.5, 30]))


def test_a_route_follows_the_stored_road(fiji, exported, out):
    road = RoadShape(start=(178, -18), end=(179, -16), points=[(178.1, -17), (178.5, -16.5)])
    project = fiji.replace(
        centers=[fiji.centers[0].replace(lon=179)],
        distances=MatrixDistances(km=[[0, 300], [300, 0]], shapes=[road]),
    )
    exported(project, "geojson")
    line = features(out, "route")[0]["geometry"]["coordinates"]
    assert line == [[178, -18], [178.1, -17], [178.5, -16.5], [179, -16], [178, -18]]


def test_on_flat_ground_heights_are_above_the_ground_and_never_a_geojson_coordinate(dressed, exported, out):
    heights = [round(z, 3) for _, _, z in dressed.plans[0].flights[0].points]
    exported(dressed, "geojson")
    properties, line = (features(out, "flight")[0][key] for key in ("properties", "geometry"))
    assert properties["heights_above_ground_m"] == heights
    line = [[lon, lat, z] for (lon, lat), z in zip(line["coordinates"], heights, strict=True)]
    # 300 m at 30° north is 300 / 96,486 degrees east and 300 / 110,852 degrees north.
    assert line[0][:2] == pytest.approx([114.003109, 30.002706], abs=1e-6)
    exported(dressed, "kml")
    flight = placemarks(out, "Flights")[0].find("LineString", KML)
    assert flight.findtext("altitudeMode", namespaces=KML) == "relativeToGround"
    positions = flight.findtext("coordinates", namespaces=KML).split()
    assert [list(map(float, position.split(","))) for position in positions] == line


def test_lines_are_cut_at_the_date_line(fiji, exported, out):
    exported(fiji, "geojson")
    assert features(out, "route")[0]["geometry"]["coordinates"] == [
        [[178, -18], [180, -17]],
        [[-180, -17], [-178, -16], [-180, -17]],
        [[180, -17], [178, -18]],
    ]
    parts = features(out, "air")[0]["geometry"]["coordinates"]
    assert [np.abs(np.diff(part, axis=0)).max() < 5 for part in parts] == [True, True]
    exported(fiji, "kml")
    assert len(placemarks(out, "Routes")[0].findall("MultiGeometry/LineString", KML)) == 3


def test_kml_has_its_elements_in_the_order_of_the_schema_and_every_style(dressed, exported, out):
    exported(dressed, "kml")
    root = ElementTree.parse(out)
    styles = {f"#{style.get('id')}" for style in root.iterfind("Document/Style", KML)}
    found = root.findall(".//Placemark", KML)
    assert len(found) == sum(COUNTS.values())
    for placemark in found:
        *tags, geometry = (child.tag.rpartition("}")[2] for child in placemark)
        assert tags == ["name", "Snippet", "description", "styleUrl", "ExtendedData"]
        assert geometry in ("Point", "LineString")
        assert placemark.findtext("styleUrl", namespaces=KML) in styles


def test_names_in_kml_are_never_markup(dressed, odd_names, exported, out):
    exported(dressed, "kml")
    for placemark, name in zip(placemarks(out, "Centers"), odd_names, strict=False):
        assert placemark.findtext("name", namespaces=KML) == name
        balloon = placemark.findtext("description", namespaces=KML).split("<br/>")
        assert "<" not in "".join(balloon)
        assert html.unescape(balloon[0]) == name


@pytest.mark.parametrize("kind", ["geojson", "kml"])
def test_what_has_no_place_on_the_globe_is_named(kind, example, exported):
    adrift = example.replace(scenes=[scene.replace(anchor=None) for scene in example.scenes])
    assert "The flights in Hills are left out" in exported(adrift, kind).notices[0]
    with pytest.raises(InputError, match="on a plane"):
        exported(example.replace(distances=PlaneDistances()), kind)


def test_both_formats_carry_the_warning_of_an_outdated_plan(dressed, exported, out):
    project = dressed.replace(air=dressed.air.replace(cost_per_km=9))
    exported(project, "geojson")
    assert all("outdated" in feature["properties"]["warning"] for feature in features(out))
    exported(project, "kml")
    assert ElementTree.parse(out).findtext("Document/name", namespaces=KML).startswith("OUTDATED: ")
