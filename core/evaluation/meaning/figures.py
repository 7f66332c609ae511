"""The figures that lead wherever a plan is shown, and how they changed."""

import math
from collections.abc import Mapping

from core.evaluation.results import Evaluation
from core.evaluation.wording import counted, total_decimals, total_text
from core.model import TOLERANCE, Project, Totals

Figures = Mapping[str, float]
"""By the names in `FIGURE_LABELS`, and "left_out" for the deliveries that are not made."""

MORE_IS_BETTER = ("on_time", "satisfaction")


def stored_figures(totals: Totals) -> Figures:
    return {"cost": totals.cost, "co2_kg": totals.co2_kg, **dict(totals)}


def figures_of(evaluation: Evaluation, as_made: Totals | None = None) -> Figures:
    """With `as_made`, the totals that the plan was saved with.

    Those do not count the stops on time, so that figure is missing if the satisfaction has changed since.
    """
    totals = as_made or evaluation.totals
    figures = {
        **stored_figures(totals),
        "trucks": len(evaluation.routes),
        "left_out": len(evaluation.left_out),
    }
    if math.isclose(totals.satisfaction, evaluation.totals.satisfaction, abs_tol=TOLERANCE):
        figures["on_time"] = evaluation.on_time
    return figures


def drone_figures(project: Project, evaluation: Evaluation) -> dict[str, str]:
    """What leads in a project that has only drones, by title."""
    flights, customers = evaluation.flights, sum(len(scene.customers) for scene in project.scenes)
    return {
        "Flights": f"{len(flights):,} of {customers:,}",
        "One way, in all": f"{sum(each.length_m for each in flights) / 1000:,.1f} km",
        "Longest sortie": f"{max((each.sortie.whole_s for each in flights), default=0) / 60:,.1f} min",
        "Last parcel after": f"{max(evaluation.last_delivery_s.values(), default=0) / 60:,.1f} min",
    }


def change_in(project: Project, name: str, before: Figures, after: Figures) -> float | None:
    """Rounded as it is shown. None if either plan lacks the figure."""
    if name not in before or name not in after:
        return None
    return round(after[name] - before[name], total_decimals(project, name))


def is_gain(name: str, change: float) -> bool:
    return change > 0 if name in MORE_IS_BETTER else change < 0


def signed_text(project: Project, name: str, change: float) -> str:
    return f"{change:+,.{total_decimals(project, name)}f}".replace("-", "−") if change else "±0"


def outcome_text(project: Project, after: Figures, before: Figures | None = None) -> str:
    """Such as "saves 1,845 CNY and 462.0 kg CO2e, with 31 of 42 stops on time (+3) and 9 trucks"."""

    def changed(name: str) -> str:
        change = change_in(project, name, before or {}, after)
        return f" ({signed_text(project, name, change)})" if change else ""

    counts = [counted(int(after["trucks"]), "truck") + changed("trucks")]
    if "on_time" in after:
        counts.insert(
            0, f"{total_text(project, 'on_time', after['on_time'])} stops on time{changed('on_time')}"
        )
    # Whatever is left out flatters every other figure.
    left_out = f", but leaves {after['left_out']:,.0f} not served" if after.get("left_out") else ""
    return f"{_cost_and_co2_text(project, after, before)}, with {' and '.join(counts)}{left_out}"


def _cost_and_co2_text(project: Project, after: Figures, before: Figures | None) -> str:
    cost, co2 = (
        after[name] if before is None else change_in(project, name, before, after) or 0.0
        for name in ("cost", "co2_kg")
    )
    money, carbon = total_text(project, "cost", abs(cost)), f"{total_text(project, 'co2_kg', abs(co2))} CO2e"
    if before is None:
        return f"costs {money} and emits {carbon}"
    if cost < 0 and co2 < 0:
        return f"saves {money} and {carbon}"
    if not cost and not co2:
        return "costs and emits the same"
    costs = f"saves {money}" if cost < 0 else f"costs {money} more" if cost else "costs the same"
    emits = f"saves {carbon}" if co2 < 0 else f"emits {carbon} more" if co2 else "emits the same"
    return f"{costs} and {emits}"
