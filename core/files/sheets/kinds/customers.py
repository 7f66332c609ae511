"""A sheet of one scene's drone customers, by longitude and latitude, with their parcels."""

import math
from collections.abc import Mapping

from core.editing.places import least_hover_m
from core.evaluation.drones.landing import place_problem
from core.evaluation.drones.shortfall import payload_shortfall
from core.evaluation.wording import amount, counted, listed
from core.files.scene_data import frame_of, with_real_data, with_scene
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.sites.entries import Entry, read_entries
from core.files.sheets.kinds.sites.position_columns import choose_position_columns, require_position_columns
from core.files.sheets.kinds.sites.positions import Position, read_positions
from core.files.sheets.kinds.sites.repeats import refuse_repeats
from core.files.sheets.outcome import Change
from core.files.sheets.values.units import converted
from core.geometry.anchoring import SceneFrame
from core.model import (
    Customer,
    Drone,
    GreatCircleDistances,
    InputError,
    Point2,
    Point3,
    Port,
    Project,
    Scene,
    unused_id,
)
from core.model.base import MAX_CUSTOMERS

HEAVIEST_USUAL_KG = 50.0
MOST_DOUBTS = 20


def read_customers(found: Findings) -> Project | None:
    project, scene = found.project, _chosen_scene(found)
    frame = frame_of(scene)
    # Positions are judged by the sites near them, and for customers that is the pad alone.
    lon, lat = frame.to_globe(*scene.pad[:2])
    found.project = Project(ports=(Port(id="pad", lon=lon, lat=lat),), distances=GreatCircleDistances())
    table = _table(found)
    entries, amounts = read_entries(table, table.rows, ()), Amounts(table)
    refuse_repeats(table, entries)
    positions = read_positions(table, amounts)
    weights = amounts.read("parcel", implausible=HEAVIEST_USUAL_KG)
    places = _places(table, scene, frame, positions) if not found.questions else []
    table.report_ignored()
    found.project = project
    if found.blocked:
        return None
    given = _customers(found, scene, entries, places, weights)
    staying = {} if found.choices.mode in (None, "replace") else {each.id: each for each in scene.customers}
    changed = scene.replace(customers=list((staying | {each.id: each for each in given.values()}).values()))
    _report(found, scene, changed, given)
    return with_scene(project, with_real_data(changed))


def _chosen_scene(found: Findings) -> Scene:
    project, wanted = found.project, found.choices.scene
    if scene := project.scene_by_id.get(wanted or ""):
        return scene
    if wanted or len(project.scenes) != 1:
        raise InputError("Customers belong to a drone scene. Choose one, or add one first.")
    return project.scenes[0]


def _table(found: Findings) -> SheetTable:
    table = SheetTable(found, "customers")
    if not table.rows:
        raise InputError("The sheet has no rows of customers.")
    if len(table.rows) > MAX_CUSTOMERS:
        raise InputError(
            f"The sheet has {len(table.rows):,} rows; a scene holds {MAX_CUSTOMERS:,} customers."
        )
    choose_position_columns(table)
    require_position_columns(table, [])
    return table


def _places(
    table: SheetTable, scene: Scene, frame: SceneFrame, positions: list[Position | None]
) -> list[Point2]:
    """In the scene's meters. A row that lies outside it is a problem."""

    def beyond_m(lon: float, lat: float) -> float:
        x, y = frame.to_scene(lon, lat)
        return max(-x, x - scene.width_m, -y, y - scene.depth_m)

    places = []
    for row, position in zip(table.rows, positions, strict=True):
        if position is None or abs(position[1]) > 90:
            continue
        if (out_m := round(beyond_m(*position), 2)) > 0:
            swapped = abs(position[0]) <= 90 and beyond_m(position[1], position[0]) <= 0
            hint = " With longitude and latitude swapped, it would lie inside." * swapped
            table.found.problem(f"This lies {amount(round(out_m, 1))} m outside {scene.label}.{hint}", row)
        x, y = frame.to_scene(*position)
        places.append((round(x, 2), round(y, 2)))
    return places


def _customers(
    found: Findings, scene: Scene, entries: list[Entry], places: list[Point2], weights: list[float | None]
) -> dict[int, Customer]:
    """By row. A customer whom the scene has keeps the parcel that the sheet does not give."""
    old, mode = {each.id: each for each in scene.customers}, found.choices.mode
    taken = {entry.id for entry in entries} | set(old if mode in ("add", "update") else ())
    given, left_out = {}, []
    for entry, place, tonnes in zip(entries, places, weights, strict=True):
        before, id_ = old.get(entry.id), entry.id or unused_id(taken)
        taken.add(id_)
        if before and mode == "add":
            left_out.append(id_)
            continue
        kept_kg = before.parcel_kg if before else 0.0
        given[entry.row] = Customer.checked(
            id=id_,
            position=before.position
            if before and before.position[:2] == place
            else _hovering(scene, found.project.drone, place),
            parcel_kg=kept_kg if tonnes is None else converted(tonnes, "t", "kg"),
        )
    if left_out:
        found.doubt(
            f"The scene has {listed(left_out)} already.", (), found.options("mode", {"Update them": "update"})
        )
    if unweighed := [each.id for each in given.values() if not each.parcel_kg]:
        found.notice(f"No parcel weight is known for {listed(unweighed)}, so 0 kg is assumed.")
    return given


def _hovering(scene: Scene, drone: Drone, place: Point2) -> Point3:
    height_m = least_hover_m(scene, drone, *place)
    return *place, drone.clearance_m if math.isinf(height_m) else height_m


def _report(found: Findings, old: Scene, new: Scene, given: Mapping[int, Customer]) -> None:
    drone = found.project.drone
    troubles = [(row, text) for row, each in given.items() if (text := _trouble(new, each, drone))]
    for row, text in troubles[:MOST_DOUBTS]:
        found.doubt(f"Row {row + 1}: {text}", [row])
    if (more := len(troubles) - MOST_DOUBTS) > 0:
        found.doubt(f"No drone can deliver to {counted(more, 'more customer')}.")
    before, after = ({each.id: each for each in scene.customers} for scene in (old, new))
    found.changes += [
        Change("Changed" if id_ in before else "Added", id_, "")
        for id_ in after
        if after[id_] != before.get(id_)
    ]
    if removed := [id_ for id_ in before if id_ not in after]:
        found.changes += [Change("Removed", id_, "") for id_ in removed]
        found.doubt(
            f"This removes {listed(removed)} from {old.label}.",
            (),
            found.options("mode", {"Keep them": "update"}),
        )
    total_kg = sum(each.parcel_kg for each in given.values())
    found.summary = f'{counted(len(given), "customer")} ({amount(total_kg)} kg) for "{old.label}"'


def _trouble(scene: Scene, customer: Customer, drone: Drone) -> str | None:
    if cause := place_problem(scene, customer.position, drone):
        return f"Customer {customer.id} {cause}."
    return (cause := payload_shortfall(customer, drone)) and f"For customer {customer.id}, {cause}."
