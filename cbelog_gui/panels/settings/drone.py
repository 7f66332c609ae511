"""The Drone tab: a preset, its limits, its times and its battery."""

from functools import partial

from cbelog_gui.document import Document
from cbelog_gui.panels.settings.bound import BoundForm
from core.model import Battery, InputError
from core.model.drone_presets import PRESETS, DronePreset

LIMITS = (
    ("Speed", "speed_m_s", "m/s", "Through the air."),
    ("Endurance", "endurance_s", "s", "It must last out, through the drop, and back."),
    ("Steepest climb", "max_pitch_deg", "°", "Of any leg but the vertical ones at the pad and the customer."),
    ("Ceiling", "ceiling_m", "m", "The greatest height above the ground."),
    (
        "Cruise height",
        "cruise_m",
        "m",
        "The least height above the ground on the way. The drone climbs straight to it.",
    ),
    ("Clearance", "clearance_m", "m", "The least distance from the ground and any obstacle."),
)
RATES = (
    ("Climb speed", "climb_m_s", "Autopilots come set to 2.5 or 3 m/s."),
    ("Descent speed", "descent_m_s", "Autopilots come set to 1.5 m/s."),
)
TIMES = (
    ("Drop", "drop_s", "s", "The time at the customer."),
    ("Turnaround", "turnaround_s", "s", "On the pad between two sorties, to load and to change the battery."),
    ("Cost", "cost_per_h", "¤/h", "For each hour flown. It counts when the goal is money."),
)
BATTERY = (
    ("Capacity", "wh", "Wh", "Of a full charge."),
    ("Drone's mass", "mass_kg", "kg", "With its battery, without a parcel."),
    ("Hover time", "hover_s", "s", "On a full charge, without a parcel."),
    ("Payload", "payload_kg", "kg", "The heaviest parcel that it carries."),
)


class DroneForm(BoundForm):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._last_battery: Battery | None = None
        self.note(lambda: "All scenes are flown by this drone.")
        hint = "Fills in a maker's published figures. The heights that you fly at stay as they are."
        self.choice("Model", self._options, self._preset_name, self._apply, hint)
        self.only_if(lambda: self._preset() is not None)
        self.note(lambda: preset.source if (preset := self._preset()) else "")
        self.only_if()
        self.heading("Limits")
        self._add("drone", LIMITS)
        for name, field, hint in RATES:
            path = f"drone.{field}"
            access = partial(self.read, path), partial(self.write, path, name)
            self.entries[path] = self.number(name, "m/s", *access, hint, "no limit")
        self.heading("Sorties")
        self._add("drone", TIMES)
        self.heading("Battery")
        self.flag(
            "Plan with the battery",
            self._has_battery,
            self._switch,
            "Otherwise only the endurance limits a sortie.",
        )
        self.only_if(self._has_battery)
        self._add("drone.battery", BATTERY)
        self.entries["drone.battery.reserve"] = self.number(
            "Reserve", "%", lambda: 100 * self.read("drone.battery.reserve"), self._set_reserve,
            "The charge that must be left after a sortie.",
        )  # fmt: skip
        self.only_if()

    def _add(self, owner: str, rows: tuple[tuple[str, str, str, str], ...]) -> None:
        for name, field, unit, hint in rows:
            self.bind_number(name, f"{owner}.{field}", unit, hint)

    def _preset(self) -> DronePreset | None:
        drone = self.document.project.drone
        return next((preset for preset in PRESETS if preset.applied_to(drone) == drone), None)

    def _preset_name(self) -> str | None:
        return preset.name if (preset := self._preset()) else None

    def _options(self) -> list[tuple[str, str | None]]:
        return [("Your own figures", None), *((preset.name, preset.name) for preset in PRESETS)]

    def _apply(self, name: str | None) -> None:
        for preset in PRESETS:
            if preset.name == name:
                self.write("drone", "The drone", preset.applied_to(self.read("drone")))

    def _has_battery(self) -> bool:
        return self.read("drone.battery") is not None

    def _switch(self, wanted: bool) -> None:
        """A battery that was switched off comes back. The first one is a preset's."""
        drone = self.document.project.drone
        self._last_battery = drone.battery or self._last_battery or PRESETS[0].applied_to(drone).battery
        self.write("drone.battery", "The battery", self._last_battery if wanted else None)

    def _set_reserve(self, percent: float) -> None:
        if not 0 <= percent < 100:
            raise InputError("must be at least 0 and below 100")
        self.write("drone.battery.reserve", "The reserve", percent / 100)
