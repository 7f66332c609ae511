"""Cats that each hold a whole plan: who leads, who learns from whom, and who is replaced."""

from collections.abc import Sequence

from core.optimize.routes import transfer
from core.optimize.routes.cats import SandCat
from core.optimize.routes.problem.network import Network
from core.optimize.routes.problem.state import Solution, new_solution
from core.optimize.swarms.iscso import elite_size

USUAL_CATS, MOST_CATS_PER_THREAD = 4, 6
# The steps that a cat needs, for each pair of stops: to be worth having, and to settle with no help.
STEPS_TO_JOIN, STEPS_TO_SETTLE = 0.6, 30
DEADLINES_SLOWNESS, PAUSES_SLOWNESS = 3, 30  # how many times as long a cat then takes to get as far
RECENT_WEIGHT = 0.25  # a warm cat's price jumps about, so it is ranked by a running mean
# Of the run. If the elite spread any faster, all cats would soon be alike.
FIRST_CULL, CULL_EVERY = 0.2, 0.1


def rival_count(network: Network, steps_per_thread: float, threads: int) -> int:
    """The same number for each thread."""
    problem, steps_per_pair = network.problem, steps_per_thread / len(network.orders) ** 2
    slowness = PAUSES_SLOWNESS if problem.needs_pauses else DEADLINES_SLOWNESS if problem.has_deadlines else 1
    usual = min(steps_per_pair / slowness / STEPS_TO_JOIN, USUAL_CATS / threads)
    return threads * int(max(1, usual, min(steps_per_pair / STEPS_TO_SETTLE, MOST_CATS_PER_THREAD)))


class Rivals:
    def __init__(self, cats: Sequence[SandCat]) -> None:
        self._ranked, self._next_cull = list(cats), FIRST_CULL
        self._standing = dict.fromkeys(cats, 0.0)
        self._shown = {cat: new_solution() for cat in cats}

    def show_routes(self) -> None:
        """Copies, which stay as they are while the cats move on their threads."""
        for cat, shown in self._shown.items():
            transfer.copy(cat.network.problem, cat.state.kept, shown)

    def model_for(self, cat: SandCat, attacks: bool) -> Solution:
        """Another cat's routes: any one's in a search, and the better of two in an attack."""
        others = [other for other in self._ranked if other is not cat]
        if not others:
            return cat.state.best if cat.has_plan else self._shown[cat]
        return self._shown[others[cat.rng.integers(len(others), size=1 + attacks).min()]]

    def rank(self) -> None:
        """All by the leader's penalties."""
        for cat in self._ranked:
            price = self._ranked[0].price_of(cat.state.kept)
            self._standing[cat] += RECENT_WEIGHT * (price - self._standing[cat])
        self._ranked.sort(key=self._standing.__getitem__)

    def spread_elite(self, t: float) -> None:
        """From time to time, the worst cats move to where the best are."""
        if t < self._next_cull or len(self._ranked) < 2:
            return
        self._next_cull += CULL_EVERY
        for place in range(elite_size(len(self._ranked))):
            best, worst = self._ranked[place], self._ranked[-1 - place]
            worst.move_to(best.state.kept)
            worst.state.penalty, self._standing[worst] = best.state.penalty, self._standing[best]
