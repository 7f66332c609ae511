"""A service's rates as a forwarder's card has them: a cell for each weight break."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

from cbelog_gui.panels.tables.column import GridColumn
from cbelog_gui.widgets.numbers import required, typed_number
from core.model import InputError, Project, Service
from core.model.air import break_name, card_breaks

RATE = "rate from "
NEW_BREAK = f"{RATE}another weight"

Rate = tuple[float, float | None]


def rate_columns(project: Project) -> list[GridColumn]:
    columns = [
        GridColumn(
            f"{RATE}{kg!r}",
            f"{break_name(kg)}\n({project.currency}/kg)",
            partial(_rate, kg),
            partial(_typed_rate, kg),
            hint=f"The price of every kg from {kg:,g} kg on." if kg else "The normal rate, from 0 kg.",
        )
        for kg in card_breaks(project.services)
    ]
    hint = "Type a weight and its price, such as 2000: 3.1"
    return [*columns, GridColumn(NEW_BREAK, "Another\nbreak", lambda _: None, _typed_break, hint=hint)]


def rates_with(service: Service, typed: Mapping[str, Rate | None]) -> dict[str, Any]:
    rates = dict(service.rates) | dict(filter(None, typed.values()))
    return {"rates": sorted((kg, rate) for kg, rate in rates.items() if rate is not None)}


def _rate(from_kg: float, service: Service) -> float | None:
    return dict(service.rates).get(from_kg)


def _typed_rate(from_kg: float, text: str) -> Rate:
    rate = typed_number(text)
    if rate is None and not from_kg:
        raise InputError("a rate card needs its first break, the rate from 0 kg")
    return from_kg, rate


def _typed_break(text: str) -> Rate | None:
    if not text.strip():
        return None
    if not (match := re.fullmatch(r"\s*\+?([^:=]+)[:=](.+)", text)):
        raise InputError("type a weight in kg and its price, such as 2000: 3.1")
    return required(typed_number(match[1], "kg")), required(typed_number(match[2]))
