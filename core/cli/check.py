"""Judge a saved plan."""

import argparse
import json

from core.cli.common import DONE, FAULTY_PLAN, saved_plan
from core.cli.summary import summary
from core.evaluation import evaluate
from core.files.project_file import load


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the project")
    parser.add_argument("--plan", type=int, metavar="INDEX", help="counted from 0 (default: the last)")
    parser.add_argument("--json", action="store_true", help="print the totals and faults as JSON")


def run(arguments: argparse.Namespace) -> int:
    project = load(arguments.file)
    plan = saved_plan(project, arguments.plan)
    evaluation = evaluate(project, plan)
    if arguments.json:
        faults = [fault.message for fault in evaluation.faults]
        remarks = {"remarks": [str(remark) for remark in evaluation.remarks]} if evaluation.remarks else {}
        print(json.dumps({"totals": evaluation.totals.model_dump(), "faults": faults, **remarks}, indent=2))
    else:
        print(summary(project, plan, evaluation))
    return FAULTY_PLAN if evaluation.faults else DONE
