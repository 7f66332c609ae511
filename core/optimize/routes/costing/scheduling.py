"""The scheduler of `core.evaluation.scheduling`, compiled."""

from core.evaluation.scheduling import bounds, clock, pauses, quick, waits, windows
from core.evaluation.scheduling.records import Clock, Duty, Itinerary, Start
from core.optimize.compiled.kernels import compiled, link_subroutines, linked
from core.optimize.routes.problem.records import Problem, Stop

excess = compiled(windows.excess)
dissatisfaction = compiled(windows.dissatisfaction)
outside_h = compiled(windows.outside_h)
plan_waits = compiled(waits.plan_waits)
copy_clock = compiled(clock.copy_clock)
depart = compiled(clock.depart)
price_of = compiled(clock.price_of)
least_pauses_h = compiled(bounds.least_pauses_h)
quick_step = linked(quick.quick_step, Clock, Problem, Duty, float, Stop)
quick_return = linked(quick.quick_return, Clock, Duty, float)
plan_quickly = linked(quick.plan_quickly, Problem, Duty, Start, Itinerary)
plan_pauses = linked(pauses.plan_pauses, Problem, Duty, Start, Itinerary)
write_pauses = linked(pauses.write_pauses, Problem, Duty, Start, Itinerary)


def warm_up() -> None:
    link_subroutines()
