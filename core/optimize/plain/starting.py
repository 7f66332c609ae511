"""A swarm of the plain algorithm that a run asks for."""

from core.geometry.arrays import Floats
from core.optimize.running.context import RunContext
from core.optimize.running.settings import PAPER_POPULATION
from core.optimize.swarms import SWARMS
from core.optimize.swarms.population import Assess, Swarm


def new_swarm(assess: Assess, usual_origin: Floats, run: RunContext) -> Swarm:
    settings = run.settings
    # A stream of its own, so that a rule which ignores the origin gives the same result wherever it lies.
    origin = run.rng.spawn(1)[0].random(len(usual_origin)) if settings.random_origin else usual_origin
    return SWARMS[settings.algorithm](assess, settings.population or PAPER_POPULATION, origin, run.rng)
