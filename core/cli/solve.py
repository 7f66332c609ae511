"""Find a plan, and write the project with it as its last plan."""

import argparse

from core.cli.common import DONE, FAULTY_PLAN, saved_plan
from core.cli.searching import add_settings, print_lost_locks, settings_from, supervised
from core.cli.summary import summary
from core.evaluation import evaluate
from core.evaluation.differences import savings_text
from core.evaluation.wording import total_text
from core.files.disk import check_writable
from core.files.project_file import load, save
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


def run(arguments: argparse.Namespace) -> int:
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
            result = improve(project, start, settings, should_stop, on_progress)
            plan, verdict = result.plan, "No better plan was found in which no term is worse."
            if result.found:
                verdict = f"It {savings_text(project, result.before, result.after)}."
        save(project.with_plan(plan), arguments.output)
    evaluation = evaluate(project, plan)
    print(f"{summary(project, plan, evaluation)}\n{verdict}".strip())
    print_lost_locks(project, start, plan)
    return DONE if evaluation.legal else FAULTY_PLAN
