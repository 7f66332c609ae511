"""The centers, ports, trucks and services as tables that import again."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from core.files.exports.cells import Cell, Columns, Table, clock, table_of
from core.model import Project, Service, Truck
from core.model.air import break_name, card_breaks
from core.model.fields import (
    CENTER_FIELDS,
    DRIVER_FIELDS,
    PORT_FIELDS,
    SERVICE_FIELDS,
    TRUCK_FIELDS,
    FieldSpec,
)


def input_tables(project: Project) -> Iterator[Table]:
    yield table_of("Centers", _columns(project, CENTER_FIELDS), project.centers)
    yield table_of("Ports", _columns(project, PORT_FIELDS), project.ports)
    yield table_of("Trucks", _truck_columns(project), project.trucks)
    if project.services:
        rates = {break_name(kg): partial(_rate, kg) for kg in card_breaks(project.services)}
        yield table_of("Services", {**_columns(project, SERVICE_FIELDS), **rates}, project.services)


def _columns(project: Project, specs: Sequence[FieldSpec]) -> Columns[Any]:
    """The fields, then the windows on each center's clock if the project has a departure."""

    def on_clock(spec: FieldSpec) -> Callable[[Any], Cell]:
        return lambda site: clock(project, spec.value(site), site.time_zone)

    timed = [spec for spec in specs if spec.holds == "moment" and project.departure]
    fields: Columns[Any] = {spec.title_in(project.currency): partial(_cell, spec) for spec in specs}
    return {**fields, **{f"{spec.label} time": on_clock(spec) for spec in timed}}


def _cell(spec: FieldSpec, item: Any) -> Cell:
    value: Cell = spec.value(item)
    return ("yes" if value else "no") if spec.holds == "flag" else value


def _truck_columns(project: Project) -> Columns[Truck]:
    def of_driver(spec: FieldSpec) -> Callable[[Truck], Cell]:
        return lambda truck: _cell(spec, truck.driver) if truck.driver else None

    limited = project.ports if any(truck.available is not None for truck in project.trucks) else ()
    return {
        **_columns(project, TRUCK_FIELDS),
        **{spec.title: of_driver(spec) for spec in DRIVER_FIELDS},
        **{f"Trucks at {port.id}": partial(Truck.count_at, port_id=port.id) for port in limited},
    }


def _rate(from_kg: float, service: Service) -> Cell:
    return dict(service.rates).get(from_kg)
