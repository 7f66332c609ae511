"""What a plan's figures rest on although nobody has set it."""

from collections.abc import Iterator

from core.evaluation.faults import Fault, Ref, Rule, Subject, site_subject
from core.evaluation.wording import amount, counted, listed
from core.model import Air, GreatCircleDistances, Prism, Project
from core.model.memo import per_object
from core.model.prices import air_price_per_tkm, has_usual_prices

DEFAULT_PRICES = Rule("default_prices", "are the program's own: {prices}. Enter what you pay")
NO_UNLOADING = Rule("no_unloading", "takes no time at any center, so later stops are reached too soon")
NO_DRIVER_RULE = Rule("no_driver_rule", "have no rule on their hours, so no break or rest is planned")
STRAIGHT_ROADS = Rule(
    "straight_roads", "are estimated as {amount} × the straight line. The built-in highways are closer"
)
TOWN_MIDDLES = Rule("town_middles", "are those of the town's middle for {sites}, so short legs are rough")
GUESSED_HEIGHTS = Rule("guessed_heights", "are guessed for {buildings}. Check those near a flight")

SHORT_NAMES = {
    DEFAULT_PRICES: "default prices",
    NO_UNLOADING: "no unloading time",
    NO_DRIVER_RULE: "no driver's rule",
    STRAIGHT_ROADS: "estimated roads",
    TOWN_MIDDLES: "sites at a town's middle",
    GUESSED_HEIGHTS: "guessed heights",
}


@per_object
def assumptions(project: Project) -> tuple[Fault, ...]:
    """A plane has none on its roads: it holds a benchmark instance, which is complete as it is."""
    if project.on_plane or not project.centers:
        return tuple(_heights(project))
    return (*_prices(project), *_hours(project), *_roads(project), *_heights(project))


def _prices(project: Project) -> Iterator[Fault]:
    money, air = project.currency, project.air
    usual = Air().cost_per_tkm, air_price_per_tkm(money)
    trucks = [truck for truck in project.trucks if has_usual_prices(truck, money)]
    prices = [f"{amount(truck.cost_per_km)} {money} per km for {truck.id}" for truck in trucks]
    by_distance = project.origin is not None and not project.services
    if by_distance and not air.cost_per_km and air.cost_per_tkm in usual:
        prices.insert(0, f"{amount(air.cost_per_tkm)} {money} per tonne-km by air")
    if prices:
        about = Ref("truck", trucks[0].id) if trucks else Ref("origin")
        yield DEFAULT_PRICES.broken_by(Subject("Prices", about), prices=listed(prices, 3))


def _hours(project: Project) -> Iterator[Fault]:
    if not any(center.unload_h for center in project.centers):
        yield NO_UNLOADING.broken_by(Subject("Unloading", site_subject(project.centers[0]).ref))
    if free := [truck.id for truck in project.trucks if truck.driver is None]:
        name = "Drivers" if len(free) == len(project.trucks) else f"Drivers of {listed(free, 3)}"
        yield NO_DRIVER_RULE.broken_by(Subject(name, Ref("truck", free[0])))


def _roads(project: Project) -> Iterator[Fault]:
    if isinstance(project.distances, GreatCircleDistances):
        yield STRAIGHT_ROADS.broken_by(Subject("Roads"), project.distances.circuity)
    if sites := [site for site in project.sites if site.town_middle]:
        subject = Subject("Positions", site_subject(sites[0]).ref)
        yield TOWN_MIDDLES.broken_by(subject, sites=counted(len(sites), "site"))


def _heights(project: Project) -> Iterator[Fault]:
    for scene in project.scenes:
        if count := sum(isinstance(each, Prism) and each.height_guessed for each in scene.obstacles):
            subject = Subject(f"Heights in {scene.label}", Ref("scene", scene.id))
            yield GUESSED_HEIGHTS.broken_by(subject, buildings=counted(count, "building"))
