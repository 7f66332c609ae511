"""What the pilot must know or set, which no mission file can hold."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from core.evaluation.drones.sortie import sortie_along
from core.evaluation.wording import amount, counted, listed
from core.files.exports.missions.autopilots import PX4, Autopilot
from core.files.exports.missions.corners import CLEARANCE_KEPT, USUAL_RADIUS_M
from core.files.exports.missions.course import Course
from core.files.exports.missions.duration import WholeSortie
from core.files.exports.missions.fences import can_be_fenced, zones_near
from core.files.exports.missions.items import Mission
from core.geometry.shapes import ground_track, obstacles_near
from core.model import Drone, Prism, Project
from core.model.scene import obstacle_label

NOT_FLOWN = (
    "None has been flown, not even in a simulator: they are only checked against rules read in the "
    "autopilot's source. A pilot must review each mission before flying it."
)
LEVEL_M = 0.5
MOVED_M, FAR_FROM_CENTER_M = 1.0, 2000.0
GUESSES_NEAR_M = 30.0
SAFE_OVER_TERRAIN_M = 15.0


@dataclass(frozen=True)
class Released:
    course: Course
    mission: Mission
    sortie: WholeSortie


def briefing(project: Project, released: Sequence[Released], autopilot: Autopilot, fenced: bool) -> list[str]:
    """The warnings come first, since a long list may be cut short."""
    lines = [f"These missions are for {autopilot.name}. {NOT_FLOWN}"]
    for scene in project.scenes:
        if own := [each for each in released if each.course.scene is scene]:
            courses = [each.course for each in own]
            warnings = [
                *_place_warnings(project, courses[0]),
                *_guess_warnings(courses),
                *_traffic_warnings(courses),
                *(_px4_warnings(courses) if autopilot is PX4 else ()),
                *_fence_warnings(own, autopilot, fenced),
            ]
            lines += [f"{scene.label}: {warning}" for warning in warnings]
    return [*lines, *_settings(project.drone, autopilot), *_figures(released, autopilot)]


def _customers(courses: Sequence[Course]) -> str:
    return f"customer{'s' * (len(courses) > 1)} {listed([course.customer.id for course in courses])}"


def _place_warnings(project: Project, course: Course) -> Iterator[str]:
    scene = course.scene
    if scene.true_anchor and (scene.terrain or any(isinstance(each, Prism) for each in scene.obstacles)):
        moved_m = math.hypot(*course.frame.to_scene(scene.true_anchor.lon, scene.true_anchor.lat))
        if moved_m > MOVED_M:
            yield (
                f"the scene was moved {_distance(moved_m)} from where its buildings, terrain or zones "
                "really are. The missions know nothing of what stands at the new place. Do not fly them."
            )
    if scene.terrain and course.drone.lowest_m < SAFE_OVER_TERRAIN_M:
        yield (
            f"flights may come down to {amount(course.drone.lowest_m)} m above the terrain, whose heights "
            "can be wrong by more than that. Plan with a greater cruise height."
        )
    for center in (center for center in project.centers if center.scene == scene.id and not project.on_plane):
        away_m = math.dist(course.frame.to_scene(center.lon, center.lat), scene.pad[:2])
        if away_m > FAR_FROM_CENTER_M:
            yield f"the missions start {_distance(away_m)} from center {center.label}, which uses this scene."
            break


def _distance(meters: float) -> str:
    return f"{meters:,.0f} m" if meters < 2000 else f"{meters / 1000:,.0f} km"


def _guess_warnings(courses: Sequence[Course]) -> Iterator[str]:
    scene = courses[0].scene
    guessed = {
        at for at, each in enumerate(scene.obstacles) if isinstance(each, Prism) and each.height_guessed
    }
    if not guessed:
        return
    near = [
        guessed & set(obstacles_near(scene, ground_track(each.points), GUESSES_NEAR_M).tolist())
        for each in courses
    ]
    passing = [course for course, found in zip(courses, near, strict=True) if found]
    labels = [obstacle_label(scene, index) for index in sorted(set().union(*near))]
    within = f"Within {GUESSES_NEAR_M:g} m of the way to"
    yield f"the missions are planned on guessed heights for {counted(len(guessed), 'building')}. " + (
        f"{within} {_customers(passing)}: {listed(labels)}. Check those before flying."
        if passing
        else f"None of them is within {GUESSES_NEAR_M:g} m of a flight."
    )


def _traffic_warnings(courses: Sequence[Course]) -> Iterator[str]:
    if len(courses) > 1 and courses[0].scene.drones != 1:
        yield (
            "the drones share one pad, and their flights are not kept apart. Never let two take off or land "
            "at once."
        )


def _px4_warnings(courses: Sequence[Course]) -> Iterator[str]:
    first = courses[0]
    if first.base_m is not None:
        yield (
            f"heights are above sea level, with the pad at {first.base_m + first.pad_z:,.1f} m. Check that "
            "the drone reads this on the pad: any difference shifts the whole flight."
        )
    elif uneven := [each for each in courses if abs(each.customer_z - each.pad_z) > LEVEL_M]:
        steps = [each.customer_z - each.pad_z for each in uneven]
        step_m = min(steps) if min(steps) < 0 else max(steps)
        yield (
            f"the surface at {_customers(uneven)} is not level with the pad. A PX4 from before 2025 sets "
            f"home anew when it lifts off there, and then flies back up to {amount(abs(step_m))} m too "
            f"{'low' if step_m < 0 else 'high'}. Use a later PX4, or import terrain, which gives heights "
            "above sea level."
        )
    if sharp := [course for course in courses if 0 in course.radii_m[1:-1]]:
        yield (
            f"on the way to {_customers(sharp)}, even the tightest turn takes more than "
            f"{1 - CLEARANCE_KEPT:.0%} of the clearance. Plan with a larger clearance."
        )


def _fence_warnings(released: Sequence[Released], autopilot: Autopilot, fenced: bool) -> Iterator[str]:
    scene = released[0].course.scene
    zones = {index: zone for each in released for index, zone in zones_near(each.course).items()}
    if bare := [
        obstacle_label(scene, at) for at in sorted(zones) if not (fenced and can_be_fenced(zones[at]))
    ]:
        cause = (
            "A fence cannot have a floor or a top." if fenced else "A waypoint file holds none; a .plan does."
        )
        yield f"there is no fence around {listed(bare)}. {cause}"
    corners = [sum(map(len, each.mission.fences)) for each in released]
    if max(corners) > autopilot.most_fence_corners:
        large = [
            each.course
            for each, count in zip(released, corners, strict=True)
            if count > autopilot.most_fence_corners
        ]
        yield (
            f"the fence for {_customers(large)} has up to {max(corners):,} corners, and an older "
            f"{autopilot.name} holds only {autopilot.most_fence_corners}. Check that all of it uploads."
        )


def _settings(drone: Drone, autopilot: Autopilot) -> Iterator[str]:
    if autopilot is PX4:
        yield (
            "Set up PX4: a gripper (PD_GRIPPER_TYPE), and MPC_XY_VEL_MAX of at least "
            f"{amount(drone.speed_m_s)} m/s. Check that it stays armed when it lands at the customer."
        )
    else:
        yield (
            "Set up ArduPilot: a gripper (GRIP_ENABLE) that is closed before take-off, and WPNAV_RADIUS of "
            f"at most {USUAL_RADIUS_M:g} m. If it does not touch down at the customer, it brings the parcel "
            "back."
        )
    speeds = (
        (autopilot.climb_setting, drone.climb_m_s, autopilot.climb_m_s),
        (autopilot.descent_setting, drone.descent_m_s, autopilot.descent_m_s),
    )
    if changes := [f"{name} to {amount(own)} m/s" for name, own, usual in speeds if own and own != usual]:
        yield f"Set {' and '.join(changes)}, as the plan assumes."
    yield "A failsafe return flies straight home, whatever is in the way. Set its height or its action."


def _figures(released: Sequence[Released], autopilot: Autopilot) -> Iterator[str]:
    longest = max(released, key=lambda each: each.sortie.seconds)
    drone, left = longest.course.drone, [each.sortie.charge_left for each in released]
    charge = f" The least charge left is {min(each or 0 for each in left):.0%}." if drone.battery else ""
    yield (
        f"From lift-off to landing, the longest mission takes about {longest.sortie.seconds:,.0f} s of the "
        f"{amount(drone.endurance_s)} s of endurance.{charge} These figures count the stops and the slow "
        "landings, which the plan's leave out."
    )
    queued = [each for each in released if each.course.scene.drones]
    if (late_s := max((each.sortie.seconds - _planned_s(each.course) for each in queued), default=0)) >= 1:
        yield f"A mission takes up to {late_s:,.0f} s longer than the plan's start times allow for."
    if autopilot is not PX4 and (tight := sum(len(each.course.tight_corners) for each in released)):
        yield f"The drone stops at {counted(tight, 'corner')}, where a turn would eat into the clearance."


def _planned_s(course: Course) -> float:
    return sortie_along(course.scene, course.customer, course.drone, course.flight.points).whole_s
