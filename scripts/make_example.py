"""Builds resources/examples/shenzhen-europe.cbelog. Its towns and airports are real; all else is invented.

Usage: python -m scripts.make_example
"""

from datetime import datetime

import airportsdata
import numpy as np

import core
from core.editing.highways import with_highway_shapes, with_highways
from core.editing.sites import with_sites
from core.geography.places.lookup import TownName, look_up
from core.geometry.anchoring import anchor_for_pad
from core.model import (
    Battery,
    Center,
    Cube,
    Customer,
    Departure,
    Drone,
    MoneyObjective,
    Origin,
    Port,
    Prism,
    Project,
    Scene,
    Terrain,
    Truck,
    new_project,
)
from core.model.air import Service
from core.model.hours import DRIVER_PRESETS, OpenSpan
from resources import EUROPE_EXAMPLE

TOWNS = {
    "DE": "Hamburg, Berlin, Bremen, Hannover, Dortmund, Köln, Kassel, "
    "Leipzig, Dresden, Nürnberg, Stuttgart, München",
    "FR": "Paris, Lille, Reims, Strasbourg, Dijon, Nantes, Bordeaux, Toulouse, Lyon, Marseille, Nice",
    "NL": "Amsterdam, Rotterdam, Groningen, Maastricht",
    "BE": "Antwerpen, Gent",
    "LU": "Luxembourg",
    "DK": "Odense, København",
    "IT": "Torino, Genova, Verona, Venezia, Bologna, Firenze, Roma, Napoli",
    "AT": "Wien, Graz, Linz, Innsbruck",
    "ES": "Barcelona, Valencia, Zaragoza, Bilbao, Sevilla, Málaga",
    "PT": "Lisboa, Porto",
    "CZ": "Praha, Brno",
    "PL": "Warszawa, Kraków, Wrocław",
    "SI": "Ljubljana",
    "HR": "Zagreb",
    "RO": "Cluj-Napoca",
}
# Name, hours of handling, hours of flight, and the price of a kg in small lots.
AIRPORTS = {
    "LGG": ("Liège", 5, 12.5, 4.6),
    "BUD": ("Budapest", 6, 11.5, 4.5),
    "MXP": ("Milan Malpensa", 7, 12.5, 4.7),
    "MAD": ("Madrid", 6, 14.0, 4.9),
}
BREAKS = ((0, 1.0), (300, 0.9), (1000, 0.82), (3000, 0.76))  # from kg, and the share of that price
OPENING_HOURS = (("07:00", "18:00"), ("08:00", "17:00"), ("06:00", "20:00"))
WEEKDAYS = (1, 2, 3, 4, 5)
TRUCKS = (
    Truck(id="Van", capacity_t=1.2, capacity_m3=15, speed_kmh=88, cost_per_km=0.34, cost_per_h=24,
          fixed_cost=70, co2_g_per_km=240, co2_g_per_tkm=35, driver=DRIVER_PRESETS["EU"]),
    Truck(id="12t truck", capacity_t=5.5, capacity_m3=42, speed_kmh=72, cost_per_km=0.62, cost_per_h=29,
          fixed_cost=130, co2_g_per_km=480, co2_g_per_tkm=24, driver=DRIVER_PRESETS["EU"]),
)  # fmt: skip
DRONE = Drone(
    speed_m_s=16, cruise_m=30, climb_m_s=3, descent_m_s=2, drop_s=30, turnaround_s=120, cost_per_h=18,
    battery=Battery(wh=620, mass_kg=9, hover_s=1800, payload_kg=3),
)  # fmt: skip
SEARCH_SECONDS = 20


def services() -> list[Service]:
    """A freighter to each airport, and a cheaper one a day later to two of them."""

    def service(name: str, code: str, discount: float, departure_h: float) -> Service:
        _, _, flight_h, price = AIRPORTS[code]
        rates = tuple((kg, round(price * share * discount, 2)) for kg, share in BREAKS)
        return Service(
            id=f"{code} {name}", port=code, rates=rates, minimum=150, surcharge_per_kg=0.45,
            departure_h=departure_h, flight_h=flight_h, capacity_t=10,
        )  # fmt: skip

    return [service("express", code, 1, 0) for code in AIRPORTS] + [
        service("saver", code, 0.93, 24) for code in ("LGG", "BUD")
    ]


def ports() -> list[Port]:
    known, daily = airportsdata.load("IATA"), (OpenSpan.checked(days=range(1, 8), from_="05:00", to="23:00"),)
    return [
        Port(id=code, name=name, lon=known[code]["lon"], lat=known[code]["lat"], handling_h=hours, open=daily)
        for code, (name, hours, _, _) in AIRPORTS.items()
    ]


