"""What the map shows, laid out in its flat world, and what lies under the pointer."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import chain, pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from PySide6.QtCore import QPointF

from cbelog_gui.document import Document
from cbelog_gui.widgets.maps.camera import MapCamera, Projection
from core.evaluation import Ref
from core.evaluation.differences import moves
from core.files.palette import route_color
from core.geography.courses import known_course
from core.geometry.arrays import Bools, Floats
from core.geometry.globe import great_circle_path
from core.geometry.mercator import km_per_unit, mercator
from core.geometry.roads import roads_of, route_positions, route_rows
from core.model import MatrixDistances, Origin, Route, Site
from core.model.distances import LonLat

PORT_RADIUS_PX = 9.0
REACH_PX = 4.0
LINE_PRECISION_PX = 0.5


@dataclass(frozen=True)
class Track:
    """One route's line."""

    route: Route
    world: Floats
    sites: Sequence[int]
    """Where in `world` the port and each stop are. The points between are bends of the road."""


@dataclass(frozen=True)
class DrawnLeg:
    route: int
    place: int
    """The stop that the leg leads to; for the way back, the number of stops."""


class Drawing:
    """Places are the centers, the ports, then the origin: the order in which they are painted."""

    def __init__(self, document: Document, projection: Projection, by_satisfaction: bool) -> None:
        project = self.project = document.project
        self.projection, self.plan, self.evaluation = projection, document.plan, document.evaluation
        origin = [project.origin] if project.origin else []
        self.places: list[Site | Origin] = [*project.centers, *project.ports, *origin]
        self.refs, self.row = _refs(tuple(project.center_by_id), tuple(project.port_by_id), bool(origin))
        sites, port_count = roads_of(project).positions, len(project.ports)
        self.world = projection.to_world(
            np.vstack([sites[port_count:], sites[:port_count], *((each.lon, each.lat) for each in origin)])
        )
        self.radii = np.concatenate(
            [self._center_radii(), np.full(len(project.ports) + len(origin), PORT_RADIUS_PX)]
        )
        self._untraced: list[tuple[LonLat, LonLat]] = []
        self._simplified: tuple[float, NDArray[np.object_]] | None = None
        self.fills, self.by_satisfaction = self._center_fills(), by_satisfaction
        self.satisfactions = self._satisfactions() if by_satisfaction else {}
        """By row, for the centers that are drawn by it."""
        self.air_legs = self._air_legs()
        faults = (*self.evaluation.broken_rules, *self.evaluation.left_out) if self.evaluation else ()
        self.faulty = {fault.about for fault in faults}
        self._baseline = None if document.run_log.running else document.baseline

    @cached_property
    def tracks(self) -> list[Track]:
        routes, has_roads = (
            self.plan.routes if self.plan else (),
            isinstance(self.project.distances, MatrixDistances),
        )
        return self._tracks_on_roads(routes) if has_roads else self._straight_tracks(routes)

    @cached_property
    def moved(self) -> set[Ref]:
        found = moves(self._baseline, self.plan) if self._baseline and self.plan else ()
        return {Ref("center", move.center) for move in found}

    @cached_property
    def is_moved(self) -> Bools:
        """By row."""
        return np.array([ref in self.moved for ref in self.refs] if self.moved else [], bool)

    @property
    def untraced(self) -> list[tuple[LonLat, LonLat]]:
        """Legs that are drawn straight until their highways are known."""
        return self._untraced if self.tracks else []

    def place_at(self, camera: MapCamera, pixel: QPointF) -> Ref | None:
        if not self.refs:
            return None
        gaps = np.hypot(*(camera.to_pixels(self.world) - (pixel.x(), pixel.y())).T)
        # Of places that coincide, the one painted last is on top.
        row = len(gaps) - 1 - int(np.where(gaps <= self.radii + REACH_PX, gaps, np.inf)[::-1].argmin())
        return self.refs[row] if gaps[row] <= self.radii[row] + REACH_PX else None

    def leg_at(self, camera: MapCamera, pixel: QPointF, reach_px: float = REACH_PX + 1) -> DrawnLeg | None:
        tracks = [(index, track) for index, track in enumerate(self.tracks) if len(track.world) > 1]
        if not tracks:
            return None
        starts, spans = self._segments[0] - camera.to_world(pixel), self._segments[1]
        along = np.clip(-(starts * spans).sum(axis=1) / np.maximum((spans**2).sum(axis=1), 1e-30), 0, 1)
        gaps = np.hypot(*(starts + along[:, None] * spans).T) * camera.scale
        if gaps[segment := int(gaps.argmin())] > reach_px:
            return None
        for index, track in tracks:
            if segment < len(track.world) - 1:
                return DrawnLeg(index, int(np.searchsorted(track.sites, segment, "right")) - 1)
            segment -= len(track.world) - 1
        return None

    def extent(self, ref: Ref) -> Floats:
        """The points of a place or a route. Empty for anything else."""
        if ref.kind == "route" and int(ref.key) < len(self.tracks):
            return self.tracks[int(ref.key)].world
        return self.world[[self.row[ref]] if ref in self.row else []]

    def lines_at(self, scale: float) -> NDArray[np.object_]:
        """Each track without the bends that are too small to see."""
        if self._simplified is None or self._simplified[0] != scale:
            lines = _lines([track.world for track in self.tracks])
            self._simplified = (
                scale,
                shapely.simplify(lines, LINE_PRECISION_PX / scale, preserve_topology=False),
            )
        return self._simplified[1]

    @cached_property
    def air_lines(self) -> NDArray[np.object_]:
        return _lines(self.air_legs)

    @cached_property
    def scene_boxes(self) -> dict[str, Floats]:
        """Of each anchored scene, its south-west corner and roughly the opposite one."""
        boxes = {}
        for scene in () if self.project.on_plane else self.project.scenes:
            if scene.anchor:
                corner = self.projection.to_world((scene.anchor.lon, scene.anchor.lat))
                size = np.array([scene.width_m, scene.depth_m]) / 1000 / km_per_unit(corner[1])
                boxes[scene.id] = np.array([corner, corner + size])
        return boxes

    def _center_radii(self) -> Floats:
        """Area grows with demand. A crowd gets smaller dots."""
        tonnes = np.array([center.demand_t for center in self.project.centers])
        largest_px = float(np.interp(len(tonnes), (30, 80, 300, 2000), (6.5, 5, 4, 3)))
        radii = largest_px * np.sqrt(tonnes / (tonnes.max(initial=0) or 1))
        return np.asarray((2 * np.maximum(radii, 0.45 * largest_px)).round() / 2)

    def _center_fills(self) -> list[str | None]:
        fills: dict[str, str] = {}
        for result in self.evaluation.routes if self.evaluation else ():
            fills |= dict.fromkeys(result.route.stops, route_color(result.index))
        return list(map(fills.get, self.project.center_by_id))

    def _satisfactions(self) -> dict[int, float]:
        """Of a center that is served in parts, the worst."""
        worst: dict[int, float] = {}
        for result in self.evaluation.routes if self.evaluation else ():
            for stop in result.stops:
                row = self.row[Ref("center", stop.center.id)]
                worst[row] = min(worst.get(row, 1.0), stop.satisfaction)
        return worst

    def _straight_tracks(self, routes: Sequence[Route]) -> list[Track]:
        project, rows, ends = self.project, list[int](), [0]
        for route in routes:
            rows += route_rows(project, route)
            ends.append(len(rows))
        world = self.projection.to_world(roads_of(project).positions)[rows]
        return [
            Track(route, world[start:end], range(max(end - start, 1)))
            for route, (start, end) in zip(routes, pairwise(ends), strict=True)
        ]

    def _tracks_on_roads(self, routes: Sequence[Route]) -> list[Track]:
        """They are projected together, since a large plan has a thousand."""
        points: list[tuple[float, float]] = []
        spans = []
        for route in routes:
            positions, start, sites = route_positions(self.project, route), len(points), [0]
            points += positions[:1]
            for leg in pairwise(positions):
                if (bends := known_course(self.project, *leg)) is None:
                    self._untraced.append(leg)
                points += [*(bends or ()), leg[1]]
                sites.append(len(points) - start - 1)
            spans.append((route, slice(start, len(points)), sites))
        world = self.projection.to_world(np.fromiter(chain.from_iterable(points), float).reshape(-1, 2))
        return [Track(route, world[span], sites) for route, span, sites in spans]

    @cached_property
    def _segments(self) -> tuple[Floats, Floats]:
        """Where each straight piece of every track starts, and the step to its end."""
        starts = np.concatenate([np.empty((0, 2)), *(track.world[:-1] for track in self.tracks)])
        ends = np.concatenate([np.empty((0, 2)), *(track.world[1:] for track in self.tracks)])
        return starts, ends - starts

    def _air_legs(self) -> list[Floats]:
        """To the ports that the plan uses, or with no plan to all."""
        project, used = self.project, {route.port for route in (self.plan.routes if self.plan else ())}
        if project.origin is None or project.on_plane:
            return []
        legs = []
        for port in project.ports:
            if port.id in used or not used:
                leg = mercator(
                    great_circle_path((project.origin.lon, project.origin.lat), (port.lon, port.lat))
                )
                legs.append(leg + (self.projection.to_world((port.lon, port.lat)) - leg[-1]))
        return legs


@lru_cache(maxsize=1)
def _refs(
    centers: tuple[str, ...], ports: tuple[str, ...], has_origin: bool
) -> tuple[list[Ref], dict[Ref, int]]:
    """Each place's, and the row of each. Most edits leave them as they are."""
    refs = [Ref("center", id_) for id_ in centers] + [Ref("port", id_) for id_ in ports]
    refs += [Ref("origin")] * has_origin
    return refs, {ref: row for row, ref in enumerate(refs)}


def _lines(polylines: Sequence[Floats]) -> NDArray[np.object_]:
    """None where there are too few points."""
    lines = np.full(len(polylines), None)
    if usable := [index for index, points in enumerate(polylines) if len(points) > 1]:
        owners = np.repeat(usable, [len(polylines[index]) for index in usable])
        shapely.linestrings(np.concatenate([polylines[index] for index in usable]), indices=owners, out=lines)
    return lines
