"""The project: every input and every saved plan, as one immutable value."""

from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from functools import cached_property
from operator import attrgetter
from typing import Annotated, Any, Literal, Self
from zoneinfo import ZoneInfo

from pydantic import Field, NaiveDatetime, WrapValidator, computed_field, field_validator, model_validator

from core.model.air import Air, Service
from core.model.base import (
    MAX_CENTERS,
    MAX_PORTS,
    MAX_SERVICES,
    MAX_TRUCK_TYPES,
    Amount,
    Flag,
    Value,
    require_unique,
)
from core.model.distances import Distances, GreatCircleDistances, MatrixDistances, PlaneDistances
from core.model.drone import Drone
from core.model.hours import TimeZone
from core.model.network import Center, Origin, Port, Site, Truck
from core.model.plan import Plan
from core.model.scene import Scene
from core.model.versions import NEWEST_VERSION, version_needed


class Rules(Value):
    return_to_port: Flag = True
    allow_waiting: Flag = True
    hard_windows: Flag = False
    split_oversize: Flag = False


class Weights(Value):
    air_cost: Amount = 1.0
    air_co2_kg: Amount = 1.0
    truck_cost: Amount = 1.0
    truck_co2_kg: Amount = 1.0
    satisfaction: Amount = 1.0
    flight_s: Amount = 1.0


class WeightedObjective(Value):
    kind: Literal["weighted"] = "weighted"
    weights: Weights = Weights()


class MoneyObjective(Value):
    kind: Literal["money"] = "money"
    carbon_price_per_t: Amount = 100.0
    dissatisfaction_cost: Amount = 500.0


class Departure(Value):
    """Hour 0 as a wall-clock time, in the time zone that schedules are shown in."""

    at: NaiveDatetime
    time_zone: TimeZone = "UTC"

    @field_validator("at")
    @classmethod
    def _check_year(cls, at: datetime) -> datetime:
        if not 1970 <= at.year <= 2999:
            raise ValueError(f"the year must be 1970 to 2999, not {at.year}")
        return at

    @property
    def _start(self) -> datetime:
        # Sums are taken in UTC, or a change to summer time would add or drop an hour.
        return self.at.replace(tzinfo=ZoneInfo(self.time_zone)).astimezone(UTC)

    def clock(self, hour: float, time_zone: str | None = None) -> datetime | None:
        """The local time of a plan's hour, to the second. None if it lies beyond the calendar."""
        try:
            moment = self._start + timedelta(seconds=round(hour * 3600))
            return moment.astimezone(ZoneInfo(time_zone or self.time_zone))
        except OverflowError:
            return None

    def hour(self, moment: datetime, time_zone: str | None = None) -> float:
        """The plan's hour at a moment, which is local unless it has a zone of its own."""
        zoned = moment if moment.tzinfo else moment.replace(tzinfo=ZoneInfo(time_zone or self.time_zone))
        return (zoned - self._start) / timedelta(hours=1)


def _spare_checked(centers: Any, check: Callable[[Any], Any]) -> Any:
    """pydantic would check every `Center` again, which slows each edit of a large project."""
    are_made = isinstance(centers, tuple | list) and set(map(type, centers)) == {Center}
    return tuple(centers) if are_made and len(centers) <= MAX_CENTERS else check(centers)


