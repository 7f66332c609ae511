"""Giving trucks a driver's rule."""

from collections import Counter
from collections.abc import Sequence

from core.model import Driver, Port, Project

# The EU, and the countries that have taken over its rules on drivers' hours.
_EU_RULES = "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IT LT LU LV MT NL PL PT RO SE SI SK CH GB IS LI NO"
# China's own rule asks for no rest, and would let one driver go on for days.
_PRESET_BY_COUNTRY = {"CN": "China, with a night's rest", "US": "US"} | dict.fromkeys(_EU_RULES.split(), "EU")
FARTHEST_TOWN_KM = 200


def preset_for(ports: Sequence[Port]) -> str | None:
    """The name of the preset for where most of the ports lie. None where there is none."""
    from core.geography.places.towns import nearest_town  # scipy would slow the first window down

    nearest = (nearest_town(port.lon, port.lat) for port in ports)
    names = Counter(_PRESET_BY_COUNTRY.get(town.country) for town, km in nearest if km < FARTHEST_TOWN_KM)
    return names.most_common(1)[0][0] if names else None


def rules_differ(project: Project) -> bool:
    return len({truck.driver for truck in project.trucks}) > 1


def shared_rule(project: Project) -> Driver | None:
    """That of all the truck types, which a new one takes over."""
    return project.trucks[0].driver if project.trucks and not rules_differ(project) else None


def with_rule(project: Project, driver: Driver | None) -> Project:
    return project.replace(trucks=[truck.replace(driver=driver) for truck in project.trucks])
