import os
from dataclasses import replace
from pathlib import Path

import pytest

from core.files.exports.missions import qgc, release, wpl
from core.files.exports.missions.autopilots import ARDUPILOT, PX4
from core.files.exports.missions.checking import objections
from core.files.exports.missions.items import Command, Frame, Item, Mission
from core.model import InputError

HOME = Item(Command.WAYPOINT, Frame.ABOVE_SEA, lat=47, lon=8, height_m=500)


def at(command, height_m=30, lon=8.0, parameters=(0, 0, 0, None), frame=Frame.ABOVE_HOME):
    return Item(command, frame, parameters, 47, lon, height_m)


TAKE_OFF, AWAY, LAND = at(Command.TAKE_OFF), at(Command.WAYPOINT, lon=8.01), at(Command.LAND, 0)
SPEED, RELEASE = Item(Command.CHANGE_SPEED, 2, (1, 15, -1, 0)), Item(Command.GRIPPER, 2)


@pytest.mark.parametrize(
    ("autopilot", "items", "cause"),
    [
        (PX4, [TAKE_OFF, LAND, TAKE_OFF], "item 3 is a take-off after an item with a position"),
        (PX4, [at(Command.TAKE_OFF, 0)], "not above home"),
        (PX4, [at(Command.TAKE_OFF, 499, frame=Frame.ABOVE_SEA)], "not above home"),
        (PX4, [TAKE_OFF, at(Command.PLACE_PAYLOAD)], "PX4 does not have"),
        (PX4, [TAKE_OFF, LAND, RELEASE, AWAY], "no delay"),
        (PX4, [at(Command.TAKE_OFF, parameters=(0, 0, 0, 0))], "heading of 0"),
        (PX4, [LAND], "starts the mission with a landing"),
        (PX4, [TAKE_OFF, Item(Command.RETURN_TO_LAUNCH, 2)], "through any obstacle"),
        (ARDUPILOT, [TAKE_OFF, LAND, RELEASE], "item 2 is a landing before the end"),
        (ARDUPILOT, [TAKE_OFF, SPEED, AWAY], "straight after the take-off"),
        (ARDUPILOT, [TAKE_OFF, at(Command.WAYPOINT, 0.004)], "keep the height"),
        (ARDUPILOT, [AWAY], "not a take-off"),
        (ARDUPILOT, [TAKE_OFF, at(Command.PLACE_PAYLOAD, parameters=(35, 0, 0, None))], "not a number"),
        (ARDUPILOT, [TAKE_OFF, at(Command.PLACE_PAYLOAD, parameters=(700, 0, 0, 0))], "limit on its descent"),
    ],
)
def test_each_rule_is_checked(autopilot, items, cause):
    (found,) = objections(Mission(HOME, tuple(items)), autopilot)
    assert cause in found


def test_a_leg_through_a_fence_is_found():
    mission = Mission(HOME, (TAKE_OFF, AWAY, LAND))
    assert objections(mission, PX4) == objections(mission, ARDUPILOT) == []
    fence = ((46.9, 8.004), (47.1, 8.004), (47, 8.006))
    assert objections(replace(mission, fences=(fence,)), PX4) == ["the flight enters fence 1"]


def test_a_mission_that_fails_the_check_is_not_written(over_a_ridge, exported, out, monkeypatch):
    monkeypatch.setattr(release, "mission_for", lambda *_: Mission(HOME, (TAKE_OFF, SPEED, LAND, TAKE_OFF)))
    with pytest.raises(InputError, match="For PX4, item 4 is a take-off after"):
        exported(over_a_ridge(), "qgc")
    assert not out.exists()


@pytest.mark.skipif("CBELOG_REAL_MISSIONS" not in os.environ, reason="needs the sample missions of others")
@pytest.mark.parametrize(
    ("name", "autopilot", "causes"),
    [
        ("mavsdk_survey.plan", PX4, []),
        ("mavsdk_survey.plan", ARDUPILOT, ["not a number", "not a take-off"]),
        ("px4_multicopter_geofence.plan", PX4, ["returns to launch"]),
        ("px4_gripper_package_delivery.plan", PX4, ["no delay"]),
        ("px4_gripper_package_delivery.plan", ARDUPILOT, ["not a take-off", "landing before the end"]),
        ("dronekit_mpmission.waypoints", ARDUPILOT, ["not above home"]),  # 100 m above the sea, from 584 m
    ],
)
def test_the_samples_of_px4_mavsdk_and_dronekit(name, autopilot, causes):
    path = Path(os.environ["CBELOG_REAL_MISSIONS"], name)
    found = objections((qgc if path.suffix == ".plan" else wpl).read(path.read_text()), autopilot)
    assert len(found) == len(causes), found
    assert all(cause in text for cause, text in zip(causes, found, strict=True))
