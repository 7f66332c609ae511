"""Results as text."""

from collections.abc import Sequence

from core.evaluation import Evaluation
from core.evaluation.distance_source import distance_statement
from core.evaluation.wording import TOTAL_LABELS, counted, total_text
from core.model import Plan, Project


def summary(project: Project, plan: Plan, evaluation: Evaluation) -> str:
    size = f"{counted(len(plan.routes), 'route')}, {counted(len(plan.flights), 'flight')}"
    lines = [f"{plan.name or 'Plan'}: {evaluation.status.lower()} ({size})"]
    lines += [
        f"  {label:<18} {total_text(project, name, getattr(evaluation.totals, name))}"
        for name, label in TOTAL_LABELS.items()
    ]
    lines.append(f"  {'Roads':<18} {distance_statement(project)}")
    return "\n".join(lines + [f"- {fault}" for fault in evaluation.faults])


def table(titles: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """The first column to the left, the others to the right."""
    widths = [max(map(len, column)) for column in zip(titles, *rows, strict=True)]
    return "\n".join(
        "  ".join([cells[0].ljust(widths[0]), *map(str.rjust, cells[1:], widths[1:])])
        for cells in (titles, *rows)
    )
