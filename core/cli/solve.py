"""Find a plan, and write the project with it as its last plan."""

import argparse

from core.cli.common import DONE, FAULTY_PLAN, saved_plan
from core.cli.searching import add_settings, print_lost_locks, settings_from, supervised
from core.cli.summary import summary
from core.evaluation import Evaluation, evaluate
from core.evaluation.meaning.disagreement import disagreement
from core.evaluation.meaning.figures import figures_of, outcome_text
from core.evaluation.wording import total_text
from core.files.disk import check_writable
from core.files.project_file import load, save
from core.model import InputError, Plan, Project
from core.optimize.running.progress import Progress
from core.optimize.running.settings import ALGORITHMS, DEFAULT_ALGORITHM
from core.optimize.solving import find_plan
from core.optimize.studies.fitting import fit_in
from core.optimize.studies.improving import improve


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the project")
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help="the project to write")
    names = f"{', '.join(ALGORITHMS)} (default: {DEFAULT_ALGORITHM})"
    parser.add_argument("--algorithm", choices=ALGORITHMS, metavar="NAME", help=names)
    add_settings(parser, "seconds", "iterations", "seed", "threads", "population", "waypoints")
    origin = parser.add_mutually_exclusive_group()
    origin.add_argument(
        "--start", type=int, metavar="INDEX", help="continue from this plan; its locked routes stay"
    )
    origin.add_argument("--improve", type=int, metavar="INDEX", help="let no term be worse than in this plan")
    origin.add_argument(
        "--fit", type=int, metavar="INDEX", help="fit new orders into this plan with the fewest changes"
    )
    parser.add_argument(
        "--by-totals",
        action="store_true",
        help="make --improve judge the three totals, not each term",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.by_totals and arguments.improve is None:
        raise InputError("--by-totals needs --improve INDEX")
    project, settings, verdict = load(arguments.file), settings_from(arguments), ""
    check_writable(arguments.output)

    def best_score(progress: Progress) -> str:
        return (
            ""
            if progress.best_score is None
            else f", best score {total_text(project, 'score', progress.best_score)}"
        )

    index = next(
        (each for each in (arguments.start, arguments.improve, arguments.fit) if each is not None), None
    )
    start = None if index is None else saved_plan(project, index)
    with supervised(best_score) as (should_stop, on_progress):
        if start is not None and arguments.fit is not None:
            plan = fit_in(project, start, settings, should_stop, on_progress)
        elif start is None or arguments.improve is None:
            plan = find_plan(project, settings, start, should_stop, on_progress)
        else:
            result = improve(project, start, settings, should_stop, on_progress, arguments.by_totals)
            plan, verdict = result.plan, result.news
        save(project.with_plan(plan), arguments.output)
    evaluation = evaluate(project, plan)
    verdict = verdict or _against(project, start or next(reversed(project.plans), None), plan, evaluation)
    print(f"{summary(project, plan, evaluation)}\n{verdict}".strip())
    print_lost_locks(project, start, plan)
    return DONE if evaluation.legal else FAULTY_PLAN


def _against(project: Project, old: Plan | None, plan: Plan, evaluation: Evaluation) -> str:
    if old is None:
        return ""
    judged, name = evaluate(project, old), old.name or "the plan before"
    as_made = old.totals if judged.stale_totals else None
    before, after = figures_of(judged, as_made), figures_of(evaluation)
    is_fair = judged.legal and evaluation.legal and not as_made
    doubt = disagreement(project, (plan.name, after), (name, before)) if is_fair else ""
    name += " as it was made" * bool(as_made)
    return f"Against {name}, it {outcome_text(project, after, before)}. {doubt}"
