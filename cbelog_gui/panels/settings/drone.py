"""The drone's rows on the Settings tab: a preset, its limits, its times and its battery."""

from functools import partial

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


class DroneRows:
    def __init__(self, form: BoundForm) -> None:
        self._form = form
        self._last_battery: Battery | None = None
        form.heading("Drones")
        hint = "Fills in a maker's published figures. The heights that you fly at stay as they are."
        form.choice("Drone model", self._options, self._preset_name, self._apply, hint)
        form.only_if(lambda: self._preset() is not None)
        form.note(lambda: preset.source if (preset := self._preset()) else "")
        form.only_if()
        self._add("drone", LIMITS)
        for name, field, hint in RATES:
            path = f"drone.{field}"
            access = partial(form.read, path), partial(form.write, path, name)
            form.entries[path] = form.number(name, "m/s", *access, hint, "no limit")
        self._add("drone", TIMES)
        form.flag(
            "Plan with the battery",
            self._has_battery,
            self._switch,
            "Otherwise only the endurance limits a sortie.",
        )
        form.only_if(self._has_battery)
        self._add("drone.battery", BATTERY)
        form.entries["drone.battery.reserve"] = form.number(
            "Reserve", "%", lambda: 100 * form.read("drone.battery.reserve"), self._set_reserve,
            "The charge that must be left after a sortie.",
        )  # fmt: skip
        form.only_if()

    def _add(self, owner: str, rows: tuple[tuple[str, str, str, str], ...]) -> None:
        for name, field, unit, hint in rows:
            self._form.bind_number(name, f"{owner}.{field}", unit, hint)

    def _preset(self) -> DronePreset | None:
        drone = self._form.document.project.drone
        return next((preset for preset in PRESETS if preset.applied_to(drone) == drone), None)

    def _preset_name(self) -> str | None:
        return preset.name if (preset := self._preset()) else None

    def _options(self) -> list[tuple[str, str | None]]:
        return [("Your own figures", None), *((preset.name, preset.name) for preset in PRESETS)]

    def _apply(self, name: str | None) -> None:
        for preset in PRESETS:
            if preset.name == name:
                self._form.write("drone", "The drone", preset.applied_to(self._form.read("drone")))

    def _has_battery(self) -> bool:
        return self._form.read("drone.battery") is not None

    def _switch(self, wanted: bool) -> None:
        """A battery that was switched off comes back. The first one is a preset's."""
        drone = self._form.document.project.drone
        self._last_battery = drone.battery or self._last_battery or PRESETS[0].applied_to(drone).battery
        self._form.write("drone.battery", "The battery", self._last_battery if wanted else None)

    def _set_reserve(self, percent: float) -> None:
        if not 0 <= percent < 100:
            raise InputError("must be at least 0 and below 100")
        self._form.write("drone.battery.reserve", "The reserve", percent / 100)
