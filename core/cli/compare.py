"""Run the algorithms side by side."""

import argparse
import json
import math
from collections.abc import Sequence
from typing import Any

from core.cli.common import DONE, whole_number
from core.cli.searching import add_settings, settings_from, supervised
from core.cli.summary import table
from core.evaluation.wording import total_decimals
from core.files.project_file import load
from core.optimize.studies.comparing import DEFAULT_RUNS, MOST_RUNS, Entrant, compare


def register(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the project")
    parser.add_argument(
        "--runs", type=whole_number(1, MOST_RUNS), default=DEFAULT_RUNS, metavar="N",
        help="seeded runs of each algorithm (default: %(default)s)",
    )  # fmt: skip
    add_settings(parser, "iterations", "seed", "threads", "population", "waypoints")
    parser.add_argument(
        "--random-origin", action="store_true",
        help="move the plain algorithms' zero, which draws the sand cats, to random keys in each run",
    )  # fmt: skip
    parser.add_argument("--json", action="store_true", help="print every figure and curve as JSON")


def run(arguments: argparse.Namespace) -> int:
    project = load(arguments.file)
    with supervised() as (should_stop, on_progress):
        entrants = compare(project, settings_from(arguments), arguments.runs, should_stop, on_progress)
    results = [_figures(entrant) for entrant in entrants]
    if arguments.json:
        print(json.dumps({"algorithms": {result.pop("algorithm"): result for result in results}}, indent=2))
    else:
        print(_tables(results, f",.{total_decimals(project, 'score')}f"))
    return DONE


def _figures(entrant: Entrant) -> dict[str, Any]:
    mean, deviation = ([None if math.isnan(y) else y for y in curve.tolist()] for curve in entrant.curve())
    plain = ("algorithm", "evaluations", "best", "mean", "deviation", "legal_share", "seconds", "scores")
    return {name: getattr(entrant, name) for name in plain} | {
        "runs": len(entrant.runs),
        "p_values": entrant.p_values,
        "flights": [
            {
                "scene": scene,
                "customer": customer,
                "shortest_m": summary.shortest.length_m,
                "mean_m": summary.mean_m,
                "mean_detour_rate": summary.mean_detour_rate,
                "legal_share": summary.legal_share,
            }
            for (scene, customer), summary in entrant.flights().items()
        ],
        "curve_mean": mean,
        "curve_deviation": deviation,
    }


def _tables(results: Sequence[dict[str, Any]], score_format: str) -> str:
    def text(value: float | None, spec: str) -> str:
        return "-" if value is None else format(value, spec)

    scores = [
        [
            each["algorithm"],
            str(each["runs"]),
            f"{each['legal_share']:.0%}",
            *(text(each[name], score_format) for name in ("best", "mean", "deviation")),
            text(each["evaluations"], ","),
            f"{each['seconds']:.2f}",
            *(text(each["p_values"].get(rival), ".2g") for rival in ("iscso-ls", "iscso")),
        ]
        for each in results
    ]
    flights = sorted(
        (
            [
                f"{flight['scene']} {flight['customer']}",
                each["algorithm"],
                f"{flight['legal_share']:.0%}",
                f"{flight['shortest_m']:,.0f}",
                f"{flight['mean_m']:,.0f}",
                f"{flight['mean_detour_rate']:.1%}",
            ]
            for each in results
            for flight in each["flights"]
        ),
        key=lambda cells: cells[0],
    )
    titles = ["Algorithm", "Runs", "Legal", "Best", "Mean", "Deviation", "Evaluations", "Seconds"]
    parts = [table([*titles, "p vs iscso-ls", "p vs iscso"], scores)]
    if flights:
        parts.append(
            table(["Flight", "Algorithm", "Legal", "Shortest (m)", "Mean (m)", "Mean detour"], flights)
        )
    return "\n\n".join([*parts, "Scores are those of the legal plans. p is from a two-sided rank-sum test."])
