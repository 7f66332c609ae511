"""The facts of the project: its rules, roads and aircraft."""

from functools import partial

from cbelog_gui.document import Document
from cbelog_gui.jobs.highways import use_highways
from cbelog_gui.panels.settings.bound import BoundForm
from cbelog_gui.panels.settings.currency import change_currency
from cbelog_gui.panels.settings.drivers import DriverRows
from cbelog_gui.panels.settings.take_off import TakeOffRows
from core.evaluation.distance_source import distance_statement
from core.model import GreatCircleDistances, PlaneDistances
from core.model.distances import uses_highways


class ProjectForm(BoundForm):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.heading("Project")
        self.bind_text("Name", "name")
        self.entries["currency"] = self.text(
            "Currency", partial(self.read, "currency"), partial(change_currency, self, document),
            "You are asked whether to convert the prices.",
        )  # fmt: skip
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
        self.bind_flag(
            "Oversize loads go in parts",
            "rules.split_oversize",
            "A center that fits no truck is served by several.",
        )
        self._drivers = DriverRows(self)
        self.next_column()
        self._add_roads()
        self._add_air()

    def _add_roads(self) -> None:
        self.heading("Roads")
        self.choice("Distances", self._distance_options, self._distance_kind, self._choose_distances)
        self.note(lambda: distance_statement(self.document.project))
        self.only_if(lambda: isinstance(self.read("distances"), GreatCircleDistances))
        self.bind_number(
            "Detour factor", "distances.circuity", "×", "Road km for each straight km, also called circuity."
        )
        self.only_if(lambda: isinstance(self.read("distances"), PlaneDistances))
        self.bind_flag("Round each leg to a whole km", "distances.rounded")
        self.only_if()

    def _distance_kind(self) -> str:
        return "highways" if uses_highways(self.read("distances")) else str(self.read("distances.kind"))

    def _distance_options(self) -> list[tuple[str, str]]:
        on_globe = [("Straight lines", "great_circle"), ("Built-in highways", "highways")]
        options = [("Straight lines", "plane")] if self.document.project.on_plane else on_globe
        return [*options, ("Measured", "matrix")] if self._distance_kind() == "matrix" else options

    def _choose_distances(self, kind: str) -> None:
        if kind == self._distance_kind():
            return
        if kind == "highways":
            use_highways(self, self.document)
            self.refresh()  # it may have been cancelled
        else:
            straight = PlaneDistances() if kind == "plane" else GreatCircleDistances()
            self.write("distances", "The distances", straight)

    def _add_air(self) -> None:
        self.heading("Air freight")
        self.only_if(lambda: self.read("origin") is None)
        self.note(lambda: "There is no origin, so goods start at the ports. Set one on the map.")
        self.only_if(lambda: self.read("origin") is not None)
        self.bind_text("Origin", "origin.name")
        self.bind_number("Longitude", "origin.lon", "° east")
        self.bind_number("Latitude", "origin.lat", "° north")
        self.bind_number("Speed", "air.speed_kmh", "km/h")
        self.bind_number("CO2e", "air.co2_g_per_tkm", "g/t·km")
        self.only_if(lambda: bool(self.read("services")))
        self.bind_number("Volume weighs", "air.kg_per_m3", "kg/m³", "For the chargeable weight.")
        self.note(lambda: "The prices are on the Air tab.")
        self.only_if(lambda: self.read("origin") is not None and not self.read("services"))
        self.bind_number(
            "Cost by distance", "air.cost_per_km", "¤/km", "For each center's goods, whatever they weigh."
        )
        self.bind_number("Cost by weight", "air.cost_per_tkm", "¤/t·km")
        self.only_if()
