"""A rate card as forwarders write it: a row for each lane, and a column for each weight break."""

from collections import Counter
from datetime import datetime, time
from typing import Any

from core.evaluation.wording import counted, listed
from core.files.sheets.cells import plain, text_of
from core.files.sheets.columns.amounts import Amounts
from core.files.sheets.columns.content import UNLIMITED, is_clock, is_date, is_number, mostly
from core.files.sheets.columns.operations_vocabulary import break_in
from core.files.sheets.columns.table import SheetTable
from core.files.sheets.findings import Findings
from core.files.sheets.kinds.fleet.figures import Figures
from core.files.sheets.kinds.fleet.lanes import keep_own_lanes
from core.files.sheets.kinds.fleet.merging import merged
from core.files.sheets.values.clock_times import DAY, as_clock_time
from core.files.sheets.values.dates import moment
from core.files.sheets.values.flags import parse_flag
from core.model import InputError, Project, Service
from core.model.base import MAX_SERVICES

IMPLAUSIBLE_CAPACITY_T = 300.0  # no aircraft takes more, so they are kilograms


def read_services(found: Findings) -> Project | None:
    project = found.project
    if project.origin is None or not project.ports:
        raise InputError("Air services need a project that has its origin and its ports. Set those first.")
    table = SheetTable(found, "services")
    if not table.rows:
        raise InputError("The sheet has no rows of services.")
    table.require("port")
    if not (ports := keep_own_lanes(table)):
        return None
    if len(ports) > MAX_SERVICES:
        raise InputError(f"The sheet has {len(ports):,} lanes; the limit is {MAX_SERVICES} services.")
    columns = {"id": _ids(table, ports), "port": ports, **_prices(table), **_times_and_limits(table)}
    table.report_ignored()
    if found.blocked:
        return None
    rows = {row: {name: values[at] for name, values in columns.items()} for at, row in enumerate(table.rows)}
    services = merged(table, rows, project.services, Service)
    if unreached := [port.label for port in project.ports if port.id not in {s.port for s in services}]:
        found.doubt(f"No service lands at {listed(unreached)}, so no goods can come in there.")
    found.summary = counted(len(rows), "service")
    return project.replace(services=services)


def _ids(table: SheetTable, ports: list[str]) -> list[Any]:
    """Made of the carrier and the port where the sheet has none, or one flight has several stops."""
    ids = table.texts("id")
    if all(ids) and len(set(ids)) == len(ids):
        return ids
    ids = [
        f"{id_ or carrier} {port}".strip()
        for id_, carrier, port in zip(ids, table.texts("carrier"), ports, strict=True)
    ]
    seen: Counter[str] = Counter()
    numbered = []
    for id_ in ids:
        seen[id_] += 1
        numbered.append(id_ if seen[id_] == 1 else f"{id_} {seen[id_]}")
    return numbered


def _prices(table: SheetTable) -> dict[str, list[Any]]:
    breaks, surcharges = _break_columns(table), table.columns_of("surcharge")
    single = {
        name: table.column[key]
        for key, name in (("minimum", "minimum"), ("co2", "co2_g_per_tkm"))
        if key in table.column
    }
    figures = Figures(table, [*breaks.values(), *surcharges, *single.values()])
    figures.check_currency(table.texts("currency"))
    columns: dict[str, list[Any]] = {name: figures.read(column) for name, column in single.items()}
    if surcharges:
        parts = zip(*map(figures.read, surcharges), strict=True)
        columns["surcharge_per_kg"] = [round(sum(filter(None, each)), 9) for each in parts]
    if len(surcharges) > 1:
        table.found.notice(
            f"The surcharge on each kg is the sum of {listed(list(map(table.name, surcharges)))}."
        )
    if breaks:
        rates = {kg: figures.read(column) for kg, column in sorted(breaks.items())}
        columns["rates"] = [_card(table, index, rates, breaks.get(0.0)) for index in range(len(table.rows))]
    return columns


def _break_columns(table: SheetTable) -> dict[float, int]:
    found, breaks = table.found, {0.0: table.column["normal"]} if "normal" in table.column else {}
    for column in table.columns_of("weight_break"):
        if (kg := break_in(plain(table.titles[column].text))) is None:
            found.problem(f"The title of {table.name(column)} is no weight break such as +100.", None, column)
        elif breaks.setdefault(kg, column) != column:
            found.problem(
                f"Both {table.name(breaks[kg])} and {table.name(column)} hold from {kg:g} kg.", None, column
            )
    if 0.0 not in breaks and (breaks or found.choices.mode != "update"):
        table.require("normal", is_number, "6.5")
    return breaks


def _card(table: SheetTable, index: int, rates: dict[float, list[float | None]], normal: int | None) -> Any:
    card = [(kg, column[index]) for kg, column in rates.items() if column[index] is not None]
    row, found = table.rows[index], table.found
    is_marked = any(problem.row == row for problem in found.problems)
    if (
        normal is not None
        and rates[0.0][index] is None
        and not is_marked
        and (card or found.choices.mode != "update")
    ):
        found.problem("A rate card needs its first break, the rate from 0 kg (N).", row, normal)
    if any(rate == 0 for _, rate in card):
        found.doubt(f"Row {row + 1} has a rate of 0, at which goods would fly for nothing.", [row])
    return card or None


def _times_and_limits(table: SheetTable) -> dict[str, list[Any]]:
    amounts = Amounts(table)
    columns = {
        "departure": ("departure_h", _departures(table, amounts)),
        "flight": ("flight_h", amounts.read("flight")),
        "capacity": ("capacity_t", amounts.read("capacity", False, IMPLAUSIBLE_CAPACITY_T, UNLIMITED)),
        "in_use": ("in_use", table.read("in_use", parse_flag)),
    }
    return {name: values for key, (name, values) in columns.items() if key in table.column}


def _departures(table: SheetTable, amounts: Amounts) -> list[Any]:
    """Hours after take-off, a date and time, or a time of day, which means the next such time."""
    found, departure = table.found, table.found.departure
    cells = table.sample(table.column["departure"]) if "departure" in table.column else []
    if not mostly(lambda cell: is_clock(cell) or is_date(cell), cells) or amounts.stated_unit("departure"):
        return amounts.read("departure")
    if departure is None:
        found.problem(
            f"The times in {table.name(table.column['departure'])} need the project's take-off. Set it first."
        )
        return []

    def hour(cell: Any) -> float:
        if (clock := as_clock_time(cell)) is not None:
            at = datetime.combine(departure.at, time()) + clock
            return departure.hour(at if at >= departure.at else at + DAY)
        if not (dated := moment(text_of(cell))) or dated.ambiguous or not (when := dated.dmy or dated.mdy):
            raise InputError(f'"{text_of(cell)}" is no time such as 08:00 or 2027-03-04 08:00')
        if (after_h := departure.hour(when)) < 0:
            raise InputError(f"{text_of(cell)} lies before the project's take-off")
        return after_h

    found.notice(f"Departures are on the clock of {departure.time_zone}, and the first after the take-off.")
    return table.read("departure", hour)
