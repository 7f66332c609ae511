"""Results as text."""

from collections.abc import Iterator, Sequence

from core.evaluation import Evaluation
from core.evaluation.distance_source import distance_statement
from core.evaluation.meaning.assumptions import assumptions
from core.evaluation.meaning.cautions import shortfall_text
from core.evaluation.meaning.figures import figures_of
from core.evaluation.operations_wording import paid_text
from core.evaluation.wording import FIGURE_LABELS, counted, total_text
from core.model import Plan, Project
from core.model.hours import PRESET_CAVEAT, rule_name


def summary(project: Project, plan: Plan, evaluation: Evaluation) -> str:
    size = f"{counted(len(plan.routes), 'route')}, {counted(len(plan.flights), 'flight')}"
    shortfall, figures = shortfall_text(project, evaluation), figures_of(evaluation)
    verdict = f"{plan.name or 'Plan'}: {evaluation.status.lower()} ({size})"
    lines = [f"{verdict}; {shortfall}" if shortfall else verdict]
    lines += [
        f"  {label:<18} {total_text(project, name, figures[name])}" for name, label in FIGURE_LABELS.items()
    ]
    lines.append(f"  {'Roads':<18} {distance_statement(project)}")
    lines += _operations(project, evaluation)
    lines += [f"- {fault}" for fault in evaluation.faults]
    lines += [f"Remark: {remark}" for remark in evaluation.remarks]
    return "\n".join(lines + [f"Assumed: {assumption}." for assumption in assumptions(project)])


def _operations(project: Project, evaluation: Evaluation) -> Iterator[str]:
    for air in evaluation.consignments:
        if charge := air.charge:
            weights = f"{charge.actual_kg:,.0f} kg, chargeable {charge.chargeable_kg:,.0f} kg"
            cost = total_text(project, "air_cost", charge.total)
            yield f"  {'Service':<18} {air.gateway.key}: {weights}, {paid_text(charge)}: {cost}"
    if rules := dict.fromkeys(rule_name(r.truck.driver) for r in evaluation.routes if r.truck.driver):
        yield f"  {'Drivers':<18} {'; '.join(rules)}. {PRESET_CAVEAT}"


def table(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The first column to the left, the others to the right."""
    widths = [max(map(len, column)) for column in zip(titles, *rows, strict=True)]
    return "\n".join(
        "  ".join([cells[0].ljust(widths[0]), *map(str.rjust, cells[1:], widths[1:])])
        for cells in (titles, *rows)
    )
