import pytest

from core.files.sheets import Choices, interpret, sheet_from_text
from core.model import Battery, Cube, Drone, Project, Terrain
from tests.places import FRAME, SCENE

HOUSE = Cube(x=500, y=300, width_m=20, depth_m=20, height_m=12)
HILLY = SCENE.replace(obstacles=[HOUSE], terrain=Terrain(cell_m=1000, heights=[[0, 100], [0, 100]]))
PROJECT = Project(scenes=[SCENE.replace(id="other"), HILLY])


def at(x, y, order=1):
    return ",".join(f"{degrees:.8f}" for degrees in FRAME.to_globe(x, y)[::order])


def read(*rows, project=PROJECT, **choices):
    return interpret(
        sheet_from_text("\n".join(rows), ","), "customers", project, Choices(**{"scene": "town", **choices})
    )


def customers(reading):
    return {each.id: (each.position, each.parcel_kg) for each in reading.project.scenes[1].customers}


def test_customers_hover_over_the_ground_or_the_roof_at_their_positions():
    reading = read("Customer,Lat,Lon,Weight (g)", f"007,{at(200, 400, -1)},700", f"B,{at(500, 300, -1)},1500")
    # The roof is 12 m above the highest ground under it, which is 1 m above the ground at its middle.
    assert customers(reading) == {"007": ((200, 400, 5), 0.7), "B": ((500, 300, 18), 1.5)}
    assert reading.project.scenes[0] == PROJECT.scenes[0]
    assert "This removes A from town" in reading.doubts[0].text


def test_a_parcel_with_no_unit_is_in_kilograms_unless_that_is_a_lot():
    reading = read("ID,lon,lat,Parcel", f"B,{at(200, 400)},2.5", f"C,{at(200, 450)},")
    assert [kg for _, kg in customers(reading).values()] == [2.5, 0]
    assert "kilograms were assumed" in " ".join(reading.notices)
    assert "What is the unit" in read("ID,lon,lat,Parcel", f"B,{at(200, 400)},900").questions[0].text


def test_an_update_keeps_the_others_and_the_height_of_one_that_stays():
    reading = read("ID,lon,lat,kg", f"A,{at(900, 500)},2", f"B,{at(200, 400)},1", mode="update")
    assert customers(reading) == {"A": ((900, 500, 10), 2), "B": ((200, 400, 5), 1)}
    assert customers(read("ID,lon,lat,kg", f"A,{at(200, 400)},2", mode="add")) == {"A": ((900, 500, 10), 0)}
    assert list(customers(read("lon,lat", at(200, 400), at(200, 450), mode="add"))) == ["A", "1", "2"]


def test_a_place_or_a_parcel_that_no_drone_can_serve_is_a_doubt():
    project = PROJECT.replace(drone=Drone(battery=Battery(wh=500, mass_kg=9, hover_s=900, payload_kg=2)))
    reading = read("ID,lon,lat,kg", f"A,{at(513, 300)},1", f"B,{at(200, 400)},3", project=project)
    assert [doubt.text for doubt in reading.doubts] == [
        "Row 2: Customer A has no room to land: the way down passes within 5 m of cube 1.",
        "Row 3: For customer B, the parcel weighs 3 kg, and the drone carries 2 kg.",
    ]


@pytest.mark.parametrize(
    ("rows", "choices", "cause"),
    [
        (["ID,lon,lat", f"A,{at(1200, 0)}"], {}, "Row 2: This lies 200 m outside town."),
        (["ID,lon,lat", f"A,{at(5, 5)}", f"A,{at(9, 9)}"], {}, "Row 3, column A"),
        (["ID,Address,kg", "A,Main Street 1,2"], {}, "Coordinates are needed"),
        (["ID,lon,lat", f"A,{at(5, 5)}"], {"scene": None}, "Choose one"),
    ],
)
def test_what_is_wrong_is_named(rows, choices, cause):
    reading = read(*rows, **choices)
    assert reading.project is None
    assert cause in str(reading.problems[0])


def test_swapped_coordinates_are_told_by_the_scene():
    (question,) = read("ID,lon,lat", f"A,{at(200, 400, -1)}").questions
    assert question.topic == "swap_coordinates"
