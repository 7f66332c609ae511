"""The facts of the project: its rules, roads, aircraft and drones."""

from cbelog_gui.document import Document
from cbelog_gui.panels.settings.bound import BoundForm
from cbelog_gui.panels.settings.take_off import TakeOffRows
from core.model import GreatCircleDistances, MatrixDistances, PlaneDistances


class ProjectForm(BoundForm):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.heading("Project")
        self.bind_text("Name", "name")
        self.bind_text("Currency", "currency", "A label only: prices are not converted.")
        self._take_off = TakeOffRows(self)
        self.heading("Rules")
        self.bind_flag("Trucks return to their port", "rules.return_to_port")
        self.bind_flag(
            "Trucks may wait for a window", "rules.allow_waiting", "They may also leave the port later."
        )
        self.bind_flag(
            "Acceptable windows must be kept",
            "rules.hard_windows",
            "Otherwise a miss only costs satisfaction.",
        )
        self._add_roads()
        self._add_air()
        self.heading("Drones")
        self.bind_number("Speed", "drone.speed_m_s", "m/s")
        self.bind_number("Endurance", "drone.endurance_s", "s", "It must last out and back.")
        self.bind_number("Steepest climb", "drone.max_pitch_deg", "°")
        self.bind_number("Ceiling", "drone.ceiling_m", "m", "The greatest height above a scene's ground.")
        self.bind_number(
            "Clearance", "drone.clearance_m", "m", "The least distance from the ground and any obstacle."
        )
        self.bind_number(
            "Cost", "drone.cost_per_h", "¤/h", "For each hour flown. It counts when the goal is money."
        )

    def _add_roads(self) -> None:
        def choose(kind: str) -> None:
            if kind != self.read("distances.kind"):
                straight = PlaneDistances() if self.document.project.on_plane else GreatCircleDistances()
                self.write("distances", "The distances", straight)

        self.heading("Roads")
        self.choice("Distances", self._distance_options, lambda: self.read("distances.kind"), choose)
        self.note(self._distance_note)
        self.only_if(lambda: isinstance(self.read("distances"), GreatCircleDistances))
        self.bind_number(
            "Detour factor", "distances.circuity", "×", "Road km for each straight km, also called circuity."
        )
        self.only_if(lambda: isinstance(self.read("distances"), PlaneDistances))
        self.bind_flag("Round each leg to a whole km", "distances.rounded")
        self.only_if()

    def _distance_options(self) -> list[tuple[str, str]]:
        straight = ("Straight lines", "plane" if self.document.project.on_plane else "great_circle")
        return [straight, ("Measured", "matrix")] if self.read("distances.kind") == "matrix" else [straight]

    def _distance_note(self) -> str:
        if not isinstance(matrix := self.read("distances"), MatrixDistances):
            return "For real ones, use File > Fetch road distances, or import a matrix."
        estimated = " Legs of sites added or moved since are estimates." if matrix.estimated else ""
        return f"The project holds the km{' and hours' * (matrix.hours is not None)} of each leg.{estimated}"

    def _add_air(self) -> None:
        self.heading("Air freight")
        self.only_if(lambda: self.read("origin") is None)
        self.note(lambda: "There is no origin, so goods start at the ports. Set one on the map.")
        self.only_if(lambda: self.read("origin") is not None)
        self.bind_text("Origin", "origin.name")
        self.bind_number("Longitude", "origin.lon", "° east")
        self.bind_number("Latitude", "origin.lat", "° north")
        self.bind_number("Speed", "air.speed_kmh", "km/h")
        self.bind_number(
            "Cost per shipment", "air.cost_per_km", "¤/km", "For each center's goods, whatever they weigh."
        )
        self.bind_number("Cost by weight", "air.cost_per_tkm", "¤/t·km")
        self.bind_number("CO2e", "air.co2_g_per_tkm", "g/t·km")
        self.only_if()
