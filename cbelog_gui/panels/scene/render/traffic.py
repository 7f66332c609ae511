"""The flights of one scene as lines: the plan's, the swarms', and those shown for comparison."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from cbelog_gui.document import Document, Overlay
from cbelog_gui.panels.scene.land import draped
from cbelog_gui.panels.scene.render.look import look
from cbelog_gui.panels.scene.render.picture import Stroke, segments_of
from cbelog_gui.widgets.theme import colors
from core.evaluation import FlightResult
from core.evaluation.drones.flights import fly
from core.geometry.arrays import Floats
from core.geometry.clearance import path_length_m
from core.model import Scene
from core.optimize.running.frames import FlightFrame

MOST_TRAILS = 120
MANY_FLIGHTS = 6


@dataclass
class Traffic:
    results: Sequence[FlightResult] = ()
    strokes: list[Stroke] = field(default_factory=list)
    legend: list[tuple[str, Stroke]] = field(default_factory=list)

    @property
    def collisions(self) -> list[Floats]:
        """Where each flight first comes too close to each obstacle."""
        spots = [{one.obstacle: one.start for one in reversed(result.conflicts)} for result in self.results]
        return [spot for flight in spots for spot in flight.values()]

    def add(self, name: str, stroke: Stroke, *, cased: bool = False) -> None:
        """A casing keeps a line readable over any color."""
        if len(stroke.segments):
            if cased:
                self.strokes.append(Stroke(stroke.segments, colors().base, stroke.width + 2, 0.75))
            self.strokes.append(stroke)
            if name:
                self.legend.append((name, stroke))


def traffic_in(document: Document, scene: Scene) -> Traffic:
    """`scene` may be a draft of the document's, and the plan's flights are then judged in the draft."""
    traffic = Traffic(list(_judged(document, scene)))
    frames = [frame for frame in document.frames if frame.scene == scene.id]
    overlays = [overlay for overlay in document.overlays if overlay.flight.scene == scene.id]
    _add_trails(traffic, frames)
    if not frames and not overlays:
        shadows = segments_of(draped(scene, result.flight.points) for result in traffic.results)
        traffic.add("", Stroke(shadows, colors().text, 1.5, 0.16))
    _add_plan(traffic, document, running=bool(frames), named=bool(frames or overlays))
    _add_leaders(traffic, frames)
    _add_overlays(traffic, overlays)
    stretches = [(one.start, one.end) for result in traffic.results for one in result.conflicts]
    traffic.add("", Stroke(segments_of(stretches), colors().bad, 5, hidden_opacity=1))
    return traffic


def _judged(document: Document, scene: Scene) -> Iterator[FlightResult]:
    for result in document.evaluation.flights if document.evaluation else ():
        if result.flight.scene == scene.id and (customer := scene.customer(result.flight.customer)):
            yield (
                result
                if scene is document.scene
                else fly(scene, customer, document.project.drone, result.flight)
            )


def _add_plan(traffic: Traffic, document: Document, running: bool, named: bool) -> None:
    chosen, results = document.selected("customer"), traffic.results
    width = 3.0 if len(results) < MANY_FLIGHTS and not running else 2.0
    groups: dict[tuple[str, bool, bool], list[FlightResult]] = {}
    for result in results:
        name = "Best so far" if running else "Plan's flight"
        groups.setdefault((name, bool(result.faults), result.flight.customer in chosen), []).append(result)
    for (name, broken, selected), group in groups.items():
        segments = segments_of(result.sortie.path for result in group)
        stroke = Stroke(segments, look().flight, width + 1.5 * selected, hidden_opacity=0.3, dashed=broken)
        length = _length([result.length_m for result in group]) if len(results) == 1 else ""
        listed = name in dict(traffic.legend)
        traffic.add(name + length if named and not listed else "", stroke, cased=not broken)


def _add_trails(traffic: Traffic, frames: Sequence[FlightFrame]) -> None:
    trails = [frame.trails[: max(MOST_TRAILS // len(frames), 1)] for frame in frames]
    traffic.add("Trial flights", Stroke(segments_of(trails), look().swarm, 1, 0.26))


def _add_leaders(traffic: Traffic, frames: Sequence[FlightFrame]) -> None:
    for legal, name in ((False, "Best trial, not yet legal"), (True, "Best trial")):
        leaders = [frame for frame in frames if frame.legal == legal]
        segments = segments_of(frame.best for frame in leaders)
        stroke = Stroke(segments, look().swarm, 3.5 if len(frames) < MANY_FLIGHTS else 2.5, 1, 0.3, not legal)
        length = _length([frame.best_m for frame in frames]) if legal and len(frames) == 1 else ""
        traffic.add(name + length, stroke, cased=legal)


def _add_overlays(traffic: Traffic, overlays: Sequence[Overlay]) -> None:
    for name, color in dict.fromkeys((overlay.label, overlay.color) for overlay in overlays):
        paths = [overlay.flight.points for overlay in overlays if overlay.label == name]
        stroke = Stroke(segments_of(paths), color, 2.5, hidden_opacity=0.3)
        traffic.add(name + _length([path_length_m(path) for path in paths]), stroke, cased=True)


def _length(lengths_m: Sequence[float]) -> str:
    return f", {sum(lengths_m):,.0f} m"