class Project(Value):
    """`Project()` is an empty project with the defaults of the file."""

    format: Literal["cbelog"] = "cbelog"
    name: str = "Untitled"
    currency: str = "CNY"
    departure: Departure | None = None
    origin: Origin | None = None
    ports: Annotated[tuple[Port, ...], Field(max_length=MAX_PORTS)] = ()
    centers: Annotated[tuple[Center, ...], Field(max_length=MAX_CENTERS), WrapValidator(_spare_checked)] = ()
    air: Air = Air()
    services: Annotated[tuple[Service, ...], Field(max_length=MAX_SERVICES)] = ()
    trucks: Annotated[tuple[Truck, ...], Field(max_length=MAX_TRUCK_TYPES)] = (Truck(id="4t", capacity_t=4),)
    drone: Drone = Drone()
    rules: Rules = Rules()
    distances: Distances = GreatCircleDistances()
    objective: Annotated[WeightedObjective | MoneyObjective, Field(discriminator="kind")] = MoneyObjective()
    scenes: tuple[Scene, ...] = ()
    plans: tuple[Plan, ...] = ()

    @computed_field  # type: ignore[prop-decorator]
    @cached_property
    def version(self) -> int:
        """The oldest version of the file that can hold this project."""
        return version_needed(self)

    @cached_property
    def sites(self) -> tuple[Site, ...]:
        """The ports, then the centers: the order of a matrix's rows."""
        return self.ports + self.centers

    @cached_property
    def port_by_id(self) -> dict[str, Port]:
        return {port.id: port for port in self.ports}

    @cached_property
    def center_by_id(self) -> dict[str, Center]:
        return {center.id: center for center in self.centers}

    @cached_property
    def service_by_id(self) -> dict[str, Service]:
        return {service.id: service for service in self.services}

    @cached_property
    def truck_by_id(self) -> dict[str, Truck]:
        return {truck.id: truck for truck in self.trucks}

    @cached_property
    def scene_by_id(self) -> dict[str, Scene]:
        return {scene.id: scene for scene in self.scenes}

    @cached_property
    def port_row(self) -> dict[str, int]:
        return {port.id: row for row, port in enumerate(self.ports)}

    @cached_property
    def center_row(self) -> dict[str, int]:
        return {center.id: row for row, center in enumerate(self.centers, len(self.ports))}

    @cached_property
    def used_scene_ids(self) -> frozenset[str]:
        """The scenes whose flights are required, and count in the score."""
        return frozenset(center.scene for center in self.centers if center.scene is not None)

    @property
    def on_plane(self) -> bool:
        """Whether `lon` and `lat` are x and y in km."""
        if isinstance(self.distances, MatrixDistances):
            return self.distances.on_plane
        return isinstance(self.distances, PlaneDistances)

    def with_plan(self, plan: Plan) -> Self:
        """A copy with one more saved plan."""
        return self.replace(plans=(*self.plans, plan))

    def replace(self, **changes: Any) -> Self:
        """A copy with some fields changed. A bad value raises `InputError`."""
        if changes.keys() != {"plans"}:
            return super().replace(**changes)
        # No check of a project reads its plans, so a large one need not go through them all again.
        copy = self.model_copy(update={"plans": Project.checked(**changes).plans})
        copy.__dict__.pop("version", None)
        return copy

    @model_validator(mode="before")
    @classmethod
    def _drop_version(cls, values: Any) -> Any:
        """It follows from the content, so it may be given but is not kept."""
        if not isinstance(values, dict) or "version" not in values:
            return values
        if values["version"] not in range(1, NEWEST_VERSION + 1):
            raise ValueError(f"version must be 1 to {NEWEST_VERSION}")
        return {key: value for key, value in values.items() if key != "version"}

    @model_validator(mode="after")
    def _check_references(self) -> Self:
        for noun in ("ports", "centers", "services", "trucks", "scenes"):
            require_unique(noun, map(attrgetter("id"), getattr(self, noun)))
        for center in filter(attrgetter("scene"), self.centers):
            if center.scene is not None and center.scene not in self.scene_by_id:
                raise ValueError(f'center "{center.id}" uses scene "{center.scene}", which does not exist')
        for truck in self.trucks:
            for port_id in truck.available or ():
                if port_id not in self.port_by_id:
                    raise ValueError(f'truck "{truck.id}" is available at "{port_id}", which is not a port')
        if isinstance(self.distances, MatrixDistances) and len(self.distances.km) != len(self.sites):
            raise ValueError(
                f"distances.km has {len(self.distances.km)} rows, "
                f"but the ports and centers need {len(self.sites)}"
            )
        return self

    @model_validator(mode="after")
    def _check_winds(self) -> Self:
        for scene in self.scenes:
            if scene.wind_m_s >= self.drone.speed_m_s:
                raise ValueError(
                    f'the wind in scene "{scene.id}" ({scene.wind_m_s:.4g} m/s) must be slower than '
                    f"the drone ({self.drone.speed_m_s:g} m/s)"
                )
        return self

    @model_validator(mode="after")
    def _check_operations(self) -> Self:
        for service in self.services:
            if self.origin is None:
                raise ValueError(f'service "{service.id}" needs an origin to fly from')
            if service.port not in self.port_by_id:
                raise ValueError(f'service "{service.id}" lands at "{service.port}", which is not a port')
        for site in self.sites if self.departure is None else ():
            if site.open is not None:
                raise ValueError(
                    f'{type(site).__name__.lower()} "{site.id}" has opening hours, which need the date and '
                    "time of take-off (departure)"
                )
        return self

    @model_validator(mode="after")
    def _check_positions(self) -> Self:
        if self.on_plane:
            return self
        places: tuple[Site | Origin | None, ...] = (*self.sites, self.origin)
        for place in places:
            if place is not None and (abs(place.lon) > 180 or abs(place.lat) > 90):
                name = "the origin" if isinstance(place, Origin) else f'{type(place).__name__} "{place.id}"'
                swapped = abs(place.lon) <= 90 and abs(place.lat) <= 180
                raise ValueError(
                    f"{name[0].lower()}{name[1:]} is not on the globe: longitude {place.lon:g}, latitude "
                    f"{place.lat:g}{'; they look swapped' if swapped else ''}"
                )
        return self
