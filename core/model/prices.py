"""The prices and trucks that a new project starts with. All are our round estimates, not quotations."""

from typing import NamedTuple

from core.model.network import Truck


class Currency(NamedTuple):
    name: str
    per_euro: float
    """A rough rate."""
    price_level: float
    """What work costs where it is spent, against the euro area."""


CURRENCIES = {
    "EUR": Currency("Euro", 1.0, 1.0),
    "USD": Currency("US dollar", 1.1, 1.1),
    "CNY": Currency("Chinese yuan", 7.8, 0.52),
    "GBP": Currency("Pound sterling", 0.85, 1.05),
    "CHF": Currency("Swiss franc", 0.95, 1.6),
    "PLN": Currency("Polish złoty", 4.3, 0.75),
    "CAD": Currency("Canadian dollar", 1.5, 1.0),
    "AUD": Currency("Australian dollar", 1.7, 1.05),
    "JPY": Currency("Japanese yen", 165.0, 0.85),
    "INR": Currency("Indian rupee", 95.0, 0.3),
    "BRL": Currency("Brazilian real", 6.2, 0.55),
    "MXN": Currency("Mexican peso", 21.0, 0.65),
}


class TruckKind(NamedTuple):
    name: str
    capacity_t: float
    euros_per_km: float
    euros_per_h: float
    """For the driver. Without it, nothing would speak against leaving a truck at a closed door for days."""
    liters_empty: float
    liters_full: float
    """Of diesel, for 100 km."""


TRUCK_KINDS = (
    TruckKind("Van", 1.2, 0.45, 20, 9, 11),
    TruckKind("Light truck", 4, 0.65, 25, 15, 19),
    TruckKind("Heavy truck", 10, 0.9, 28, 21, 28),
    TruckKind("Semi-trailer", 24, 1.1, 32, 24, 35),
)
DIESEL_G_CO2E_PER_LITER = 3200.0
"""From the well to the wheel."""
AIR_EUROS_PER_TKM, DRONE_EUROS_PER_H, CARBON_EUROS_PER_T, DISSATISFACTION_EUROS = 0.32, 15.0, 75.0, 120.0


def local_price(euros: float, currency: str) -> float:
    """Of work that is bought where the currency is spent. An unknown currency gets the euro's numbers."""
    known = _known(currency)
    return _rounded(euros * known.per_euro * known.price_level)


def air_price_per_tkm(currency: str) -> float:
    """Air freight has a world price."""
    return _rounded(AIR_EUROS_PER_TKM * _known(currency).per_euro)


def usual_truck(kind: TruckKind, currency: str) -> Truck:
    grams_per_km = DIESEL_G_CO2E_PER_LITER / 100
    return Truck(
        id=kind.name,
        capacity_t=kind.capacity_t,
        cost_per_km=local_price(kind.euros_per_km, currency),
        cost_per_h=local_price(kind.euros_per_h, currency),
        co2_g_per_km=round(kind.liters_empty * grams_per_km),
        co2_g_per_tkm=round((kind.liters_full - kind.liters_empty) * grams_per_km / kind.capacity_t),
    )


def has_usual_prices(truck: Truck, currency: str) -> bool:
    """Those of a new project, or those that a file gets when it names none."""

    def prices(of: Truck) -> tuple[object, ...]:
        return of.id, of.cost_per_km, of.cost_per_h, of.fixed_cost

    usual = [Truck(id=truck.id, capacity_t=1), *(usual_truck(kind, currency) for kind in TRUCK_KINDS)]
    return prices(truck) in map(prices, usual)


def rough_rate(old: str, new: str) -> float | None:
    """How much of the new currency one of the old is worth, if both are known."""
    if old.upper() not in CURRENCIES or new.upper() not in CURRENCIES:
        return None
    return float(f"{_known(new).per_euro / _known(old).per_euro:.3g}")


def _known(currency: str) -> Currency:
    return CURRENCIES.get(currency.upper(), CURRENCIES["EUR"])


def _rounded(price: float) -> float:
    return float(f"{price:.2g}")
