"""Reaching a cheaper weight break, or leaving a service, which no single move pays for.

For a while the cat prices one service as if it had booked that break, so the weight up to it is free. The
usual moves then draw load in and mend the routes. Afterward the true prices decide whether to stay.
"""

from collections.abc import Callable

from core.evaluation.air import KG_PER_T
from core.optimize.routes import transfer
from core.optimize.routes.cats import SandCat
from core.optimize.routes.problem.network import Network
from core.optimize.routes.problem.records import NONE
from core.optimize.routes.problem.state import EMPTY, new_solution

BASE_STEPS, STEPS_PER_STOP, MOST_STEPS = 60, 10, 5000
USUAL_STEPS_PER_AIMED = 3


class Aims:
    def __init__(self, network: Network) -> None:
        problem, self._saved = network.problem, new_solution()
        services = sorted(set(problem.gateways["service"][: network.gateway_count].tolist()) - {NONE})
        self._breaks = {
            index: problem.services[index].from_kg[: problem.services[index].break_count]
            for index in services
        }
        loads = problem.stops["load"][: problem.site_count]
        self._all_kg = max(KG_PER_T * loads["tonnes"].sum(), problem.kg_per_m3 * loads["m3"].sum())
        self._steps = min(MOST_STEPS, BASE_STEPS + STEPS_PER_STOP * len(network.orders))

    def improve(self, cat: SandCat, steps: int, done: Callable[[], bool]) -> None:
        """Take so many steps, some of them with an aim."""
        last_step = int(cat.state.steps) + min(steps, 2**62)
        while cat.state.steps < last_step and not done():
            cat.improve(USUAL_STEPS_PER_AIMED * self._steps, done)
            self._try_one(cat, done)

    def _try_one(self, cat: SandCat, done: Callable[[], bool]) -> None:
        problem, state, service = cat.network.problem, cat.state, int(cat.rng.choice(list(self._breaks)))
        kg = max(
            KG_PER_T * state.intake.service_t[service], problem.kg_per_m3 * state.intake.service_m3[service]
        )
        is_used = bool(state.intake.service_t[service] + state.intake.service_m3[service])
        # A break far above all the goods there are cannot pay.
        aims = [index for index, from_kg in enumerate(self._breaks[service]) if from_kg < 2 * self._all_kg]
        aims = [index for index in aims if self._breaks[service][index] > kg or not is_used] + [
            EMPTY
        ] * is_used
        if not aims:
            return
        transfer.copy(problem, state.kept, self._saved)
        for aim_service, steps in ((service, self._steps), (NONE, self._steps // 2)):
            state.intake.aim_service, state.intake.aim_break = aim_service, int(cat.rng.choice(aims))
            transfer.settle(problem, state)
            cat.improve(steps, done)
        if cat.price_of(self._saved) < cat.price_of(state.kept):
            cat.move_to(self._saved)
