"""Swarm rules over vectors in [0, 1]. They know nothing of routes or flights."""

from core.optimize.swarms.ba import Bats
from core.optimize.swarms.csa import Cuckoos
from core.optimize.swarms.iscso import ImprovedSandCats
from core.optimize.swarms.population import Swarm
from core.optimize.swarms.scso import SandCats

SWARMS: dict[str, type[Swarm]] = {"iscso": ImprovedSandCats, "scso": SandCats, "ba": Bats, "csa": Cuckoos}