def centers(random: np.random.Generator) -> list[Center]:
    made: list[Center] = []
    for country, names in TOWNS.items():
        for name in names.split(", "):
            town = look_up(TownName(name, country=country)).fitting[0]
            tonnes = round(random.uniform(0.6, 1.4) * 0.55 * (town.population / 1e6) ** 0.4, 2)
            opens, closes = OPENING_HOURS[random.integers(len(OPENING_HOURS))]
            due_h = float(random.choice((50, 74, 98)))  # Tuesday, Wednesday or Thursday evening
            center = Center(
                id=f"{country}{len(made) + 1:02}", name=name, lon=town.lon, lat=town.lat,
                town_middle=town.label, demand_t=tonnes, volume_m3=round(tonnes * random.uniform(5, 7.5), 1),
                unload_h=0.5, acceptable_h=(0, 122), expected_h=(0, due_h),
                open=(OpenSpan.checked(days=WEEKDAYS, from_=opens, to=closes),),
                scene=name.lower() if name in ("Maastricht", "Innsbruck") else None,
            )  # fmt: skip
            made.append(center)
    return made


def customers(*parcels: tuple[float, float, float]) -> tuple[Customer, ...]:
    """From x, y and kg."""
    return tuple(
        Customer(id=str(number), position=(x, y, 10), parcel_kg=kg)
        for number, (x, y, kg) in enumerate(parcels, 1)
    )


def district(random: np.random.Generator) -> Scene:
    blocks = [
        Cube(x=x, y=y, width_m=130, depth_m=110, height_m=float(random.integers(20, 140)), rotation_deg=12)
        for x in range(450, 1700, 240)
        for y in range(400, 1400, 240)
        if random.random() < 0.6
    ]
    heliport = Prism(name="Heliport", outline=((250, 950), (600, 900), (640, 1350), (280, 1400)))
    return Scene(
        id="maastricht", name="Maastricht (invented)", width_m=2000, depth_m=1600, pad=(150, 150, 10),
        customers=customers((1850, 1450, 1.5), (1850, 500, 2.4), (450, 1520, 0.8)),
        obstacles=(*blocks, heliport), wind=(4, 1), drones=2,
    )  # fmt: skip


def valley() -> Scene:
    x, y = np.meshgrid(np.arange(0, 3001, 100), np.arange(0, 2401, 100))
    hills = ((900, 2300, 650, 330), (2500, 2300, 600, 260), (1650, 950, 330, 170), (2500, -100, 550, 220))
    ground = np.sum([top * np.exp(-((x - a) ** 2 + (y - b) ** 2) / r**2) for a, b, r, top in hills], axis=0)
    reserve = Prism(name="Nature reserve", outline=((900, 1000), (1250, 1050), (1300, 1450), (850, 1400)))
    return Scene(
        id="innsbruck", name="Innsbruck (invented)", width_m=3000, depth_m=2400, pad=(250, 600, 10),
        customers=customers((2700, 1150, 2.0), (1750, 1900, 1.2)),
        terrain=Terrain.checked(cell_m=100, heights=ground.round().tolist()),
        obstacles=(reserve,), wind=(-3, 0), drones=1,
    )  # fmt: skip


def unplanned() -> Project:
    random = np.random.default_rng(2027)
    sites = centers(random)
    homes = {center.scene: center for center in sites}
    scenes = [
        scene.replace(anchor=anchor_for_pad(scene, homes[scene.id].lon, homes[scene.id].lat))
        for scene in (district(random), valley())
    ]
    return with_sites(
        new_project(), ports(), sites,
        name="Shenzhen to Europe (invented prices and orders)", currency="EUR",
        departure=Departure(at=datetime(2027, 3, 7, 16), time_zone="Europe/Brussels"),
        origin=Origin(name="Shenzhen", lon=113.811, lat=22.639), services=services(), trucks=TRUCKS,
        drone=DRONE, scenes=scenes, objective=MoneyObjective(carbon_price_per_t=80, dissatisfaction_cost=300),
    )  # fmt: skip


def main() -> None:
    measured = with_highways(unplanned(), lambda *_: None, lambda: False)
    assert measured is not None
    plan = core.solve(measured.project, seconds=SEARCH_SECONDS).replace(name="Week 10")
    shaped = with_highway_shapes(measured.project.with_plan(plan), lambda *_: None, lambda: False)
    assert shaped is not None
    core.save(shaped.project, EUROPE_EXAMPLE)


if __name__ == "__main__":
    main()
