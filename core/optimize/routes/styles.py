"""How the local search is set, by what shapes a network's routes."""

from typing import NamedTuple

from core.optimize.routes.problem.network import Network

USUAL_STEPS_PER_STOP, MOST_WARMTH = 1000, 1.3


class Style(NamedTuple):
    longest_string: int
    neighbors_tried: int
    """Whose routes a stop may go into, besides those just ruined."""
    far_routes_tried: int
    ruin_size: float
    """Stops removed in a mean step."""
    first_temperature: float
    last_temperature: float
    """In typical prices."""

    def temperature(self, t: float, steps_per_stop: float) -> float:
        """A search that is short for its network starts cooler, since it could not rebuild what it melts."""
        warmth = min(MOST_WARMTH, (steps_per_stop / USUAL_STEPS_PER_STOP) ** (1 / 6))
        first, last = self.first_temperature * warmth, self.last_temperature * min(1.0, warmth)
        return float(first ** (1 - t) * last**t)


# Where the clock or the type of truck counts, a stop's best place can lie far from it.
BY_DISTANCE = Style(6, 6, 3, 7, 1.1, 0.045)
BY_TIMES_OR_TRUCKS = Style(10, 10, 12, 7, 1.25, 0.03)
BY_DEADLINES = Style(10, 20, 12, 8, 2.6, 0.1)
# Such routes cross the map as the day goes on, and only much heat can send them another way.
BY_DEADLINES_IN_LONG_ROUTES = Style(20, 20, 12, 11, 20.0, 0.1)
LONG_ROUTE_STOPS = 20


def style_of(network: Network, route_count: int = 0) -> Style:
    """`route_count` is that of a first plan, once there is one."""
    problem = network.problem
    if problem.has_deadlines:
        is_long = 0 < LONG_ROUTE_STOPS * route_count <= len(network.orders)
        return BY_DEADLINES_IN_LONG_ROUTES if is_long else BY_DEADLINES
    is_plain = problem.truck_count == 1 and not (problem.has_windows or problem.needs_pauses)
    return BY_DISTANCE if is_plain else BY_TIMES_OR_TRUCKS
