"""Find a score that no legal plan can beat with the last plan's flights."""

import argparse
import json
import math

from core.cli.common import DONE, positive_number, saved_plan
from core.cli.searching import add_settings, supervised
from core.evaluation import evaluate
from core.evaluation.wording import total_text
from core.files.project_file import load
from core.model import Plan, Project
from core.optimize.bounding.proving import USUAL_SECONDS, find_bound
from core.optimize.bounding.result import METHOD_TEXTS, Bound, bound_text


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the project")
    parser.add_argument("--plan", type=int, metavar="INDEX", help="counted from 0 (default: the last)")
    note = f"the time limit (default: {USUAL_SECONDS:g})"
    parser.add_argument("--seconds", type=positive_number, metavar="S", help=note)
    add_settings(parser, "threads")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def run(arguments: argparse.Namespace) -> int:
    project = load(arguments.file)
    needs_plan = project.plans or project.used_scene_ids or arguments.plan is not None
    plan = saved_plan(project, arguments.plan) if needs_plan else Plan()
    with supervised() as (should_stop, on_progress):
        bound = find_bound(
            project, plan, arguments.seconds, should_stop, on_progress, threads=arguments.threads
        )
    print(_as_json(bound) if arguments.json else _as_text(project, plan, bound))
    return DONE


def _as_json(bound: Bound) -> str:
    lower_bound = bound.lower_bound if math.isfinite(bound.lower_bound) else None
    others = {name: getattr(bound, name) for name in ("optimal", "score", "gap", "method", "seconds")}
    return json.dumps({"lower_bound": lower_bound, **others}, indent=2)


def _as_text(project: Project, plan: Plan, bound: Bound) -> str:
    lines = [bound_text(project, bound)]
    if bound.score is not None:
        lines.append(f"  {'Score':<12} {total_text(project, 'score', bound.score)}")
    elif project.plans:
        lines.append(f"  {'Plan':<12} {evaluate(project, plan).status.lower()}; see: cbelog check")
    if math.isfinite(bound.lower_bound):
        lines.append(f"  {'Lower bound':<12} {total_text(project, 'score', bound.lower_bound)}")
        lines.append(f"  {'Found by':<12} {METHOD_TEXTS[bound.method]}, in {bound.seconds:.1f} s")
    return "\n".join(lines)
