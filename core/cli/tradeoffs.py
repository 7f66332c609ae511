"""Add plans of which none beats another on cost, CO2e and satisfaction together."""

import argparse

from core.cli.common import DONE, FAULTY_PLAN, saved_plan
from core.cli.searching import add_settings, print_lost_locks, settings_from, supervised
from core.cli.summary import table
from core.evaluation.wording import counted
from core.files.disk import check_writable
from core.files.project_file import load, save
from core.optimize.studies.tradeoffs import find_tradeoffs


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the project")
    parser.add_argument("-o", "--output", required=True, metavar="OUT", help="the project to write")
    add_settings(parser, "seconds", "seed", "threads")
    parser.add_argument("--start", type=int, metavar="INDEX", help="keep this plan's locked routes")


def run(arguments: argparse.Namespace) -> int:
    project = load(arguments.file)
    check_writable(arguments.output)
    start = None if arguments.start is None else saved_plan(project, arguments.start)
    with supervised(lambda front: f", {counted(len(front.plans), 'plan')}") as (should_stop, on_progress):
        plans = find_tradeoffs(project, settings_from(arguments), start, should_stop, on_progress)
        save(project.replace(plans=project.plans + plans), arguments.output)
    rows = [
        [
            f"{index}  {plan.name}",
            f"{totals.cost:,.0f}",
            f"{totals.co2_kg:,.1f}",
            f"{totals.satisfaction:,.2f}",
        ]
        for index, plan in enumerate(plans, len(project.plans))
        if (totals := plan.totals)
    ]
    print(table(["Plan", f"Cost ({project.currency})", "CO2e (kg)", "Satisfaction"], rows))
    for fault in plans[0].known_faults:
        print(f"- {fault}")
    print_lost_locks(project, start, plans[0])
    return FAULTY_PLAN if plans[0].known_faults else DONE
