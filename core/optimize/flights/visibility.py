"""A* over the posts around obstacles. A sight line is tested only when it could be part of the answer."""

import math

from core.geometry.arrays import Floats
from core.optimize.compiled.kernels import inlined, kernel, subroutine
from core.optimize.flights.contact import stretch_near
from core.optimize.flights.queue import enqueue, take_least
from core.optimize.flights.records import (
    CLOSED,
    OPEN,
    ROOF,
    ROOT,
    UNTRIED,
    Cluster,
    Graph,
    Post,
    TrackLeg,
    Tree,
)
from core.optimize.flights.tree import leg_between, next_leaf

ROUNDING_M = 1e-7
SIGHT_WORK, LAST_BLOCKER_WORK = 100, 10  # in glances at a post
NO_BLOCKER = -1
PAST_LAST_POSITION = 4.001


@kernel
def continue_search(tree: Tree, graph: Graph, allowance: int) -> int:
    """Search until the goal is closed, the queue is empty or the allowance is used. Returns the work done."""
    posts, queue, work = graph.posts, graph.queue, 0
    goal = len(posts) - 1
    while work < allowance and queue[ROOT] < math.inf and posts[goal]["state"] != CLOSED:
        post = take_least(queue)
        posts[post]["state"] = CLOSED
        work += _expand(tree, graph, post)
    return work


@inlined
def _expand(tree: Tree, graph: Graph, source: int) -> int:
    """Offer a way through `source` to every post that a taut track could touch next."""
    posts, work = graph.posts, len(graph.clusters)
    here, goal, sight = posts[source], len(posts) - 1, graph.sight if source else math.inf
    for number in range(len(graph.clusters)):
        cluster = graph.clusters[number]
        if cluster["first"] != goal and not _may_lead_to(here, cluster, graph.longest, sight):
            continue
        work += cluster["end"] - cluster["first"]
        for target in range(cluster["first"], cluster["end"]):
            there = posts[target]
            x, y = there["x"] - here["x"], there["y"] - here["y"]
            # The ends may lie nearer to an obstacle than its posts do, so their lines need not be tangent.
            if source and target != goal and not (_is_tangent(there, x, y) and _is_tangent(here, x, y)):
                continue
            leg = leg_between(here["x"], here["y"], there["x"], there["y"])
            stretch = x * graph.stretch[0] + y * graph.stretch[1]
            cost = here["cost"] + (math.sqrt(x * x + y * y + stretch * stretch) if stretch else leg.length)
            if there["state"] == CLOSED or cost >= there["cost"] or cost + there["to_goal"] > graph.longest:
                continue
            direction = _sector(leg, len(graph.blockers))
            work += LAST_BLOCKER_WORK
            if _blocks(tree, graph.radii, graph.blockers[direction], leg):
                continue
            work += SIGHT_WORK
            if there["state"] == UNTRIED:
                buried = _blocker(tree, graph, TrackLeg(there["x"], there["y"], 1.0, 0.0, 0.0)) != NO_BLOCKER
                there["state"] = CLOSED if buried and target != goal else OPEN
                if buried:
                    continue
            blocker = _blocker(tree, graph, leg)
            if blocker != NO_BLOCKER:
                graph.blockers[direction] = blocker
                continue
            there["cost"], there["parent"] = cost, source
            enqueue(graph.queue, target, cost + graph.heuristic_weight * there["to_goal"])
    return work


@inlined
def _sector(leg: TrackLeg, sectors: int) -> int:
    """Which of so many ranges of direction a leg has. They are uneven, which spares an arctangent."""
    position = leg.north + (1.0 if leg.east > 0 else 3.0)  # 0 to 2 going east, 2 to 4 going west
    return int(position / PAST_LAST_POSITION * sectors)


@inlined
def _may_lead_to(post: Post, cluster: Cluster, longest: float, sight: float) -> bool:
    x, y = cluster["x"] - post["x"], cluster["y"] - post["y"]
    if x * x + y * y > (sight + cluster["radius"]) * (sight + cluster["radius"]):
        return False
    distance = math.sqrt(x * x + y * y)
    ahead = (
        abs(x * post["out_x"] + y * post["out_y"]) <= post["most_outward"] * distance + 2 * cluster["radius"]
    )
    return ahead & (post["cost"] + distance + cluster["to_goal"] - 2 * cluster["radius"] <= longest)


@inlined
def _is_tangent(post: Post, x: float, y: float) -> bool:
    outward = x * post["out_x"] + y * post["out_y"]
    return outward * outward <= post["most_outward"] * post["most_outward"] * (x * x + y * y)


@inlined
def _blocks(tree: Tree, radii: Floats, index: int, leg: TrackLeg) -> bool:
    if index == NO_BLOCKER or tree.parts[index]["kind"] == ROOF:  # from outside, a roof is behind its walls
        return False
    part = tree.parts[index]
    return stretch_near(leg, part, radii[part["owner"]] - ROUNDING_M)[2] > 0


@subroutine
def _blocker(tree: Tree, graph: Graph, leg: TrackLeg) -> int:
    """A part that the leg comes too near to, or `NO_BLOCKER`."""
    leaf = 0
    while True:
        leaf = next_leaf(tree, leaf, leg, graph.widest, 0.0)
        if leaf == 0:
            break
        if _blocks(tree, graph.radii, leaf - len(tree.parts), leg):
            return leaf - len(tree.parts)
    return NO_BLOCKER
